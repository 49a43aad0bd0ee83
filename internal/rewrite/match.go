package rewrite

// firstMatch is the preferred rule that applies at the focus, or nil. It leaves the values of its variables in m.
func (m *machine) firstMatch() *rule {
	rules := m.focus.symbol.rules
	if m.options.LastRule {
		rules = m.focus.symbol.lastFirst
	}
	for _, r := range rules {
		if m.match(&r.left, m.focus) {
			return r
		}
	}
	return nil
}

func (m *machine) match(p *pattern, t *Term) bool {
	m.work++
	switch {
	case p.repeated:
		return m.equal(m.values[p.slot], t)
	case p.symbol == nil:
		m.values[p.slot] = t
		return true
	case p.symbol != t.symbol:
		return false
	}
	for i := range p.args {
		if !m.match(&p.args[i], t.args[i]) {
			return false
		}
	}
	return true
}

func (m *machine) equal(s, t *Term) bool {
	for todo := [][2]*Term{{s, t}}; len(todo) > 0; m.work++ {
		s, t, todo = todo[len(todo)-1][0], todo[len(todo)-1][1], todo[:len(todo)-1]
		if s == t {
			continue
		}
		if s.symbol != t.symbol || s.size != t.size {
			return false
		}
		for i := range s.args {
			todo = append(todo, [2]*Term{s.args[i], t.args[i]})
		}
	}
	return true
}

func (m *machine) instantiate(p *pattern) *Term {
	m.work++
	if p.symbol == nil {
		return m.values[p.slot]
	}
	args := make([]*Term, len(p.args))
	for i := range p.args {
		args[i] = m.instantiate(&p.args[i])
	}
	return apply(p.symbol, args)
}
