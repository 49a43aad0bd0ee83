package proof

// A saved certificate of a formula ends with the same proof in the verified checker's syntax, as an instruction that
// readers of XML skip:
//
//	</certificationProblem>
//	<?trsbound-prepared 3fa2c1d0 ...?>
//
// The checksum is that of the document before it. If that has been edited, or the prepared form is not accepted for any
// reason, the document decides.

import (
	"bytes"
	"context"
	"fmt"
	"hash/crc32"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
)

const preparedStart, preparedEnd = "<?trsbound-prepared ", "?>"

// checksum leaves out carriage returns, which Git may have added.
func checksum(document []byte) string {
	var sum uint32
	for piece := range bytes.SplitSeq(document, []byte("\r")) {
		sum = crc32.Update(sum, crc32.IEEETable, piece)
	}
	return fmt.Sprintf("%08x", sum)
}

// ToSave gives the certificate of a finding about part its prepared form.
func (f Finding) ToSave(part *program.Part) Finding {
	if f.read == nil {
		return f
	}
	if prepared, err := verified.PrepareCosts(part.File, f.read); err == nil {
		document, _ := splitPrepared(f.Certificate)
		f.Certificate = fmt.Appendf(nil, "%s%s%s %s%s\n",
			document, preparedStart, checksum(document), prepared, preparedEnd)
	}
	f.read = nil
	return f
}

// verifyPrepared gives nil unless the verified checker accepts the prepared form as one claim about the entry.
func verifyPrepared(ctx context.Context, part *program.Part, certificate []byte) *cpf.Claim {
	_, prepared := splitPrepared(certificate)
	if prepared == nil {
		return nil
	}
	outcome := verified.CheckPreparedCosts(ctx, part.File, prepared)
	if outcome.Verdict != verified.Certified || len(outcome.Claims) != 1 || outcome.Claims[0].Entry != part.Entry {
		return nil
	}
	return &outcome.Claims[0]
}

// splitPrepared gives no prepared form unless it is the end of the certificate, and was made of this document.
func splitPrepared(certificate []byte) (document, prepared []byte) {
	document, rest, _ := bytes.Cut(certificate, []byte(preparedStart))
	instruction, after, closed := bytes.Cut(rest, []byte(preparedEnd))
	sum, prepared, _ := bytes.Cut(instruction, []byte(" "))
	if !closed || len(bytes.TrimSpace(after)) > 0 || string(sum) != checksum(document) {
		return certificate, nil
	}
	return document, prepared
}
