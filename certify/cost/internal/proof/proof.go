// Package proof finds the bound of one function, and believes it only once the verified checker has accepted the bytes
// of its certificate for the rules that the function reaches.
package proof

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// Finding is what is verified about a function: a formula, a degree in the size of the call, or nothing.
type Finding struct {
	// Certificate is nil for nothing, and Claim for all but a formula.
	Certificate []byte
	Claim       *cpf.Claim
	Degree      int
	// Reason says why there is no formula.
	Reason string

	// read is the content of a certificate of a formula, if its XML has been read.
	read *cpf.Certificate
}

// Growth is that of the formula or the degree.
func (f Finding) Growth() cpf.Growth {
	if f.Claim != nil {
		return f.Claim.Bound.Growth()
	}
	return cpf.Growth{Degree: f.Degree}
}

// Verify checks a certificate for one function against the rules that it states itself, and returns those too.
func Verify(ctx context.Context, certificate []byte) (found Finding, rules *problem.File, err error) {
	report := checker.CheckContext(ctx, bytes.NewReader(certificate), checker.Options{Verified: true})
	if found, _, err = findingOf(report, certificate); err != nil {
		return found, nil, err
	}
	c := report.Certificate
	if rules = (&problem.File{Strict: c.Problem.Strict, Weak: c.Problem.Weak}); c.Costs != nil {
		rules.Costs = c.Costs.Prices
	}
	return found, rules, nil
}

// VerifyFor checks that a certificate bounds the calls of the function of a part.
func VerifyFor(ctx context.Context, part *program.Part, certificate []byte) (Finding, error) {
	if claim := verifyPrepared(ctx, part, certificate); claim != nil {
		return Finding{Certificate: certificate, Claim: claim}, nil
	}
	asked := part.Problem(cpf.RCI)
	report := checker.CheckContext(ctx, bytes.NewReader(certificate), checker.Options{
		Problem: &asked, Prices: part.Costs, Entry: part.Name(), Verified: true,
	})
	found, entry, err := findingOf(report, certificate)
	if err == nil && entry != part.Entry {
		return Finding{}, fmt.Errorf("the certificate is about %s", entry)
	}
	return found, err
}

func findingOf(report checker.Report, certificate []byte) (Finding, cpf.Symbol, error) {
	switch c := report.Certificate; {
	case report.Verdict != checker.Certified:
		return Finding{}, cpf.Symbol{}, errors.New(report.Reason)
	case len(report.Claims) == 1:
		return Finding{Certificate: certificate, Claim: &report.Claims[0], read: c}, report.Claims[0].Entry, nil
	case c.Problem.Strategy.Parallel:
		return Finding{}, cpf.Symbol{}, errors.New("the certificate counts rounds of parallel rewriting, and not steps")
	case c.Problem.Start.Entry && c.Problem.Strategy.Innermost && report.Answer().Upper != cpf.Unknown:
		return Finding{Certificate: certificate, Degree: report.Answer().Upper}, c.Problem.Start.Defined[0], nil
	}
	return Finding{}, cpf.Symbol{}, errors.New("the certificate is no bound for the innermost calls of one function")
}

// write makes a certificate of formulas whose proofs count the rules as rules does.
func write(rules *problem.File, costs cpf.Costs, toolVersion string) ([]byte, error) {
	costs.Prices = nil
	for i := range rules.Strict {
		costs.Prices = append(costs.Prices, rules.Cost(i))
	}
	if !slices.ContainsFunc(costs.Prices, func(price *big.Int) bool { return price.BitLen() > 1 }) {
		costs.Prices = nil
	}
	return encode(&cpf.Certificate{
		Version: 3, Problem: cpf.RCI.Problem(rules.Strict, rules.Weak), Costs: &costs,
		Tool: "trsbound", ToolVersion: toolVersion,
	})
}

func encode(c *cpf.Certificate) ([]byte, error) {
	var text bytes.Buffer
	err := cpf.Write(&text, c)
	return bytes.Clone(text.Bytes()), err
}
