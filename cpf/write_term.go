package cpf

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// ruleSet writes an element whose one child is a list of rules.
func (w *writer) ruleSet(name string, rules []Rule) {
	w.line(name, func() { w.inline("rules", func() { w.ruleList(rules) }) })
}

// rules writes an element whose children are rules.
func (w *writer) rules(name string, rules []Rule) { w.line(name, func() { w.ruleList(rules) }) }

func (w *writer) ruleList(rules []Rule) {
	for _, rule := range rules {
		if w.version == 2 {
			w.newline()
		}
		w.rule(rule)
	}
}

func (w *writer) rule(rule Rule) {
	if w.version == 2 {
		w.inline("rule", func() {
			w.inline("lhs", func() { w.term(rule.Left) })
			w.inline("rhs", func() { w.term(rule.Right) })
		})
		return
	}
	start := len(w.out)
	w.inline("rule", func() {
		w.term(rule.Left)
		w.term(rule.Right)
	})
	spelled := w.out[start:]
	index, known := w.ruleIndex[string(spelled)]
	if !known {
		index = len(w.ruleIndex) + 1
		w.ruleIndex[string(spelled)] = index
		w.ruleTable = fmt.Appendf(w.ruleTable, "<indexToRule><index>%d</index>%s</indexToRule>\n", index, spelled)
	}
	w.out = w.out[:start]
	w.naturals("ruleIndex", index)
}

func (w *writer) term(t Term) {
	if t.IsVar() {
		w.identifier("var", t.Var)
		return
	}
	if len(t.Args) != t.Symbol.Arity {
		w.failf("the symbol %s of arity %d has %d arguments", t.Symbol, t.Symbol.Arity, len(t.Args))
	}
	w.open("funapp")
	w.symbol(t.Symbol)
	for _, arg := range t.Args {
		if w.version == 2 {
			w.inline("arg", func() { w.term(arg) })
		} else {
			w.term(arg)
		}
	}
	w.close("funapp")
}

// declaredSymbol writes a symbol element, which has an arity.
func (w *writer) declaredSymbol(s Symbol) { w.inline("symbol", func() { w.symbolWithArity(s) }) }

func (w *writer) symbolWithArity(s Symbol) {
	w.symbol(s)
	w.naturals("arity", s.Arity)
}

func (w *writer) symbol(s Symbol) {
	if w.markedName(s.Name, s.Marks) != "" {
		w.failf("the marks %q of the symbol %s are neither sharps nor labels", s.Marks, s.Name)
	}
}

// markedName writes name inside the wrappers that marks begins with, and returns the rest of marks.
func (w *writer) markedName(name, marks string) string {
	start := len(w.out)
	w.identifier("name", name)
	for marks != "" {
		wrapper, after, ok := "labeledSymbol", marks[1:], true
		switch marks[0] {
		case '#':
			wrapper = "sharp"
		case '[':
			after, ok = w.numberLabel(after)
		case '{':
			after, ok = w.symbolLabel(after)
		default:
			ok = false
		}
		if !ok {
			break
		}
		w.out = slices.Insert(w.out, start, []byte("<"+wrapper+">")...)
		w.close(wrapper)
		marks = after
	}
	return marks
}

func (w *writer) numberLabel(marks string) (after string, ok bool) {
	numbers, after, ok := strings.Cut(marks, "]")
	w.inline("numberLabel", func() {
		for word := range strings.FieldsFuncSeq(numbers, func(r rune) bool { return r == ',' }) {
			n, err := strconv.Atoi(word)
			ok = ok && err == nil
			w.naturals("number", n)
		}
	})
	return after, ok
}

func (w *writer) symbolLabel(marks string) (after string, ok bool) {
	w.inline("symbolLabel", func() {
		for {
			quoted, err := strconv.QuotedPrefix(marks)
			if err != nil {
				return
			}
			name, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it.
			marks = strings.TrimPrefix(w.markedName(name, marks[len(quoted):]), ",")
		}
	})
	return strings.CutPrefix(marks, "}")
}
