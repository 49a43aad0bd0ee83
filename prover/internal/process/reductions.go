package process

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// ToInnermost turns full rewriting into innermost rewriting where no redex can be copied or matched by a
// pattern, so that the innermost strategy is the worst one.
func ToInnermost(p *trs.Problem) *framework.Inference {
	if !p.FullRewriting() || len(p.Weak) > 0 || !p.WellFormed() {
		return nil
	}
	reducible := trs.FullMap(p.All.Symbols())
	if p.Runtime {
		reducible = p.FlowMap()
	}
	if !p.All.All(func(r *trs.Rule) bool { return sparesRedexes(p, reducible, r) }) {
		return nil
	}
	setting := p.Derive(*p.Setting, p.All.Lefts())
	return framework.Transform(setting.Problem(p.Strict, nil), func(next cpf.Step) cpf.Step {
		return &cpf.ToInnermost{Next: next}
	})
}

func sparesRedexes(p *trs.Problem, reducible trs.ReplacementMap, r *trs.Rule) bool {
	spares := true
	reducible.Visit(r.Left, func(t *trs.Term, replacing bool) {
		spares = spares && (!replacing || !p.IsDefined(t.Sym))
	})
	normal := reducible.NormalVariables(r)
	for v, count := range r.Occurrences(r.Right) {
		spares = spares && (count < 2 || normal[v])
	}
	return spares
}

// ToRuntime turns a derivational problem into a runtime problem whose weak rules decode any start term.
func ToRuntime(p *trs.Problem) *framework.Inference {
	if p.Runtime || !p.WellFormed() {
		return nil
	}
	decoder := p.Store.Fresh(cpf.Symbol{Name: "decode", Arity: 1})
	setting := trs.Setting{Runtime: true, Defined: []*trs.Symbol{decoder}}
	var codes []cpf.Code
	var decoding []*trs.Rule
	for _, f := range p.Constructors {
		code := p.Store.Fresh(cpf.Symbol{Name: "code_" + f.String(), Arity: f.Arity})
		variables, decoded := make([]*trs.Term, f.Arity), make([]*trs.Term, f.Arity)
		for i := range variables {
			variables[i] = trs.Var(i)
			decoded[i] = trs.App(decoder, variables[i])
		}
		decoding = append(decoding, p.Store.NumberedRule(trs.App(decoder, trs.App(code, variables...)), trs.App(f, decoded...)))
		codes = append(codes, cpf.Code{Symbol: f.Symbol, Constructor: code.Symbol})
		setting.Constructors = append(setting.Constructors, code)
	}
	setting.Defined = append(setting.Defined,
		slices.DeleteFunc(p.All.Symbols(), func(f *trs.Symbol) bool { return !p.IsDefined(f) })...)
	var normalFor []*trs.Term
	if p.Innermost() {
		normalFor = trs.SetOf(decoding...).Lefts()
	}
	sub := p.Derive(setting, normalFor).Problem(p.Strict, p.Weak.Union(trs.SetOf(decoding...)))
	return framework.Transform(sub, func(next cpf.Step) cpf.Step {
		return &cpf.ToRuntime{Decoder: decoder.Symbol, Codes: codes, Next: next}
	})
}
