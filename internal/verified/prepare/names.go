package prepare

import (
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

const longestCulprit = 400

// InUsersNames rewrites the reason for which the verified checker has rejected c. That may end in a rule, a term or a
// symbol in numbers, as Terms/Naming.v shows it: "a rule does not decrease: [2 [3 ?1]] -> ?1" becomes
// "a rule does not decrease: pred(s(n)) -> n".
func InUsersNames(file *problem.File, c *cpf.Certificate, reason string) string {
	if !strings.ContainsAny(reason, "[?") {
		return reason
	}
	e := newEncoder(file, c)
	e.originals = map[*shared]cpf.Rule{}
	e.rules(file.Strict)
	e.rules(file.Weak)
	if c.Problem.Strategy.Parallel {
		e.parallel(c)
	} else {
		e.upper(c)
		e.lower(c)
	}
	return e.inUsersNames(reason)
}

// inUsersNames needs the originals of the rules.
func (e *encoder) inUsersNames(reason string) string {
	start := strings.IndexAny(reason, "[?")
	if start < 0 {
		return reason
	}
	r := e.termReader()
	r.begin(reason[start:])
	left := r.term()
	culprit := left.String()
	if len(r.tokens) > 0 && r.tokens[0] == "->" {
		// This is the first rule that was encoded so. The file's come first.
		culprit = e.originals[e.rule(r.rule(left)).shared].String()
	}
	if runes := []rune(culprit); len(runes) > longestCulprit {
		culprit = string(runes[:longestCulprit]) + "..."
	}
	return reason[:start] + culprit
}

// termReader reads terms in the syntax of Input/Data.v.
type termReader struct {
	tokens  []string
	symbols map[string]cpf.Symbol
}

func (e *encoder) termReader() *termReader {
	r := &termReader{symbols: map[string]cpf.Symbol{}}
	for f, number := range e.symbolNumbers {
		r.symbols[strconv.Itoa(number)] = f
	}
	return r
}

var spacedBrackets = strings.NewReplacer("[", "[ ", "]", " ]")

func (r *termReader) begin(text string) { r.tokens = strings.Fields(spacedBrackets.Replace(text)) }

// rule reads the arrow and the right side.
func (r *termReader) rule(left cpf.Term) cpf.Rule {
	r.next()
	return cpf.Rule{Left: left, Right: r.term()}
}

func (r *termReader) next() (token string) {
	if len(r.tokens) > 0 {
		token, r.tokens = r.tokens[0], r.tokens[1:]
	}
	return token
}

func (r *termReader) term() cpf.Term {
	if token := r.next(); token != "[" {
		return cpf.Term{Var: "x" + strings.TrimPrefix(token, "?")}
	}
	number := r.next()
	f, isNamed := r.symbols[number]
	if !isNamed {
		f.Name = "symbol" + number
	}
	t := cpf.Term{Symbol: f}
	for len(r.tokens) > 0 && r.tokens[0] != "]" {
		t.Args = append(t.Args, r.term())
	}
	r.next()
	return t
}
