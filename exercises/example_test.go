package exercises_test

import (
	"fmt"
	"log"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/grading"
	"github.com/stepmark/stepmark/reference/trace"
)

func Example() {
	exercise, err := exercises.Parse("pack.yaml", []byte(`
kind: knapsack
input: {capacity: 7, weights: [1, 3, 4, 5], values: [1, 4, 5, 7]}
ask: [items, value]`))
	if err != nil {
		log.Fatal(err)
	}
	instance, err := exercise.Variant("s1")
	if err != nil {
		log.Fatal(err)
	}
	result, err := instance.Grade(grading.Answer{"items": trace.Text("2 and 3"), "value": trace.Int(8)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Score)
	for _, part := range result.Parts {
		if mark := part.FirstError(); mark != nil {
			fmt.Println(part.Name, mark.Verdict, mark.Why.Text)
		}
	}
	// Output:
	// 0.5
	// value wrong The last cell, (4, 7), holds the best value: 9.
}
