package slow

import (
	"math/rand/v2"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/sorts"
)

// maxSymbols is about the most that the arguments of one call have.
const maxSymbols = 20_000

// habit is how the terms of one sort are built throughout an argument. Worst cases are regular: a sorted list, a
// lopsided tree, the same operation again and again.
type habit struct {
	// elements is an index into elementSizes.
	elements int
	// cell and end pick a constructor, or are -1 for a random one each time.
	cell, end int
	// heavy is the rest that gets all the size, or -1 to share it evenly.
	heavy int
}

// elementSizes gives the size of an element of a structure of size n, below which left cells remain.
var elementSizes = []func(random *rand.Rand, left, n int) int{
	func(_ *rand.Rand, left, _ int) int { return left },
	func(_ *rand.Rand, left, n int) int { return n - left },
	func(_ *rand.Rand, _, n int) int { return n },
	func(*rand.Rand, int, int) int { return 0 },
	func(random *rand.Rand, _, n int) int { return random.IntN(n + 1) },
	func(_ *rand.Rand, left, n int) int { return n - left%2 },
}

// builder makes the arguments of one call.
type builder struct {
	*Search
	// style numbers the attempt. The first ones are the most regular.
	style  int
	random *rand.Rand
	habits map[*sorts.Sort]habit
	room   int
	// negative says that the integers of the argument are.
	negative bool
}

func (s *Search) call(style, size int) cpf.Term {
	b := &builder{Search: s, style: style, random: rand.New(rand.NewPCG(uint64(style), 0)), room: maxSymbols}
	call := cpf.Term{Symbol: s.entry}
	for _, argument := range s.signatures[s.entry][:s.entry.Arity] {
		n := size
		if style >= 2*len(elementSizes) {
			n = [...]int{size, size, size, size / 2, min(size, 2), min(size, 1), 0}[b.random.IntN(7)]
			b.negative = b.random.IntN(4) == 0
		}
		b.habits = map[*sorts.Sort]habit{}
		call.Args = append(call.Args, b.value(argument, n, n, 0))
	}
	return call
}

func (b *builder) habit(s *sorts.Sort) habit {
	h, known := b.habits[s]
	if known {
		return h
	}
	pick := func() int { return b.random.IntN(8) - 2 }
	h = habit{elements: b.random.IntN(len(elementSizes)), cell: pick(), end: pick(), heavy: b.random.IntN(3) - 1}
	if b.style < len(elementSizes) {
		h.elements = b.style
	}
	b.habits[s] = h
	return h
}

func (b *builder) choose(cases []*sorts.Case, pick int) *sorts.Case {
	if pick < 0 {
		pick = b.random.IntN(len(cases))
	}
	return cases[pick%len(cases)]
}

// value has left cells, and lies in a structure of size n. Overdue counts the cells that were made for want of an end.
func (b *builder) value(s *sorts.Sort, left, n, overdue int) cpf.Term {
	s = s.Root()
	if b.room--; b.room < -maxSymbols {
		return b.anything
	} else if b.room <= 0 {
		left, n = 0, 0
	}
	form, h := b.shape(s), b.habit(s)
	if len(form.cells) == 0 || left == 0 && len(form.ends) > 0 {
		if len(form.ends) == 0 {
			return b.anything
		}
		c := b.choose(form.ends, h.end)
		if len(form.cells) > 0 {
			left = elementSizes[h.elements](b.random, 0, n)
		}
		return b.end(c, left)
	}
	if left == 0 {
		if overdue++; overdue > 2 || form.rests[s] {
			return b.anything
		}
	}
	return b.cell(b.choose(form.cells, h.cell), form, h, max(left-1, 0), n, overdue)
}

func (b *builder) cell(c *sorts.Case, form *shape, h habit, left, n, overdue int) cpf.Term {
	rests := 0
	for _, argument := range c.Arguments {
		if form.rests[argument.Root()] {
			rests++
		}
	}
	t, rest := cpf.Term{Symbol: c.Constructor}, 0
	for _, argument := range c.Arguments {
		if !form.rests[argument.Root()] {
			size := elementSizes[h.elements](b.random, left, max(n, 1))
			t.Args = append(t.Args, b.value(argument, size, size, 0))
			continue
		}
		share := (left + rest) / rests
		if h.heavy >= 0 {
			if share = 0; rest == h.heavy%rests {
				share = left
			}
		}
		t.Args, rest = append(t.Args, b.value(argument, share, n, overdue)), rest+1
	}
	return t
}

// end is a constructor without a rest, whose arguments have the given size.
func (b *builder) end(c *sorts.Case, size int) cpf.Term {
	t := cpf.Term{Symbol: c.Constructor}
	switch c.Constructor {
	case b.integers.Pair:
		if t.Args = []cpf.Term{b.natural(size), b.natural(0)}; b.negative {
			slices.Reverse(t.Args)
		}
	case b.integers.Array:
		t.Args = []cpf.Term{b.natural(size)}
	default:
		for _, argument := range c.Arguments {
			t.Args = append(t.Args, b.value(argument, size, size, 0))
		}
	}
	return t
}

func (b *builder) natural(n int) cpf.Term {
	t := cpf.Term{Symbol: b.integers.Zero}
	for b.room -= n; n > 0; n-- {
		t = cpf.Term{Symbol: b.integers.Successor, Args: []cpf.Term{t}}
	}
	return t
}
