package ocaml

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

// lines repeats a line, in which # is its number and ~ the one before.
func lines(n int, line string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "~", fmt.Sprint(i-1)).Replace(line) + "\n")
	}
	return text.String()
}

// The last function of each program gets rules, or the stated obstacle.
func TestLargePrograms(t *testing.T) {
	for _, c := range []struct{ name, text, obstacle string }{
		{"many functions", "let f0 x = x\n" + lines(3000, "let f# x = f~ x"), ""},
		{"a long list", "let g x = x let f x = [" + lines(1500, "g x;") + "]", ""},
		{"a long body", "let g x = x let f x0 =" + lines(900, "let x# = g x~ in") + "x900", ""},
		{"many conditions", "let g x = x let f (x : int) =" + lines(500, "if x > # then g ();") + "()", ""},
		{"many constructors", "type t = A0" + lines(1000, "| A#") + "let f = function A0 -> 0" + lines(1000, "| A# -> 1"),
			""},
		{"doubling types", "let f0 x = (x, x)\n" + lines(12, "let f# x = f~ (f~ x)"), "too large"},
		{"doubling values", "let f (x0 : int) =" + lines(60, "let x# = x~ + x~ in") + "x60", ""},
		{"doubling closures", "let f0 g x = g (g x)\n" + lines(12,
			"let f# g = f~ (fun x -> f~ g x)") + "let f x = f12 succ x", "too large"},
		{"doubling functors", "module F0 () = struct let f x = x end\n" +
			lines(40, "module F# () = struct module A = F~ () include F~ () end") + "module M = F40 () let f x = M.f x",
			"functors"},
		{"doubling patterns", "let f x = match x with (0 | 1)" + strings.Repeat(", (0 | 1)", 40) + " -> 1 | _ -> 0",
			"too large"},
		{"doubling signatures", "module type S0 = sig val x : int end\n" +
			lines(40, "module type S# = sig module A : S~ module B : S~ end") +
			"module F (X : S40) = struct end let f x = x", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := read(t, Calls, c.text)
			got := p.Functions[len(p.Functions)-1].Obstacle
			if got == nil && c.obstacle != "" || got != nil &&
				(c.obstacle == "" || !strings.Contains(got.Cause, c.obstacle)) {
				t.Errorf("got %v, want %q", got, c.obstacle)
			}
		})
	}
}

// FuzzRead wants an error, or rules whose left sides are patterns that bind all the variables.
func FuzzRead(f *testing.F) {
	names, _ := filepath.Glob("testdata/*.ml")
	for _, name := range names {
		content, err := os.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(listedCall.ReplaceAll(content, nil)))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := Read([]Source{{"t.ml", []byte(text)}}, Calls); err == nil {
			checkRules(t, &p.Rules)
		}
	})
}

func checkRules(t *testing.T, r *Rules) {
	t.Helper()
	var variables func(term cpf.Term, pattern bool) []string
	variables = func(term cpf.Term, pattern bool) (names []string) {
		if term.IsVar() {
			return []string{term.Var}
		}
		for _, arg := range term.Args {
			if _, isConstructor := r.Constructors[arg.Symbol]; pattern && !arg.IsVar() && !isConstructor {
				t.Errorf("%s is in a pattern", arg)
			}
			names = append(names, variables(arg, pattern)...)
		}
		return names
	}
	for _, rule := range slices.Concat(r.File.Strict, r.File.Weak) {
		bound := variables(rule.Left, true)
		free := func(name string) bool { return !slices.Contains(bound, name) }
		linear := len(slices.Compact(slices.Sorted(slices.Values(bound)))) == len(bound)
		if !linear || slices.ContainsFunc(variables(rule.Right, false), free) {
			t.Errorf("ill-formed rule %s", rule)
		}
	}
}
