package cpf

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"
)

// FormulaText is a bound and its preconditions for people, with a letter for each measure.
type FormulaText struct {
	// Bound is such as "(n^2 + 3n)/2 + 1".
	Bound string
	// Given has texts such as "n >= 0", and Legend such as "n = length of xs".
	Given, Legend []string
}

// String puts all of t on one line.
func (t FormulaText) String() string {
	line := t.Bound
	if len(t.Given) > 0 {
		line += " if " + strings.Join(t.Given, " and ")
	}
	if len(t.Legend) > 0 {
		line += " where " + strings.Join(t.Legend, "; ")
	}
	return line
}

// Text writes a bound, and the conditions that each formula of given is at least 0.
func (n Naming) Text(given []Formula, bound Formula) FormulaText {
	w := n.Writer()
	w.Declare(append([]Formula{bound}, given...)...)
	text := FormulaText{Bound: w.Formula(bound)}
	for _, g := range given {
		text.Given = append(text.Given, w.Inequality(g))
	}
	text.Legend = w.Legend()
	return text
}

// FormulaWriter writes formulas that share their letters.
type FormulaWriter struct {
	naming    Naming
	variables []formulaVariable
}

type formulaVariable struct {
	measure         *Measure
	index           int
	letter, meaning string
}

// Writer begins with no letter in use.
func (n Naming) Writer() *FormulaWriter { return &FormulaWriter{naming: n} }

// Declare gives letters to the measures of some formulas in the order of the arguments, and not as they are written.
func (w *FormulaWriter) Declare(formulas ...Formula) {
	measures := MeasuresIn(formulas...)
	slices.SortStableFunc(measures, func(a, b Formula) int { return a.Index - b.Index })
	for _, m := range measures {
		w.letter(m)
	}
}

// MeasuresIn lists the different formulas of the kind [MeasureFormula] that occur in some formulas.
func MeasuresIn(formulas ...Formula) (found []Formula) {
	var visit func(Formula)
	visit = func(f Formula) {
		same := func(g Formula) bool { return f.Index == g.Index && reflect.DeepEqual(f.Measure, g.Measure) }
		if f.Kind == MeasureFormula && !slices.ContainsFunc(found, same) {
			found = append(found, f)
		}
		for _, operand := range f.Operands {
			visit(operand)
		}
	}
	for _, f := range formulas {
		visit(f)
	}
	return found
}

// Legend explains the letters so far.
func (w *FormulaWriter) Legend() (lines []string) {
	for _, v := range w.variables {
		lines = append(lines, v.letter+" = "+v.meaning)
	}
	return lines
}

func (w *FormulaWriter) letter(f Formula) string {
	for _, v := range w.variables {
		if v.index == f.Index && reflect.DeepEqual(v.measure, f.Measure) {
			return v.letter
		}
	}
	v := formulaVariable{measure: f.Measure, index: f.Index, meaning: w.naming.Describe(*f.Measure, f.Index)}
	if slices.ContainsFunc(w.variables, func(other formulaVariable) bool { return other.meaning == v.meaning }) {
		v.meaning += " (" + w.naming.spell(*f.Measure) + ")"
	}
	v.letter = w.freeLetter(w.naming.parameter(f.Index), v.meaning)
	w.variables = append(w.variables, v)
	return v.letter
}

// freeLetter is never the name of a parameter, except that the value of a number n is n.
func (w *FormulaWriter) freeLetter(parameter Term, meaning string) string {
	inUse := func(letter string) bool {
		return slices.ContainsFunc(w.variables, func(v formulaVariable) bool { return v.letter == letter })
	}
	const letters = "nmkpqrstuvw"
	if name, isValue := strings.CutPrefix(meaning, "value of "); isValue && len(name) == 1 &&
		strings.Contains(letters+"ij", name) && mentions(parameter, name) && !inUse(name) {
		return name
	}
	for i := 0; ; i++ {
		letter := fmt.Sprint("n", i-len(letters)+1)
		if i < len(letters) {
			letter = letters[i : i+1]
		}
		if !inUse(letter) && !mentions(Term{Args: w.naming.Parameters}, letter) {
			return letter
		}
	}
}

func mentions(t Term, variable string) bool {
	return t.Var == variable || slices.ContainsFunc(t.Args, func(arg Term) bool { return mentions(arg, variable) })
}

// Formula writes f as it is built, without multiplying out.
func (w *FormulaWriter) Formula(f Formula) string { return joinSummands(w.summands(f)) }

