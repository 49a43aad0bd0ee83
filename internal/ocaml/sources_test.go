package ocaml

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFolderIsOneProgram(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"a.ml":          "let hidden xs = List.length xs open Tools let run xs = hidden xs + shown xs + List.count xs",
		"lib/tools.ml":  "type t = A let hidden _ = 0 let shown _ = match Kinds.Kind 0 with Kind n -> n",
		"lib/tools.mli": "val shown : 'a -> int",
		"list.ml":       "include List let count xs = length xs",
		"_build/a.ml":   "not OCaml (",
		"kinds.mli":     "type t = Kind of int",
		"notes.txt":     "not OCaml (",
	} {
		name = filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700),
			os.WriteFile(name, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(folder)
	// The interface of tools.ml counts even where it is not named.
	for _, paths := range [][]string{{folder}, {"a.ml", "kinds.mli", "lib/tools.ml", "list.ml"}} {
		sources, err := Load(paths...)
		if err != nil {
			t.Fatal(err)
		}
		p, err := Read(sources, Calls)
		if err != nil {
			t.Fatal(err)
		}
		var names []string
		for _, f := range p.Functions {
			names = append(names, f.Name)
		}
		if got := strings.Join(names, " "); got != "A.hidden A.run Tools.hidden Tools.shown List.count" {
			t.Errorf("the rows are %s", got)
		}
		if result, _ := runCall(t, p, "A.run [1; 2]"); result != "4" {
			t.Errorf("the result is %s", result)
		}
	}
}

func TestDuneKeepsLibrariesApart(t *testing.T) {
	var sources []Source
	for _, file := range [][2]string{
		{"bin/dune", "(executable (name main) (libraries shop)) ; (library (name commented))"},
		{"bin/main.ml", "let real xs = List.length xs open Shop let own xs = List.length xs + Cart.size xs"},
		{"bin/old/list.ml", "let length _ = 100"},
		{"scripts/list.ml", "let length _ = 1000"},
		{"lib/dune", "(include_subdirs unqualified) (library\n (public_name the.shop)\n (name shop))"},
		{"lib/list.ml", "let length _ = 10"},
		{"lib/more/cart.ml", "let size xs = List.length xs + Flat.one"},
		{"flat/dune", "(library (name unused) (wrapped false))"},
		{"flat/flat.ml", "let one = 1"},
		{"test/dune", "(test (name main) (flags (:standard -open Base)))"},
		{"test/main.ml", "let foreign xs = List.length xs"},
	} {
		sources = append(sources, Source{filepath.FromSlash(file[0]), []byte(file[1])})
	}
	p, err := Read(sources, Calls)
	if err != nil {
		t.Fatal(err)
	}
	for call, want := range map[string]string{"real [1]": "1", "own [1]": "21"} {
		if got, _ := runCall(t, p, call); got != want {
			t.Errorf("%s gives %s, not %s", call, got, want)
		}
	}
	if got := p.Find("Main.foreign").Obstacle; got == nil || !strings.Contains(got.Cause, "Base") {
		t.Errorf("the flag that opens Base gives %v", got)
	}
}
