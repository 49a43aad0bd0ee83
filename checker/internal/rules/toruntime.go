package rules

// toRuntime: given a decoder dec and a code f' for each f in F, the sub-problem gains the weak rules
// dec(f'(x1..xn)) → f(dec(x1)..dec(xn)) and has the start terms RC({f'}, {dec} ∪ left roots of R). If Q is
// not empty it gains their left sides.
//
//  1. The problem is DC(F), R is well-formed, and no term of Q is a variable.
//  2. Each f in F has exactly one f', of the same arity, and no other symbol has one. dec has arity 1.
//  3. dec and all f' differ from each other and occur in neither R, Q nor F.

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func (g Goal) toRuntime(s *cpf.ToRuntime) (Inference, error) {
	if err := cmp.Or(g.derivational(), wellFormed(g.Rules)); err != nil {
		return Inference{}, err
	}
	if g.Q.HasVariable() {
		return refuse("a term of Q is a variable")
	}
	if s.Decoder.Arity != 1 {
		return refuse("the decoder %s does not have the arity 1", s.Decoder)
	}
	encoded, codes := term.NewSignature(), []term.Symbol(nil)
	for _, code := range s.Codes {
		f := term.NewSymbol(code.Symbol)
		if !g.Start.Below.Has(f) || encoded.Has(f) {
			return refuse("%s has two codes, or is no symbol of start terms", f)
		}
		if code.Constructor.Arity != f.Arity() {
			return refuse("%s and its code %s differ in arity", f, code.Constructor)
		}
		encoded.Add(f)
		codes = append(codes, term.NewSymbol(code.Constructor))
	}
	if missing := g.Start.Below.Outside(encoded); len(missing) > 0 {
		return refuse("%s has no code", missing[0])
	}
	decoder, used := []term.Symbol{term.NewSymbol(s.Decoder)}, term.NewSignature(g.estimate.Symbols().List)
	used.AddAll(g.Q.Terms...)
	for _, f := range slices.Concat(decoder, codes) {
		if used.Has(f) {
			return refuse("the symbol %s is not fresh", f)
		}
		used.Add(f)
	}
	decoding, q := term.Map(s.Codes, func(code cpf.Code) *term.Rule { return decodingRule(s.Decoder, code) }), g.Q
	if len(q.Terms) > 0 {
		q = term.NewPatterns(q.Terms, term.Map(decoding, func(r *term.Rule) *term.Term { return r.Left }))
	}
	start := term.Start{Runtime: true, Roots: term.NewSignature(decoder, g.Defined.List), Below: term.NewSignature(codes)}
	return leave(g.on(term.Compose(g.StrictRules(), append(g.WeakRules(), decoding...), q, start)))
}

func decodingRule(decoder cpf.Symbol, code cpf.Code) *term.Rule {
	decode := func(t cpf.Term) cpf.Term { return cpf.Term{Symbol: decoder, Args: []cpf.Term{t}} }
	var variables []cpf.Term
	for i := range code.Symbol.Arity {
		variables = append(variables, cpf.Term{Var: "x" + strconv.Itoa(i+1)})
	}
	return term.NewRule(cpf.Rule{
		Left:  decode(cpf.Term{Symbol: code.Constructor, Args: variables}),
		Right: cpf.Term{Symbol: code.Symbol, Args: term.Map(variables, decode)},
	})
}
