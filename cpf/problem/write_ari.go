package problem

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
)

// ARI writes the rules in their order, one to a line, with their costs and the whole signature. [Read] gives them
// back, under the same names except for those in renamed. It does not write the category.
func (f *File) ARI() (text []byte, renamed Renaming) {
	rules := slices.Concat(f.Strict, f.Weak)
	symbols, _ := f.signature()
	w := ariWriter{renamed: renameForARI(symbols, rules)}
	w.WriteString("(format TRS)\n")
	for _, symbol := range symbols {
		fmt.Fprintf(&w, "(fun %s %d)\n", ariToken(w.renamed.Symbol(symbol)), symbol.Arity)
	}
	for i, rule := range rules {
		w.WriteString("(rule")
		w.term(rule.Left)
		w.term(rule.Right)
		if cost := f.Cost(i).String(); cost != "1" {
			w.WriteString(" :cost " + cost)
		}
		w.WriteString(")\n")
	}
	return w.Bytes(), w.renamed
}

type ariWriter struct {
	bytes.Buffer
	renamed Renaming
}

func (w *ariWriter) term(t cpf.Term) {
	switch {
	case t.IsVar():
		w.WriteString(" " + ariToken(w.renamed.Variable(t.Var)))
	case len(t.Args) == 0:
		w.WriteString(" " + ariToken(w.renamed.Symbol(t.Symbol)))
	default:
		w.WriteString(" (" + ariToken(w.renamed.Symbol(t.Symbol)))
		for _, arg := range t.Args {
			w.term(arg)
		}
		w.WriteByte(')')
	}
}

var (
	// simpleSymbol is what SMT-LIB writes without bars.
	simpleSymbol = regexp.MustCompile(`^[a-zA-Z~!$%^&*_+=<>?/-][a-zA-Z0-9~!@$%^&*_+=<>.?/-]*$`)
	// ariKeywords are reserved by ARI or SMT-LIB.
	ariKeywords = strings.Fields("format fun rule prule sort theory define-fun entrypoint meta-info " +
		"_ ! as let exists forall match par")
)

func ariToken(name string) string {
	if simpleSymbol.MatchString(name) && !slices.Contains(ariKeywords, name) {
		return name
	}
	return "|" + name + "|"
}
