package translate

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// term is a variable if it has no symbol.
type term struct {
	symbol   *symbol
	args     []*term
	variable *variable
}

func (s *symbol) of(args ...*term) *term { return &term{symbol: s, args: args} }

type variable struct {
	name string
	// settled says that the name is the program's own.
	settled bool
	// id is the order of creation.
	id int
}

func (t *Translator) newVariable(name string) *variable {
	t.variables++
	return &variable{name: name, id: t.variables}
}

// suggest names a variable of the rules after the first variable of the program that holds it.
func (t *Translator) suggest(v *value, source *types.Var) {
	if x := v.variable; x != nil && !x.settled && (x.name == "x" || !t.program.InPrelude(source.Pos)) {
		x.name, x.settled = source.Name, !t.program.InPrelude(source.Pos)
	}
}

func (v *variable) term() *term { return &term{variable: v} }

func (t *term) eachVariable(visit func(*variable)) {
	if t.symbol == nil {
		visit(t.variable)
	}
	for _, arg := range t.args {
		arg.eachVariable(visit)
	}
}

func (t *term) eachSymbol(visit func(*symbol)) {
	if t.symbol != nil {
		visit(t.symbol)
	}
	for _, arg := range t.args {
		arg.eachSymbol(visit)
	}
}

type rule struct {
	left, right *term
	cost        price
	at          syntax.Pos
}

func sortedVariables(set map[*variable]bool) []*variable {
	var vars []*variable
	for v := range set {
		vars = append(vars, v)
	}
	slices.SortFunc(vars, func(a, b *variable) int { return a.id - b.id })
	return vars
}
