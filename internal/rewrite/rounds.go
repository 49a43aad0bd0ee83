package rewrite

// clock gives each step of an innermost run its round of parallel innermost rewriting. All arguments of a term start in
// the same round, and a step at its root follows the slowest. So c(f(a), f(a)) takes as many rounds as f(a).
type clock struct {
	// now is the last round that has changed the focus.
	now int64
	// counted says for each round, from the first on, whether it has a strict step. rounds is how many do.
	counted []bool
	rounds  int64
}

func (c *clock) tick(strict bool) {
	if c.now == int64(len(c.counted)) {
		c.counted = append(c.counted, false)
	}
	if strict && !c.counted[c.now] {
		c.counted[c.now] = true
		c.rounds++
	}
	c.now++
}
