package checker

// This file has the verified checker judge a proof that the hand-written one has judged.

import (
	"cmp"
	"context"
	"time"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
)

// Verification is what the verified checker says of a certificate.
type Verification struct {
	// Verdict is Certified, Rejected or Unsupported.
	Verdict Verdict `json:"verdict"`
	// Converted says that it read our translation of the problem to ARI, and not Options.Source.
	Converted bool `json:"converted"`
	// Disagrees says that one checker accepts the proof and the other finds it wrong.
	Disagrees bool `json:"disagrees"`
	// Reason says why Verdict is not Certified.
	Reason string `json:"reason,omitempty"`
}

// patienceWithWrongProof is short: the verdict stands, and the rest of the proof has not been held to our limits.
const patienceWithWrongProof = 10 * time.Second

// verify leaves the report Certified only if both checkers accept.
func (r *Report) verify(ctx context.Context, o Options) {
	switch {
	case r.Verdict == Open:
		r.Verdict, r.Reason = Unsupported, "a proof with assumptions cannot be verified"
	case r.Verdict == Rejected && len(r.Path) > 0:
		ctx, cancel := context.WithTimeout(ctx, patienceWithWrongProof)
		defer cancel()
		r.Verified, _ = r.askVerifier(ctx, o, r.Certificate.Answer())
		r.Verified.Disagrees = r.Verified.Verdict == Certified
	case r.Verdict == Certified:
		var path []string
		if r.Verified, path = r.askVerifier(ctx, o, r.Answer()); r.Verified.Verdict != Certified {
			r.Verdict, r.Reason, r.Path = r.Verified.Verdict, "cpfverify: "+r.Verified.Reason, path
			r.Verified.Disagrees = r.Verdict == Rejected
		}
	}
}

// askVerifier asks for the answer that was required, and then for what the report says beyond it. The path leads
// to the step that is refused.
func (r *Report) askVerifier(ctx context.Context, o Options, reported cpf.Answer) (v *Verification, path []string) {
	v = &Verification{}
	var outcome verified.Outcome
	err := limit.Guard(func() error {
		q, err := o.verifiedQuestion(r.Certificate, *cmp.Or(o.Answer, &reported))
		if err != nil {
			return err
		}
		v.Converted = q.Problem.Converted
		outcome = verified.Check(ctx, q, r.Certificate)
		q.Answer = beyond(reported, q.Answer)
		if outcome.Verdict == verified.Certified && q.Answer != (cpf.Answer{Lower: cpf.Unknown, Upper: cpf.Unknown}) {
			outcome = verified.Check(ctx, q, r.Certificate)
		}
		return nil
	})
	switch {
	case err != nil:
		v.Verdict, v.Reason = Unsupported, err.Error()
	case outcome.Stopped:
		v.Verdict, v.Reason = Unsupported, whyStopped(ctx)
	default:
		v.Verdict, v.Reason, path = Verdict(outcome.Verdict), outcome.Reason, outcome.Path
	}
	return v, path
}

// verifiedQuestion takes from c only what the options leave open, so that it does not rest on our comparison
// of the two.
func (o Options) verifiedQuestion(c *cpf.Certificate, answer cpf.Answer) (verified.Question, error) {
	asked := c.Problem
	if o.Problem != nil {
		asked = *o.Problem
		asked.Start = o.askedStart(c)
	}
	asked, err := o.withEntry(asked)
	if err != nil {
		return verified.Question{}, err
	}
	q, err := verified.Stated(asked, answer)
	if err != nil {
		return q, err
	}
	q.Category = cmp.Or(o.Category, q.Category)
	if o.Source != "" {
		q.Problem = verified.NewProblem(q.Problem.File, []byte(o.Source))
	}
	return q, nil
}

// beyond is a without the bounds that b has too.
func beyond(a, b cpf.Answer) cpf.Answer {
	if a.Lower == b.Lower && a.Infinite == b.Infinite {
		a.Lower, a.Infinite = cpf.Unknown, false
	}
	if a.Upper == b.Upper && a.Finite == b.Finite && a.Poly == b.Poly {
		a.Upper, a.Finite, a.Poly = cpf.Unknown, false, false
	}
	return a
}
