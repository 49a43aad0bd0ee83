package lower

import (
	"slices"
	"strings"
)

const (
	maxClosureLength = 100
	maxClosures      = 600_000
	closureWork      = 8
	// fromPriority is how many letters of the result one letter of the origin counts for.
	fromPriority = 2
)

// closure is a derivation of words that touches every letter of its origin.
type closure struct {
	from, to word
	// The last step applies rule at an offset in the result of before. Where the left side sticks out of that word,
	// the origin has grown by the missing letters. At the front the offset is then negative.
	before *closure
	rule   *wordRule
	offset int
	strict bool
}

// closer explores closures, short ones first. This is narrowing at both ends of a word.
type closer struct {
	*search
	alphabet *alphabet
	rules    []wordRule
	queue    priorityQueue[*closure]
	seen     map[closureKey]bool
}

type closureKey struct {
	from, to word
	strict   bool
}

// closeWords looks for words that loop or cross, in a derivational problem.
func (s *search) closeWords(letters *alphabet, rules []wordRule) {
	c := &closer{search: s, alphabet: letters, rules: rules, seen: map[closureKey]bool{}}
	for i := range c.rules {
		r := &c.rules[i]
		c.visit(closure{from: r.left, to: r.right, rule: r, strict: r.strict})
	}
	for len(c.seen) < maxClosures && c.spend(1) {
		next, found := c.queue.pop()
		if !found {
			return
		}
		for i := range c.rules {
			c.extend(next, &c.rules[i])
		}
	}
}

// extend applies the rule wherever its left side overlaps the result.
func (c *closer) extend(before *closure, r *wordRule) {
	c.charge(1 + (len(before.to)+len(r.left))/6)
	for offset := 1 - len(r.left); offset < len(before.to); offset++ {
		start, end := max(offset, 0), min(offset+len(r.left), len(before.to))
		if before.to[start:end] == r.left[start-offset:end-offset] && c.isInnermost(r.left+before.to[end:]) {
			c.visit(closure{
				from:   r.left[:start-offset] + before.from + r.left[end-offset:],
				to:     before.to[:start] + r.right + before.to[end:],
				before: before, rule: r, offset: offset, strict: before.strict || r.strict,
			})
		}
	}
}

// isInnermost reports whether the strategy allows a step at the front of the word, as far as its letters tell.
func (c *closer) isInnermost(w word) bool {
	return c.problem.FullRewriting() || !slices.ContainsFunc(c.rules, func(r wordRule) bool {
		c.charge(1)
		return strings.Contains(w[1:], r.left)
	})
}

func (c *closer) visit(next closure) {
	c.charge(closureWork)
	key := closureKey{next.from, next.to, next.strict}
	if len(next.from)+len(next.to) > maxClosureLength || c.seen[key] {
		return
	}
	c.seen[key] = true
	c.charge(closureWork + len(next.from)/2)
	kept := next
	c.queue.push(&kept, fromPriority*len(next.from)+len(next.to))
	if next.strict {
		c.tryLoop(&kept)
		c.tryCrossings(&kept)
	}
}

// actions lists the steps of the closure, as they are made on its origin.
func (c *closer) actions(last *closure) []action {
	var steps []closure
	grown := 0
	for step := last; step != nil; step = step.before {
		steps = append(steps, closure{rule: step.rule, offset: max(step.offset, 0) + grown})
		grown += max(-step.offset, 0)
	}
	var actions []action
	current := last.from
	for _, step := range slices.Backward(steps) {
		above, below := current[:step.offset], current[step.offset+len(step.rule.left):]
		actions = append(actions, action{position: holePosition(c.alphabet.context(above)), rule: step.rule.Rule})
		current = above + step.rule.right + below
	}
	c.charge(len(actions) * len(current))
	return actions
}

func (c *closer) tryLoop(v *closure) {
	if at := strings.Index(v.to, v.from); at >= 0 {
		again := action{position: holePosition(c.alphabet.context(v.to[:at]))}
		c.proveLoop(append(c.actions(v), again))
	}
}

// tryCrossings looks for an end of the origin that has moved to the front, and a beginning that has moved to the end.
func (c *closer) tryCrossings(v *closure) {
	for back := 1; back < len(v.from); back++ {
		if !strings.HasPrefix(v.to, v.from[back:]) {
			continue
		}
		for front := 1; front < len(v.from); front++ {
			if strings.HasSuffix(v.to, v.from[:front]) {
				c.tryCrossing(v, front, back)
			}
		}
	}
}

// tryCrossing reads a closure as U V S -> V^c U^d S, where U ends at back. If the part up to front stops short of
// that, the letters between are missing at the end of V. If it goes further, the letters between are S.
func (c *closer) tryCrossing(v *closure, front, back int) {
	c.charge(closureWork)
	upper, lower, tail := v.from[:back], v.from[back:]+v.from[min(front, back):back], v.from[back:max(front, back)]
	lower, endsInTail := strings.CutSuffix(lower, tail)
	if !endsInTail || lower == "" || upper+lower == lower+upper {
		return
	}
	between := v.to[:len(v.to)-front]
	for lowers := 1; strings.HasPrefix(between, lower); lowers++ {
		between = between[len(lower):]
		if more := len(between) / len(upper); between == strings.Repeat(upper, more) {
			x := crossing{lowers: lowers, uppers: more + 1}
			if x.degree() > c.bestDegree {
				x.upper, x.lower, x.tail = c.alphabet.context(upper), c.alphabet.context(lower), c.alphabet.context(tail)
				x.actions = c.actions(v)
				c.proveCrossing(x)
			}
		}
	}
}
