package trace

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
)

// maxNesting bounds how deep lists may lie in lists; no shape needs over three.
const maxNesting = 16

// MarshalJSON writes v as [Value.AppendJSON] does.
func (v Value) MarshalJSON() ([]byte, error) { return v.AppendJSON(nil), nil }

// AppendJSON appends v's JSON form. Infinity is "inf" and a tree is its typed
// form. None is null, except within a list, where null means a blank and none
// is "-".
func (v Value) AppendJSON(out []byte) []byte {
	switch v.typ {
	case IntType:
		switch v.n {
		case Inf:
			return append(out, `"inf"`...)
		case -Inf:
			return append(out, `"-inf"`...)
		}
		return strconv.AppendInt(out, int64(v.n), 10)
	case RealType:
		return strconv.AppendFloat(out, v.Real(), 'g', -1, 64)
	case BoolType:
		return strconv.AppendBool(out, v.Bool())
	case TextType, TreeType:
		quoted, _ := json.Marshal(v.ref.text) // a string always marshals
		return append(out, quoted...)
	case ListType:
		out = append(out, '[')
		for i, item := range v.ref.items {
			if i > 0 {
				out = append(out, ',')
			}
			if item.typ == NoneType {
				out = append(out, `"-"`...)
			} else {
				out = item.AppendJSON(out)
			}
		}
		return append(out, ']')
	}
	return append(out, "null"...)
}

// UnmarshalJSON reads any JSON without interpreting it: strings stay text,
// whatever they spell. A null is none, or a blank within a list. No shape is an
// object, so one is kept as its text, for the shape's reader to refuse by name.
func (v *Value) UnmarshalJSON(data []byte) error {
	if value, rest, ok := cutNumbers(data, 0); ok && len(rest) == 0 {
		*v = value
		return nil
	}
	return v.unmarshalAny(data)
}

// cutNumbers reads a small whole number, or lists of them, from the start of
// data. Most answers are no more than that, and encoding/json takes several
// times as long over them.
func cutNumbers(data []byte, depth int) (value Value, rest []byte, ok bool) {
	n, digits := 0, 0
	for ; digits < len(data) && '0' <= data[digits] && data[digits] <= '9'; digits++ {
		n = 10*n + int(data[digits]-'0')
	}
	if digits > 0 {
		return Int(n), data[digits:], digits <= 9 && (digits == 1 || data[0] != '0')
	}
	if rest, ok = bytes.CutPrefix(data, []byte("[")); !ok || depth == maxNesting {
		return Value{}, nil, false
	}
	var room [32]Value
	for items := room[:0]; ; rest = bytes.TrimPrefix(rest[1:], []byte(" ")) {
		if value, rest, ok = cutNumbers(rest, depth+1); !ok || len(rest) == 0 {
			return Value{}, nil, false
		}
		if items = append(items, value); rest[0] != ',' {
			return List(slices.Clone(items)...), rest[1:], rest[0] == ']'
		}
	}
}

func (v *Value) unmarshalAny(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	var decoded any
	if err := decoder.Decode(&decoded); err != nil {
		return err
	}
	if decoded == nil {
		*v = None()
		return nil
	}
	value, err := fromJSON(decoded, 0)
	*v = value
	return err
}

func fromJSON(decoded any, depth int) (Value, error) {
	switch x := decoded.(type) {
	case nil:
		return Value{}, nil
	case bool:
		return Bool(x), nil
	case string:
		return Text(x), nil
	case json.Number:
		return fromNumber(x), nil
	case []any:
		if depth == maxNesting {
			return Value{}, fmt.Errorf("lists are nested more than %d deep", maxNesting)
		}
		items := make([]Value, len(x))
		for i := range x {
			var err error
			if items[i], err = fromJSON(x[i], depth+1); err != nil {
				return Value{}, err
			}
		}
		return List(items...), nil
	}
	text, err := json.Marshal(decoded)
	return Text(string(text)), err
}

// fromNumber keeps a number that is too large as text, so that it is never
// taken for infinity.
func fromNumber(number json.Number) Value {
	if n, err := number.Int64(); err == nil && -Inf/2 < n && n < Inf/2 {
		return Int(int(n))
	}
	if x, err := number.Float64(); err == nil && -Inf/2 < x && x < Inf/2 {
		return Real(x)
	}
	return Text(number.String())
}
