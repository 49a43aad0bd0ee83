// Package prepare translates a certificate into the syntax that cpfverify reads. It is not trusted: the theorem
// holds for any certificate, so a slip here can only make cpfverify refuse a good proof. It does not rely on the
// Go checker having accepted the certificate.
package prepare

import (
	"fmt"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

type encoder struct {
	file          *problem.File
	signature     []cpf.Symbol
	symbolNumbers numbering[cpf.Symbol]
	sharedValues  map[string]*shared
	err           error

	startSignatures [][]cpf.Symbol
	// originals, unless it is nil, gets the first rule that is encoded as each value.
	originals map[*shared]cpf.Rule
}

// Certificate prepares c as a proof about file. The error names a part that cpfverify has no syntax for.
func Certificate(file *problem.File, c *cpf.Certificate) ([]byte, error) {
	e := newEncoder(file, c)
	return e.finish(group(e.upper(c), e.lower(c)))
}

// newEncoder numbers the symbols of file as cpfverify does.
func newEncoder(file *problem.File, c *cpf.Certificate) *encoder {
	e := &encoder{file: file, symbolNumbers: numbering[cpf.Symbol]{}, sharedValues: map[string]*shared{}}
	e.signature = Signature(file)
	for _, f := range e.signature {
		e.name(f)
	}
	e.startSignatures = startSignatures(file, e.signature, c)
	return e
}

// finish gives the text of whole, unless a part of it failed.
func (e *encoder) finish(whole data) ([]byte, error) {
	if e.err != nil {
		return nil, e.err
	}
	var w writer
	w.write(whole)
	return append(w.text, '\n'), nil
}

// failf gives up on the certificate. Its result only keeps the caller going.
func (e *encoder) failf(format string, args ...any) data {
	if e.err == nil {
		e.err = fmt.Errorf(format, args...)
	}
	return none()
}

func (e *encoder) upper(c *cpf.Certificate) data {
	if c.Upper == nil {
		return none()
	}
	strict, weak := c.Problem.Strict, c.Problem.Weak
	if c.NoInput {
		strict, weak = e.file.Strict, e.file.Weak
	}
	restated := variant("restate", group(e.rules(strict), e.rules(weak)), e.proof(c.Upper.Proof))
	return some(group(growth(c.Upper.Degree), restated))
}

func growth(degree int) data {
	if degree == cpf.Finite {
		return variant("finite")
	}
	return variant("degree", integer(degree))
}

func (e *encoder) proof(step cpf.Step) data {
	parts := []data{e.fields(step)}
	for _, premise := range step.Premises() {
		parts = append(parts, e.proof(premise))
	}
	return variant(step.Element(), parts...)
}
