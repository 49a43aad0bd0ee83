package types

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// Type is a variable if it has neither Decl nor Args, an arrow from Args[0] to Args[1] if it has only Args, and
// otherwise Decl applied to Args. Look at it through [Type.Expand] or [Type.Reveal].
type Type struct {
	Decl  *Decl
	Args  []*Type
	Label syntax.Label
	// link is what a variable was found to be, and level the depth of the let that may generalise it.
	link  *Type
	level int
}

// generic is the level of a variable that each use replaces.
const generic = math.MaxInt

// Decl is a declared type, or the tuples of one length. A record or a tuple has one constructor.
type Decl struct {
	syntax.Pos
	Name         string
	Params       []*Type
	Constructors []*Constructor
	Tuple        bool
	// InlineIn is A, for the record in A of { x : int }.
	InlineIn *Constructor
	// manifest is what an abbreviation stands for, and hidden what a signature has made abstract.
	manifest, hidden *Type
	// transient is true of the a in (type a), which is replaced as soon as it is read.
	transient bool
	// foreign says why nothing is known of the type, not even that it differs from another.
	foreign string
}

type Constructor struct {
	Name string
	Decl *Decl
	Args []*Type
	// Fields names the Args of a record.
	Fields []Field
	// Generative is true of a local exception: each evaluation of its definition makes a new one.
	Generative bool
	// original is the constructor that this one shows through a signature.
	original *Constructor
	obstacle *Obstacle
}

type Field struct {
	Name    string
	Mutable bool
}

// Mutable tells whether argument i is a mutable field.
func (k *Constructor) Mutable(i int) bool { return k.Fields != nil && k.Fields[i].Mutable }

func (k *Constructor) origin() *Constructor {
	for k.original != nil {
		k = k.original
	}
	return k
}

// InlineRecord is the record of a constructor that is declared with one, or nil.
func (k *Constructor) InlineRecord() *Constructor {
	if len(k.Args) == 1 && k.Args[0].Decl != nil && k.Args[0].Decl.InlineIn != nil {
		return k.Args[0].Decl.record()
	}
	return nil
}

func (k *Constructor) field(name string) int {
	return slices.IndexFunc(k.Fields, func(f Field) bool { return f.Name == name })
}

func (d *Decl) constructor(name string) *Constructor {
	for _, k := range d.Constructors {
		if k.Name == name && k.Fields == nil {
			return k
		}
	}
	return nil
}

// Opaque tells whether no definition that has a type can build or match a value of d.
func (d *Decl) Opaque() bool { return d.Constructors == nil || d.Constructors[0].obstacle != nil }

// record is nil unless d is a record.
func (d *Decl) record() *Constructor {
	if d == nil || len(d.Constructors) != 1 || d.Constructors[0].Fields == nil {
		return nil
	}
	return d.Constructors[0]
}

func (d *Decl) of(args ...*Type) *Type { return &Type{Decl: d, Args: args} }

func arrow(label syntax.Label, from, to *Type) *Type {
	return &Type{Label: label, Args: []*Type{from, to}}
}

func (t *Type) IsVariable() bool { return t.Decl == nil && t.Args == nil }
func (t *Type) IsArrow() bool    { return t.Decl == nil && t.Args != nil }

func (t *Type) resolve() *Type {
	for t.link != nil {
		t = t.link
	}
	return t
}

// Expand replaces abbreviations at the root.
func (t *Type) Expand() *Type {
	for t = t.resolve(); t.Decl != nil && t.Decl.manifest != nil; {
		t = t.Decl.manifest.substitute(t.Decl.Params, t.Args).resolve()
	}
	return t
}

// Reveal also looks behind signatures.
func (t *Type) Reveal() *Type {
	for t = t.Expand(); t.Decl != nil && t.Decl.hidden != nil; {
		t = t.Decl.hidden.substitute(t.Decl.Params, t.Args).Expand()
	}
	return t
}

func (t *Type) substitute(params, args []*Type) *Type {
	return t.mapVariables(func(v *Type) *Type {
		if i := slices.Index(params, v); i >= 0 {
			return args[i]
		}
		return v
	})
}

func (t *Type) mapVariables(replace func(*Type) *Type) *Type {
	if t = t.resolve(); t.IsVariable() {
		return replace(t)
	}
	if t.Args == nil {
		return t
	}
	copied := &Type{Decl: t.Decl, Label: t.Label, Args: make([]*Type, len(t.Args))}
	for i, arg := range t.Args {
		copied.Args[i] = arg.mapVariables(replace)
	}
	return copied
}

func (t *Type) String() string { return Show(t)[0] }

// Show writes types as OCaml does, with the same names for the variables that they share.
func Show(types ...*Type) []string {
	p := &printer{}
	var texts []string
	for _, t := range types {
		p.room = 200
		texts = append(texts, p.text(t, anywhere))
	}
	return texts
}

type printer struct {
	variables []*Type
	// room is how many more nodes are written, since a type can be exponentially larger than its program.
	room int
}

// Where a type stands decides whether it needs parentheses.
const (
	anywhere = iota
	beforeArrow
	inTuple
)

func (p *printer) text(t *Type, place int) string {
	if p.room--; p.room < 0 {
		return "..."
	}
	var text string
	switch t = t.resolve(); {
	case t.IsVariable():
		return p.variable(t)
	case t.IsArrow():
		from := t.Args[0]
		if t.Label.Optional() {
			from = from.Expand().Args[0]
		}
		if t.Label != "" {
			text = strings.TrimPrefix(string(t.Label), "~") + ":"
		}
		if text += p.text(from, beforeArrow) + " -> " + p.text(t.Args[1], anywhere); place == anywhere {
			return text
		}
	case t.Decl.Tuple:
		if text = p.list(t.Args, inTuple, " * "); place != inTuple {
			return text
		}
	case len(t.Args) > 1:
		return "(" + p.list(t.Args, anywhere, ", ") + ") " + t.Decl.Name
	default:
		return strings.TrimSpace(p.list(t.Args, inTuple, "") + " " + t.Decl.Name)
	}
	return "(" + text + ")"
}

func (p *printer) list(types []*Type, place int, separator string) string {
	var texts []string
	for _, t := range types {
		texts = append(texts, p.text(t, place))
	}
	return strings.Join(texts, separator)
}

func (p *printer) variable(v *Type) string {
	if !slices.Contains(p.variables, v) {
		p.variables = append(p.variables, v)
	}
	i := slices.Index(p.variables, v)
	if i < 26 {
		return fmt.Sprintf("'%c", 'a'+i)
	}
	return fmt.Sprintf("'%c%d", 'a'+i%26, i/26)
}
