package verifiedtest

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/extracted"
)

// CompareCosts wants the same verdict and reason on the cost formulas of c from the Go code and from the oracle.
func CompareCosts(t testing.TB, c *cpf.Certificate) {
	t.Helper()
	if oracle() == "" || c.Costs == nil {
		return
	}
	own := &problem.File{Strict: c.Problem.Strict, Weak: c.Problem.Weak, Costs: c.Costs.Prices}
	in, err := verified.NewCostInput(verified.Convert(own), c)
	if err != nil {
		return
	}
	path := filepath.Join(t.TempDir(), "problem.ari")
	if err := os.WriteFile(path, []byte(in.ARI), 0o600); err != nil {
		t.Fatal(err)
	}
	found := extracted.VerifyCosts(t.Context(), in.ARI, in.Prepared, nil)
	WantFromOracle(t, found.String(), in.Prepared, "--costs", path, "/dev/stdin")
}
