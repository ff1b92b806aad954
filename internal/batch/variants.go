package batch

import (
	"strings"
	"sync"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/internal/sheet"
)

// cachedSteps bounds the variants that are kept, by the steps in their traces.
const cachedSteps = 100_000

// variant is an exercise's instance for one key, or why there is none.
type variant struct {
	once     sync.Once
	instance *exercises.Instance
	err      error
	weight   int // its share of cachedSteps; 0 while it is being drawn

	asked     []string
	partNames []string // asked or not
}

// variantCache works each variant out once, for as long as there is room.
type variantCache struct {
	mu    sync.Mutex
	known map[variantID]*variant
	steps int
}

type variantID struct {
	exercise *exercises.Exercise
	key      string
}

func (c *variantCache) get(exercise *exercises.Exercise, key string) *variant {
	c.mu.Lock()
	v := c.known[variantID{exercise, key}]
	if v == nil {
		if c.known == nil {
			c.known = map[variantID]*variant{}
		}
		v = &variant{}
		c.known[variantID{exercise, strings.Clone(key)}] = v
	}
	c.mu.Unlock()
	v.once.Do(func() {
		v.draw(exercise, key)
		c.admit(v)
	})
	return v
}

// admit evicts at random: a file that cycles through its students would defeat
// any rule that goes by age.
func (c *variantCache) admit(added *variant) {
	c.mu.Lock()
	defer c.mu.Unlock()
	added.weight = 100
	if added.instance != nil {
		added.weight = 20 + added.instance.Problem.Key.Length
	}
	c.steps += added.weight
	for id, v := range c.known {
		if c.steps <= cachedSteps {
			break
		}
		if v.weight > 0 && v != added {
			c.steps -= v.weight
			delete(c.known, id)
		}
	}
}

func (v *variant) draw(exercise *exercises.Exercise, key string) {
	if v.instance, v.err = exercise.Variant(key); v.err != nil {
		return
	}
	for _, part := range v.instance.Parts() {
		v.asked = append(v.asked, part.Name)
	}
	for _, part := range v.instance.Problem.Parts {
		v.partNames = append(v.partNames, part.Name)
	}
}

// part returns the name of the part that a key or heading means, or "".
func (v *variant) part(written string) string {
	for _, name := range v.partNames {
		if name == written {
			return name
		}
	}
	if written == "" && len(v.asked) == 1 {
		return v.asked[0]
	}
	folded := sheet.Fold(written)
	for _, part := range v.instance.Problem.Parts {
		if folded != "" && (folded == sheet.Fold(part.Name) || folded == sheet.Fold(part.Title)) {
			return part.Name
		}
	}
	return ""
}
