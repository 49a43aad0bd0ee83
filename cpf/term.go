package cpf

import "strings"

// Symbol is a function symbol. Two symbols are the same only if all their fields are.
type Symbol struct {
	Name string
	// Marks spells the sharp and label wrappers around Name, innermost first: "#" for a sharp, and a
	// bracketed form of the reader's choosing for a label. It is empty for a plain name.
	Marks string
	Arity int
}

// Sharp returns the marked copy of s, which differs from every plain name.
func (s Symbol) Sharp() Symbol {
	s.Marks += "#"
	return s
}

// String is for people: a symbol named "f#" and the marked copy of f print alike.
func (s Symbol) String() string { return s.Name + s.Marks }

// Term is the variable named Var or, if Var is empty, Symbol applied to Args.
type Term struct {
	Var    string
	Symbol Symbol
	Args   []Term
}

// IsVar reports whether t is a variable.
func (t Term) IsVar() bool { return t.Var != "" }

// String writes t in prefix notation, for people.
func (t Term) String() string {
	var b strings.Builder
	t.print(&b)
	return b.String()
}

func (t Term) print(b *strings.Builder) {
	if t.IsVar() {
		b.WriteString(t.Var)
		return
	}
	b.WriteString(t.Symbol.String())
	for i, arg := range t.Args {
		if i == 0 {
			b.WriteByte('(')
		} else {
			b.WriteString(", ")
		}
		arg.print(b)
	}
	if len(t.Args) > 0 {
		b.WriteByte(')')
	}
}

// Rule is a rewrite rule.
type Rule struct {
	Left, Right Term
}

// String writes r for people.
func (r Rule) String() string { return r.Left.String() + " -> " + r.Right.String() }
