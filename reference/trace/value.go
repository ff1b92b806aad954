package trace

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Type tells what a [Value] holds.
type Type uint8

// The types of value.
const (
	BlankType Type = iota // nothing was written
	NoneType              // "none": no key, no parent, an empty slot
	IntType
	RealType
	BoolType
	TextType
	ListType
	TreeType
)

// Two ints have a meaning of their own, so that algorithms can keep to plain
// int arithmetic.
const (
	// Inf is infinity. Adding an ordinary number to it, or another Inf, still
	// gives infinity once the sum has passed through [Int].
	Inf = 1 << 60
	// Empty stands for [None] among ints, such as a free slot of a hash table.
	Empty = math.MinInt
)

// Value is anything that a student writes or an exercise states. It is
// immutable, and its zero value is a blank. Compare values with [Value.Equal].
type Value struct {
	typ Type
	n   int
	ref *composite
}

type composite struct {
	text  string
	items []Value
	tree  *Tree
}

// None returns the value for "there is none".
func None() Value { return Value{typ: NoneType} }

// Int returns a whole number, infinity for one near ±[Inf], or none for [Empty].
func Int(n int) Value {
	switch {
	case n == Empty:
		return None()
	case n >= Inf/2:
		n = Inf
	case n <= -Inf/2:
		n = -Inf
	}
	return Value{typ: IntType, n: n}
}

// Real returns a number; a whole one is the same as its [Int], and NaN is none.
func Real(x float64) Value {
	switch {
	case math.IsNaN(x):
		return None()
	case math.IsInf(x, 0):
		return Int(int(math.Copysign(Inf, x)))
	case x == math.Trunc(x) && math.Abs(x) < 1<<53:
		return Int(int(x))
	}
	return Value{typ: RealType, n: int(math.Float64bits(x))}
}

// Bool returns yes or no.
func Bool(b bool) Value {
	if b {
		return Value{typ: BoolType, n: 1}
	}
	return Value{typ: BoolType}
}

// Text returns a word, or an answer just as it was typed.
func Text(s string) Value { return Value{typ: TextType, ref: &composite{text: s}} }

// List returns a list of the items, which the caller must not change afterwards.
func List(items ...Value) Value { return Value{typ: ListType, ref: &composite{items: items}} }

// Type returns what v holds.
func (v Value) Type() Type { return v.typ }

// IsBlank reports whether nothing was written.
func (v Value) IsBlank() bool { return v.typ == BlankType }

// Int returns a whole number's value, [Empty] for none, and 0 for anything else.
func (v Value) Int() int {
	switch v.typ {
	case IntType:
		return v.n
	case NoneType:
		return Empty
	}
	return 0
}

// Real returns any number's value, and 0 for anything else.
func (v Value) Real() float64 {
	switch v.typ {
	case RealType:
		return math.Float64frombits(uint64(v.n))
	case IntType:
		return float64(v.n)
	}
	return 0
}

// Bool reports whether v is yes.
func (v Value) Bool() bool { return v.typ == BoolType && v.n == 1 }

// Text returns a text's content, and "" for anything else.
func (v Value) Text() string {
	if v.typ != TextType {
		return ""
	}
	return v.ref.text
}

// Items returns a list's items, which must not be changed, and nil for anything else.
func (v Value) Items() []Value {
	if v.typ != ListType {
		return nil
	}
	return v.ref.items
}

// At returns a list's i-th item, and a blank where there is none.
func (v Value) At(i int) Value {
	if items := v.Items(); i >= 0 && i < len(items) {
		return items[i]
	}
	return Value{}
}

// Equal reports whether two values are the same answer. Fractions are worked
// by hand, so they are equal when they agree to two decimals.
func (v Value) Equal(w Value) bool {
	if v.ref == nil && v.typ == w.typ && v.typ != RealType {
		return v.n == w.n
	}
	return Compare(v, w) == 0
}

// Contains reports whether one of the values equals v.
func Contains(values []Value, v Value) bool {
	for _, value := range values {
		if value.Equal(v) {
			return true
		}
	}
	return false
}

// Compare orders values: by type, then numbers by size, texts and trees
// alphabetically, and lists item by item.
func Compare(v, w Value) int {
	if v.isNumber() && w.isNumber() && (v.typ == RealType || w.typ == RealType) {
		return cmp.Compare(math.Round(v.Real()*100), math.Round(w.Real()*100))
	}
	switch {
	case v.typ != w.typ:
		return cmp.Compare(v.typ, w.typ)
	case v.typ == ListType:
		return slices.CompareFunc(v.ref.items, w.ref.items, Compare)
	case v.ref != nil:
		return strings.Compare(v.ref.text, w.ref.text)
	}
	return cmp.Compare(v.n, w.n)
}

func (v Value) isNumber() bool { return v.typ == IntType || v.typ == RealType }

// String returns v as it reads in a sentence: 9, ∞, yes, none, (4, 7).
func (v Value) String() string {
	switch v.typ {
	case NoneType:
		return "none"
	case IntType:
		switch v.n {
		case Inf:
			return "∞"
		case -Inf:
			return "-∞"
		}
		return strconv.Itoa(v.n)
	case RealType:
		return strconv.FormatFloat(v.Real(), 'g', -1, 64)
	case BoolType:
		if v.Bool() {
			return "yes"
		}
		return "no"
	case TextType, TreeType:
		return cmp.Or(v.ref.text, "ε")
	case ListType:
		return "(" + Join(v.ref.items, ", ") + ")"
	}
	return "_"
}

// Join writes the items as [Value.String] does, with sep between them.
func Join[D Datum](items []D, sep string) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = Of(item).String()
	}
	return strings.Join(words, sep)
}
