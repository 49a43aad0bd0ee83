package types

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

func read(t *testing.T, name string) *syntax.Source {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return &syntax.Source{Name: name, Text: string(text)}
}

func library(t *testing.T) string {
	t.Helper()
	where, err := exec.Command("ocamlc", "-where").Output()
	if err != nil {
		t.Skip("needs ocamlc")
	}
	if version, _ := exec.Command("ocamlc", "-version").Output(); !strings.HasPrefix(string(version), "4.13") {
		t.Skip("needs the library of OCaml 4.13")
	}
	return strings.TrimSpace(string(where))
}

// agree compares the values of a module with those of a signature, and returns how many it compared.
func agree(t *testing.T, p *Program, ours *module, signature *syntax.Source) int {
	t.Helper()
	items, err := syntax.ParseSignature(signature)
	if err != nil {
		t.Fatal(err)
	}
	c := &checker{Program: p, level: 1}
	var compare func(path string, ours, theirs *module) int
	compare = func(path string, ours, theirs *module) (compared int) {
		for name, their := range theirs.values {
			our := ours.values[name]
			switch {
			case our == nil && ours.obstacle == nil:
				t.Errorf("%s%s is missing", path, name)
			case our == nil || our.Obstacle != nil || c.isForeign(their.scheme) || strings.HasSuffix(name, "printf"):
			case !c.covers(our.scheme, their.scheme) || !c.covers(their.scheme, our.scheme):
				t.Errorf("%s%s has type %s, and for OCaml %s", path, name, our.scheme, their.scheme)
			default:
				compared++
			}
		}
		for name, their := range theirs.modules {
			if our := ours.modules[name]; our != nil && our.apply == nil {
				compared += compare(path+name+".", our, their)
			}
		}
		return compared
	}
	return compare(signature.Name+": ", ours, c.signature(p.initial, items, sealing{actual: ours, typesOf: ours}))
}

func (c *checker) isForeign(t *Type) bool {
	t = t.Reveal()
	for _, arg := range t.Args {
		if c.isForeign(arg) {
			return true
		}
	}
	return t.Decl != nil && t.Decl.foreign != ""
}

// agreesWithCompiler checks a file under a name that hides no module of the library.
func agreesWithCompiler(t *testing.T, name string) int {
	t.Helper()
	source := read(t, name)
	source.Name = filepath.Join(t.TempDir(), "subject.ml")
	source.Text = "module Raml = struct let tick (_ : float) = () end " + source.Text
	if err := os.WriteFile(source.Name, []byte(source.Text), 0o600); err != nil {
		t.Fatal(err)
	}
	inferred, err := exec.Command("ocamlc", "-w", "-a", "-i", source.Name).Output()
	if err != nil {
		t.Fatalf("ocamlc -i %s: %v", name, err)
	}
	p, err := Check([]*syntax.Source{source})
	if err != nil {
		t.Errorf("%s: %v", name, err)
		return 0
	}
	return agree(t, p, p.global.units.modules["Subject"], &syntax.Source{Name: name, Text: string(inferred)})
}

func TestTypesAgreeWithTheCompiler(t *testing.T) {
	names, _ := filepath.Glob("../testdata/*.ml")
	names = slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "naturals.ml") })
	for _, name := range strings.Fields("list array option result either seq map set queue stack stream string") {
		names = append(names, filepath.Join(library(t), name+".ml"))
	}
	names = append(names, flag.Args()...) // go test -args FILE...
	compared := 0
	for _, name := range names {
		compared += agreesWithCompiler(t, name)
	}
	if t.Logf("%d values", compared); compared < 200 {
		t.Errorf("only %d values were compared", compared)
	}
}

func TestStandardLibraryHasNoTypeError(t *testing.T) {
	names, _ := filepath.Glob(filepath.Join(library(t), "*.ml"))
	for _, name := range names {
		if _, err := Check([]*syntax.Source{read(t, name)}); err != nil {
			t.Error(err)
		}
	}
}

func TestPreludeHasTheLibrarysNamesAndTypes(t *testing.T) {
	p, err := Check(nil)
	if err != nil {
		t.Fatal(err)
	}
	c := &checker{Program: p}
	const modelled = "Stdlib List Array Option Result Either Seq Fun Int Char String Float Sys Random Printf " +
		"Bool Bytes Buffer Hashtbl Queue Stack Lazy Int32 Int64"
	for name := range strings.FieldsSeq(modelled) {
		ours := c.findModule(p.initial, syntax.Pos{}, syntax.Path{name})
		if agree(t, p, ours, read(t, filepath.Join(library(t), strings.ToLower(name)+".mli"))) == 0 &&
			name != "Printf" {
			t.Errorf("nothing of %s was compared", name)
		}
	}
}

func TestSetsAndMapsHaveTheLibrarysTypes(t *testing.T) {
	library(t)
	const text = `module S = Set.Make (Int) module Sealed_set : Set.S with type elt = int = S
module M = Map.Make (String) module Sealed_map : Map.S with type key = string = M`
	name := filepath.Join(t.TempDir(), "ordered.ml")
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if compared := agreesWithCompiler(t, name); compared < 100 {
		t.Errorf("only %d values were compared", compared)
	}
}

func TestPreludeStopsOnlyWhereItSaysSo(t *testing.T) {
	p, err := Check(nil)
	if err != nil {
		t.Fatal(err)
	}
	var visit func(m *module)
	visit = func(m *module) {
		for name, v := range m.values {
			if v.Obstacle != nil && v.Obstacle.Cause != "it is not modelled" {
				t.Errorf("%s: %v", name, v.Obstacle)
			}
		}
		for _, inner := range m.modules {
			visit(inner)
		}
	}
	visit(p.primitives)
	for s := p.initial; s != nil; s = s.outer {
		visit(s.module)
	}
}

func TestTypeErrors(t *testing.T) {
	for text, want := range map[string]string{
		"let f x =\n  x + true":                       "t.ml:2:7: type error: this has type bool, but int is expected",
		"let rec f x = f":                             "t.ml:1:15: type error: this has type",
		"let f = List.length [] 2":                    "one too many",
		"type t = A of int * int let f = A 1":         "takes 2 arguments, not 1",
		"type t = { a : int } let f r = r.a <- 1":     "not mutable",
		"let f = function Some x | None -> 1":         "bind different names",
		"let r = ref [] let () = r := [1]; r := [1.]": "this has type float, but int is expected",
		"let f : 'a. 'a -> 'a = fun x -> x + 1":       "less general",
		"module M : sig type t val x : t end = struct type t = int let x = 1 end let y = M.x + 1": "type M.t, but int",
	} {
		if _, err := Check([]*syntax.Source{{Name: "t.ml", Text: text}}); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

// Every program pays for reading the prelude.
func BenchmarkPrelude(b *testing.B) {
	for b.Loop() {
		if _, err := Check(nil); err != nil {
			b.Fatal(err)
		}
	}
}
