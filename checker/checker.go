// Package checker decides whether a certificate proves its claim. It is the trusted part of trsbound.
package checker

import (
	"context"
	"errors"
	"io"
	"math/big"
	"reflect"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/cpf"
)

// Verdict is the outcome of a check. The zero value is a rejection.
type Verdict string

// The verdicts. The first three are spelled as CeTA does.
const (
	Certified   Verdict = "CERTIFIED"
	Rejected    Verdict = "REJECTED"
	Unsupported Verdict = "UNSUPPORTED"
	// Open says that a proof is right but for its assumptions. It needs Options.AllowAssumptions.
	Open Verdict = "OPEN"
)

// Options ties a certificate to the question that was asked.
type Options struct {
	// Problem, if set, must be the certificate's problem, up to the order of rules, the names of variables
	// and constructors that occur in no rule. A certificate with an entry may leave out the functions that it
	// does not mention. The proofs are checked for the rules and start terms of Problem. It also supplies
	// the parts that a CPF 3 document leaves out. If its Start is the zero value, as from [cpf.ReadInput],
	// it says nothing about start terms, except that with an Answer they must be those of a category.
	Problem *cpf.Problem
	// Category, if set, must be the certificate's strategy and start terms.
	Category cpf.Category
	// Entry, if set, narrows the question to the calls of the function of this name, as [cpf.Problem.CallsOf]
	// does. A certificate with an entry answers no question without that entry, and only such a certificate
	// answers one with it.
	Entry string
	// Answer, if set, must follow from the certificate's claims. It supplies a degree that is left out.
	Answer *cpf.Answer
	// AllowAssumptions checks the rest of a proof that has open ends, which then is Open at best.
	AllowAssumptions bool
	// Verified requires that the verified checker, which is proved correct in Coq, accepts too.
	Verified bool
	// Source, if set, is the content of the file that Problem was read from. If that is ARI, the verified
	// checker reads it itself. Otherwise it reads a conversion of Problem, or of the certificate's problem.
	Source string
	// Earlier, if set, is the unchanged report of another check. A proof of a bound that it has certified
	// for the same problem is not checked again. The verified checker makes no use of it.
	Earlier *Report
	// Costs requires a certificate of cost formulas, and Answer one of asymptotic bounds. With neither, a certificate
	// may be of either kind. Cost formulas are always checked by the verified checker, and by it alone. For them
	// Problem may have further rules that the calls cannot reach, and Entry selects the claims about one function.
	Costs bool
	// Prices has what a step costs for each strict rule of Problem, as problem.File has it. It may be nil if all are 1.
	// Only cost formulas depend on it.
	Prices []*big.Int
}

// Report is a verdict and what it rests on.
type Report struct {
	Verdict Verdict
	// Reason says why the verdict is Rejected or Unsupported: the rule, and the condition that it breaks.
	Reason string
	// Path names the steps from the root to the failing one.
	Path []string
	// Place is where the failing step stands in the document. It is the zero value if no step fails.
	Place cpf.Place
	// Certificate is the document as read and completed from the options, or nil if it could not be read.
	Certificate *cpf.Certificate
	// UnusualStart says that the start terms are neither all terms nor all basic terms, so that the problem
	// is in no category. That includes a problem with an entry.
	UnusualStart bool
	// Notes points out where the problem is not what its rules suggest.
	Notes []string
	// Assumptions describes the open ends that AllowAssumptions let through.
	Assumptions []string
	// Proof is the part of the upper bound's proof that was visited, or nil.
	Proof *Node
	// Verified is what the verified checker said, or nil if it was not asked. About bounds it is asked only with
	// Options.Verified, and only about a proof that is otherwise certified or has a wrong step.
	Verified *Verification
	// Claims is the cost formulas that are certified, as the verified checker has read them, without their proofs.
	Claims []cpf.Claim

	// proved is Certificate, if Check has found that its proofs hold.
	proved *cpf.Certificate
	// infinite says that the proof of the lower bound shows INF.
	infinite bool
	// places has lost the steps that were visited.
	places cpf.Places
}

