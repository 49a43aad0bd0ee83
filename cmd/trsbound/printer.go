package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

const (
	// renderOvertime is how long after the deadline or a signal the output may wait for a rendering.
	renderOvertime = 80 * time.Millisecond
	// renderAheadSize is the size in bytes of a certificate whose rendering may not fit in that time.
	renderAheadSize = 48 << 10
)

// proofPrinter prints a readable proof without overrunning the deadline.
type proofPrinter struct {
	style certify.Style
	// ahead is the rendering of the latest large proof, or nil.
	ahead *proofRendering
}

type proofRendering struct {
	answer   cpf.Answer
	verified *checker.Verification
	done     chan struct{}
	output   bytes.Buffer
	err      error
}

// prepare starts on a large proof while the search goes on. With an upper bound, the rendering depends on the
// certificate and its verification alone, and each certificate has a verification of its own.
func (p *proofPrinter) prepare(result certify.Result) {
	if result.Answer.Upper != cpf.Unknown && len(result.Certificate) >= renderAheadSize {
		p.ahead = p.rendering(result)
	}
}

func (p *proofPrinter) rendering(result certify.Result) *proofRendering {
	if p.ahead != nil && p.ahead.answer == result.Answer && p.ahead.verified == result.Report.Verified {
		return p.ahead
	}
	r := &proofRendering{answer: result.Answer, verified: result.Report.Verified, done: make(chan struct{})}
	go func() {
		defer close(r.done)
		defer func() {
			if value := recover(); value != nil {
				r.err = fmt.Errorf("panic: %v", value)
			}
		}()
		r.err = result.Render(&r.output, p.style)
	}()
	return r
}

// print writes the whole proof or, if that is not ready when ctx ends, the brief form.
func (p *proofPrinter) print(ctx context.Context, w io.Writer, result certify.Result) error {
	r := p.rendering(result)
	select {
	case <-r.done:
	case <-ctx.Done():
		select {
		case <-r.done:
		default:
			return p.printBrief(w, result)
		}
	}
	if r.err != nil {
		return errors.Join(fmt.Errorf("cannot set out the proof: %w", r.err), p.printBrief(w, result))
	}
	_, err := r.output.WriteTo(w)
	return err
}

func (p *proofPrinter) printBrief(w io.Writer, result certify.Result) error {
	style := p.style
	style.Brief = true
	return result.Render(w, style)
}
