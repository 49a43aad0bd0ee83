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
)

// Answer is the competition's answer line: the degrees of a lower and an upper bound.
type Answer struct {
	// Lower is Unknown, a degree of at least 1, or NonPoly.
	Lower int
	// Upper is Unknown or a degree.
	Upper int
}

// Answer is what c claims.
func (c *Certificate) Answer() Answer {
	a := Answer{Lower: Unknown, Upper: Unknown}
	if c.Lower != nil {
		a.Lower = c.Lower.Degree
	}
	if c.Upper != nil {
		a.Upper = c.Upper.Degree
	}
	return a
}

// String spells a as the competition does.
func (a Answer) String() string {
	lower, upper := "?", "?"
	switch {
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
	}
	if lower == "?" && upper == "?" {
		return "MAYBE"
	}
	return "WORST_CASE(" + lower + "," + upper + ")"
}

var answerLine = regexp.MustCompile(
	`^WORST_CASE\((\?|NON_POLY|Omega\((?:1|n|n\^\d{1,6})\)),(\?|O\((?:1|n|n\^\d{1,6})\))\)$`)

// ParseAnswer reads an answer line. Blanks are ignored, and O(n) and O(n^0) are understood.
func ParseAnswer(line string) (Answer, error) {
	compact := strings.Join(strings.Fields(line), "")
	if compact == "MAYBE" {
		return Answer{Lower: Unknown, Upper: Unknown}, nil
	}
	halves := answerLine.FindStringSubmatch(compact)
	if halves == nil {
		return Answer{}, fmt.Errorf("cannot read the answer %q: write it like WORST_CASE(Omega(n^1),O(n^2)), with ? for no bound", line)
	}
	a := Answer{Lower: boundDegree(halves[1]), Upper: boundDegree(halves[2])}
	if a.Lower == 0 {
		a.Lower = Unknown // Omega(1) claims nothing.
	}
	return a, nil
}

func boundDegree(bound string) int {
	switch {
	case bound == "?":
		return Unknown
	case bound == "NON_POLY":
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
