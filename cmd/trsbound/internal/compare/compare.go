package compare

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/bound"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cpf"
)

// Comparison is one side, or two, on the problems that all of them have.
type Comparison struct {
	sides  []*Side
	keys   []results.Key
	groups []group
	// Contradictions is in the order of the problems.
	Contradictions []Contradiction
}

// group is the problems of one category, or of all.
type group struct {
	name string
	keys []results.Key
}

// New compares the first side with the second, if there is one.
func New(ctx context.Context, sides ...*Side) (*Comparison, error) {
	c := &Comparison{sides: sides}
	last := sides[len(sides)-1]
	c.keys = filter(sortedKeys(sides[0]), func(key results.Key) bool {
		_, shared := last.Bounds[key]
		return shared
	})
	if len(c.keys) == 0 {
		return nil, fmt.Errorf("%s and %s have no problem in common: problems are matched by category and name", sides[0].Name, last.Name)
	}
	for _, category := range []cpf.Category{cpf.RCI, cpf.RC, cpf.DC, cpf.DCI, cpf.RCP} {
		if keys := filter(c.keys, func(key results.Key) bool { return key.Category == category }); len(keys) > 0 {
			c.groups = append(c.groups, group{string(category), keys})
		}
	}
	c.Contradictions = contradictions(ctx, sides)
	return c, nil
}

func sortedKeys(side *Side) []results.Key {
	return slices.SortedFunc(maps.Keys(side.Bounds), results.Key.Compare)
}

func filter(keys []results.Key, keep func(results.Key) bool) []results.Key {
	return slices.DeleteFunc(slices.Clone(keys), func(key results.Key) bool { return !keep(key) })
}

var halves = []bound.Half{bound.Upper, bound.Lower}

// standing is how the first side does against the second.
type standing string

const (
	neither standing = "neither"
	won     standing = "won"
	lost    standing = "lost"
	better  standing = "better"
	worse   standing = "worse"
	equal   standing = "equal"
)

// ranks is the bounds of the two sides for a problem, on one scale. Where a table has NON_POLY for INF too, the
// other side's INF is no better.
func (c *Comparison) ranks(h bound.Half, key results.Key) (first, second int) {
	a, b := c.sides[0].Bounds[key], c.sides[1].Bounds[key]
	if c.sides[0].mayMeanInfinite(key) || c.sides[1].mayMeanInfinite(key) {
		a.Infinite, b.Infinite = false, false
	}
	return h.Of(a), h.Of(b)
}

func (c *Comparison) judge(h bound.Half, key results.Key) standing {
	a, b := c.ranks(h, key)
	switch {
	case a == cpf.Unknown && b == cpf.Unknown:
		return neither
	case b == cpf.Unknown:
		return won
	case a == cpf.Unknown:
		return lost
	case a == b:
		return equal
	case (a < b) == (h == bound.Upper):
		return better
	}
	return worse
}

func (c *Comparison) withStanding(keys []results.Key, h bound.Half, wanted standing) []results.Key {
	return filter(keys, func(key results.Key) bool { return c.judge(h, key) == wanted })
}

// points is what each side gets for one bound by the competition's rule of 2026. That gives w/(w+b), where w counts
// the different worse bounds of the entrants, having none included, and b the better ones.
var points = map[standing][2]float64{
	neither: {0, 0}, won: {1, 0}, lost: {0, 1}, equal: {1, 1}, better: {1, 0.5}, worse: {0.5, 1},
}

// score is that of each side in a competition of these two alone.
func (c *Comparison) score(keys []results.Key, halves ...bound.Half) (sum [2]float64) {
	for _, key := range keys {
		for _, h := range halves {
			for side, gain := range points[c.judge(h, key)] {
				sum[side] += gain
			}
		}
	}
	return sum
}

// difference is a bound on which the sides differ.
type difference struct {
	results.Key
	Half     bound.Half `json:"bound"`
	Standing standing   `json:"standing"`
	Bounds   [2]string  `json:"bounds"`
}

func (c *Comparison) differences() []difference {
	all := []difference{}
	if len(c.sides) < 2 {
		return all
	}
	for _, h := range halves {
		for _, s := range []standing{won, lost, better, worse} {
			for _, key := range c.withStanding(c.keys, h, s) {
				a, b := c.ranks(h, key)
				all = append(all, difference{key, h, s, [2]string{h.Spell(a), h.Spell(b)}})
			}
		}
	}
	return all
}
