package types

import (
	_ "embed"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// libraryNames lists what the modules of the standard library export, so that an open hides what it really hides, and
// nothing else. Each line is a module, a kind of name, and the names. Map.Make() is the result of that functor.
//
//go:embed prelude/names.txt
var libraryNames string

// addUnmodelled gives the library the names that the prelude lacks, each with an obstacle.
func addUnmodelled(stdlib *module, at syntax.Pos) {
	obstacle := obstacleAt(at, "it is not modelled")
	modules := map[string]*module{"Stdlib": stdlib}
	for line := range strings.Lines(libraryNames) {
		words := strings.Fields(line)
		path, kind := words[0], words[1]
		if modules[path] == nil {
			modules[path] = libraryModule(stdlib, path)
		}
		for _, name := range words[2:] {
			modules[path].addUnmodelled(kind, name, path+"."+name, obstacle)
		}
	}
}

func libraryModule(stdlib *module, path string) *module {
	if owner, functor, is := strings.Cut(path, "."); is {
		name, unmodelled := strings.TrimSuffix(functor, "()"), newModule()
		old := stdlib.modules[owner].modules[name]
		model := old.apply
		stdlib.modules[owner].modules[name] = &module{parameter: old.parameter, apply: func(c *checker, arg *module) *module {
			if model == nil {
				return unmodelled
			}
			return model(c, arg).over(unmodelled)
		}}
		if model != nil {
			stdlib.modules[owner].moduleTypes["S"].unmodelled = unmodelled
		}
		return unmodelled
	}
	if m := stdlib.modules[path]; m.obstacle != nil {
		*m = *newModule()
	}
	return stdlib.modules[path]
}

func (m *module) addUnmodelled(kind, name, path string, obstacle *Obstacle) {
	blocked := func(fields ...Field) []*Constructor {
		return []*Constructor{{Name: name, Decl: &Decl{}, Fields: fields, obstacle: obstacle}}
	}
	switch {
	case kind == "values" && m.values[name] == nil:
		m.values[name] = &value{Var: &Var{Name: name, Obstacle: obstacle}}
	case kind == "types" && m.types[name] == nil:
		m.types[name] = foreign(path, "the type "+path).Decl
	case kind == "constructors" && m.constructors[name] == nil:
		m.constructors[name] = blocked()
	case kind == "fields" && m.records[name] == nil:
		m.records[name] = blocked(Field{Name: name})
	case kind == "modules" && m.modules[name] == nil:
		m.modules[name] = unknownModule(obstacle)
	case kind == "signatures" && m.moduleTypes[name] == nil:
		m.moduleTypes[name] = &moduleType{tree: &syntax.Unsupported{Pos: obstacle.Pos, What: path}}
	}
}
