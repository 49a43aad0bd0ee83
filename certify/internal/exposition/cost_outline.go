package exposition

import (
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/cpf"
)

// groundsOfSteps names what the steps of a leaf rest on. The others are plain arithmetic.
var groundsOfSteps = map[string]string{
	"free":        "a call that costs nothing",
	"absurd":      "a contradiction",
	"cases":       "a split into cases",
	"consecutive": "k(k - 1) >= 0 for an integer k",
	"above":       "bounds on a maximum",
	"least":       "bounds on a maximum",
	"logProduct":  "the logarithm of a product",
	"logHalf":     "the logarithm of a half",
	"logBelow":    "log k <= k",
	"powerStep":   "the growth of a power",
	"powerAbove":  "Bernoulli's inequality",
	"coarser":     "a count that includes another",
}

// outline has a line for each leaf of a proof: the rules that lead there, and what it rests on. The proof may be one
// that the checker has refused, and so may have any form.
func (w *Writer) outline(proof cpf.Inference, rules []cpf.Rule) {
	var points document.Points
	var visit func(step cpf.Inference, way []string)
	visit = func(step cpf.Inference, way []string) {
		switch step.Name {
		case "unfold":
			if len(step.Premises) == 0 {
				points = append(points, leafLine(way, "no rule gives this result"))
			}
		case "givesUp":
			way = append(way, "stopped")
		case "byRule":
			way = append(way, w.ruleName(firstInteger(step), rules))
		default:
			points = append(points, leafLine(way, leafGrounds(step)))
			return
		}
		for _, premise := range step.Premises {
			visit(premise, way)
		}
	}
	visit(proof, nil)
	w.add(points)
}

// longestWay keeps the outline of a deep proof from growing with the square of its depth.
const longestWay = 8

func leafLine(way []string, grounds string) document.Prose {
	if len(way) == 0 {
		return document.Plain(grounds)
	}
	if len(way) > longestWay {
		way = append([]string{"..."}, way[len(way)-longestWay:]...)
	}
	return document.Plain(strings.Join(way, ", then ") + ": " + grounds)
}

func (w *Writer) ruleName(index int, rules []cpf.Rule) string {
	if index < 0 || index >= len(rules) {
		return "an unknown rule"
	}
	return "rule " + w.label(rules[index])
}

func leafGrounds(leaf cpf.Inference) string {
	var contracts []int
	var grounds []string
	for pending := []cpf.Inference{leaf}; len(pending) > 0; pending = append(pending[1:], pending[0].Premises...) {
		if step := pending[0]; step.Name == "use" {
			contracts = append(contracts, firstInteger(step))
		} else if ground := groundsOfSteps[step.Name]; ground != "" && !slices.Contains(grounds, ground) {
			grounds = append(grounds, ground)
		}
	}
	slices.Sort(contracts)
	if contracts = slices.Compact(contracts); len(contracts) == 1 {
		grounds = slices.Insert(grounds, 0, "contract "+strconv.Itoa(contracts[0]))
	} else if len(contracts) > 1 {
		grounds = slices.Insert(grounds, 0, "contracts "+document.Ranges(contracts))
	}
	if len(grounds) == 0 {
		return "by arithmetic"
	}
	return "by " + strings.Join(grounds, "; ")
}

// firstInteger is -1 if the step does not begin with an integer.
func firstInteger(step cpf.Inference) int {
	if len(step.Fields) > 0 {
		if n, isInteger := step.Fields[0].(cpf.Integer); isInteger {
			return int(n)
		}
	}
	return -1
}
