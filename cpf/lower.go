package cpf

import (
	"encoding/json"
	"slices"
)

// LowerBound claims Omega(n^Degree) or, if Degree is [NonPoly], that no polynomial is an upper bound. The
// proof is a derivation from a family of start terms; docs/lower-bounds.md states the rules.
//
// Its terms are patterns: beside the problem's symbols they may contain [Power], [Repeat], [Hole], [Blank]
// and [Wildcard]. Every number that points into a list counts from 1.
type LowerBound struct {
	Degree int
	// Infinite claims INF. Degree is then NonPoly.
	Infinite bool
	Lemmas   []Lemma
	Start    Term
	Moves    []Move
	// Cost is how many strict steps Moves takes at least. Without it, steps are counted as in version 1 of the
	// extension.
	Cost Amount
	// Thinning is set just in a bound on rounds. It is the step [Thinning], and all else is about its thin rules.
	Thinning *Inference
}

// Lemma says, by induction on Counter, that Left rewrites to Right or, if Right is nil, to some term.
type Lemma struct {
	Counter string
	Left    Term
	Right   *Term
	// Cost is how many strict steps that takes at least.
	Cost Amount
	// Base starts from Left with 0 for the counter, and Step from Left with its successor.
	Base, Step []Move
}

// Move rewrites the subterm at Position. Kind says which other fields are set.
type Move struct {
	Kind     MoveKind
	Position []int
	Rule     Rule
	// Lemma is the number of an earlier lemma or, as the induction hypothesis, of the one being proved.
	Lemma int
	// Terms instantiates the variables of the rule or lemma, and Counts the counters of the lemma.
	Terms  []Binding
	Counts []Count
	// Result is the new variable that stands for the outcome of NormalizeMove or of a lemma without Right,
	// or the new counter of NameMove.
	Result string
	// Narrow spells the subterm for WidenMove, and Wide replaces it.
	Narrow, Wide Term
}

// MoveKind tells the forms of a [Move] apart.
type MoveKind int

// A move applies a rule, applies a lemma, rewrites to an unknown normal form, names the unknown part of an
// open [Exponent], or forgets details.
const (
	RuleMove MoveKind = iota
	LemmaMove
	NormalizeMove
	NameMove
	WidenMove
)

// Binding replaces a variable by a pattern.
type Binding struct {
	Var   string
	Value Term
}

// Count replaces Counter by the sum of Constant, the counters in Plus, and More.
type Count struct {
	Counter  string
	Constant int
	Plus     []string
	More     Amount
}

// Total is the sum that replaces the counter.
func (c Count) Total() Amount {
	total := slices.Clone(c.More)
	for _, counter := range c.Plus {
		total = append(total, justCounter(counter))
	}
	if c.Constant != 0 {
		total = append(total, Summand{Coefficient: c.Constant})
	}
	return total
}

// Amount is a sum. It stands for a natural number once the counters have values.
type Amount []Summand

// Summand is the product of a natural number and Factors.
type Summand struct {
	Coefficient int
	Factors     []Factor
}

// Factor is the binomial coefficient of x and Choose, where x is Counter or, if Exponential, 2^Counter - 1.
// Choose is 1, which gives x itself, in all amounts but costs.
type Factor struct {
	Counter     string
	Exponential bool
	Choose      int
}

func justCounter(counter string) Summand {
	return Summand{Coefficient: 1, Factors: []Factor{{Counter: counter, Choose: 1}}}
}

// Exponent says how often a context is repeated: Amount times or, if Open, any number of times from there on.
type Exponent struct {
	Amount Amount
	Open   bool
}

// No symbol of a document has these marks, so patterns cannot be confused with terms.
const (
	powerMark    = "^"
	holeMark     = "_"
	blankMark    = "*"
	repeatMark   = "^+"
	wildcardMark = "?"
)

// Power is the pattern that wraps context, which has one [Hole], around base as often as counter says.
// Its arguments are context and base.
func Power(counter string, context, base Term) Term {
	return Term{Symbol: Symbol{Name: counter, Marks: powerMark, Arity: 2}, Args: []Term{context, base}}
}

// Counter returns the counter of t, if t is a [Power].
func (t Term) Counter() (name string, isPower bool) {
	return t.Symbol.Name, !t.IsVar() && t.Symbol.Marks == powerMark && t.Symbol.Arity == 2
}

// Repeat is a [Power] with any exponent. Its arguments are context and base.
func Repeat(exponent Exponent, context, base Term) Term {
	name, _ := json.Marshal(exponent) //nolint:errchkjson // Strings, numbers and truth values always have a spelling.
	return Term{Symbol: Symbol{Name: string(name), Marks: repeatMark, Arity: 2}, Args: []Term{context, base}}
}

// Exponent returns the exponent of t, if t is a [Power] or a [Repeat].
func (t Term) Exponent() (exponent Exponent, isPower bool) {
	if counter, plain := t.Counter(); plain {
		return Exponent{Amount: Amount{justCounter(counter)}}, true
	}
	isPower = !t.IsVar() && t.Symbol.Marks == repeatMark && t.Symbol.Arity == 2 &&
		json.Unmarshal([]byte(t.Symbol.Name), &exponent) == nil
	return exponent, isPower
}

// Wildcard stands for any normal term, another one at each place and in each copy of a context.
func Wildcard() Term { return Term{Symbol: Symbol{Marks: wildcardMark}} }

// Hole is the place in the context of a [Power] where the base goes.
func Hole() Term { return Term{Symbol: Symbol{Marks: holeMark}} }

// Blank stands for one fixed variable of the start term, which nothing instantiates.
func Blank() Term { return Term{Symbol: Symbol{Marks: blankMark}} }
