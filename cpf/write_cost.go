package cpf

import (
	"math/big"
	"slices"
)

func (w *writer) costs(c *Certificate) {
	costs := c.Costs
	switch {
	case c.Upper != nil || c.Lower != nil:
		w.failf("cost formulas cannot stand beside asymptotic bounds")
	case c.Version != 3 || c.NoInput || c.NoProperty:
		w.failf("cost formulas need a CPF 3 document that states its rules and start terms")
	case len(costs.Prices) > 0 && len(costs.Prices) != len(c.Problem.Strict):
		w.failf("there are %d prices for %d strict rules", len(costs.Prices), len(c.Problem.Strict))
	case len(costs.Prices) > 0:
		w.positives("x:prices", costs.Prices...)
	}
	w.contractsAndClaims(costs)
}

func (w *writer) contractsAndClaims(costs *Costs) {
	if len(costs.Claims) == 0 {
		w.failf("it claims no formula")
	}
	w.newline()
	w.open("x:measures")
	w.newline()
	tableAt := len(w.out)
	w.close("x:measures")
	w.line("x:freeSymbols", func() { w.signature(costs.Free) })
	w.measureIndices = map[string]int{}
	lines(w, "x:contract", costs.Contracts, w.contract)
	lines(w, "x:claim", costs.Claims, w.costClaim)
	w.out = slices.Insert(w.out, tableAt, w.measureTable...)
	w.measureIndices, w.measureTable = nil, nil
}

func (w *writer) positives(name string, numbers ...*big.Int) {
	if slices.ContainsFunc(numbers, func(n *big.Int) bool { return n != nil && n.Sign() <= 0 }) {
		w.failf("a number in <%s> is not positive", name)
	}
	w.integers(name, numbers...)
}

func (w *writer) contract(c Contract) {
	if len(c.Calls) == 0 {
		w.failf("a contract has no call")
	}
	lines(w, "x:returns", c.Calls, func(call Call) {
		w.term(call.Term)
		w.term(call.Result)
	})
	w.formulas("x:given", c.Given...)
	w.formulas("x:ensures", c.Ensures)
	w.inference(c.Proof)
}

func (w *writer) costClaim(c Claim) {
	w.declaredSymbol(c.Entry)
	w.formulas("x:given", c.Given...)
	w.formulas("x:atMost", c.Bound)
	w.inference(c.Proof)
}

func (w *writer) inference(step Inference) {
	if !isStepName(step.Name) {
		w.failf("%q cannot be the name of a step", step.Name)
	}
	w.line("x:"+step.Name, func() {
		w.fields(step.Fields)
		for _, premise := range step.Premises {
			w.inference(premise)
		}
	})
}

func (w *writer) fields(fields []Field) {
	for _, field := range fields {
		switch f := field.(type) {
		case Integer:
			w.integers("x:integer", big.NewInt(int64(f)))
		case Symbol:
			w.declaredSymbol(f)
		case Term:
			w.term(f)
		case Rule:
			w.rule(f)
		case Formula:
			w.formula(f)
		case Measure:
			w.naturals("x:measure", w.measureIndex(&f))
		case Group:
			if numbers, only := onlyIntegers(f); only {
				w.integers("x:integers", numbers...)
			} else {
				w.inline("x:group", func() { w.fields(f) })
			}
		default:
			w.failf("a field is nil or a pointer, or has costs out of place")
		}
	}
}

func onlyIntegers(g Group) (numbers []*big.Int, only bool) {
	for _, field := range g {
		n, isInteger := field.(Integer)
		if !isInteger {
			return nil, false
		}
		numbers = append(numbers, big.NewInt(int64(n)))
	}
	return numbers, len(g) > 0
}
