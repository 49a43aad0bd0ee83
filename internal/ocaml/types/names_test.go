package types

import (
	"flag"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

var update = flag.Bool("update", false, "write prelude/names.txt from the installed library")

func nameLines[T any](path, kind string, table map[string]T) (text string) {
	line := ""
	for _, name := range slices.Sorted(maps.Keys(table)) {
		if line != "" && len(path+kind+line+name) > 118 {
			text, line = text+path+" "+kind+line+"\n", ""
		}
		line += " " + name
	}
	if line != "" {
		text += path + " " + kind + line + "\n"
	}
	return text
}

func TestNamesAreThoseOfTheLibrary(t *testing.T) {
	folder := library(t)
	p, err := Check(nil)
	if err != nil {
		t.Fatal(err)
	}
	c, want := &checker{Program: p}, ""
	list := func(path string, m *module) {
		want += nameLines(path, "values", m.values) + nameLines(path, "types", m.types) +
			nameLines(path, "constructors", m.constructors) + nameLines(path, "fields", m.records) +
			nameLines(path, "modules", m.modules) + nameLines(path, "signatures", m.moduleTypes)
	}
	readInterface := func(name string) *module {
		items, err := syntax.ParseSignature(read(t, filepath.Join(folder, strings.ToLower(name[:1])+name[1:]+".mli")))
		if err != nil {
			t.Fatal(err)
		}
		return c.signature(p.initial, items, sealing{})
	}
	stdlib := readInterface("Stdlib")
	list("Stdlib", stdlib)
	for _, name := range slices.Sorted(maps.Keys(stdlib.modules)) {
		if name == "Bigarray" || name == "LargeFile" || name == "Pervasives" { // which have no interface of their own
			continue
		}
		m := readInterface(name)
		if list(name, m); m.obstacle != nil {
			t.Errorf("%s may have more names: %v", name, m.obstacle)
		}
		if functor := m.modules["Make"]; functor != nil {
			list(name+".Make()", functor.apply(c, nil))
		}
	}
	if *update {
		if err := os.WriteFile("prelude/names.txt", []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if want != libraryNames {
		t.Error("prelude/names.txt differs from the library: run this test with -update")
	}
}
