package compare

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/bound"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/witness"
	"github.com/trsbound/trsbound/cpf"
)

// Contradiction is a problem with a lower bound above an upper bound, on one side or across the two.
type Contradiction struct {
	results.Key
	// Answers is by the letter of the side.
	Answers map[string]string `json:"answers"`
	// Certificate proves the answer of a result file, and Witness is one of its slow start terms.
	Certificate string           `json:"certificate,omitempty"`
	Witness     *witness.Witness `json:"witness,omitempty"`
	// Note says why they are missing, or what they do not show.
	Note string `json:"note,omitempty"`
}

// known is the answer of a side, with the INF that a run may have proved and not been asked to say.
func (s *Side) known(key results.Key) (bounds cpf.Answer, has bool) {
	bounds, has = s.Bounds[key]
	bounds.Infinite = bounds.Infinite || s.Runs[key].Infinite
	return bounds, has
}

func contradictions(ctx context.Context, sides []*Side) []Contradiction {
	// Of two result files, the one with the lower bound has the start terms to show.
	evidence := map[results.Key]*Side{}
	for _, below := range sides {
		for key := range below.Bounds {
			for _, above := range sides {
				low, _ := below.known(key)
				if high, has := above.known(key); has && bound.Exceeds(low, high) {
					if evidence[key] = below; below.Runs == nil {
						evidence[key] = above
					}
				}
			}
		}
	}
	all := []Contradiction{}
	for _, key := range slices.SortedFunc(maps.Keys(evidence), results.Key.Compare) {
		found := Contradiction{Key: key, Answers: map[string]string{}}
		for i, side := range sides {
			if bounds, has := side.known(key); has {
				found.Answers[sideLetters[i]] = bounds.String()
			}
		}
		if side := evidence[key]; side.Runs != nil {
			found.addEvidence(ctx, side)
		}
		all = append(all, found)
	}
	return all
}

// addEvidence has the certificate of a run checked again, since the result file only names it.
func (c *Contradiction) addEvidence(ctx context.Context, side *Side) {
	record := side.Runs[c.Key]
	if record.Certificate == "" {
		c.Note = "the run kept no certificate"
		return
	}
	c.Certificate = locateCertificate(record.Certificate, filepath.Dir(side.Name))
	file, err := os.Open(c.Certificate)
	if err != nil {
		c.Note = err.Error()
		return
	}
	defer file.Close()
	claimed, _ := side.known(c.Key)
	report := checker.CheckContext(ctx, file, checker.Options{Category: c.Category, Answer: &claimed, Verified: true})
	if report.Verdict != checker.Certified {
		c.Note = fmt.Sprintf("the certificate does not prove the run's answer: %s: %s", report.Verdict, report.Reason)
		return
	}
	proof := report.Certificate
	if c.Witness = witness.Find(ctx, proof.Problem, c.Category, proof.Lower, report.Answer().Infinite); c.Witness != nil {
		c.Witness.Command = c.Witness.CommandOn(c.Certificate)
	} else {
		c.Note = "the certificate has no start term to show"
	}
}

// locateCertificate finds a path that was recorded in another working folder, by looking for ever shorter ends of it
// in the folder of the result file: out/r.certs/rci/a.cpf.xml, then r.certs/rci/a.cpf.xml.
func locateCertificate(recorded, folder string) string {
	if _, err := os.Stat(recorded); err == nil {
		return recorded
	}
	for i, r := range "/" + filepath.ToSlash(recorded) {
		if r != '/' {
			continue
		}
		moved := filepath.Join(folder, recorded[i:])
		if info, err := os.Stat(moved); err == nil && !info.IsDir() {
			return moved
		}
	}
	return recorded
}
