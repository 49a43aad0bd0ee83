package types

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// Program is the core of some files.
type Program struct {
	Builtins
	// Functions is the functions outside any other, shadowed ones too, in the order of the files.
	Functions []Function
	// Caught is the exceptions that some pattern names, and those of the program that an unknown function might open.
	Caught []*Constructor

	// files is the implementations, in order.
	files  []*unit
	global *namespace
	// libraries has those of dune by their names, and wrappers the modules of those that have been asked for.
	libraries map[string]*namespace
	wrappers  *module
	// initial is the scope in which a file begins, and final that at the end of the files.
	initial, final    *scope
	primitives        *module
	prelude           map[*syntax.Source]bool
	foreign           map[string]*Decl
	totalWork, copies int
	// anyStopped says that a definition has been abandoned, which may have fixed the type of a reference.
	anyStopped bool
	fault      *Obstacle
}

// Function is a variable of a function's type, or one that an obstacle left without a type.
type Function struct {
	// Name has the modules around it, as in Heap.insert.
	Name string
	*Var
	// file defines it, or applies the functor that does.
	file *syntax.Source
}

// unit is an implementation, perhaps with its interface.
type unit struct {
	name  string
	space *namespace
	// open says that it is being compiled.
	open      bool
	at        syntax.Pos
	items     []syntax.Item
	signature syntax.ModuleType
	inside    *module
}

// ModuleName is the name of the module that a file defines.
func ModuleName(file string) string {
	name, _, _ := strings.Cut(path.Base(strings.ReplaceAll(file, `\`, "/")), ".")
	return strings.ToUpper(name[:min(1, len(name))]) + name[min(1, len(name)):]
}

// Check reads files, in any order, as one program. Those that end in .mli are interfaces, and those called dune say
// which belong together. An error is a [*syntax.Error], and means that the program is not OCaml.
func Check(sources []*syntax.Source) (*Program, error) {
	p := &Program{
		libraries: map[string]*namespace{}, wrappers: newModule(), prelude: map[*syntax.Source]bool{},
		foreign: map[string]*Decl{},
	}
	p.global, p.wrappers.load = p.newNamespace(), p.wrap
	if err := p.loadPrelude(); err != nil {
		return nil, err
	}
	p.initial = p.initial.with(p.wrappers).with(p.global.units)
	if err := p.parse(sources); err != nil {
		return nil, err
	}
	if len(p.files) == 0 && len(sources) > 0 {
		return nil, fmt.Errorf("%s is no .ml file, and costs are those of an implementation", sources[0].Name)
	}
	p.final = p.initial
	position := map[*syntax.Source]int{}
	for i, u := range p.files {
		if p.compile(u.space, u.name); p.fault != nil {
			return nil, p.fault
		}
		p.final, position[u.at.Source] = p.final.with(u.space.units).with(u.inside), i
	}
	// A file that another needs was read in the middle of that one.
	slices.SortStableFunc(p.Functions, func(a, b Function) int { return position[a.file] - position[b.file] })
	return p, nil
}

// parse puts the files into their namespaces.
func (p *Program) parse(sources []*syntax.Source) error {
	folders := map[string]*namespace{}
	for _, source := range sources {
		if space := p.readDune(source); space != nil {
			folders[filepath.Dir(source.Name)] = space
		}
	}
	var interfaces []*unit
	for _, source := range sources {
		u := &unit{name: ModuleName(source.Name), space: p.namespaceOf(source.Name, folders),
			at: syntax.Pos{Source: source, Line: 1, Column: 1}}
		var err error
		switch other := u.space.pending[u.name]; {
		case IsDune(source.Name):
		case strings.HasSuffix(source.Name, ".mli"):
			u.items, err = syntax.ParseSignature(source)
			interfaces = append(interfaces, u)
		case other != nil:
			return obstacleAt(u.at, "%s defines the module %s too", other.at.Source.Name, u.name)
		default:
			u.items, err = syntax.ParseStructure(source)
			u.space.pending[u.name], p.files = u, append(p.files, u)
		}
		if err != nil {
			return err
		}
	}
	for _, u := range interfaces {
		if implementation := u.space.pending[u.name]; implementation != nil {
			implementation.signature = &syntax.SignatureModuleType{Pos: u.at, Items: u.items}
		} else { // it can still give types
			u.space.pending[u.name] = u
		}
	}
	return nil
}

// compile reads a file when its module is first named. Inside list.ml, List is thus still that of the library.
func (p *Program) compile(space *namespace, name string) {
	u := space.pending[name]
	if u == nil {
		return
	}
	delete(space.pending, name)
	c := &checker{Program: p, at: u.at, file: u.at.Source}
	if len(p.files) > 1 {
		c.prefix = name + "."
	}
	u.open = true
	s := p.initial.with(u.space.units)
	for _, open := range u.space.opens {
		s = s.with(c.item(s, open))
	}
	u.inside = c.structure(s, u.items)
	m := u.inside
	if u.signature != nil {
		m = c.moduleOrUnknown(u.at, func() *module { return c.seal(s, u.signature, sealing{actual: m}) })
	}
	u.open, space.units.modules[name] = false, guardTick(name, u.at, m)
}

// Expr reads an expression that may use all that the files define.
func (p *Program) Expr(source *syntax.Source) (Expr, error) {
	tree, err := syntax.ParseExpr(source)
	if err != nil {
		return nil, err
	}
	var e Expr
	c := &checker{Program: p, level: 1}
	p.totalWork = 0
	if obstacle := c.attempt(tree.Position(), func() { e = c.infer(p.final, tree) }); obstacle != nil {
		return nil, obstacle
	}
	return e, nil
}

// InPrelude tells whether a place is in the model of the library.
func (p *Program) InPrelude(at syntax.Pos) bool { return p.prelude[at.Source] }
