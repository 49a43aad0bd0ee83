package translate

import (
	"fmt"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// Kind says what a constructor of the rules stands for.
type Kind int

const (
	// Variant is a constructor of the program, of option or bool, or an exception.
	Variant Kind = iota
	// Cons and Nil build every list.
	Cons
	Nil
	Tuple
	Record
	// Int(p, n) is p - n, where p and n are built of Zero, Successor and Sum.
	Int
	Zero
	Successor
	Sum
	// NaturalZero and NaturalSuccessor build Rnat.t.
	NaturalZero
	NaturalSuccessor
	// Array holds only a length, built like the halves of an Int.
	Array
	// Sized is a string, a set or a map. It holds an Array of its length, and its Name says which it is.
	Sized
	// Lazy holds the closure that computes the value.
	Lazy
	// Returned and Raised wrap the results of a function that can raise.
	Returned
	Raised
	Closure
	// Opaque is any value that is not followed, such as a string.
	Opaque
	// Order is the outcome of comparing two integers.
	Order
)

// Constructor describes a constructor of the rules.
type Constructor struct {
	Kind Kind
	// Name is as in the source. That of a record is the name of its type.
	Name string
	// Fields names the arguments of a record, or of a variant that is declared with one.
	Fields []string
}

type symbol struct {
	// hint is the name that it gets if that is free.
	hint, name string
	arity      int
	// owner is the function that a helper symbol is a part of.
	owner *symbol
	// constructor is nil for a defined symbol.
	constructor *Constructor
	// family is the constructors of its type.
	family *[]*symbol
	// recursive says that a value of its type can hold another.
	recursive bool
}

// symbols is the constructors, and the names that are taken.
type symbols struct {
	bySource map[*types.Constructor]*symbol
	closures map[string]*symbol
	taken    map[string]int

	integer, zero, successor, sum, array, text, opaque *symbol
	returned, raised, less, equal, greater             *symbol
	// otherException stands for those that no pattern names, where they come from outside.
	otherException *symbol
}

func member(family *[]*symbol, hint string, arity int, c Constructor) *symbol {
	s := &symbol{hint: hint, arity: arity, constructor: &c, family: family}
	*family = append(*family, s)
	return s
}

func (t *symbols) initSymbols() {
	t.bySource, t.closures, t.taken = map[*types.Constructor]*symbol{}, map[string]*symbol{}, map[string]int{}
	var family *[]*symbol
	next := func(hint string, arity int, kind Kind) *symbol {
		return member(family, hint, arity, Constructor{Kind: kind, Name: hint})
	}
	first := func(hint string, arity int, kind Kind) *symbol {
		family = new([]*symbol)
		return next(hint, arity, kind)
	}
	t.integer, t.array, t.opaque = first("int", 2, Int), first("array", 1, Array), first("opaque", 0, Opaque)
	t.text = first("string", 1, Sized)
	t.zero, t.successor, t.sum = first("zero", 0, Zero), next("s", 1, Successor), next("sum", 2, Sum)
	t.returned, t.raised = first("ok", 1, Returned), next("raised", 1, Raised)
	t.less, t.equal, t.greater = first("lt", 0, Order), next("eq", 0, Order), next("gt", 0, Order)
	t.otherException = first("Other_exception", 0, Variant)
}

// constructor is the symbol of k. Those of a type are made together, but exceptions as they are met. As in memory,
// A { x; y } and its record are one value, A(x, y).
func (t *Translator) constructor(k *types.Constructor) *symbol {
	if k.Decl.InlineIn != nil {
		k = k.Decl.InlineIn
	}
	if t.bySource[k] != nil {
		return t.bySource[k]
	}
	family, all := new([]*symbol), k.Decl.Constructors
	if k.Decl == t.program.Exn {
		family, all = t.otherException.family, []*types.Constructor{k}
	}
	recursive := k.Decl == t.program.Exn
	t.eachType(k.Decl, map[*types.Decl]bool{}, func(typ *types.Type) {
		recursive = recursive || typ.Decl == k.Decl && !k.Decl.Tuple
	})
	for _, sibling := range all {
		hint, c := t.describe(sibling)
		t.bySource[sibling] = member(family, hint, max(len(sibling.Args), len(c.Fields)), c)
		t.bySource[sibling].recursive = recursive
	}
	return t.bySource[k]
}

func (t *Translator) describe(k *types.Constructor) (hint string, c Constructor) {
	hint, c.Name = k.Name, k.Name
	switch {
	case k.Decl.Tuple:
		hint, c.Kind = fmt.Sprint("tuple", len(k.Args)), Tuple
	case k.Fields != nil:
		c.Kind, c.Fields = Record, fieldNames(k)
	case k.InlineRecord() != nil:
		c.Fields = fieldNames(k.InlineRecord())
	case k.Name == "::" && len(k.Args) == 2:
		hint, c.Kind = "cons", Cons
	case k.Name == "[]" && len(k.Args) == 0:
		hint, c.Kind = "nil", Nil
	case t.isSized(k.Decl):
		hint = strings.ToLower(k.Name)
		c = Constructor{Kind: Sized, Name: hint}
	case k.Decl == t.program.Lazy:
		hint, c.Kind = "lazy", Lazy
	case k.Name == "()":
		hint = "unit"
	case k.Decl == t.program.Natural && len(k.Args) == 0:
		hint, c.Kind = "nat_zero", NaturalZero
	case k.Decl == t.program.Natural:
		hint, c.Kind = "nat_succ", NaturalSuccessor
	}
	return hint, c
}

func fieldNames(record *types.Constructor) (names []string) {
	for _, field := range record.Fields {
		names = append(names, field.Name)
	}
	return names
}

func (t *Translator) build(k *types.Constructor, args []*value) *value {
	if k.InlineRecord() != nil {
		return args[0]
	}
	return t.constructor(k).value(args...)
}

var operatorWords = map[rune]string{
	'!': "bang", '$': "dollar", '%': "percent", '&': "and", '*': "star", '+': "plus", '-': "minus", '/': "slash",
	':': "colon", '<': "less", '=': "equal", '>': "greater", '?': "query", '@': "at", '^': "caret", '|': "bar",
	'~': "tilde", '#': "hash",
}

// nameOf gives s a name that no other symbol has, and that every format can write.
func (t *symbols) nameOf(s *symbol) string {
	if s.name != "" {
		return s.name
	}
	if s.owner != nil {
		s.hint = t.nameOf(s.owner)
	}
	var plain strings.Builder
	for _, r := range s.hint {
		switch {
		case operatorWords[r] != "":
			plain.WriteString(operatorWords[r])
		case r == '.' || r == '\'' || r >= '0' && r <= '9' || r >= 'A' && r <= 'Z' || r >= 'a' && r <= 'z':
			plain.WriteRune(r)
		case r == '(' || r == ' ' || r == ')':
		default:
			plain.WriteByte('_')
		}
	}
	base := plain.String()
	for s.name = base; t.taken[s.name] > 0; t.taken[base]++ {
		s.name = fmt.Sprint(base, "_", t.taken[base]+1)
	}
	t.taken[s.name]++
	return s.name
}
