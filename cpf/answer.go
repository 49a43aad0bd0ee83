package cpf

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

const (
	// Unknown stands in an [Answer] for a bound that is not claimed.
	Unknown = -1
	// NonPoly is the lower bound above every polynomial.
	NonPoly = math.MaxInt32
	// Finite is the Degree of an [UpperBound] that claims FINITE. It is above every degree.
	Finite = math.MaxInt32
)

// Answer is the competition's answer line: a lower and an upper bound. Lower and Upper are true by themselves,
// and the flags add what degrees cannot say.
type Answer struct {
	// Lower is Unknown, a degree of at least 1, or NonPoly.
	Lower int
	// Upper is Unknown or a degree.
	Upper int
	// Infinite is the lower bound INF: at some size of start terms, no number bounds the steps. Lower is NonPoly.
	Infinite bool
	// Finite is the upper bound FINITE, the opposite of INF. Upper is Unknown.
	Finite bool
	// Poly is the upper bound POLY: O(n^d) for a d that is not named. Upper is Unknown.
	Poly bool
}

// Answer is what c claims.
func (c *Certificate) Answer() Answer {
	a := Answer{Lower: Unknown, Upper: Unknown}
	if c.Lower != nil {
		a.Lower, a.Infinite = c.Lower.Degree, c.Lower.Infinite
	}
	if c.Upper != nil && c.Upper.Degree == Finite {
		a.Finite = true
	} else if c.Upper != nil {
		a.Upper = c.Upper.Degree
	}
	return a
}

// Degrees is a without its flags: NON_POLY in place of INF, and no upper bound in place of FINITE or POLY.
func (a Answer) Degrees() Answer { return Answer{Lower: a.Lower, Upper: a.Upper} }

// ImpliesLower reports whether the lower bound of a is at least as good as that of b.
func (a Answer) ImpliesLower(b Answer) bool {
	return a.Infinite || !b.Infinite && max(a.Lower, 0) >= b.Lower
}

// ImpliesUpper reports whether the upper bound of a is at least as good as that of b.
func (a Answer) ImpliesUpper(b Answer) bool {
	switch hasDegree := a.Upper != Unknown; {
	case b.Upper != Unknown:
		return hasDegree && a.Upper <= b.Upper
	case b.Poly:
		return hasDegree || a.Poly
	case b.Finite:
		return hasDegree || a.Poly || a.Finite
	}
	return true
}

// String spells a as the competition does.
func (a Answer) String() string {
	lower, upper := "?", "?"
	switch {
	case a.Infinite:
		lower = "INF"
	case a.Lower == NonPoly:
		lower = "NON_POLY"
	case a.Lower > 0:
		lower = fmt.Sprintf("Omega(n^%d)", a.Lower)
	}
	switch {
	case a.Upper == 0:
		upper = "O(1)"
	case a.Upper > 0:
		upper = fmt.Sprintf("O(n^%d)", a.Upper)
	case a.Poly:
		upper = "POLY"
	case a.Finite:
		upper = "FINITE"
	}
	if lower == "?" && upper == "?" {
		return "MAYBE"
	}
	return "WORST_CASE(" + lower + "," + upper + ")"
}

var answerLine = regexp.MustCompile(`^(?:WORST_CASE|YES)` +
	`\((\?|INF|NON_POLY|Omega\((?:1|n|n\^\d{1,6})\)),(\?|FINITE|POLY|O\((?:1|n|n\^\d{1,6})\))\)$`)

// ParseAnswer reads an answer line. Blanks are ignored, and O(n) and O(n^0) are understood. YES(l,u)
// is the older spelling of WORST_CASE(l,u).
func ParseAnswer(line string) (Answer, error) {
	compact := strings.Join(strings.Fields(line), "")
	if compact == "MAYBE" {
		return Answer{Lower: Unknown, Upper: Unknown}, nil
	}
	halves := answerLine.FindStringSubmatch(compact)
	if halves == nil {
		return Answer{}, fmt.Errorf("cannot read the answer %q: write it like WORST_CASE(Omega(n^1),O(n^2)), with ? for no bound", line)
	}
	lower, upper := halves[1], halves[2]
	a := Answer{
		Lower: boundDegree(lower), Upper: boundDegree(upper),
		Infinite: lower == "INF", Finite: upper == "FINITE", Poly: upper == "POLY",
	}
	if a.Lower == 0 {
		a.Lower = Unknown // Omega(1) claims nothing.
	}
	return a, nil
}

func boundDegree(bound string) int {
	switch {
	case bound == "?" || bound == "FINITE" || bound == "POLY":
		return Unknown
	case bound == "NON_POLY" || bound == "INF":
		return NonPoly
	case strings.HasSuffix(bound, "(1)"):
		return 0
	case strings.HasSuffix(bound, "(n)"):
		return 1
	}
	_, digits, _ := strings.Cut(strings.TrimSuffix(bound, ")"), "^")
	degree, _ := strconv.Atoi(digits) // answerLine admits up to six digits only.
	return degree
}
