package extracted

import (
	"iter"
	"sync"
)

// This file converts between the values of Go and those of Coq's standard library.

// characters has Coq's character for each byte: eight booleans, of which the lowest bit is first.
var characters = sync.OnceValue(func() (all *[256]*value) {
	all = new([256]*value)
	for code := range all {
		bits := boolean(code&(1<<7) != 0)
		for i := 6; i >= 0; i-- {
			bits = &value{nil, boolean(code&(1<<i) != 0), bits}
		}
		bits.head = &Ascii_Ascii
		all[code] = bits
	}
	return all
})

func boolean(b bool) *value {
	if b {
		return &Datatypes_Coq_true.value
	}
	return &Datatypes_Coq_false.value
}

// text is the string of Coq with the bytes of s.
func text(s string) *value {
	all, cells, result := characters(), make([]value, len(s)), &String_EmptyString.value
	for i := len(s) - 1; i >= 0; i-- {
		cells[i] = value{&String_String, all[s[i]], result}
		result = &cells[i]
	}
	return result
}

func optionalText(s *string) *value {
	if s == nil {
		return &Datatypes_None.value
	}
	return &value{&Datatypes_Some, text(*s), nil}
}

// field is field i of a constructor that has count fields.
func (v *value) field(i, count int) *value {
	for range i {
		v = v.rest
	}
	if i > 0 && i == count-1 {
		return v
	}
	return v.first
}

// items yields the elements of a list, or the characters of a string.
func (v *value) items() iter.Seq[*value] {
	return func(yield func(*value) bool) {
		for rest := v; rest.head != nil && yield(rest.first); rest = rest.rest {
		}
	}
}

func (v *value) asString() string {
	var bytes []byte
	for character := range v.items() {
		var code byte
		for i := range 8 {
			if character.field(i, 8) == boolean(true) {
				code |= 1 << i
			}
		}
		bytes = append(bytes, code)
	}
	return string(bytes)
}

func (v *value) asNat() (n int) {
	for ; v.head == &Datatypes_S; v = v.first {
		n++
	}
	return n
}

// asPositive is for numbers that count something, and so fit.
func (v *value) asPositive() int {
	switch v.head {
	case &BinNums_Coq_xO:
		return 2 * v.first.asPositive()
	case &BinNums_Coq_xI:
		return 2*v.first.asPositive() + 1
	}
	return 1
}
