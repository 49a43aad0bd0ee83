package cpf

import (
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

// sized is an entry of an index table, with its extent once all indexes in it are expanded.
type sized[T any] struct {
	value          T
	symbols, depth int
}

func (r *reader) tables(e *element) {
	r.termTable, r.ruleTable = map[string]sized[Term]{}, map[string]sized[Rule]{}
	if table := e.Optional("termIndexTable"); table != nil {
		for entry := range table.Each("indexToTerm") {
			index, before := newIndex(entry, r.termTable), r.symbols
			term, depth := r.deepTerm(entry)
			r.termTable[index] = sized[Term]{term, r.symbols - before, depth}
		}
	}
	if table := e.Optional("ruleTable"); table != nil {
		for entry := range table.Each("indexToRule") {
			index, before := newIndex(entry, r.ruleTable), r.symbols
			rule := r.spelledRule(entry.Child("rule"))
			r.ruleTable[index] = sized[Rule]{value: rule, symbols: r.symbols - before}
		}
	}
}

func newIndex[T any](entry *element, table map[string]T) string {
	index := entry.Child("index").Text()
	if _, taken := table[index]; taken {
		entry.Failf("the index %s is defined twice", source.Quote(index))
	}
	return index
}

func lookUp[T any](r *reader, e *element, table map[string]sized[T]) sized[T] {
	index := e.Text()
	entry, ok := table[index]
	if !ok {
		e.Failf("the index %s in %s is not defined before its use", source.Quote(index), e)
	}
	r.countSymbols(e, entry.symbols)
	return entry
}

func (r *reader) countSymbols(e *element, n int) {
	if r.symbols += n; r.symbols > limit.CertificateSymbols {
		e.Failf("the terms expand to more than the limit of %d symbols", limit.CertificateSymbols)
	}
}

// ruleSet reads an element whose one child is a list of rules.
func (r *reader) ruleSet(e *element) []Rule { return r.rules(e.Child("rules")) }

// rules reads the children of e as rules.
func (r *reader) rules(e *element) []Rule { return rest(e, r.rule) }

// rule reads the next child of parent as a rule.
func (r *reader) rule(parent *element) Rule {
	if r.version == 3 && parent.Peek() == "ruleIndex" {
		return lookUp(r, parent.Child("ruleIndex"), r.ruleTable).value
	}
	return r.spelledRule(parent.Child("rule"))
}

func (r *reader) spelledRule(e *element) Rule {
	if r.version == 2 {
		return Rule{Left: r.term(e.Child("lhs")), Right: r.term(e.Child("rhs"))}
	}
	return Rule{Left: r.term(e), Right: r.term(e)}
}

// term reads the next child of parent as a term.
func (r *reader) term(parent *element) Term {
	t, _ := r.deepTerm(parent)
	return t
}

func (r *reader) deepTerm(parent *element) (t Term, depth int) {
	e := parent.Next("a term")
	switch {
	case e.Name == "termIndex" && r.version == 3:
		entry := lookUp(r, e, r.termTable)
		return entry.value, entry.depth
	case e.Name == "var":
		t.Var = e.Identifier()
	case e.Name == "funapp":
		t.Symbol = symbol(e)
		if t.Symbol.Arity = e.Left(); t.Symbol.Arity > limit.Arity {
			e.Failf("a symbol has more than the limit of %d arguments", limit.Arity)
		}
		t.Args = rest(e, func(holder *element) Term {
			if r.version == 2 && e.Peek() == "arg" {
				holder = e.Child("arg")
			}
			arg, argDepth := r.deepTerm(holder)
			depth = max(depth, argDepth)
			return arg
		})
	default:
		unsupported(e, "a term")
	}
	if depth >= limit.TermDepth {
		e.Failf("a term is nested deeper than the limit of %d", limit.TermDepth)
	}
	r.countSymbols(e, 1)
	return t, depth + 1
}

func signature(e *element) []Symbol { return list(e, "symbol", symbolWithArity) }

// symbolWithArity reads the next two children of e: a symbol and its arity.
func symbolWithArity(e *element) Symbol {
	s := symbol(e)
	s.Arity = e.Child("arity").Natural(limit.Arity)
	return s
}

// symbol reads the next child of parent as a symbol, and leaves the arity to the caller.
func symbol(parent *element) Symbol {
	var s Symbol
	e := parent.Next("a symbol")
	switch e.Name {
	case "name":
		s.Name = e.Identifier()
	case "sharp":
		s = symbol(e).Sharp()
	case "labeledSymbol":
		s = symbol(e)
		s.Marks += label(e.Next("a label"))
	default:
		unsupported(e, "a symbol")
	}
	if len(s.Marks) > limit.NameBytes {
		e.Failf("the labels of a symbol are longer than the limit of %d bytes", limit.NameBytes)
	}
	return s
}

// label spells numbers as [1,2] and symbols as {"f"#,"g"}, so that different labels have different marks.
func label(e *element) string {
	switch e.Name {
	case "numberLabel":
		return "[" + strings.Join(list(e, "number", func(n *element) string {
			return strconv.Itoa(n.Natural(limit.Index))
		}), ",") + "]"
	case "symbolLabel":
		return "{" + strings.Join(rest(e, func(parent *element) string {
			s := symbol(parent)
			return strconv.Quote(s.Name) + s.Marks
		}), ",") + "}"
	}
	unsupported(e, "<numberLabel> or <symbolLabel>")
	return ""
}
