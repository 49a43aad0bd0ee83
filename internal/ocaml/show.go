package ocaml

import (
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/ocaml/translate"
)

// maxShown is about how many constructors [Rules.Show] writes.
const maxShown = 1000

// Show writes a value of the rules as OCaml, or as "exception Not_found". What is not followed is written _.
func (r *Rules) Show(value cpf.Term) string {
	return (&shower{Rules: r, room: maxShown}).text(value, false)
}

type shower struct {
	*Rules
	room int
}

// text puts parentheses around an application if it is an argument.
func (s *shower) text(t cpf.Term, argument bool) string {
	c, known := s.Constructors[t.Symbol]
	if s.room--; s.room < 0 {
		return "..."
	}
	var text string
	switch {
	case !known || c.Kind == translate.Opaque || c.Kind == translate.Sized && len(t.Args[0].Args) != 1:
		return "_"
	case c.Kind == translate.Closure:
		return "<fun>"
	case c.Kind == translate.Returned:
		return s.text(t.Args[0], argument)
	case c.Kind == translate.Raised:
		return "exception " + s.text(t.Args[0], false)
	case c.Kind == translate.Cons:
		return "[" + s.joined(s.items(t), nil, "; ") + "]"
	case c.Kind == translate.Tuple:
		return "(" + s.joined(t.Args, nil, ", ") + ")"
	case c.Kind == translate.Record:
		return "{ " + s.joined(t.Args, c.Fields, "; ") + " }"
	case c.Kind == translate.Array:
		return "<array of " + strconv.Itoa(s.size(t.Args[0])) + ">"
	case c.Kind == translate.Sized:
		return "<" + c.Name + " of " + strconv.Itoa(s.size(t.Args[0].Args[0])) + ">"
	case c.Kind == translate.Lazy:
		return "<lazy>"
	case c.Kind == translate.NaturalZero || c.Kind == translate.NaturalSuccessor:
		return strconv.Itoa(s.size(t))
	case c.Kind == translate.Int:
		text = strconv.Itoa(s.size(t.Args[0]) - s.size(t.Args[1]))
		argument = argument && text[0] == '-'
	case len(t.Args) == 0:
		return c.Name
	case c.Fields != nil:
		text = c.Name + " { " + s.joined(t.Args, c.Fields, "; ") + " }"
	case len(t.Args) == 1:
		text = c.Name + " " + s.text(t.Args[0], true)
	default:
		text = c.Name + " (" + s.joined(t.Args, nil, ", ") + ")"
	}
	if argument {
		return "(" + text + ")"
	}
	return text
}

func (s *shower) joined(terms []cpf.Term, fields []string, separator string) string {
	var texts []string
	for i, t := range terms {
		full := s.room <= 0
		if texts = append(texts, s.text(t, false)); fields != nil {
			texts[i] = fields[i] + " = " + texts[i]
		}
		if full {
			break
		}
	}
	return strings.Join(texts, separator)
}

func (s *shower) items(list cpf.Term) (items []cpf.Term) {
	for ; s.Constructors[list.Symbol].Kind == translate.Cons && len(items) <= maxShown; list = list.Args[1] {
		items = append(items, list.Args[0])
	}
	return items
}

// size counts the successors in t.
func (r *Rules) size(t cpf.Term) (n int) {
	for todo := []*cpf.Term{&t}; len(todo) > 0; {
		top := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if len(top.Args) == 1 {
			n++
		}
		for i := range top.Args {
			todo = append(todo, &top.Args[i])
		}
	}
	return n
}
