package verified

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified/extracted"
	"github.com/trsbound/trsbound/internal/verified/prepare"
)

// CostOutcome is a verdict on cost formulas.
type CostOutcome struct {
	// Outcome has no Path.
	Outcome
	// Places leads to the part of the proof that is rejected.
	Places []CostPlace
	// Claims is what is certified, as the verified checker has read it. They have no proofs.
	Claims []cpf.Claim
}

// CostPlace is a free symbol, a contract, a claim, or a step of a proof.
type CostPlace struct {
	// Name is "freeSymbol", "contract", "claim", or that of the step.
	Name string
	// Number counts from 0, or is -1. It tells the rule of byRule, the call of unfold, and the premise of cases.
	Number int
}

// CheckCosts decides whether the cost formulas of c hold for the innermost calls of their entries in p.
func CheckCosts(ctx context.Context, p *Problem, c *cpf.Certificate) CostOutcome {
	in, err := NewCostInput(p, c)
	if err != nil {
		return rejectedCosts(err)
	}
	found := extracted.VerifyCosts(ctx, in.ARI, in.Prepared, slices.Collect(maps.Keys(in.symbols)))
	numbered := map[int]cpf.Symbol{}
	for number, name := range found.Names {
		numbered[number] = in.symbols[name]
	}
	return readCostOutcome(found, numbered)
}

func rejectedCosts(err error) CostOutcome {
	return CostOutcome{Outcome: Outcome{Verdict: Rejected, Reason: err.Error()}}
}

// CostInput is the texts that the verified checker reads to judge cost formulas.
type CostInput struct {
	ARI, Prepared string
	// symbols has those of the claims, by their names in ARI.
	symbols map[string]cpf.Symbol
}

// NewCostInput prepares c as a proof about p. The error says why it is none.
func NewCostInput(p *Problem, c *cpf.Certificate) (CostInput, error) {
	mentioned := symbolsOfClaims(c.Costs.Claims)
	if p.Converted {
		p = Convert(declaring(*p.File, mentioned))
	}
	prepared, err := prepareCosts(p.File, c)
	text, renamed := p.ari()
	in := CostInput{ARI: string(text), Prepared: string(prepared), symbols: map[string]cpf.Symbol{}}
	for _, f := range mentioned {
		in.symbols[renamed.Symbol(f)] = f
	}
	return in, err
}

func prepareCosts(file *problem.File, c *cpf.Certificate) ([]byte, error) {
	own := &problem.File{Strict: c.Problem.Strict, Weak: c.Problem.Weak, Costs: c.Costs.Prices}
	places, err := prepare.FindRules(own, file)
	if err != nil {
		return nil, fmt.Errorf("the certificate is for another problem: %w", err)
	}
	return prepare.Costs(file, c.Costs, places)
}

func readCostOutcome(found extracted.CostOutcome, symbols map[int]cpf.Symbol) CostOutcome {
	outcome := CostOutcome{Outcome: found.Outcome}
	for _, place := range found.Places {
		outcome.Places = append(outcome.Places, costPlace(place))
	}
	reader := claimReader{symbols: symbols}
	if outcome.Claims = each(found.Claims, reader.claim); reader.err != nil {
		return rejectedCosts(reader.err)
	}
	return outcome
}

func costPlace(t extracted.Tree) CostPlace {
	place := CostPlace{Name: t.Items[0].Name, Number: -1}
	for _, number := range t.Items[1].Items {
		place.Number = int(number.Number.Int64())
	}
	return place
}

// declaring adds symbols to the signature of file, which lists each once: a measure may count what no rule has.
func declaring(file problem.File, symbols []cpf.Symbol) *problem.File {
	file.Unused = slices.Concat(file.Unused, symbols)
	return &file
}

// symbolsOfClaims lists each symbol once.
func symbolsOfClaims(claims []cpf.Claim) (symbols []cpf.Symbol) {
	listed := symbolSet{}
	add := func(f cpf.Symbol) {
		if !listed[f] {
			listed[f], symbols = true, append(symbols, f)
		}
	}
	var inMeasure func(cpf.Measure)
	inMeasure = func(m cpf.Measure) {
		for _, f := range m.Counted {
			add(f)
		}
		for _, cell := range m.Shape {
			add(cell.Constructor)
		}
		for _, operand := range m.Operands {
			inMeasure(operand)
		}
	}
	seen := map[*cpf.Measure]bool{nil: true}
	var inFormulas func(...cpf.Formula)
	inFormulas = func(formulas ...cpf.Formula) {
		for _, f := range formulas {
			if !seen[f.Measure] {
				seen[f.Measure] = true
				inMeasure(*f.Measure)
			}
			inFormulas(f.Operands...)
		}
	}
	for _, c := range claims {
		add(c.Entry)
		inFormulas(c.Given...)
		inFormulas(c.Bound)
	}
	return symbols
}
