package argue

import (
	"maps"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// Writer turns arguments into proofs. It keeps only the steps and the lemmas that they need.
type Writer struct {
	table   *algebra.Table
	lemmas  []*Lemma
	numbers map[statement]int
	// Free is the functions whose calls were said to cost nothing.
	Free []cpf.Symbol
}

// statement is what makes two lemmas the same.
type statement struct {
	head        *paths.Head
	expressions string
}

// NewWriter has no lemmas yet.
func NewWriter(table *algebra.Table) *Writer {
	return &Writer{table: table, numbers: map[statement]int{}}
}

// Contracts writes the lemmas that the proofs so far rest on.
func (w *Writer) Contracts() (contracts []cpf.Contract) {
	for i := 0; i < len(w.lemmas); i++ { // Each may add further ones.
		lemma := w.lemmas[i]
		at := w.table.At(lemma.Head.Places, w.table.Spent(0))
		c := cpf.Contract{Calls: lemma.Head.ForPeople(), Ensures: w.table.Formula(at.Of(lemma.Ensures))}
		for _, g := range lemma.Given {
			c.Given = append(c.Given, w.table.Formula(at.Of(g)))
		}
		c.Proof = w.tree(lemma, lemma.Tree)
		contracts = append(contracts, c)
	}
	return contracts
}

func (w *Writer) number(lemma *Lemma) int {
	key := statement{lemma.Head, algebra.Key(lemma.Ensures) + algebra.Key(lemma.Given...)}
	if _, known := w.numbers[key]; !known {
		w.numbers[key], w.lemmas = len(w.lemmas), append(w.lemmas, lemma)
	}
	return w.numbers[key]
}

func (w *Writer) tree(lemma *Lemma, t *paths.Tree) cpf.Inference {
	if t.Leaf != nil {
		return w.Proof(lemma.Arguments[t.Leaf])
	}
	unfold := cpf.Inference{Name: "unfold", Fields: []cpf.Field{cpf.Integer(t.Call)}}
	for _, b := range t.Branches {
		branch := cpf.Inference{Name: "givesUp", Premises: []cpf.Inference{w.tree(lemma, b.Tree)}}
		if b.Rule != nil {
			branch.Name, branch.Fields = "byRule", []cpf.Field{cpf.Integer(b.Rule.Index)}
		}
		unfold.Premises = append(unfold.Premises, branch)
	}
	return unfold
}

// Proof writes the argument of a leaf.
func (w *Writer) Proof(a *Argument) cpf.Inference { return w.argument(a, map[*Fact]int{}) }

func (w *Writer) argument(a *Argument, earlier map[*Fact]int) cpf.Inference {
	c := chain{Writer: w, facts: maps.Clone(earlier)}
	for _, f := range a.Assumed {
		c.facts[f] = len(c.facts)
	}
	if len(a.Cases) > 0 {
		return cpf.Inference{Name: "cases", Fields: []cpf.Field{w.table.Formula(a.Cases[0].Assumed[0].Value)},
			Premises: []cpf.Inference{w.argument(a.Cases[0], c.facts), w.argument(a.Cases[1], c.facts)}}
	}
	proof := cpf.Inference{Name: "conclude", Fields: []cpf.Field{c.combination(a.Shows)}}
	if a.Absurd {
		proof.Name = "absurd"
	}
	for _, step := range slices.Backward(c.steps) {
		step.Premises = []cpf.Inference{proof}
		proof = step
	}
	return proof
}

// chain is the steps that lead to the end of an argument, and the numbers of their facts.
type chain struct {
	*Writer
	facts map[*Fact]int
	steps []cpf.Inference
}

func (c *chain) combination(shows Combination) cpf.Group {
	group := cpf.Group{}
	for _, summand := range shows {
		var facts cpf.Group
		for _, f := range summand.Facts {
			if _, known := c.facts[f]; !known {
				c.add(f.step)
			}
			facts = append(facts, cpf.Integer(c.facts[f]))
		}
		group = append(group, cpf.Group{c.table.Formula(summand.Weight), facts})
	}
	return group
}

func (c *chain) add(s *step) {
	measures, numbers, needs := cpf.Group{}, cpf.Group{}, cpf.Group{}
	for _, m := range s.measures {
		measures = append(measures, m)
	}
	for _, n := range s.numbers {
		numbers = append(numbers, cpf.Integer(n))
	}
	for _, shows := range s.needs {
		needs = append(needs, c.combination(shows))
	}
	fields := slices.Concat(measures, numbers, c.formulas(s.expressions), needs)
	switch s.name {
	case "use":
		fields = cpf.Group{cpf.Integer(c.number(s.lemma)), numbers, needs}
	case "powerStep":
		fields = slices.Insert(fields, len(fields)-1, cpf.Field(cpf.Integer(s.distance)))
	case "free":
		if !slices.Contains(c.Free, s.function) {
			c.Free = append(c.Free, s.function)
		}
	}
	c.steps = append(c.steps, cpf.Inference{Name: s.name, Fields: fields})
	for _, f := range s.yields {
		c.facts[f] = len(c.facts)
	}
}

func (c *chain) formulas(expressions []poly.Polynomial) (group cpf.Group) {
	for _, e := range expressions {
		group = append(group, c.table.Formula(e))
	}
	return group
}
