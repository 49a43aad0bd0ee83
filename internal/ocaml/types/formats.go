package types

import (
	"regexp"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// The groups are the width with the precision, the size of an integer, and the conversion.
var conversion = regexp.MustCompile(`%[-0+ #]*([\d*]*(?:\.[\d*]*)?)(?:([lLn])[diuxXo]|(?s:(.?)))`)

var integerSizes = map[string]syntax.ConstantKind{"l": syntax.Int32, "L": syntax.Int64, "n": syntax.NativeInt}

// escapedPercent is a percent sign that is written as its code.
var escapedPercent = regexp.MustCompile(`\\(037|x25|o045|u\{0*25\})`)

// formatType is the type of a literal where printf wants a format.
func (c *checker) formatType(tree *syntax.Constant) *Type {
	if escapedPercent.MatchString(tree.Text) {
		c.stop(tree.Pos, "a format with an escaped percent sign is not modelled")
	}
	var args []*Type
	for _, parts := range conversion.FindAllStringSubmatch(tree.Text, -1) {
		for range strings.Count(parts[1], "*") {
			args = append(args, c.Int.of())
		}
		var d *Decl
		switch parts[2] + parts[3] {
		case "%", "!", "@", ",":
			continue
		case "d", "i", "u", "x", "X", "o":
			d = c.Int
		case "s", "S":
			d = c.constants[syntax.String]
		case "c", "C":
			d = c.constants[syntax.Char]
		case "f", "F", "e", "E", "g", "G", "h", "H":
			d = c.constants[syntax.Float]
		case "b", "B":
			d = c.Bool
		default:
			kind, sized := integerSizes[parts[2]]
			if d = c.constants[kind]; !sized {
				c.stop(tree.Pos, "the conversion %s is not modelled", parts[0])
			}
		}
		args = append(args, d.of())
	}
	result := c.fresh()
	t := result
	for _, arg := range slices.Backward(args) {
		t = arrow("", arg, t)
	}
	return c.format.of(t, c.fresh(), result)
}
