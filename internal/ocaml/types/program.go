package types

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// Program is the core of some files.
type Program struct {
	Builtins
	// Functions is the functions outside any other, shadowed ones too, in the order of the files.
	Functions []Function
	// Caught is the exceptions that some pattern names.
	Caught []*Constructor

	// units has a module for each file that is compiled, and pending has the files that are not yet.
	units   *module
	pending map[string]*unit
	// initial is the scope in which a file begins, and final that at the end of the files.
	initial, final    *scope
	primitives        *module
	prelude           map[*syntax.Source]bool
	foreign           map[string]*Decl
	several           bool
	totalWork, copies int
	fault             *Obstacle
}

// Function is a variable of a function's type, or one that an obstacle left without a type.
type Function struct {
	// Name has the modules around it, as in Heap.insert.
	Name string
	*Var
}

// unit is an implementation, perhaps with its interface.
type unit struct {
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

// Check reads files, in any order, as one program. Those that end in .mli are interfaces. An error is a
// [*syntax.Error], and means that the program is not OCaml.
func Check(sources []*syntax.Source) (*Program, error) {
	p := &Program{
		units: newModule(), pending: map[string]*unit{}, prelude: map[*syntax.Source]bool{},
		foreign: map[string]*Decl{},
	}
	if err := p.loadPrelude(); err != nil {
		return nil, err
	}
	p.initial = p.initial.with(p.units)
	names, err := p.parse(sources)
	if err != nil {
		return nil, err
	}
	if len(names) == 0 && len(sources) > 0 {
		return nil, fmt.Errorf("%s is an interface, and costs are those of an implementation", sources[0].Name)
	}
	p.several, p.final = len(names) > 1, p.initial
	var units []*unit
	for _, name := range names {
		units = append(units, p.pending[name])
	}
	for i, name := range names {
		p.compile(name)
		if p.final = p.final.with(units[i].inside); p.fault != nil {
			return nil, p.fault
		}
	}
	// A file that another needs was read in the middle of that one.
	position := func(f Function) int {
		module, _, _ := strings.Cut(f.Name, ".")
		return slices.Index(names, module)
	}
	if p.several {
		slices.SortStableFunc(p.Functions, func(a, b Function) int { return position(a) - position(b) })
	}
	return p, nil
}

// parse fills pending, and returns the names of the modules in the order of their files.
func (p *Program) parse(sources []*syntax.Source) (names []string, err error) {
	signatures := map[string]*syntax.SignatureModuleType{}
	for _, source := range sources {
		name, at := ModuleName(source.Name), syntax.Pos{Source: source, Line: 1, Column: 1}
		if strings.HasSuffix(source.Name, ".mli") {
			items, err := syntax.ParseSignature(source)
			if err != nil {
				return nil, err
			}
			signatures[name] = &syntax.SignatureModuleType{Pos: at, Items: items}
			continue
		}
		if other := p.pending[name]; other != nil {
			return nil, obstacleAt(at, "%s defines the module %s too", other.at.Source.Name, name)
		}
		items, err := syntax.ParseStructure(source)
		if err != nil {
			return nil, err
		}
		p.pending[name], names = &unit{at: at, items: items}, append(names, name)
	}
	for name, signature := range signatures {
		if u := p.pending[name]; u != nil {
			u.signature = signature
		} else { // it can still give types
			p.pending[name] = &unit{at: signature.Pos, items: signature.Items}
		}
	}
	return names, nil
}

// compile reads a file when its module is first named. Inside list.ml, List is thus still that of the library.
func (p *Program) compile(name string) {
	u := p.pending[name]
	if u == nil {
		return
	}
	delete(p.pending, name)
	c := &checker{Program: p, at: u.at}
	if p.several {
		c.prefix = name + "."
	}
	u.inside = c.structure(p.initial, u.items)
	m := u.inside
	if u.signature != nil {
		m = c.moduleOrUnknown(u.at, func() *module { return c.seal(p.initial, u.signature, sealing{actual: m}) })
	}
	p.units.modules[name] = guardTick(name, u.at, m)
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