// Answer is the best that is certified, or MAYBE. It has INF if the proof shows that, whatever the claim.
func (r Report) Answer() cpf.Answer {
	if r.Verdict != Certified {
		return cpf.Answer{Lower: cpf.Unknown, Upper: cpf.Unknown}
	}
	a := r.Certificate.Answer()
	if a.Infinite = r.infinite; r.infinite {
		a.Lower = cpf.NonPoly
	}
	return a
}

// Check reads a certificate and decides whether it proves its claims. A document that cannot be read, or
// whose check would pass a limit, is Unsupported.
func Check(r io.Reader, o Options) Report { return CheckContext(context.Background(), r, o) }

// CheckContext is [Check], and gives up with Unsupported if ctx ends. The verified checker stops at once, and
// the other after the step of the proof that it is at.
func CheckContext(ctx context.Context, r io.Reader, o Options) Report {
	var report Report
	report.decide(func() (err error) {
		if report.Certificate, report.places, err = cpf.ReadWithPlaces(r); err != nil {
			report.Certificate = nil
			return &limit.Error{Cause: err.Error()}
		}
		if report.hasCosts() {
			return report.checkCosts(ctx, o)
		}
		return report.check(ctx, o)
	})
	if o.Verified && !report.hasCosts() {
		report.verify(ctx, o)
	}
	return report
}

// decide is the only place where a certificate is accepted.
func (r *Report) decide(check func() error) Report {
	var unsupported *limit.Error
	switch err := limit.Guard(check); {
	case err == nil && len(r.Assumptions) > 0:
		r.Verdict, r.Path, r.Place = Open, nil, cpf.Place{}
	case err == nil:
		r.Verdict, r.Path, r.Place, r.proved = Certified, nil, cpf.Place{}, r.Certificate
	case errors.As(err, &unsupported):
		r.Verdict, r.Reason = Unsupported, err.Error()
	default:
		r.Verdict, r.Reason = Rejected, err.Error()
	}
	return *r
}

func (r *Report) check(ctx context.Context, o Options) error {
	c := r.Certificate
	if o.Costs {
		return errors.New("the certificate is about asymptotic bounds, and the question about cost formulas")
	}
	statesDegree := !c.NoAnswer
	if err := o.complete(c); err != nil {
		return err
	}
	r.addUnrelated(o)
	p, err := r.settleProblem(o)
	if err != nil {
		return err
	}
	if err := r.settleRounds(o); err != nil {
		return err
	}
	if err := o.answeredBy(c); err != nil {
		return err
	}
	known := o.Earlier.provedFor(c.Problem)
	switch {
	case c.Upper == nil:
	case reflect.DeepEqual(c.Upper, known.Upper):
		c.Upper, r.Proof = known.Upper, o.Earlier.Proof
	default:
		r.Proof = &Node{Step: c.Upper.Proof}
		if err := r.proveUpper(ctx, p, o, statesDegree); err != nil {
			return err
		}
	}
	switch {
	case c.Lower == nil:
	case reflect.DeepEqual(c.Lower, known.Lower):
		r.infinite = o.Earlier.infinite
	default:
		r.Path, r.Place = []string{"lowerBound"}, r.places.Lower
		if err := inTime(ctx); err != nil {
			return err
		}
		if err := r.proveLower(ctx, p, o); err != nil {
			return err
		}
		if c.Lower.Infinite && !r.infinite {
			return errors.New("the derivation does not prove INF")
		}
	}
	return nil
}

// provedFor has the bounds that r, which may be nil, has proved for p.
func (r *Report) provedFor(p cpf.Problem) cpf.Certificate {
	if r == nil || r.proved == nil || !reflect.DeepEqual(r.proved.Problem, p) {
		return cpf.Certificate{}
	}
	return *r.proved
}

// noTime is the reason for giving up when the context has ended.
const noTime = "no time was left for the check"

// whyStopped is noTime, unless ctx has ended for a cause of its own, such as a lack of memory.
func whyStopped(ctx context.Context) string {
	if cause := context.Cause(ctx); !errors.Is(cause, ctx.Err()) {
		return cause.Error()
	}
	return noTime
}

func inTime(ctx context.Context) error {
	if ctx.Err() != nil {
		return &limit.Error{Cause: whyStopped(ctx)}
	}
	return nil
}
