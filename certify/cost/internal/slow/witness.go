package slow

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/internal/ocaml"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// Witness is a call that costs more than a formula allows.
type Witness struct {
	Call
	// Text is the call as the source would write it.
	Text    string
	Allowed *big.Rat
	// OfRulesOnly says that it is a call of translated rules, which could not be repeated as a call in OCaml.
	OfRulesOnly bool
}

const (
	largestWitness = 1000
	// mostRepeats limits the calls that are tried in OCaml, each of which is translated anew.
	mostRepeats = 12
	repeatSteps = 200_000
)

// Exceeding looks for a small call that costs more than b allows, and gives nil if it finds none.
func (s *Search) Exceeding(ctx context.Context, b program.Bound) (found *Witness) {
	p, repeats := s.part.Program, 0
	for size := 0; size <= largestWitness && !s.Spent() && repeats < mostRepeats; size += 1 + size/4 {
		for call := range s.Calls(ctx, size) {
			allowed, _ := b.At(call.Term.Args)
			if allowed == nil || call.Cost.Cmp(allowed) <= 0 {
				continue
			}
			w := &Witness{call, p.Show(s.part.Function, call.Term.Args), allowed, p.OCaml != nil}
			if p.OCaml == nil || s.part.Counts() {
				return w
			}
			if repeated := s.repeatInOCaml(ctx, call, b); repeated != nil {
				return repeated
			}
			if repeats++; found == nil {
				found = w
			}
			break
		}
	}
	return found
}

var (
	blank   = regexp.MustCompile(`\b_\b`)
	anArray = regexp.MustCompile(`<array of (\d+)>`)
	aString = regexp.MustCompile(`<string of (\d+)>`)
)

// repeatInOCaml fills in what the rules do not follow, with falling and then with rising numbers, and runs that call
// at its own types. There the rules need not guess the outcome of a comparison.
func (s *Search) repeatInOCaml(ctx context.Context, found Call, b program.Bound) *Witness {
	p, f := s.part.Program, s.part.Function
	for _, rising := range []bool{false, true} {
		var arguments []string
		for i, argument := range found.Term.Args {
			if parameter := f.Source.Parameters[i]; parameter.IsFunction {
				arguments = append(arguments, constantFunction(parameter.Type, rising))
			} else {
				shown := anArray.ReplaceAllString(p.OCaml.Show(argument), "(Array.make $1 0)")
				arguments = append(arguments, aString.ReplaceAllString(shown, "(String.make $1 'a')"))
			}
		}
		text, call := filled(ctx, p, f.Applied(arguments), rising)
		if call == nil || call.Chooses || call.Function != f {
			continue
		}
		cost, result := call.Run(ctx, repeatSteps)
		if allowed, _ := b.At(call.Arguments); allowed != nil && cost.Cmp(allowed) > 0 {
			run := Call{Cost: cost, Finished: result.End == rewrite.NormalForm}
			return &Witness{Call: run, Text: text, Allowed: allowed}
		}
	}
	return nil
}

// literals are the ways to write a number as a value that the rules do not follow.
var literals = []string{"%d", `"%03d"`, "%d.", `'\%03d'`}

// filled puts numbers into the blanks of a call. Wherever that is a type error, it tries the next kind of literal.
func filled(ctx context.Context, p *program.Program, pattern string, rising bool) (string, *program.Call) {
	const mostTypeErrors = 40
	between := blank.Split(pattern, -1)
	kinds := make([]int, len(between)-1)
	for range mostTypeErrors {
		text, columns := between[0], []int{}
		for i, kind := range kinds {
			number := len(kinds) - i
			if rising {
				number = i + 1
			}
			columns = append(columns, utf8.RuneCountInString(text)+1)
			text += fmt.Sprintf(literals[kind], number) + between[i+1]
		}
		call, err := p.Call(ctx, text)
		fault, located := errors.AsType[*ocaml.Error](err)
		if !located {
			return text, call
		}
		at := slices.Index(columns, fault.Column)
		if at < 0 || kinds[at] == len(literals)-1 {
			break
		}
		kinds[at]++
	}
	return "", nil
}

// constantFunction has the given type if its result is simple. The answer is for a predicate or a comparison.
func constantFunction(typ string, answer bool) string {
	parts := strings.Split(typ, " -> ")
	result := map[bool]string{false: "1", true: "-1"}[answer]
	switch last := parts[len(parts)-1]; {
	case last == "bool":
		result = strconv.FormatBool(answer)
	case last == "unit":
		result = "()"
	case strings.HasSuffix(last, " option"):
		result = "None"
	case strings.HasSuffix(last, " list"):
		result = "[]"
	}
	return "(fun" + strings.Repeat(" _x", len(parts)-1) + " -> " + result + ")"
}
