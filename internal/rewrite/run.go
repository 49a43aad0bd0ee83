package rewrite

import (
	"context"
	"math/big"
	"slices"
)

// MaxSize is the most symbols that a term may have. It keeps a run within about 500 MB.
const MaxSize = 2_000_000

// Options steers a run. Of the rules that match a redex, the first is taken, and strict ones come before weak.
type Options struct {
	// Outermost takes the leftmost outermost redex, in place of the leftmost innermost.
	Outermost bool
	// LastRule takes the last rule that matches, in place of the first.
	LastRule bool
	// MaxSteps limits the strict and weak steps together. MaxWork limits the symbols that are visited or made,
	// and so the time. Zero is no limit.
	MaxSteps, MaxWork int64
	// Cost, if not nil, is the price of a step by a rule, counted from 0 through the strict and then the weak
	// rules: the method of that name of a problem file fits. Otherwise a strict step costs 1, and a weak one 0.
	Cost func(rule int) *big.Int
	// Trace, if not nil, is called before each step.
	Trace func(Step)
}

// Step is a step that is about to be taken.
type Step struct {
	// Rule counts from 1, through the strict and then the weak rules.
	Rule   int
	Strict bool
	// Round is the round of parallel innermost rewriting that has the step, counted or not.
	Round int64
	// Term shows the redex in square brackets, and around it the whole term if that is small.
	Term string
}

// End is why a run ended.
type End string

// The ends of a run.
const (
	NormalForm End = "normal-form"
	StepLimit  End = "step-limit"
	SizeLimit  End = "size-limit"
	WorkLimit  End = "work-limit"
	Cancelled  End = "stopped"
)

// Result is where a run ended, and what it took.
type Result struct {
	End  End
	Term *Term
	Count
	// Rounds is how many rounds of parallel innermost rewriting hold the strict steps. It is 0 with [Options.Outermost].
	Rounds int64
	// Cost is the sum of the prices of all steps.
	Cost *big.Int
	// Work is what [Options.MaxWork] limits.
	Work int64
	// Functions has those that took a step, the busiest first.
	Functions []FunctionCount
}

// frame is a term with a hole at one argument. The arguments to its left are normal.
type frame struct {
	term *Term
	hole int
	// args is a copy of the term's arguments, made when the first of them changes.
	args []*Term
	// began is the round after which all arguments start, and ended the last round of those left of the hole.
	began, ended int64
}

// machine holds the term as a focus below a stack of frames.
type machine struct {
	*System
	options Options
	stack   []frame
	focus   *Term
	size    int64
	// comparing has the indexes of the frames whose symbol compares arguments, which a step at any depth may affect.
	comparing []int
	values    []*Term
	work      int64
	steps     int64
	// uses has the steps by each rule.
	uses map[*rule]int64
	clock
}

// pollInterval is the work between two looks at the context.
const pollInterval = 1 << 14

// Run rewrites start until it is normal, a limit is reached or ctx ends.
func (s *System) Run(ctx context.Context, start *Term, options Options) Result {
	m := &machine{
		System: s, options: options, focus: start, size: start.size,
		values: make([]*Term, s.slots), uses: map[*rule]int64{},
	}
	result := Result{End: m.run(ctx), Cost: new(big.Int), Functions: m.functionCounts()}
	m.climbTo(0)
	result.Term, result.Work, result.Rounds = m.focus, m.work, m.rounds
	for _, f := range result.Functions {
		result.Strict += f.Strict
		result.Weak += f.Weak
		result.Cost.Add(result.Cost, f.Cost)
	}
	return result
}

func (m *machine) run(ctx context.Context) End {
	for nextPoll := int64(0); !m.focus.normal || len(m.stack) > 0; m.work++ {
		if m.options.MaxWork > 0 && m.work > m.options.MaxWork {
			return WorkLimit
		}
		if m.work >= nextPoll {
			if nextPoll = m.work + pollInterval; ctx.Err() != nil {
				return Cancelled
			}
		}
		if m.focus.normal {
			m.moveOn()
			continue
		}
		open := firstOpen(m.focus.args)
		var r *rule
		if open < 0 || m.options.Outermost {
			r = m.firstMatch()
		}
		switch {
		case r != nil:
			if end := m.step(r); end != "" {
				return end
			}
		case open >= 0:
			m.descend(open)
		default:
			m.focus.normal = true
		}
	}
	return NormalForm
}

func firstOpen(args []*Term) int {
	return slices.IndexFunc(args, func(arg *Term) bool { return !arg.normal })
}

func (m *machine) descend(hole int) {
	if m.options.Outermost && m.focus.symbol.compares {
		m.comparing = append(m.comparing, len(m.stack))
	}
	m.stack = append(m.stack, frame{term: m.focus, hole: hole, began: m.now})
	m.focus = m.focus.args[hole]
}

// moveOn leaves a normal focus for its next sibling, or for its parent.
func (m *machine) moveOn() {
	top := &m.stack[len(m.stack)-1]
	top.ended = max(top.ended, m.now)
	if top.hole+1 == len(top.term.args) {
		m.now = top.ended
		m.climbTo(len(m.stack) - 1)
		return
	}
	top.fill(m.focus)
	top.hole++
	m.now = top.began
	m.focus = top.term.args[top.hole]
}

func (f *frame) fill(t *Term) {
	if f.args == nil && t != f.term.args[f.hole] {
		f.args = slices.Clone(f.term.args)
	}
	if f.args != nil {
		f.args[f.hole] = t
	}
}

// climbTo moves the focus up to the given depth.
func (m *machine) climbTo(depth int) {
	for len(m.stack) > depth {
		top := m.stack[len(m.stack)-1]
		m.stack[len(m.stack)-1] = frame{}
		m.stack = m.stack[:len(m.stack)-1]
		top.fill(m.focus)
		if m.focus = top.term; top.args != nil {
			m.focus = apply(top.term.symbol, top.args)
		}
		m.work += int64(len(top.args))
	}
	for len(m.comparing) > 0 && m.comparing[len(m.comparing)-1] >= depth {
		m.comparing = m.comparing[:len(m.comparing)-1]
	}
}

// step rewrites the focus with r, which has just matched it, unless that passes a limit.
func (m *machine) step(r *rule) End {
	if m.options.MaxSteps > 0 && m.steps >= m.options.MaxSteps {
		return StepLimit
	}
	reduct := m.instantiate(&r.right)
	size := m.size - m.focus.size + reduct.size
	if size > MaxSize {
		return SizeLimit
	}
	if !m.options.Outermost {
		m.tick(r.strict)
	}
	if m.options.Trace != nil {
		m.options.Trace(Step{Rule: r.number, Strict: r.strict, Round: m.now, Term: m.showRedex()})
	}
	m.uses[r]++
	m.steps++
	m.focus, m.size = reduct, size
	if m.options.Outermost { // The step may have made a redex above it.
		depth := max(len(m.stack)-m.reach, 0)
		if len(m.comparing) > 0 {
			depth = min(depth, m.comparing[0])
		}
		m.climbTo(depth)
	}
	return ""
}