// Inequality writes that f is at least 0, with what is subtracted on the right: "n >= m + 1".
func (w *FormulaWriter) Inequality(f Formula) string {
	var left, right []summand
	for _, s := range w.summands(f) {
		if s.negative {
			right = append(right, summand{text: s.text})
		} else {
			left = append(left, s)
		}
	}
	return joinSummands(left) + " >= " + joinSummands(right)
}

type summand struct {
	negative bool
	text     string
}

func joinSummands(summands []summand) string {
	if len(summands) == 0 {
		return "0"
	}
	var b strings.Builder
	for i, s := range summands {
		switch {
		case s.negative && i == 0:
			b.WriteString("-")
		case s.negative:
			b.WriteString(" - ")
		case i > 0:
			b.WriteString(" + ")
		}
		b.WriteString(s.text)
	}
	return b.String()
}

// flattened lists the operands of nested sums, or of nested products.
func flattened(f Formula, kind FormulaKind) (operands []Formula) {
	if f.Kind != kind {
		return []Formula{f}
	}
	for _, operand := range f.Operands {
		operands = append(operands, flattened(operand, kind)...)
	}
	return operands
}

func (w *FormulaWriter) summands(f Formula) (summands []summand) {
	for _, operand := range flattened(f, SumFormula) {
		if operand.Kind == DivideFormula {
			summands = append(summands, w.quotient(operand))
		} else if s := w.product(operand); s.text != "0" {
			summands = append(summands, s)
		}
	}
	return summands
}

func (w *FormulaWriter) quotient(f Formula) summand {
	above := w.summands(f.Operands[0])
	if len(above) == 1 {
		return summand{above[0].negative, fmt.Sprintf("%s/%s", above[0].text, f.Number)}
	}
	return summand{text: fmt.Sprintf("(%s)/%s", joinSummands(above), f.Number)}
}

// product writes the numbers in front, and equal neighbours as a power: 3n^2*m.
func (w *FormulaWriter) product(f Formula) summand {
	coefficient := big.NewInt(1)
	var factors, powers []string
	for _, operand := range flattened(f, TimesFormula) {
		if operand.Kind == NumberFormula {
			coefficient.Mul(coefficient, operand.Number)
		} else {
			factors = append(factors, w.factor(operand))
		}
	}
	for len(factors) > 0 {
		text, count := factors[0], 1
		for count < len(factors) && factors[count] == text && !beginsWithDigit(text) {
			count++
		}
		if factors = factors[count:]; count > 1 {
			text = fmt.Sprintf("%s^%d", text, count)
		}
		powers = append(powers, text)
	}
	s := summand{coefficient.Sign() < 0, strings.Join(powers, "*")}
	switch number := coefficient.Abs(coefficient).String(); {
	case s.text == "" || number == "0":
		s.text = number
	case number == "1":
	case beginsWithDigit(s.text) || strings.Index(powers[0], "(") > 0 || strings.HasPrefix(s.text, "cost"):
		s.text = number + "*" + s.text
	default:
		s.text = number + s.text
	}
	return s
}

func beginsWithDigit(text string) bool { return '0' <= text[0] && text[0] <= '9' }

func (w *FormulaWriter) factor(f Formula) string {
	switch f.Kind {
	case MeasureFormula:
		return w.letter(f)
	case SpentFormula:
		if f.Index == 0 {
			return "cost"
		}
		return fmt.Sprint("cost", f.Index)
	case MinFormula, MaxFormula:
		return fmt.Sprintf("%s(%s, %s)", f.Kind, w.Formula(f.Operands[0]), w.Formula(f.Operands[1]))
	case Log2Formula:
		if f.Operands[0].Kind == MeasureFormula {
			return "ceil(log2 " + w.letter(f.Operands[0]) + ")"
		}
		return "ceil(log2(" + w.Formula(f.Operands[0]) + "))"
	case PowerFormula:
		switch exponent := f.Operands[0]; {
		case exponent.Kind == MeasureFormula:
			return fmt.Sprintf("%s^%s", f.Number, w.letter(exponent))
		case exponent.isWhole():
			return fmt.Sprintf("%s^(%s)", f.Number, w.Formula(exponent))
		default:
			return fmt.Sprintf("%s^ceil(%s)", f.Number, w.Formula(exponent))
		}
	}
	return "(" + w.Formula(f) + ")"
}

// isWhole reports whether the form of f shows that it is an integer.
func (f Formula) isWhole() bool {
	return f.Kind != DivideFormula && f.Kind != PowerFormula &&
		!slices.ContainsFunc(f.Operands, func(operand Formula) bool { return !operand.isWhole() })
}
