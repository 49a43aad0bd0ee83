package prover_test

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/largefile"
	"github.com/trsbound/trsbound/prover"
)

// bestCertificate is what the first rounds of a search prove. It stops early at the expected degrees.
func bestCertificate(t *testing.T, category cpf.Category, text string, lower, upper int) (cpf.Answer, []byte) {
	t.Helper()
	file, err := problem.Read(t.Name(), strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c, finished := cpf.Certificate{Version: 3, Problem: file.Problem(category)}, 0
	options := prover.Options{Solver: "builtin", Termination: true, Progress: func(prover.Status) {
		if finished++; finished == rounds {
			cancel()
		}
	}}
	err = prover.Search(ctx, c.Problem, options, func(found prover.Finding) bool {
		if found.Upper != nil {
			c.Upper = found.Upper
		} else {
			c.Lower = found.Lower
		}
		if c.Upper != nil && c.Upper.Degree == upper && max(c.Answer().Lower, 0) >= lower {
			cancel()
		}
		return true
	})
	var document bytes.Buffer
	if err != nil || cpf.Write(&document, &c) != nil {
		t.Fatalf("no certificate: %v", err)
	}
	report := checker.Check(bytes.NewReader(document.Bytes()), checker.Options{Problem: &c.Problem})
	if report.Verdict != checker.Certified {
		t.Fatalf("%s at %v: %s", report.Verdict, report.Path, report.Reason)
	}
	return report.Answer(), document.Bytes()
}

func TestLargeEasyFilesGetExactAnswersAndProofsOfLinearSize(t *testing.T) {
	// The first two have a lower bound only if they are small. The others have proofs that are quadratic in the depth.
	upperOnly := map[string]bool{"ring": true, "deep-pattern": true}
	quadratic := map[string]bool{"nested-data": true, "nested-in-loop": true}
	for _, kind := range largefile.Kinds {
		t.Run(kind.Name, func(t *testing.T) {
			var sizes []int
			lower := kind.Degree
			if upperOnly[kind.Name] {
				lower = 0
			}
			for _, size := range []int{80, 240} {
				answer, certificate := bestCertificate(t, cpf.RCI, kind.Text(size, 1), lower, kind.Degree)
				if sizes = append(sizes, len(certificate)); answer.Upper != kind.Degree || max(answer.Lower, 0) < lower {
					t.Errorf("for %d: got %v, want the degree %d", size, answer, kind.Degree)
				}
			}
			if 2*sizes[1] > 7*sizes[0] && !quadratic[kind.Name] {
				t.Errorf("three times the size takes %d bytes after %d", sizes[1], sizes[0])
			}
		})
	}
}

func TestTheRoundsOfALargeLibraryAreBoundedFromBelow(t *testing.T) {
	library, _ := largefile.Named("library")
	if answer, _ := bestCertificate(t, cpf.RCP, library.Text(600, 0), 2, 2); answer.Lower != 2 || answer.Upper != 2 {
		t.Errorf("got %v", answer)
	}
}

func TestThousandsOfFunctionsWithoutRecursionHaveLinearDerivations(t *testing.T) {
	flat, _ := largefile.Named("flat")
	if answer, _ := bestCertificate(t, cpf.DC, flat.Text(2000, 1), 1, 1); answer.Lower != 1 || answer.Upper != 1 {
		t.Errorf("got %v", answer)
	}
}

func TestTheTerminationOfALargeLibraryHasAProofOfLinearSize(t *testing.T) {
	library, _ := largefile.Named("library")
	var sizes []int
	for _, size := range []int{200, 600} {
		text := strings.Replace(library.Text(size, 0), "(RULES", "(RULES e(0) -> s(0)  e(s(x)) -> add1(e(x),e(x))", 1)
		answer, certificate := bestCertificate(t, cpf.RCI, text, cpf.NonPoly, cpf.Finite)
		if sizes = append(sizes, len(certificate)); !answer.Finite {
			t.Errorf("for %d: got %v", size, answer)
		}
	}
	if 2*sizes[1] > 7*sizes[0] {
		t.Errorf("three times the size takes %d bytes after %d", sizes[1], sizes[0])
	}
}

func TestAVeryLongRecursionIsWeighed(t *testing.T) {
	ring, _ := largefile.Named("ring")
	if answer, _ := bestCertificate(t, cpf.RC, ring.Text(600, 1), 0, 1); answer.Upper != 1 {
		t.Errorf("got %v", answer)
	}
}
