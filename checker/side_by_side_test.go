package checker_test

// TRSBOUND_EDITS sets how many edited certificates the two checkers are compared on, and TRSBOUND_EDIT_FOLDER
// names a folder with further certificates to edit.

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/trsbound/trsbound/checker"
	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

const ordering = "le(0, y) -> true; le(s(x), 0) -> false; le(s(x), s(y)) -> le(x, y)"

// searched has problems with the answer at which the search is stopped. They add what the prover really writes.
var searched = []struct{ problem, answer string }{
	{"rci:" + join(ruleA, usedB, ruleC, ruleD), "WORST_CASE(Omega(n^2),O(n^2))"},
	{"rci:" + ordering + "; f(true, x, y) -> f(le(x, y), s(x), y)", "WORST_CASE(Omega(n^2),O(n^2))"},
	{"rci: p(s(x)) -> x; f(s(x)) -> g(p(s(x))); g(x) -> f(x); f(0) ->= 0", "WORST_CASE(Omega(n^1),O(n^1))"},
	{"rci: f(s(x)) -> c(f(x), f(x))", "WORST_CASE(NON_POLY,FINITE)"},
	{"rc: d(0) -> 0; d(s(x)) -> s(s(d(x)))", "WORST_CASE(Omega(n^1),O(n^1))"},
	{"rc: f(x) -> g(f(x)); g(a) ->= a", "WORST_CASE(INF,?)"},
	{"dc: a(b(x)) -> b(a(x))", "WORST_CASE(Omega(n^2),O(n^2))"},
	{"dc: a(a(x)) -> a(b(a(x)))", "WORST_CASE(Omega(n^1),O(n^1))"},
}

func search(t *testing.T, problem, answer string) []byte {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	c := &cpf.Certificate{Version: 3, Problem: n.Problem(problem)}
	options := prover.Options{Solver: "builtin", Termination: true}
	err := prover.Search(ctx, c.Problem, options, func(f prover.Finding) bool {
		if c.Upper, c.Lower = cmp.Or(f.Upper, c.Upper), cmp.Or(f.Lower, c.Lower); c.Answer().String() == answer {
			stop()
		}
		return true
	})
	if c.Answer().String() != answer {
		t.Fatalf("%s: got %s %v, want %s", problem, c.Answer(), err, answer)
	}
	return written(t, c)
}

func written(t *testing.T, c *cpf.Certificate) []byte {
	t.Helper()
	var document bytes.Buffer
	if err := cpf.Write(&document, c); err != nil {
		t.Fatal(err)
	}
	return document.Bytes()
}

// originals are the documents to edit. Both checkers accept each.
func originals(t *testing.T) (documents [][]byte) {
	t.Helper()
	for _, name := range slices.Sorted(maps.Keys(tight)) {
		documents = append(documents, written(t, tight[name]()))
	}
	for _, s := range searched {
		documents = append(documents, search(t, s.problem, s.answer))
	}
	if folder := os.Getenv("TRSBOUND_EDIT_FOLDER"); folder != "" {
		documents = append(documents, smallDocuments(t, folder)...)
	}
	for i, document := range documents {
		report := checker.Check(bytes.NewReader(document), checker.Options{})
		if got := compareWithVerifier(t, report); got != bothAccept {
			t.Errorf("original %d: %s", i, got)
		}
	}
	return documents
}

func smallDocuments(t *testing.T, folder string) (documents [][]byte) {
	t.Helper()
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".xml" {
			return err
		}
		document, err := os.ReadFile(path)
		if len(document) < 50<<10 {
			documents = append(documents, document)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return documents
}

// editAtRandom changes a proof, a claim or a rule of the problem, and now and then two of them.
func editAtRandom(random *rand.Rand, c *cpf.Certificate) {
	parts := []any{&c.Problem.Strict}
	if c.Upper != nil {
		parts = append(parts, &c.Upper.Degree, c.Upper, c.Upper, c.Upper, c.Upper, c.Upper)
	}
	if c.Lower != nil {
		parts = append(parts, c.Lower, c.Lower)
	}
	for range 1 + random.IntN(5)/4 {
		if list := edits(reflect.ValueOf(parts[random.IntN(len(parts))]).Elem()); len(list) > 0 {
			list[random.IntN(len(list))]()
		}
	}
}

// judgeEdited gives notCompared for an edit that changes nothing, or that no document can spell.
func judgeEdited(t *testing.T, random *rand.Rand, original []byte) string {
	t.Helper()
	c, err := cpf.Read(bytes.NewReader(original))
	if err != nil {
		t.Fatal(err)
	}
	var before, after bytes.Buffer
	_ = cpf.Write(&before, c)
	editAtRandom(random, c)
	if cpf.Write(&after, c) != nil || bytes.Equal(before.Bytes(), after.Bytes()) {
		return notCompared
	}
	report := checker.Check(bytes.NewReader(after.Bytes()), checker.Options{})
	if strings.Contains(report.Reason, "internal error") {
		t.Error(report.Reason)
	}
	outcome := compareWithVerifier(t, report)
	if outcome == undocumented {
		path := filepath.Join(t.ArtifactDir(), fmt.Sprintf("%x.xml", random.Uint32()))
		t.Log("go test -artifacts keeps the certificate:", path, os.WriteFile(path, after.Bytes(), 0o600))
	}
	return outcome
}

func TestCheckersSideBySide(t *testing.T) {
	const parts = 10
	count, err := strconv.Atoi(cmp.Or(os.Getenv("TRSBOUND_EDITS"), "500"))
	if err != nil {
		t.Fatal(err)
	}
	documents, outcomes := originals(t), map[string]int{}
	var lock sync.Mutex
	t.Cleanup(func() { t.Logf("edits of %d certificates: %v", len(documents), outcomes) })
	for part := range parts {
		t.Run(fmt.Sprint("part", part), func(t *testing.T) {
			t.Parallel()
			for i, compared := 0, 0; compared < count/parts; i++ {
				random := rand.New(rand.NewPCG(uint64(part), uint64(i)))
				if outcome := judgeEdited(t, random, documents[random.IntN(len(documents))]); outcome != notCompared {
					compared++
					lock.Lock()
					outcomes[outcome]++
					lock.Unlock()
				}
			}
		})
	}
}
