// Package witness turns the proof of a lower bound into something to try: a start term, the steps that it takes, and
// the command that counts them.
package witness

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite"
)

const (
	// The counters of a family double up to largestCounter, while the term stays short enough to read.
	largestCounter = 64
	readableText   = 300
	// longestText is about what a shell takes as one argument.
	longestText = 100_000
	// maxSteps and maxWork keep a run to a fraction of a second.
	maxSteps, maxWork = 100_000, 20_000_000
)

// Sample is one run.
type Sample struct {
	Size  int64 `json:"size"`
	Steps int64 `json:"strict_steps"`
	// Rounds is set in the category rcp only.
	Rounds int64 `json:"rounds,omitempty"`
}

// counted is what the category counts.
func (s Sample) counted() int64 { return cmp.Or(s.Rounds, s.Steps) }

// Witness is a member of the family of start terms from which a lower bound is proved.
type Witness struct {
	Term string `json:"start_term"`
	Sample
	// Ends is false if the run was stopped at a limit.
	Ends bool `json:"normal_form"`
	// Smaller is the runs from smaller members, which show the growth.
	Smaller []Sample `json:"smaller,omitempty"`
	// Shortfall, if not empty, says that the proof's derivation is longer than the run.
	Shortfall string `json:"shortfall,omitempty"`
	// Command repeats the run.
	Command string `json:"command"`

	flags []string
}

// Find runs members of the family of a certified lower bound, and gives the largest whose run ends, or else the
// first. It is nil if there is no such bound, or no member can be written down. Command is left to the caller.
func Find(ctx context.Context, p cpf.Problem, category cpf.Category, proof *cpf.LowerBound, infinite bool) *Witness {
	if proof == nil {
		return nil
	}
	var found *Witness
	system, family := rewrite.New(p), newFamily(p, proof.Start)
	for n := 1; n <= largestCounter; n *= 2 {
		member, fits := family.member(n)
		text, cut := system.Term(member).Text(longestText)
		if !fits || cut || found != nil && (text == found.Term || len(text) > readableText) {
			break
		}
		w := slowestRun(ctx, system, text, category)
		if w == nil || found != nil && !w.Ends {
			break
		}
		if found != nil {
			w.Smaller = append(found.Smaller, found.Sample)
		}
		if proved := value(proof.Cost, n); w.Ends && infinite {
			w.Shortfall = "The proof chooses other rules or redexes, and takes any number of steps."
		} else if w.Ends && proved > float64(w.Steps) && proof.Thinning == nil {
			w.Shortfall = fmt.Sprintf("The proof chooses other rules or redexes, and takes at least %.0f.", proved)
		}
		if found = w; !w.Ends {
			break
		}
	}
	return found
}

// slowestRun tries each order of steps that trsbound run has for the category. It reads the text as that will.
func slowestRun(ctx context.Context, system *rewrite.System, text string, category cpf.Category) (slowest *Witness) {
	start, _, err := system.Parse(text)
	if err != nil {
		return nil
	}
	orders := []rewrite.Options{{}, {LastRule: true}}
	full := category == cpf.RC || category == cpf.DC
	if full {
		orders = append(orders, rewrite.Options{Outermost: true}, rewrite.Options{Outermost: true, LastRule: true})
	}
	for _, order := range orders {
		order.MaxSteps, order.MaxWork = maxSteps, maxWork
		run := system.Run(ctx, start, order)
		sample := Sample{Size: start.Size(), Steps: run.Strict}
		if category == cpf.RCP {
			sample.Rounds = run.Rounds
		}
		if slowest != nil && sample.counted() <= slowest.counted() {
			continue
		}
		slowest = &Witness{Term: text, Sample: sample, Ends: run.End == rewrite.NormalForm}
		slowest.flags = []string{"--category", string(category)}
		if full && !order.Outermost {
			slowest.flags = append(slowest.flags, "--redex innermost")
		}
		if order.LastRule {
			slowest.flags = append(slowest.flags, "--last-rule")
		}
		if !slowest.Ends {
			slowest.flags = append(slowest.flags, fmt.Sprint("--max-steps ", max(run.Strict+run.Weak, 1)))
		}
	}
	return slowest
}

// CommandOn is the line of shell that repeats the run on the problem or certificate at path.
func (w *Witness) CommandOn(path string) string {
	operands := Quote(path) + " " + Quote(w.Term)
	flags := strings.Join(w.flags, " ")
	if path != "-" && strings.HasPrefix(path, "-") || strings.HasPrefix(w.Term, "-") {
		return fmt.Sprintf("trsbound run %s -- %s", flags, operands)
	}
	return fmt.Sprintf("trsbound run %s %s", operands, flags)
}

var plainWord = regexp.MustCompile(`^[\w./-]+$`)

// Quote makes text one word for a POSIX shell.
func Quote(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// Describe says what the command counts.
func (w *Witness) Describe() string {
	unit := "Strict steps"
	if w.Rounds > 0 {
		unit = "Rounds"
	}
	text := fmt.Sprintf("%s from this start term of size %d: %d", unit, w.Size, w.counted())
	if !w.Ends {
		text += ", and the run has not ended"
	}
	var smaller []string
	for _, s := range w.Smaller {
		smaller = append(smaller, fmt.Sprintf("%d at size %d", s.counted(), s.Size))
	}
	if len(smaller) > 0 {
		text += " (" + strings.Join(smaller, ", ") + ")"
	}
	return strings.TrimSpace(text + ". " + w.Shortfall)
}
