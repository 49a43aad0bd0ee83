package ocaml

import (
	"fmt"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// Parameter is a parameter of a function, or a component of one.
type Parameter struct {
	// Name is as in the source. Where that has none, it is made up: "arg2", or "(front, rear)" for a tuple.
	Name string
	// Named says that the source has Name.
	Named bool
	// Label is "", "~name" or "?name". The argument of an optional parameter is an option.
	Label string
	Type  string
	// IsFunction says that it is an unknown function. The rules ignore its argument.
	IsFunction bool
	// Components has the parts of a tuple or record that the source writes as a pattern.
	Components []Parameter
}

// parametersOf lists one for each arrow of the type, whether the definition writes it or returns a function.
func parametersOf(v *types.Var) []Parameter {
	var written []*types.Pattern
	if v.Definition.Pattern.Var == v {
		written = (&namer{locals: map[*types.Var]types.Expr{}}).patterns(v.Definition.Value)
	}
	var arrows, all []*types.Type
	for t := v.Type.Reveal(); t.IsArrow(); t = t.Args[1].Reveal() {
		arrows, all = append(arrows, t), append(all, t.Args[0])
	}
	texts := types.Show(all...)
	var parameters []Parameter
	for i, t := range arrows {
		p := Parameter{Name: fmt.Sprint("arg", i+1)}
		if i < len(written) && written[i] != nil {
			p = parameterFor(written[i], p.Name)
		}
		if t.Label != "" {
			p.Name, p.Named = t.Label.Name(), true
		}
		p.Label, p.Type, p.IsFunction = string(t.Label), texts[i], all[i].Reveal().IsArrow()
		parameters = append(parameters, p)
	}
	taken := map[string]bool{}
	for i := range slices.Backward(parameters) {
		parameters[i].avoid(taken, fmt.Sprint("arg", i+1))
	}
	return parameters
}

// unnamedTuple stands for the name of a tuple until those of its components are settled.
const unnamedTuple = "(...)"

// avoid gives up the names that later parameters hide, and names a tuple after its components.
func (p *Parameter) avoid(taken map[string]bool, fallback string) {
	var names []string
	for i := range p.Components {
		p.Components[i].avoid(taken, "_")
		names = append(names, p.Components[i].Name)
	}
	switch {
	case p.Named && taken[p.Name]:
		p.Name, p.Named = fallback, false
	case p.Named:
		taken[p.Name] = true
	case p.Name == unnamedTuple:
		p.Name = "(" + strings.Join(names, ", ") + ")"
	}
}

func parameterFor(pattern *types.Pattern, fallback string) Parameter {
	p := Parameter{Name: fallback, Type: pattern.Type.String(), IsFunction: pattern.Type.Reveal().IsArrow()}
	switch k := pattern.Constructor; {
	case pattern.Kind == types.Named:
		p.Name, p.Named, p.Components = pattern.Var.Name, true, parameterFor(pattern.Items[0], "").Components
	case k != nil && k.Name == "()":
		p.Name = "()"
	case k != nil && (k.Decl.Tuple || k.Fields != nil):
		for _, item := range pattern.Items {
			p.Components = append(p.Components, parameterFor(item, "_"))
		}
		if k.Decl.Tuple && pattern.Variables() != nil {
			p.Name = unnamedTuple
		}
	}
	return p
}

// namer finds the patterns of a function's parameters. For let reverse = go [] they are the last ones of go.
type namer struct {
	locals map[*types.Var]types.Expr
	steps  int
}

func (n *namer) patterns(e types.Expr) []*types.Pattern {
	if n.steps++; n.steps > 100 { // a recursion that returns functions leads in a circle
		return nil
	}
	switch e := e.(type) {
	case *types.Lambda:
		return slices.Concat(e.Patterns, make([]*types.Pattern, len(e.Params)-len(e.Patterns)), n.patterns(e.Body))
	case *types.Use:
		if d := e.Var.Definition; d != nil && d.Pattern.Var == e.Var {
			return n.patterns(d.Value)
		}
		return n.patterns(n.locals[e.Var])
	case *types.Apply:
		all := n.patterns(e.Function)
		return all[min(len(e.Args), len(all)):]
	case *types.LetRec:
		for i, v := range e.Vars {
			n.locals[v] = e.Functions[i]
		}
		return n.patterns(e.Body)
	case *types.Match:
		if len(e.Cases) > 0 {
			n.locals[e.Cases[0].Pattern.Var] = e.Subject
			return n.patterns(e.Cases[0].Body)
		}
	}
	return nil
}
