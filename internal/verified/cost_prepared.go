package verified

// Reading a certificate's XML and preparing it takes longer than verifying it. So whoever verifies one again and again
// may keep the prepared form. Nothing in that form is trusted: the theorem holds for every prepared certificate, and
// the rules always come from the caller.

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// preparedHead is the first line of a prepared form. The proof follows it.
type preparedHead struct {
	// Rules is a checksum of the ARI text, so that a proof is not taken for one of other rules just because it fits.
	Rules   string       `json:"rules"`
	Symbols []cpf.Symbol `json:"symbols"`
}

func (in CostInput) checksum() string { return fmt.Sprintf("%.6x", sha256.Sum256([]byte(in.ARI))) }

// PrepareCosts translates c for the rules of a file. The result is text without a ">", in a syntax that any release may
// change.
func PrepareCosts(file *problem.File, c *cpf.Certificate) ([]byte, error) {
	in, err := NewCostInput(Convert(file), c)
	if err != nil {
		return nil, err
	}
	head, err := json.Marshal(preparedHead{in.checksum(), in.mentioned})
	return append(append(head, '\n'), in.Prepared...), err
}

// CheckPreparedCosts is [CheckCosts] for what [PrepareCosts] has made for the very same rules.
func CheckPreparedCosts(ctx context.Context, file *problem.File, form []byte) CostOutcome {
	var head preparedHead
	line, proof, _ := bytes.Cut(form, []byte("\n"))
	if err := json.Unmarshal(line, &head); err != nil {
		return rejectedCosts(err)
	}
	text, renamed := declaring(*file, head.Symbols).ARI()
	in := CostInput{string(text), string(bytes.TrimSpace(proof)), head.Symbols, renamed}
	if in.checksum() != head.Rules {
		return rejectedCosts(errors.New("it was prepared for other rules"))
	}
	return in.check(ctx)
}
