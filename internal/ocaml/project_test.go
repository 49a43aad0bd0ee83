package ocaml

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// argument writes a small value of type t, whose variables stand for what bound has, or else for int.
func (g generator) argument(t *types.Type, bound map[*types.Type]func(int) string, size int) string {
	switch t = t.Reveal(); {
	case bound[t] != nil:
		return bound[t](size)
	case t.IsVariable() || t.Decl != nil && t.Decl.Name == "int":
		return fmt.Sprint(1 + g.IntN(4))
	case t.IsArrow():
		return "(fun _ -> " + g.argument(t.Args[1], bound, 0) + ")"
	case t.Decl.Name == "array":
		return "[| " + strings.Repeat(g.argument(t.Args[0], bound, size-1)+"; ", max(size, 0)) + "|]"
	case t.Decl.Opaque() || size < -3:
		return map[string]string{"string": `"a"`, "char": "'a'", "float": "1."}[t.Decl.Name]
	}
	inner := map[*types.Type]func(int) string{}
	for i, param := range t.Decl.Params {
		inner[param] = func(size int) string { return g.argument(t.Args[i], bound, size) }
	}
	k := pick(g, t.Decl.Constructors)
	if bySize := func(a, b *types.Constructor) int { return len(a.Args) - len(b.Args) }; size <= 0 {
		k = slices.MinFunc(t.Decl.Constructors, bySize)
	} else if g.IntN(2) == 0 {
		k = slices.MaxFunc(t.Decl.Constructors, bySize)
	}
	var args []string
	for i, arg := range k.Args {
		if args = append(args, g.argument(arg, inner, size-1)); k.Fields != nil {
			args[i] = k.Fields[i].Name + " = " + args[i]
		}
	}
	switch {
	case k.Fields != nil:
		return "{ " + strings.Join(args, "; ") + " }"
	case k.Name == "::":
		return "(" + strings.Join(args, " :: ") + ")"
	case args == nil:
		return k.Name
	}
	return "(" + k.Name + " (" + strings.Join(args, ", ") + "))"
}

// withRandomCalls leaves out the calls that cannot be written, such as those with an argument of an abstract type.
func withRandomCalls(t *testing.T, source Source) subject {
	t.Helper()
	p, err := Read([]Source{source}, Calls)
	if err != nil {
		t.Fatal(err)
	}
	g, s := generator{rand.New(rand.NewPCG(1, 1))}, subject{Source: source}
	for _, f := range p.Functions {
		for size := 1; size <= 3 && f.Obstacle == nil && !f.Shadowed; size++ {
			call := f.Name
			for typ := f.variable.Type.Reveal(); typ.IsArrow(); typ = typ.Args[1].Reveal() {
				if call += " "; typ.Label != "" {
					call += string(typ.Label) + ":"
				}
				call += g.argument(typ.Args[0], nil, size)
			}
			if _, err := p.Call(call); err == nil {
				s.calls = append(s.calls, call)
			}
		}
	}
	return s
}

// The programs that the project ships must end on small positive arguments. Those in testdata list their own calls.
func TestShippedProgramsAgainstOCaml(t *testing.T) {
	var names []string
	for _, pattern := range []string{"examples/*.ml", "examples/*/*.ml", "docs/*.ml", "playground/*/*.ml"} {
		found, _ := filepath.Glob("../../" + pattern)
		names = append(names, found...)
	}
	sources, err := Load(append(names, "testdata/scopes.ml")...)
	if err != nil {
		t.Fatal(err)
	}
	var subjects []subject
	for i, source := range sources {
		source.Name = fmt.Sprintf("program%d_%s", i, strings.ReplaceAll(filepath.Base(source.Name), "-", "_"))
		subjects = append(subjects, withRandomCalls(t, source))
	}
	if total := compare(t, subjects); total.calls < 50 {
		t.Errorf("only %d calls were made", total.calls)
	}
}

func TestStandardLibraryIsTranslated(t *testing.T) {
	where, err := exec.Command("ocamlc", "-where").Output()
	if err != nil {
		t.Skip("needs ocamlc")
	}
	for name := range strings.FieldsSeq("list option result either map set") {
		content, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(where)), name+".ml"))
		if err != nil || !strings.HasPrefix(compilerVersion(), "4.13") {
			t.Skip("needs the sources of the library of OCaml 4.13")
		}
		p := read(t, Calls, string(content))
		checkRules(t, &p.Rules)
		for _, f := range p.Functions {
			if f.Obstacle != nil {
				t.Errorf("%s.ml: %s: %v", name, f.Name, f.Obstacle)
			}
		}
	}
}
