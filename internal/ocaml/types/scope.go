package types

import (
	"maps"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// module is a table of names, or a functor.
type module struct {
	values       map[string]*value
	types        map[string]*Decl
	constructors map[string][]*Constructor // the latest last
	records      map[string][]*Constructor // by field, the latest last
	modules      map[string]*module
	moduleTypes  map[string]*moduleType
	// apply is set for a functor. Without an argument it makes one up from the parameter's signature.
	apply     func(c *checker, arg *module) *module
	parameter string
	// load is set where the modules are files, each of which is read when it is first named.
	load func(name string)
	// obstacle says that the module may have any name besides those above, and why.
	obstacle *Obstacle
}

// value is a variable as a scope shows it.
type value struct {
	*Var
	scheme *Type
	// external says that the compiler sees the primitive, which makes && lazy. A val hides it.
	external bool
}

// moduleType is read anew at each use, so that each has abstract types of its own.
type moduleType struct {
	tree  syntax.ModuleType
	scope *scope
	// unmodelled has the names that a signature of the library has, and the prelude's lacks.
	unmodelled *module
}

func newModule() *module {
	return &module{
		values: map[string]*value{}, types: map[string]*Decl{}, constructors: map[string][]*Constructor{},
		records: map[string][]*Constructor{}, modules: map[string]*module{}, moduleTypes: map[string]*moduleType{},
	}
}

func unknownModule(obstacle *Obstacle) *module { return &module{obstacle: obstacle} }

// include adds the names of other. Names that are not known may hide any of the earlier ones.
func (m *module) include(other *module) {
	if other.obstacle != nil {
		*m = *newModule()
		m.obstacle = other.obstacle
	}
	maps.Copy(m.values, other.values)
	maps.Copy(m.types, other.types)
	maps.Copy(m.modules, other.modules)
	maps.Copy(m.moduleTypes, other.moduleTypes)
	for name, ks := range other.constructors {
		m.constructors[name] = append(m.constructors[name], ks...)
	}
	for name, ks := range other.records {
		m.records[name] = append(m.records[name], ks...)
	}
}

// over has the names of m, and below them those of base.
func (m *module) over(base *module) *module {
	both := newModule()
	both.include(base)
	both.include(m)
	return both
}

func (m *module) addType(name string, d *Decl, constructors []*Constructor) {
	m.types[name] = d
	for _, k := range constructors {
		if k.Fields == nil {
			m.constructors[k.Name] = append(m.constructors[k.Name], k)
		}
		for _, field := range k.Fields {
			m.records[field.Name] = append(m.records[field.Name], k)
		}
	}
}

// scope is a stack of tables.
type scope struct {
	*module
	outer *scope
}

func (s *scope) with(m *module) *scope { return &scope{m, s} }

func (s *scope) withVars(vars ...*Var) *scope {
	if len(vars) == 0 {
		return s
	}
	m := &module{values: map[string]*value{}}
	for _, v := range vars {
		m.values[v.Name] = &value{Var: v, scheme: v.Type}
	}
	return s.with(m)
}

func (s *scope) withModule(name string, m *module) *scope {
	return s.with(&module{modules: map[string]*module{name: m}})
}

// search lists what path may mean, innermost first, or says why it means nothing that is known.
func search[T any](c *checker, s *scope, at syntax.Pos, path syntax.Path, table func(*module) map[string]T,
	all bool,
) (found []T, obstacle *Obstacle) {
	qualified := len(path) > 1
	if qualified {
		s = &scope{module: c.findModule(s, at, path[:len(path)-1])}
	}
	for ; s != nil && (all || found == nil); s = s.outer {
		c.spend()
		if entry, has := table(s.module)[path.Last()]; has {
			found = append(found, entry)
		} else if s.obstacle != nil {
			obstacle = s.obstacle
			break
		}
	}
	switch {
	case found != nil:
		return found, nil
	case obstacle == nil:
		return nil, obstacleAt(at, "%s is not defined, or not modelled", path)
	case c.InPrelude(obstacle.Pos) && !qualified:
		return nil, obstacleAt(at, "%s may come from an opened module that is not modelled", path)
	case !qualified:
		cause, _, _ := strings.Cut(obstacle.Cause, ", and it may define ")
		return nil, obstacleAt(obstacle.Pos, "%s, and it may define %s", cause, path)
	case c.InPrelude(obstacle.Pos) || obstacle.Pos == at:
		return nil, obstacleAt(at, "%s is not defined, or not modelled", path)
	}
	return nil, obstacle
}

func (c *checker) findModule(s *scope, at syntax.Pos, path syntax.Path) *module {
	table := func(m *module) map[string]*module {
		if m.load != nil {
			m.load(path.Last())
		}
		return m.modules
	}
	found, obstacle := search(c, s, at, path, table, false)
	if obstacle != nil {
		return unknownModule(obstacle)
	}
	return found[0]
}

func (c *checker) findValue(s *scope, at syntax.Pos, path syntax.Path) *value {
	found, obstacle := search(c, s, at, path, func(m *module) map[string]*value { return m.values }, false)
	if obstacle == nil {
		obstacle = found[0].Obstacle
	}
	if obstacle == nil {
		return found[0]
	}
	if c.InPrelude(obstacle.Pos) {
		c.stop(at, "%s is not modelled", path)
	}
	panic(obstacle)
}

// findConstructor chooses by the type that is wanted if that is known, and otherwise the latest.
func (c *checker) findConstructor(s *scope, at syntax.Pos, path syntax.Path, wanted *Type) *Constructor {
	decl := wanted.Expand().Decl
	if decl != nil && decl.constructor(path.Last()) != nil {
		return c.usable(at, decl.constructor(path.Last()))
	}
	table := func(m *module) map[string][]*Constructor { return m.constructors }
	return c.choose(s, at, path, wanted, table, func(k *Constructor) bool { return decl == nil || k.Decl == decl })
}

// findRecord chooses by the type that is wanted, or else the latest that fits.
func (c *checker) findRecord(s *scope, at syntax.Pos, path syntax.Path, wanted *Type,
	fits func(*Constructor) bool,
) *Constructor {
	if k := wanted.Expand().Decl.record(); k != nil && k.field(path.Last()) >= 0 {
		return c.usable(at, k)
	}
	return c.choose(s, at, path, wanted, func(m *module) map[string][]*Constructor { return m.records }, fits)
}

func (c *checker) choose(s *scope, at syntax.Pos, path syntax.Path, wanted *Type,
	table func(*module) map[string][]*Constructor, fits func(*Constructor) bool,
) *Constructor {
	found, obstacle := search(c, s, at, path, table, true)
	if obstacle != nil {
		panic(obstacle)
	}
	slices.Reverse(found)
	candidates := slices.Concat(found...)
	slices.Reverse(candidates)
	// OCaml may know more about the type than we do at this point.
	ambiguous := slices.ContainsFunc(candidates, func(k *Constructor) bool { return k.Decl != candidates[0].Decl })
	c.unsure = c.unsure || ambiguous
	if t := wanted.Expand(); ambiguous && t.IsVariable() && t.level == 0 && c.anyStopped {
		c.stop(at, "%s belongs to several types, and a definition that is not modelled may have chosen one", path)
	}
	return c.usable(at, candidates[max(0, slices.IndexFunc(candidates, fits))])
}

func (c *checker) usable(at syntax.Pos, k *Constructor) *Constructor {
	if k.obstacle != nil && c.InPrelude(k.obstacle.Pos) {
		c.stop(at, "%s is not modelled", k.Name)
	}
	if k.obstacle != nil {
		panic(k.obstacle)
	}
	return k
}
