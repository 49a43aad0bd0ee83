package verified

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"regexp"
	"slices"
	"sync"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified/prepare"
)

// Problem is a problem file, as Go has read it and as the verified checker will get it.
type Problem struct {
	File *problem.File
	// Converted says that the checker does not get the user's text, so that Go's reading has to be trusted.
	Converted bool

	// ari gives the text, and the names that it has changed.
	ari func() ([]byte, problem.Renaming)
}

// beginsLikeARI is compiled on first use, so that it does not delay the start of a program.
var beginsLikeARI = sync.OnceValue(func() *regexp.Regexp {
	const blanks = `(\s|;[^\r\n]*[\r\n])*`
	return regexp.MustCompile(`^\x{FEFF}?` + blanks + `\(` + blanks + `(format|fun|rule|meta-info)[\s();]`)
})

// ReadProblem is [problem.Read], and keeps the text.
func ReadProblem(name string, r io.Reader) (*Problem, error) {
	var seen bytes.Buffer
	file, err := problem.Read(name, io.TeeReader(r, &seen))
	if err != nil {
		return nil, err
	}
	return NewProblem(file, seen.Bytes()), nil
}

// NewProblem is for a file that [problem.Read] has read from text, which may be gzipped. ARI is handed on as it is.
// If text is anything else, or empty, the file is converted.
func NewProblem(file *problem.File, text []byte) *Problem {
	if packed, err := gzip.NewReader(bytes.NewReader(text)); err == nil { // problem.Read has held it to its limit.
		if text, err = io.ReadAll(packed); err != nil {
			return Convert(file)
		}
	}
	if !beginsLikeARI().Match(text) {
		return Convert(file)
	}
	return &Problem{File: file, ari: func() ([]byte, problem.Renaming) { return text, problem.Renaming{} }}
}

// Convert is for a file whose text is not ARI.
func Convert(file *problem.File) *Problem {
	return &Problem{File: file, Converted: true, ari: sync.OnceValues(file.ARI)}
}

// ARI is the text that the verified checker reads.
func (p *Problem) ARI() string {
	text, _ := p.ari()
	return string(text)
}

// NameInARI is what that text calls f.
func (p *Problem) NameInARI(f cpf.Symbol) (string, error) {
	if !slices.Contains(prepare.Signature(p.File), f) {
		return "", fmt.Errorf("the problem has no symbol %s/%d", f, f.Arity)
	}
	_, renamed := p.ari()
	return renamed.Symbol(f), nil
}
