package cpf

import "fmt"

// Category is one of the competition's four pairs of start terms and strategy.
type Category string

// The categories: runtime or derivational complexity, of innermost or full rewriting.
const (
	RCI Category = "rci"
	RC  Category = "rc"
	DCI Category = "dci"
	DC  Category = "dc"
)

// ParseCategory reads a category's short name.
func ParseCategory(name string) (Category, error) {
	switch c := Category(name); c {
	case RCI, RC, DCI, DC:
		return c, nil
	}
	return "", fmt.Errorf("unknown category %q: use rci, rc, dci or dc", name)
}

// Problem is the question that category c asks about the given rules.
func (c Category) Problem(strict, weak []Rule) Problem {
	return Problem{
		Strict:   strict,
		Weak:     weak,
		Strategy: Strategy{Innermost: c == RCI || c == DCI},
		Start:    StartTerms{Runtime: c == RCI || c == RC, Derived: true},
	}
}
