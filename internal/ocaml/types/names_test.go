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

func allNames(path string, m *module) string {
	return nameLines(path, "values", m.values) + nameLines(path, "types", m.types) +
		nameLines(path, "constructors", m.constructors) + nameLines(path, "fields", m.records) +
		nameLines(path, "modules", m.modules) + nameLines(path, "signatures", m.moduleTypes)
}

func TestNamesAreThoseOfTheLibrary(t *testing.T) {
	folder := library(t)
	p, err := Check(nil)
	if err != nil {
		t.Fatal(err)
	}
	c, want := &checker{Program: p}, ""
	list := func(path string, m *module) {
		want += allNames(path, m)
		// A name too many would hide one of the program's after an open.
		owner, _, applied := strings.Cut(path, ".")
		model := c.findModule(p.initial, syntax.Pos{}, syntax.Path{owner})
		if applied {
			model = model.modules["Make"].apply(c, nil)
		}
		if got := allNames(path, model); got != allNames(path, m) && !*update {
			t.Errorf("the model has the names\n%s\nand the library\n%s", got, allNames(path, m))
		}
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
