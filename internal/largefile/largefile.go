// Package largefile writes rewrite systems that are easy at any size, for tests and measurements.
package largefile

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// Kind is a family of systems in the WST format, one for each size.
type Kind struct {
	Name string
	// Degree is that of the innermost runtime complexity.
	Degree int
	// Largest is the size up to which time and memory should be about linear.
	Largest int
	rules   func(size int) []string
}

// The size of a kind counts its rules, or else is an arity or a depth.
const (
	manyRules  = 10_000
	largeTerms = 1_000
)

// Kinds has first the six basic kinds, and then variations on them.
var Kinds = []Kind{
	{"independent", 1, manyRules, modules("f@(0,y) -> y", "f@(s(x),y) -> s(f@(x,y))")},
	{"library", 2, manyRules, modules(
		"app@(nil,y) -> y", "app@(cons(z,x),y) -> cons(z,app@(x,y))",
		"rev@(nil) -> nil", "rev@(cons(z,x)) -> app@(rev@(x),cons(z,nil))",
		"len@(nil) -> 0", "len@(cons(z,x)) -> s(len@(x))",
		"add@(0,y) -> y", "add@(s(x),y) -> s(add@(x,y))",
		"mul@(0,y) -> 0", "mul@(s(x),y) -> add@(y,mul@(x,y))")},
	{"layered", 1, manyRules, with(modules("f@(0,y) -> f{-}(y,0)", "f@(s(x),y) -> f@(x,s(y))"), "f0(x,y) -> y")},
	{"flat", 0, manyRules, with(modules("f@(x) -> s(f{/}(x))"), "f0(x) -> x")},
	{"wide", 1, largeTerms, wide("len(cons(record(*),y)) -> s(len(y))", "len(nil) -> 0", "first(record(*)) -> x1")},
	{"nested", 0, largeTerms, nested("g(x) -> x", "f(x) -> [g(]x[)]")},

	{"shared", 2, manyRules, with(modules("mul@(0,y) -> 0", "mul@(s(x),y) -> add(y,mul@(x,y))"), addition...)},
	{"counting", 2, manyRules, with(modules("f@(true,x,y) -> f@(gt(x,y),x,s(y))"),
		"gt(s(x),0) -> true", "gt(0,y) -> false", "gt(s(x),s(y)) -> gt(x,y)")},
	{"chain", 0, manyRules, with(modules("f@(x) -> s(f{-}(x))"), "f0(x) -> x")},
	{"ring", 1, manyRules, func(n int) []string {
		return append(modules("f@(s(x)) -> f{-}(x)")(n), fmt.Sprintf("f0(s(x)) -> f%d(x)", n))
	}},
	{"table", 1, manyRules, with(modules("next(c@) -> c{-}"),
		"map(nil) -> nil", "map(cons(x,y)) -> cons(next(x),map(y))")},
	{"interpreted", 1, manyRules, modules("run(c@,0,y) -> y", "run(c@,s(x),y) -> s(run(c@,x,y))")},
	{"wide-loop", 1, largeTerms, wide("f(0,*) -> x1", "f(s(y),*) -> s(f(y,*))")},
	{"wide-calls", 1, largeTerms, func(n int) []string {
		return append([]string{"f(x,y) -> record(" + strings.Repeat("add(x,y),", n-1) + "x)"}, addition...)
	}},
	{"nested-data", 0, largeTerms, nested("p(s(x)) -> x", "f(x) -> [p(s(]x[))]")},
	{"nested-result", 0, largeTerms, nested("g(x) -> s(x)", "f(x) -> cons([g(]x[)],nil)")},
	{"nested-copies", 1, largeTerms, nested("g(0) -> 0", "g(s(x)) -> s(g(x))", "f(x) -> [g(]x[)]")},
	{"nested-loops", 1, largeTerms, with(nested("f(x) -> [add(x,]x[)]"), addition...)},
	{"nested-in-loop", 1, largeTerms, nested("g(x) -> x", "f(0) -> 0", "f(s(x)) -> [g(]f(x)[)]")},
	{"deep-pattern", 1, largeTerms, nested("f(0) -> 0", "f([s(]x[)]) -> s(f(x))")},
	{"deep-number", 1, largeTerms, with(nested("f(x) -> add([s(]0[)],x)"), addition...)},
}

var addition = []string{"add(0,y) -> y", "add(s(x),y) -> s(add(x,y))"}

// Named finds a kind.
func Named(name string) (kind Kind, exists bool) {
	if i := slices.IndexFunc(Kinds, func(k Kind) bool { return k.Name == name }); i >= 0 {
		return Kinds[i], true
	}
	return kind, false
}

// Text is the file of the given size. A seed other than 0 shuffles its rules.
func (k Kind) Text(size int, seed uint64) string {
	rules := k.rules(size)
	if seed != 0 {
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(rules), func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
	}
	body, variables := strings.Join(rules, "\n"), "x y z"
	if strings.Contains(body, "x1") {
		variables += " " + strings.Join(fields(size), " ")
	}
	return "(VAR " + variables + ")\n(RULES\n" + body + "\n)\n"
}

// modules repeats rules, with the number of each copy for @, one less for {-} and half of it for {/}.
func modules(rules ...string) func(size int) []string {
	return func(size int) (all []string) {
		for i := 1; len(all) < size; i++ {
			numbers := strings.NewReplacer("@", strconv.Itoa(i), "{-}", strconv.Itoa(i-1), "{/}", strconv.Itoa(i/2))
			for _, rule := range rules {
				all = append(all, numbers.Replace(rule))
			}
		}
		return all
	}
}

// wide puts a list of variables for each *.
func wide(rules ...string) func(size int) []string {
	return func(size int) []string {
		return strings.Split(strings.ReplaceAll(strings.Join(rules, "\n"), "*", strings.Join(fields(size), ",")), "\n")
	}
}

// nested repeats what stands in square brackets.
func nested(rules ...string) func(size int) []string {
	return func(size int) []string {
		parts := strings.Split(strings.ReplaceAll(strings.Join(rules, "\n"), "]", "["), "[")
		for i := 1; i < len(parts); i += 2 {
			parts[i] = strings.Repeat(parts[i], size)
		}
		return strings.Split(strings.Join(parts, ""), "\n")
	}
}

func with(rules func(size int) []string, more ...string) func(size int) []string {
	return func(size int) []string { return slices.Concat(more, rules(size)) }
}

func fields(count int) []string { return modules("x@")(count) }
