package results

import (
	"errors"
	"strings"
	"testing"
)

func TestOnlySettledGradesAreRead(t *testing.T) {
	for name, text := range map[string]string{
		"jsonl": `
{"student":"007","exercise":"pack","score":1,"points":9,"max_points":10}
{"student":"s2","exercise":"pack","score":0,"points":0,"max_points":10}
{"student":"s3","exercise":"pack","error":"class.csv:4: bad"}
{"student":"s4","exercise":"pack","score":0.5,"review":["a date"]}
{"student":"s5","exercise":"pack","score":96}`,
		"csv saved in German": `student;exercise;score;points;max_points;error;review
007;pack;1;9,0;10;;
s2;pack;0;0;10;;
s3;pack;;;;class.csv:4: bad;
s4;pack;0,5;5;10;;a date
s5;pack;96;;;;`,
	} {
		file, err := Read("r", strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		if e := file.Entries; len(e) != 2 || e[0].Student != "007" || e[0].Share() != 0.9 || e[1].Share() != 0 {
			t.Errorf("%s: %+v", name, e)
		}
		const want = "r:4: not graded: class.csv:4: bad\nr:5: s4 needs a look: a date\nr:6: the score 96 is not between 0 and 1"
		if got := errors.Join(file.Problems...); got == nil || got.Error() != want {
			t.Errorf("%s: %v", name, got)
		}
	}
	if _, err := Read("r", strings.NewReader("student,exercise,table\n")); err == nil {
		t.Error("a file of answers was taken for results")
	}
}
