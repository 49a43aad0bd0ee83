package program

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/ocaml/translate"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// Naming has the words for formulas about the given parameters.
func (p *Program) Naming(parameters []cpf.Term) cpf.Naming {
	if p.OCaml == nil {
		return cpf.Naming{Parameters: parameters, Constructor: rewrite.Name}
	}
	n := cpf.Naming{Parameters: parameters, Field: p.field, Constructor: p.constructor}
	n.Measure = func(m cpf.Measure, of string) string {
		switch {
		case m.Kind == IntegerMeasure:
			measured := n
			measured.Parameters = []cpf.Term{patternNamed(parameters, of)}
			return strings.Replace(measured.Describe(m.Operands[0], 0), positivePart, "value", 1)
		case len(m.Shape) != 1:
		case m.Recursive() && m.Operands == nil && m.Shape[0].Constructor.Arity == 1 &&
			p.OCaml.Constructors[m.Shape[0].Constructor].Kind == translate.Variant: // It is no number.
			return "number of " + p.constructor(m.Shape[0].Constructor) + " in " + of
		case m.Kind != cpf.TotalMeasure:
		case m.Shape[0].Constructor == p.Integers.Array:
			return "length of " + of
		case m.Shape[0].Constructor == p.Integers.Pair && m.Shape[0].Roles[0] == cpf.ElementOfCell:
			return positivePart + " of " + of
		case m.Shape[0].Constructor == p.Integers.Pair:
			return "negative part of " + of
		}
		return ""
	}
	return n
}

const positivePart = "positive part"

// patternNamed is the parameter that is written as text, with its components.
func patternNamed(parameters []cpf.Term, text string) cpf.Term {
	for _, parameter := range parameters {
		if parameter.String() == text {
			return parameter
		}
	}
	return cpf.Term{Var: text}
}

func (p *Program) constructor(c cpf.Symbol) string {
	switch source := p.OCaml.Constructors[c]; source.Kind {
	case translate.Tuple:
		return "(_" + strings.Repeat(", _", max(c.Arity-1, 0)) + ")"
	case translate.Record:
		return "{" + strings.Join(source.Fields, "; ") + "}"
	default:
		return cmp.Or(source.Name, c.Name) // A saved formula may count one that the program no longer has.
	}
}

func (p *Program) field(c cpf.Symbol, argument int, of string) string {
	switch source := p.OCaml.Constructors[c]; {
	case source.Fields != nil && !strings.Contains(of, " "):
		return of + "." + source.Fields[argument]
	case source.Fields != nil:
		return "the field " + source.Fields[argument] + " of " + of
	case source.Kind == translate.Tuple && argument < 3:
		return "the " + [...]string{"first", "second", "third"}[argument] + " component of " + of
	case source.Kind == translate.Tuple:
		return fmt.Sprintf("component %d of %s", argument+1, of)
	case source.Kind == translate.Sized:
		return of
	case source.Kind == translate.Cons:
		return "the " + [...]string{"head", "tail"}[argument] + " of " + of
	}
	return ""
}

// Show writes a call as the source would. In OCaml, what the rules never look at is _.
func (p *Program) Show(f *Function, arguments []cpf.Term) string {
	if p.OCaml == nil {
		text, _ := rewrite.New(cpf.Problem{}).Term(cpf.Term{Symbol: f.Symbol, Args: arguments}).Text(rewrite.MaxSize)
		return text
	}
	var texts []string
	for _, argument := range arguments {
		texts = append(texts, p.OCaml.Show(argument))
	}
	return f.Applied(texts)
}

// operator matches the modules of a name, and then an operator, which needs brackets to be applied like a function.
var operator = regexp.MustCompile(`^((?:[A-Z][\w']*\.)*)([-!$%&*+./:<=>?@^|~#]+)$`)

// Applied is a function of OCaml applied to some expressions.
func (f *Function) Applied(arguments []string) string {
	call := operator.ReplaceAllString(f.Name, "$1( $2 )")
	for i, text := range arguments {
		if strings.ContainsAny(text, " -") && !strings.ContainsAny(text[:1], "[({<") {
			text = "(" + text + ")"
		}
		if label := f.Source.Parameters[i].Label; label != "" {
			text = label + ":" + text
		}
		call += " " + text
	}
	return call
}

// Unit is what formulas count, in the plural.
func (p *Program) Unit() string {
	if p.OCaml != nil {
		return string(p.OCaml.Metric)
	}
	return "steps"
}

// Decimal writes r exactly if six decimals are enough, and otherwise rounds it up.
func Decimal(r *big.Rat) string {
	const decimals, unit = 6, 1_000_000
	below := new(big.Int).Mul(r.Num(), big.NewInt(-unit))
	rounded := new(big.Rat).SetFrac(below.Neg(below.Div(below, r.Denom())), big.NewInt(unit))
	return strings.TrimSuffix(strings.TrimRight(rounded.FloatString(decimals), "0"), ".")
}
