package cpf

import (
	"io"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// ReadStatement reads the problem of a certificate and the degree of its upper bound. It passes over the proofs and
// the answer line, and so also takes a document whose steps [Read] does not know. Upper has no Proof, and Lower is nil.
// Of Costs there are only the Prices.
func ReadStatement(from io.Reader) (*Certificate, error) {
	return readText(from, func(text source.Text) *Certificate {
		_, document := cutAnswerLine(text)
		return readRoot(document, "certificationProblem", func(r *reader, root *element) *Certificate {
			r.statementOnly = true
			return r.certificate(root)
		})
	})
}

func skipProofs(e *element, degree int, c *Certificate) {
	if e.Skip(); degree != Unknown {
		c.Upper = &UpperBound{Degree: degree}
	}
}
