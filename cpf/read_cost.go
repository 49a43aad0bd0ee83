package cpf

import (
	"math/big"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/limit"
)

// costs reads the cost formulas of c, whose problem has been read.
func (r *reader) costs(e *element, c *Certificate) *Costs {
	if r.version != 3 || c.NoInput || c.NoProperty {
		e.Failf("cost formulas need a CPF 3 document that states its rules and start terms")
	}
	var prices []*big.Int
	if listed := e.Optional("x:prices"); listed != nil {
		if prices = words(r, listed, parsePositive); len(prices) != len(c.Problem.Strict) {
			listed.Failf("there are %d prices for %d strict rules", len(prices), len(c.Problem.Strict))
		}
	}
	costs := &Costs{}
	if r.statementOnly {
		e.Skip()
	} else {
		costs = r.contractsAndClaims(e)
	}
	costs.Prices = prices
	return costs
}

func (r *reader) contractsAndClaims(e *element) *Costs {
	costs := &Costs{}
	r.measures(e.Child("x:measures"))
	costs.Free = signature(e.Child("x:freeSymbols"))
	costs.Contracts = list(e, "x:contract", r.contract)
	if costs.Claims = list(e, "x:claim", r.costClaim); len(costs.Claims) == 0 {
		e.Child("x:claim")
	}
	return costs
}

func (r *reader) contract(e *element) Contract {
	r.places.Contracts = r.places.addCost(r.places.Contracts, e)
	var c Contract
	for len(c.Calls) == 0 || e.Peek() == "x:returns" {
		call := e.Child("x:returns")
		c.Calls = append(c.Calls, Call{Term: r.term(call), Result: r.term(call)})
	}
	c.Given = rest(e.Child("x:given"), r.formula)
	c.Ensures = r.formula(e.Child("x:ensures"))
	c.Proof = r.inference(e)
	return c
}

func (r *reader) costClaim(e *element) Claim {
	r.places.Claims = r.places.addCost(r.places.Claims, e)
	return Claim{
		Entry: declaredSymbol(e),
		Given: rest(e.Child("x:given"), r.formula),
		Bound: r.formula(e.Child("x:atMost")),
		Proof: r.inference(e),
	}
}

// inference reads the next child of parent as a step of any name: its fields, and then its premises.
func (r *reader) inference(parent *element) Inference {
	e := parent.Next("a step")
	name, isExtension := strings.CutPrefix(e.Name, "x:")
	if !isExtension || !isStepName(name) {
		unsupported(e, "a step")
	}
	step := r.namedFields(name, e)
	step.Premises = rest(e, r.inference)
	return step
}

func isField(element string) bool {
	_, _, isFormula := kindOf(element, formulaOperands)
	return isFormula || slices.Contains(fieldElements, element)
}

var fieldElements = []string{
	"x:integer", "x:integers", "x:group", "x:measure", "symbol", "var", "funapp", "termIndex", "rule", "ruleIndex",
}

// isStepName reports whether name is a word that cannot be taken for a field.
func isStepName(name string) bool {
	notLetter := func(r rune) bool { return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') }
	return name != "" && !strings.ContainsFunc(name, notLetter) && !isField("x:"+name)
}

// field reads the next child of parent as a field.
func (r *reader) field(parent *element) Field {
	switch parent.Peek() {
	case "x:integer":
		e := parent.Child("x:integer")
		return parseSmall(e, e.Text())
	case "x:integers":
		return Group(words(r, parent.Child("x:integers"), parseSmall))
	case "x:group":
		return Group(rest(parent.Child("x:group"), r.field))
	case "symbol":
		return declaredSymbol(parent)
	case "var", "funapp", "termIndex":
		return r.term(parent)
	case "rule", "ruleIndex":
		return r.rule(parent)
	case "x:measure":
		e := parent.Child("x:measure")
		return *r.measureAt(e, e.Natural(limit.Index))
	}
	return r.formula(parent)
}

func parseSmall(e *element, word string) Field {
	n := parseInteger(e, word)
	if !n.IsInt64() || n.Int64() > limit.Index || n.Int64() < -limit.Index {
		e.Failf("a number in %s is beyond the limit of %d", e, limit.Index)
	}
	return Integer(n.Int64())
}
