// Package notation lets tests write problems and proof steps as text. Only tests import it, and it panics on
// a slip.
//
// Variables are u to z, with any digits. A name that ends in # is marked. Rules are separated by semicolons,
// and ->= makes one weak.
package notation

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf"
)

var (
	token    = regexp.MustCompile(`[(),]|[^(),\s]+`)
	variable = regexp.MustCompile(`^[u-z][0-9]*$`)
	compound = regexp.MustCompile(`^c[0-9]$`)
)

func parts[T any](text, separator string, parse func(string) T) []T {
	var list []T
	for part := range strings.SplitSeq(text, separator) {
		if part = strings.TrimSpace(part); part != "" {
			list = append(list, parse(part))
		}
	}
	return list
}

func integer(text string) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		panic(err)
	}
	return n
}

func symbol(name string, arity int) cpf.Symbol {
	plain := strings.TrimRight(name, "#")
	return cpf.Symbol{Name: plain, Marks: name[len(plain):], Arity: arity}
}

// Symbol reads f/2, or a for a/0.
func Symbol(text string) cpf.Symbol {
	name, arity, _ := strings.Cut(text, "/")
	return symbol(name, integer("0"+arity))
}

// Symbols reads f/2 g/1 a.
func Symbols(text string) []cpf.Symbol { return parts(text, " ", Symbol) }

// Term reads f(x, a).
func Term(text string) cpf.Term {
	t, rest := term(token.FindAllString(text, -1))
	if len(rest) > 0 {
		panic("surplus text in " + text)
	}
	return t
}

func term(tokens []string) (cpf.Term, []string) {
	name, rest := tokens[0], tokens[1:]
	if variable.MatchString(name) {
		return cpf.Term{Var: name}, rest
	}
	var args []cpf.Term
	if len(rest) > 0 && rest[0] == "(" {
		for rest[0] != ")" {
			var arg cpf.Term
			arg, rest = term(rest[1:])
			args = append(args, arg)
		}
		rest = rest[1:]
	}
	return cpf.Term{Symbol: symbol(name, len(args)), Args: args}, rest
}

// Terms reads terms between semicolons.
func Terms(text string) []cpf.Term { return parts(text, ";", Term) }

// Rule reads l -> r or l ->= r, and ignores what follows an @.
func Rule(text string) cpf.Rule {
	text, _, _ = strings.Cut(text, "@")
	left, right, _ := strings.Cut(text, "->")
	return cpf.Rule{Left: Term(left), Right: Term(strings.TrimPrefix(right, "="))}
}

// Rules reads rules between semicolons.
func Rules(text string) []cpf.Rule { return parts(text, ";", Rule) }

// Replacements reads items of the form rule => rule.
func Replacements(text string) []cpf.Replacement {
	return parts(text, ";", func(item string) cpf.Replacement {
		from, to, _ := strings.Cut(item, "=>")
		return cpf.Replacement{From: Rule(from), To: Rule(to)}
	})
}

// Problem reads "rci: rules", optionally followed by "& D: symbols", "& C: symbols", "& F: symbols" or
// "& Q: terms". Beside the four categories there are "pairs" and "fullpairs", innermost and not: in these D
// is the marked symbols, and C all others that are neither defined nor one of c0 to c9.
func Problem(text string) cpf.Problem {
	sections := strings.Split(text, "&")
	kind, rules, _ := strings.Cut(sections[0], ":")
	p := cpf.Problem{Strategy: cpf.Strategy{Innermost: strings.HasSuffix(kind, "i") || kind == "pairs"}}
	for _, rule := range parts(rules, ";", strings.TrimSpace) {
		if strings.Contains(rule, "->=") {
			p.Weak = append(p.Weak, Rule(rule))
		} else {
			p.Strict = append(p.Strict, Rule(rule))
		}
	}
	p.Start = startTerms(kind, Rules(rules))
	for _, section := range sections[1:] {
		switch name, content, _ := strings.Cut(strings.TrimSpace(section), ":"); name {
		case "D":
			p.Start.Defined = Symbols(content)
		case "C":
			p.Start.Constructors = Symbols(content)
		case "F":
			p.Start.Symbols = Symbols(content)
		case "Q":
			p.Strategy = cpf.Strategy{NormalFor: Terms(content)}
		default:
			panic("no section " + name)
		}
	}
	return p
}

func startTerms(kind string, rules []cpf.Rule) cpf.StartTerms {
	var all []cpf.Symbol
	var collect func(cpf.Term)
	collect = func(t cpf.Term) {
		if !t.IsVar() && !slices.Contains(all, t.Symbol) {
			all = append(all, t.Symbol)
		}
		for _, arg := range t.Args {
			collect(arg)
		}
	}
	for _, r := range rules {
		collect(r.Left)
		collect(r.Right)
	}
	if strings.HasPrefix(kind, "dc") {
		return cpf.StartTerms{Symbols: all}
	}
	start, pairs := cpf.StartTerms{Runtime: true}, strings.HasSuffix(kind, "pairs")
	for _, f := range all {
		defined := slices.ContainsFunc(rules, func(r cpf.Rule) bool { return r.Left.Symbol == f })
		switch {
		case pairs && f.Marks != "" || !pairs && defined:
			start.Defined = append(start.Defined, f)
		case !pairs || !defined && !compound.MatchString(f.Name):
			start.Constructors = append(start.Constructors, f)
		}
	}
	return start
}

// Graph reads the rules of a problem that are followed by an @ and their successors: numbers, with | between
// the calls, and - for a call without successors.
func Graph(text string) cpf.Graph {
	text, _, _ = strings.Cut(text, "&")
	var graph cpf.Graph
	for _, rule := range parts(text[strings.Index(text, ":")+1:], ";", strings.TrimSpace) {
		if _, calls, isNode := strings.Cut(rule, "@"); isNode {
			graph = append(graph, cpf.GraphNode{Pair: Rule(rule), Successors: parts(calls, "|", func(call string) []int {
				return parts(strings.TrimPrefix(call, "-"), " ", integer)
			})})
		}
	}
	return graph
}
