package prepare

import (
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// costEncoder writes the syntax of formal/theories/Contract/Decoders.v.
type costEncoder struct {
	*encoder
	places RulePlaces
	// measures saves encoding again what a certificate has in its table once.
	measures map[*cpf.Measure]data
}

// Costs prepares cost formulas as a proof about file.
func Costs(file *problem.File, costs *cpf.Costs, places RulePlaces) ([]byte, error) {
	e := costEncoder{newEncoder(file, &cpf.Certificate{}), places, map[*cpf.Measure]data{}}
	return e.finish(group(list(costs.Free, e.name), list(costs.Contracts, e.contract), list(costs.Claims, e.claim)))
}

func (e costEncoder) contract(c cpf.Contract) data {
	variables := numbering[string]{}
	calls := list(c.Calls, func(call cpf.Call) data {
		return group(e.termIn(variables, call.Term), e.termIn(variables, call.Result))
	})
	return group(calls, list(c.Given, e.formula), e.formula(c.Ensures), e.inference(c.Proof))
}

func (e costEncoder) claim(c cpf.Claim) data {
	return group(e.symbol(c.Entry), list(c.Given, e.formula), e.formula(c.Bound), e.inference(c.Proof))
}

func (e costEncoder) inference(step cpf.Inference) data {
	parts := []data{list(step.Fields, e.field)}
	for _, premise := range step.Premises {
		parts = append(parts, e.premise(premise)...)
	}
	return variant(step.Name, parts...)
}

// premise is step alone, unless it is a branch for a rule: then it has a copy for each number of that rule in the file.
func (e costEncoder) premise(step cpf.Inference) []data {
	if e.places == nil || step.Name != "byRule" || len(step.Fields) != 1 || len(step.Premises) != 1 {
		return []data{e.inference(step)}
	}
	rule, isNumber := step.Fields[0].(cpf.Integer)
	if !isNumber || rule < 0 || int(rule) >= len(e.places) {
		return []data{e.failf("a branch names a rule that the certificate does not have")}
	}
	proof := data{shared: &shared{value: e.inference(step.Premises[0])}}
	return list(e.places[rule], func(place int) data { return variant(step.Name, group(integer(place)), proof) }).items
}

func (e costEncoder) field(field cpf.Field) data {
	switch f := field.(type) {
	case cpf.Integer:
		return integer(int(f))
	case cpf.Formula:
		return e.formula(f)
	case cpf.Measure:
		return e.measure(f)
	case cpf.Group:
		return list(f, e.field)
	}
	return e.failf("a field is nil or a pointer")
}

func (e costEncoder) formula(f cpf.Formula) data {
	tag := string(f.Kind)
	switch f.Kind {
	case cpf.NumberFormula:
		return bigInteger(f.Number)
	case cpf.SpentFormula:
		return variant(tag, integer(f.Index))
	case cpf.MeasureFormula:
		if _, known := e.measures[f.Measure]; !known {
			e.measures[f.Measure] = data{shared: &shared{value: e.measure(*f.Measure)}}
		}
		return variant(tag, e.measures[f.Measure], integer(f.Index))
	case cpf.SumFormula:
		return e.twoAtATime(tag, f.Operands, 0)
	case cpf.TimesFormula:
		return e.twoAtATime(tag, f.Operands, 1)
	case cpf.DivideFormula:
		return variant(tag, e.formula(f.Operands[0]), bigInteger(f.Number))
	case cpf.PowerFormula:
		return variant(tag, bigInteger(f.Number), e.formula(f.Operands[0]))
	}
	return variant(tag, list(f.Operands, e.formula).items...)
}

// twoAtATime writes a + b + c as (a + b) + c.
func (e costEncoder) twoAtATime(tag string, operands []cpf.Formula, neutral int) data {
	if len(operands) == 0 {
		return integer(neutral)
	}
	result := e.formula(operands[0])
	for _, operand := range operands[1:] {
		result = variant(tag, result, e.formula(operand))
	}
	return result
}

func (e costEncoder) measure(m cpf.Measure) data {
	var fields []data
	switch m.Kind {
	case cpf.CellsMeasure, cpf.HeightMeasure:
		fields = []data{list(m.Counted, e.name), list(m.Shape, e.cell)}
	case cpf.TotalMeasure, cpf.LargestMeasure:
		fields = []data{list(m.Shape, e.cell)}
	}
	return variant(string(m.Kind), append(fields, list(m.Operands, e.measure).items...)...)
}

func (e costEncoder) cell(c cpf.Cell) data {
	return group(e.name(c.Constructor), list(c.Roles, func(role cpf.CellRole) data { return variant(string(role)) }))
}
