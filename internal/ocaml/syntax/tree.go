package syntax

import "strings"

// Node is any part of the tree.
type Node interface{ Position() Pos }

// The kinds of node. The names of their members end in the kind, except for expressions.
type (
	Expr       Node
	Pattern    Node
	Type       Node
	Item       Node
	ModuleExpr Node
	ModuleType Node
)

// Path is a name behind its modules, such as List.map.
type Path []string

func (p Path) String() string { return strings.Join(p, ".") }

// Last is the name without its modules.
func (p Path) Last() string { return p[len(p)-1] }

// Unsupported stands for a node of any kind whose content is not kept.
type Unsupported struct {
	Pos
	// What names the construct, as in "an object".
	What string
	// Inside is the patterns within a pattern, which bind names all the same.
	Inside []Pattern
}

// ConstantKind is the type of a literal.
type ConstantKind int

const (
	Int ConstantKind = iota
	Int32
	Int64
	NativeInt
	Float
	Char
	String
)

// Constant is an expression or a pattern. Text is as it is written, without quotes or suffix.
type Constant struct {
	Pos
	Kind ConstantKind
	Text string
}

// Label is "" for a plain argument, and otherwise "~name" or "?name".
type Label string

func (l Label) Optional() bool { return strings.HasPrefix(string(l), "?") }
func (l Label) Name() string   { return strings.TrimLeft(string(l), "~?") }

// Expressions. Operators, indexing and binding operators are an Apply, as they are for the compiler.
type (
	Ident struct {
		Pos
		Path Path
	}
	// Let puts values, a module, an exception or an open around Body.
	Let struct {
		Pos
		Item Item
		Body Expr
	}
	// Fun takes one argument: fun x y -> e is two of them.
	Fun struct {
		Pos
		Label   Label
		Default Expr
		Cases   []Case
	}
	// NewType is fun (type a) -> Body.
	NewType struct {
		Pos
		Name string
		Body Expr
	}
	Apply struct {
		Pos
		Function Expr
		Args     []Argument
	}
	Match struct {
		Pos
		Subject Expr
		Cases   []Case
	}
	Try struct {
		Pos
		Body  Expr
		Cases []Case
	}
	Tuple struct {
		Pos
		Items []Expr
	}
	List struct {
		Pos
		Items []Expr
	}
	Array struct {
		Pos
		Items []Expr
	}
	Construct struct {
		Pos
		Path Path
		Arg  Expr // or nil
	}
	Record struct {
		Pos
		Base   Expr // or nil
		Fields []Field[Expr]
	}
	GetField struct {
		Pos
		Record Expr
		Path   Path
	}
	SetField struct {
		*GetField
		Value Expr
	}
	If struct {
		Pos
		Condition, Then, Else Expr // Else may be nil
	}
	Sequence struct {
		Pos
		First, Then Expr
	}
	While struct {
		Pos
		Condition, Body Expr
	}
	For struct {
		Pos
		Index          Pattern
		From, To, Body Expr
		Down           bool
	}
	// Constraint is (Expr : Type), or a coercion (Expr :> Type).
	Constraint struct {
		Pos
		Expr     Expr
		Type     Type
		Coercion bool
	}
	Assert struct {
		Pos
		Condition Expr
	}
	Lazy struct {
		Pos
		Body Expr
	}
)

type Argument struct {
	Label Label
	Value Expr
}

type Case struct {
	Pattern     Pattern
	Guard, Body Expr // Guard may be nil
}

// Field is a part of a record expression or pattern.
type Field[T Node] struct {
	Pos
	Path  Path
	Value T
}

// Patterns.
type (
	AnyPattern struct{ Pos }
	// NamePattern is a variable, or with Inner it is Inner as Name.
	NamePattern struct {
		Pos
		Name  string
		Inner Pattern
	}
	// RangePattern is 'a' .. 'z'.
	RangePattern struct{ Pos }
	TuplePattern struct {
		Pos
		Items []Pattern
	}
	ArrayPattern struct {
		Pos
		Items []Pattern
	}
	ConstructPattern struct {
		Pos
		Path Path
		Arg  Pattern // or nil
	}
	RecordPattern struct {
		Pos
		Fields []Field[Pattern]
	}
	OrPattern struct {
		Pos
		Left, Right Pattern
	}
	ConstraintPattern struct {
		Pos
		Inner Pattern
		Type  Type
	}
	ExceptionPattern struct {
		Pos
		Inner Pattern
	}
	// OpenPattern is Module.(Inner).
	OpenPattern struct {
		Pos
		Module Path
		Inner  Pattern
	}
)

// Types.
type (
	// VarType is 'Name, or _ if Name is empty.
	VarType struct {
		Pos
		Name string
	}
	ArrowType struct {
		Pos
		Label    Label
		From, To Type
	}
	TupleType struct {
		Pos
		Items []Type
	}
	NamedType struct {
		Pos
		Path Path
		Args []Type
	}
	AliasType struct {
		Pos
		Inner Type
		Name  string
	}
	// PolyType is 'a 'b. Body or, if Abstract, type a b. Body.
	PolyType struct {
		Pos
		Names    []string
		Body     Type
		Abstract bool
	}
)

// Variables lists the names that p binds.
func Variables(p Pattern) []*NamePattern {
	var names []*NamePattern
	var inside []Pattern
	switch p := p.(type) {
	case *NamePattern:
		names, inside = []*NamePattern{p}, []Pattern{p.Inner}
	case *TuplePattern:
		inside = p.Items
	case *ArrayPattern:
		inside = p.Items
	case *ConstructPattern:
		inside = []Pattern{p.Arg}
	case *RecordPattern:
		for _, field := range p.Fields {
			inside = append(inside, field.Value)
		}
	case *OrPattern:
		inside = []Pattern{p.Left}
	case *ConstraintPattern:
		inside = []Pattern{p.Inner}
	case *ExceptionPattern:
		inside = []Pattern{p.Inner}
	case *OpenPattern:
		inside = []Pattern{p.Inner}
	case *Unsupported:
		inside = p.Inside
	}
	for _, inner := range inside {
		names = append(names, Variables(inner)...)
	}
	return names
}
