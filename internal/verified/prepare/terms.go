package prepare

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// numbering counts from 1, in the order of first use.
type numbering[K comparable] map[K]int

func (n numbering[K]) of(key K) int {
	if n[key] == 0 {
		n[key] = len(n) + 1
	}
	return n[key]
}

// Signature lists the symbols of a file as Reader/Ari.v numbers them: by the bytes of their names in ARI.
func Signature(file *problem.File) []cpf.Symbol {
	symbols := numbering[cpf.Symbol]{}
	var collect func(cpf.Term)
	collect = func(t cpf.Term) {
		if !t.IsVar() {
			symbols.of(t.Symbol)
		}
		for _, arg := range t.Args {
			collect(arg)
		}
	}
	for _, r := range slices.Concat(file.Strict, file.Weak) {
		collect(r.Left)
		collect(r.Right)
	}
	for _, f := range file.Unused {
		symbols.of(f)
	}
	_, renamed := file.ARI()
	return slices.SortedFunc(maps.Keys(symbols), func(f, g cpf.Symbol) int {
		return cmp.Compare(renamed.Symbol(f), renamed.Symbol(g))
	})
}

// name is the number of f. A symbol that the file lacks, such as a marked one, gets a fresh number.
func (e *encoder) name(f cpf.Symbol) data { return integer(e.symbolNumbers.of(f)) }

func (e *encoder) symbol(f cpf.Symbol) data { return group(e.name(f), integer(f.Arity)) }

// termIn numbers the variables of t in the given scope.
func (e *encoder) termIn(variables numbering[string], t cpf.Term) data {
	if t.IsVar() {
		return data{text: "?" + strconv.Itoa(variables.of(t.Var))}
	}
	items := []data{e.name(t.Symbol)}
	for _, arg := range t.Args {
		items = append(items, e.termIn(variables, arg))
	}
	return e.share(data{text: "[", items: items})
}

func (e *encoder) term(t cpf.Term) data { return e.termIn(numbering[string]{}, t) }

// rule numbers variables from left to right, so rules that differ only in their names become equal.
func (e *encoder) rule(r cpf.Rule) data {
	variables := numbering[string]{}
	d := e.share(group(e.termIn(variables, r.Left), e.termIn(variables, r.Right)))
	if _, isKnown := e.originals[d.shared]; e.originals != nil && !isKnown {
		e.originals[d.shared] = r
	}
	return d
}

func (e *encoder) rules(rules []cpf.Rule) data { return list(rules, e.rule) }

// share makes equal values one. The items of d must be atoms or shared.
func (e *encoder) share(d data) data {
	key := []byte(d.text)
	for _, item := range d.items {
		key = append(append(key, ' '), item.text...)
		if item.shared != nil {
			key = strconv.AppendInt(append(key, '@'), int64(item.shared.id), 10)
		}
	}
	known := e.sharedValues[string(key)]
	if known == nil {
		known = &shared{value: d, id: len(e.sharedValues)}
		e.sharedValues[string(key)] = known
	}
	return data{shared: known}
}
