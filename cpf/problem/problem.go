// Package problem reads term rewrite systems in the ARI, XTC and WST formats, and writes ARI.
package problem

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

// File is what a problem file says.
type File struct {
	Strict, Weak []cpf.Rule
	// Category is empty if the file declares none.
	Category cpf.Category
	// Unused is the symbols that the file declares and no rule has. Start terms may contain them.
	Unused []cpf.Symbol
	// Remarks is what the author of the file should hear, in the order of its lines.
	Remarks []Remark
	// Costs has a positive cost for each of Strict. It may be nil, or shorter: see [File.Cost].
	Costs []*big.Int
	// Lines has the line on which each rule begins, through Strict and then Weak. It may be nil, or shorter.
	Lines []int
}

// Cost is what a step by a rule costs. Rules count from 0, through Strict and then Weak. A weak rule costs 0,
// and a strict one costs 1 unless Costs has a positive number for it.
func (f *File) Cost(rule int) *big.Int {
	switch {
	case rule >= len(f.Strict):
		return new(big.Int)
	case rule < len(f.Costs) && f.Costs[rule] != nil && f.Costs[rule].Sign() > 0:
		return new(big.Int).Set(f.Costs[rule])
	}
	return big.NewInt(1)
}

// Line is the line on which a rule begins, or 0 if that is not known. Rules count as for [File.Cost].
func (f *File) Line(rule int) int {
	if rule < len(f.Lines) {
		return f.Lines[rule]
	}
	return 0
}

// Read reads a problem, plain or gzipped, and tells its format and encoding from its content. An error
// begins with name and wraps a [*cpf.Error]. Otherwise name matters only where WST's terms and strings look
// alike, as in a -> b: those are strings if it ends in .srs.
//
// The error also wraps [errors.ErrUnsupported] if it refuses what the competition's categories allow.
func Read(name string, r io.Reader) (*File, error) {
	file, fault := source.ReadWithReturns(r, func(text source.Text) *File { return parse(name, text) })
	switch {
	case fault == nil:
		return file, nil
	case strings.HasPrefix(fault.Cause, weakVariableLeft):
		return nil, fmt.Errorf("%s: %w", name, unsupportedError{(*cpf.Error)(fault)})
	}
	return nil, fmt.Errorf("%s: %w", name, (*cpf.Error)(fault))
}

const weakVariableLeft = "a weak rule whose left side is a variable is not supported, though the competition allows it"

// unsupportedError is the refusal of a valid problem.
type unsupportedError struct{ fault *cpf.Error }

func (e unsupportedError) Error() string { return e.fault.Error() }

func (e unsupportedError) Unwrap() []error { return []error{e.fault, errors.ErrUnsupported} }

func parse(name string, text source.Text) *File {
	if bytes.HasPrefix(bytes.TrimSpace(text), []byte("<")) {
		return readXTC(text.WithoutReturns())
	}
	if offset, isARI := startOfARI(text); isARI {
		return readARIWithHeaders(text, offset)
	}
	return readWST(name, text)
}

func category(runtime, innermost bool) cpf.Category {
	switch {
	case runtime && innermost:
		return cpf.RCI
	case runtime:
		return cpf.RC
	case innermost:
		return cpf.DCI
	}
	return cpf.DC
}

// outOfScope is the message for a kind of rewriting that has no place in the categories.
func outOfScope(feature string) string {
	return feature + " rewriting is not supported"
}
