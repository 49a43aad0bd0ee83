package extracted

import "sync/atomic"

// value is any value of Coq. It never changes once it is made.
//
//	a constructor C without fields    &C.value
//	C x                               &value{&C, x, nil}
//	C x y                             &value{&C, x, y}
//	C x y z                           &value{&C, x, &value{nil, y, z}}, and so on
//	a function                        a value whose head has the code
type value struct {
	head        *head
	first, rest *value
}

// head is a constructor, which is known by its address, or holds the code of a function.
type head struct {
	value value
	one   func(m *meter, d int, x *value) *value
	// two, if it is set, saves the closure between two applications of one.
	two func(m *meter, d int, x, y *value) *value
}

func closure1(code func(m *meter, d int, x *value) *value) *value {
	f := head{one: code}
	f.value.head = &f
	return &f.value
}

func closure2(code func(m *meter, d int, x, y *value) *value) *value {
	f := head{one: func(_ *meter, _ int, x *value) *value { return partial(code, x) }, two: code}
	f.value.head = &f
	return &f.value
}

// partial is not inlined, so that closure2 is.
//
//go:noinline
func partial(code func(m *meter, d int, x, y *value) *value, x *value) *value {
	return closure1(func(m *meter, d int, y *value) *value { return code(m, d+1, x, y) })
}

// apply1 and apply2 store f nowhere. So Go keeps a closure that is only applied on the stack.
func apply1(m *meter, d int, f, x *value) *value { return f.head.one(m, d, x) }

func apply2(m *meter, d int, f, x, y *value) *value {
	if f.head.two != nil {
		return f.head.two(m, d, x, y)
	}
	return apply1(m, d+1, apply1(m, d, f, x), y)
}

// constant is a definition without parameters, which is computed when it is first needed. Two goroutines may both
// compute it, and get equal values.
type constant struct{ known atomic.Pointer[value] }

func (c *constant) get(m *meter, d int, compute func(m *meter, d int) *value) *value {
	if c.known.Load() == nil {
		c.known.Store(compute(m, d+1))
	}
	return c.known.Load()
}

// text is get for a string.
func (c *constant) text(s string) *value {
	if c.known.Load() == nil {
		c.known.Store(text(s))
	}
	return c.known.Load()
}
