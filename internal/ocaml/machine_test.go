package ocaml

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/translate"
)

// machine follows one innermost derivation, and chooses at random among rules that overlap. A free choice of a value is
// put off until a rule looks at it, so that one which nothing looks at can be whatever OCaml returned.
type machine struct {
	*Rules
	rules  map[cpf.Symbol][]pricedRule
	random *rand.Rand
	cost   float64
	steps  int
	chose  bool
	hangs  bool
	// looking is the call that is being matched, and latest the last choice. Those after which a run hung are fatal.
	looking cpf.Symbol
	latest  choice
	fatal   map[choice]bool
	// eager makes every free truth value false, which lets a set grow with each insertion.
	eager bool
	// stuck is the first call that no rule matched.
	stuck string
}

type choice struct {
	at   cpf.Symbol
	rule int
}

type pricedRule struct {
	cpf.Rule
	price float64
}

// cell is a value, or a choice that is still open.
type cell struct {
	symbol cpf.Symbol
	args   []*cell
	open   bool
}

const maxMachineSteps = 200_000

func newMachine(r *Rules) *machine {
	m := &machine{Rules: r, rules: map[cpf.Symbol][]pricedRule{}, random: rand.New(rand.NewPCG(1, 2)),
		fatal: map[choice]bool{}}
	for i, rule := range slices.Concat(r.File.Strict, r.File.Weak) {
		price, _ := new(big.Rat).SetFrac(r.File.Cost(i), r.Scale).Float64()
		m.rules[rule.Left.Symbol] = append(m.rules[rule.Left.Symbol], pricedRule{rule, price})
	}
	return m
}

// run returns nil if it is stuck, hangs, or is out of steps.
func (m *machine) run(start cpf.Term) *cell {
	m.cost, m.steps, m.chose, m.hangs = 0, 0, false, false
	if result := m.evaluate(start, nil); !m.stopped() {
		return result
	}
	return nil
}

func (m *machine) stopped() bool { return m.stuck != "" || m.hangs || m.steps > maxMachineSteps }

type binding struct {
	name  string
	value *cell
}

func (m *machine) evaluate(t cpf.Term, bound []binding) *cell {
	if t.IsVar() {
		return bound[slices.IndexFunc(bound, func(b binding) bool { return b.name == t.Var })].value
	}
	c := &cell{symbol: t.Symbol}
	for _, arg := range t.Args {
		c.args = append(c.args, m.evaluate(arg, bound))
	}
	rules := m.rules[t.Symbol]
	if c.open = len(t.Args) == 0 && len(rules) > 1; c.open || rules == nil || m.stopped() {
		return c
	}
	m.steps++
	if m.hangs = len(rules) == 1 && rules[0].Right.Symbol == t.Symbol; m.hangs {
		m.fatal[m.latest] = true
		return c
	}
	m.looking = t.Symbol
	for _, rule := range rules {
		if inner, matches := m.match(rule.Left, c, nil); matches {
			m.cost += rule.price
			return m.evaluate(rule.Right, inner)
		}
	}
	if !m.stopped() {
		m.stuck = fmt.Sprintf("%.300s", c.term())
	}
	return c
}

func (m *machine) match(pattern cpf.Term, c *cell, bound []binding) ([]binding, bool) {
	if pattern.IsVar() {
		return append(bound, binding{pattern.Var, c}), true
	}
	for c.open {
		rules := m.rules[c.symbol]
		chosen := m.random.IntN(len(rules))
		if m.eager && rules[0].Right.Symbol.Name == "false" {
			chosen = 0
		}
		if m.fatal[choice{m.looking, chosen}] {
			chosen = (chosen + 1) % len(rules)
		}
		m.latest = choice{m.looking, chosen}
		*c, m.chose = *m.evaluate(rules[chosen].Right, nil), true
	}
	matches := pattern.Symbol == c.symbol
	for i := 0; matches && i < len(c.args); i++ {
		bound, matches = m.match(pattern.Args[i], c.args[i], bound)
	}
	return bound, matches
}

func (c *cell) term() cpf.Term {
	t := cpf.Term{Symbol: c.symbol}
	for _, arg := range c.args {
		t.Args = append(t.Args, arg.term())
	}
	return t
}

// size is the least value of a half of an integer, and whether it can be larger.
func (c *cell) size() (n int, open bool) {
	if len(c.args) == 1 {
		n++
	}
	for _, arg := range c.args {
		inner, innerOpen := arg.size()
		n, open = n+inner, open || innerOpen
	}
	return n, open || c.open
}

// ends tells whether the result c can be the outcome that OCaml printed.
func (m *machine) ends(c *cell, outcome *syntax.Construct) bool {
	kind := m.Constructors[c.symbol].Kind
	if kind == translate.Returned || kind == translate.Raised {
		c = c.args[0]
	}
	return (kind == translate.Raised) == (outcome.Path.Last() == "Error") && m.canBe(c, outcome.Arg)
}

func (m *machine) canBe(c *cell, printed syntax.Expr) bool {
	k, followed := m.Constructors[c.symbol]
	if _, unprinted := printed.(*syntax.Ident); unprinted || c.open || k.Kind == translate.Opaque ||
		!followed && c.symbol.Name == "string" {
		return true
	}
	all := func(items ...syntax.Expr) bool { return slices.EqualFunc(c.args, items, m.canBe) }
	switch printed := printed.(type) {
	case *syntax.Constant:
		want, _ := strconv.Atoi(printed.Text)
		if text, err := strconv.Unquote(`"` + printed.Text + `"`); k.Kind == translate.Sized && err == nil {
			c, want = c.args[0].args[0], len(text)
		}
		if k.Kind != translate.Int {
			n, open := c.size()
			return want == n || want > n && open
		}
		p, pOpen := c.args[0].size()
		n, nOpen := c.args[1].size()
		return want == p-n || want > p-n && pOpen || want < p-n && nOpen
	case *syntax.Array:
		n, open := c.args[0].size()
		return len(printed.Items) == n || len(printed.Items) > n && open
	case *syntax.List:
		if len(printed.Items) == 0 {
			return k.Kind == translate.Nil
		}
		return all(printed.Items[0], &syntax.List{Items: printed.Items[1:]})
	case *syntax.Let: // as in M.[]
		return m.canBe(c, printed.Body)
	case *syntax.Tuple:
		return all(printed.Items...)
	case *syntax.Record:
		return slices.EqualFunc(c.args, printed.Fields, func(c *cell, f syntax.Field[syntax.Expr]) bool {
			return m.canBe(c, f.Value)
		})
	case *syntax.Construct:
		tuple, isTuple := printed.Arg.(*syntax.Tuple)
		switch name := printed.Path.Last(); {
		case name != k.Name:
			return k.Name == "Other_exception"
		case printed.Arg == nil || name == "Assert_failure" || name == "Match_failure": // whose places are not followed
			return true
		case k.Fields != nil:
			return m.canBe(c, printed.Arg)
		case isTuple && len(c.args) > 1:
			return all(tuple.Items...)
		}
		return all(printed.Arg)
	}
	return false
}
