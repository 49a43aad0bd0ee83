package problemfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
)

// ReadAny is [Read], and also takes a certificate, or a tool's output with one, as the problem that it states. The
// proofs play no part. The entry names the function whose calls alone the certificate is about, or is empty.
func ReadAny(path string, r io.Reader) (s *Source, entry string, err error) {
	var text bytes.Buffer
	s, refusal := Read(path, io.TeeReader(r, &text))
	if refusal == nil || !isOutput(text.Bytes(), refusal) {
		return s, "", refusal
	}
	statement, err := cpf.ReadStatement(&text)
	if err == nil && statement.NoInput {
		err = errors.New("the certificate leaves out its rules, so it states no problem")
	}
	if err == nil {
		s, entry, err = fromStatement(statement)
	}
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", Name(path), err)
	}
	if s.Path = path; statement.Costs != nil {
		s.Costs = statement.Costs.Prices
	}
	return s, entry, nil
}

func isOutput(text []byte, refusal error) bool {
	answer, _, _ := cpf.ReadAnswerLine(bytes.NewReader(text))
	return answer != nil || strings.Contains(refusal.Error(), "this is a certificate")
}

func fromStatement(c *cpf.Certificate) (*Source, string, error) {
	if !c.NoProperty {
		return FromProblem(c.Problem)
	}
	c.Problem.Start = cpf.StartTerms{Runtime: true, Derived: true}
	s, _, err := FromProblem(c.Problem)
	if err == nil {
		s.Category = "" // The start terms are left to whoever asks.
	}
	return s, "", err
}

// FromProblem gives a file that declares the category of p, and the name of p's entry if it has one. It fails if the
// strategy or the start terms are those of no category.
func FromProblem(p cpf.Problem) (s *Source, entry string, err error) {
	question, err := verified.Stated(p, cpf.Answer{})
	if err != nil {
		return nil, "", fmt.Errorf("the problem is in no category: %w", err)
	}
	file := *question.Problem.File
	if file.Category = question.Category; question.Entry != nil {
		entry = question.Entry.String()
	}
	return &Source{File: &file}, entry, nil
}
