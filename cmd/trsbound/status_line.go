package main

import (
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/cpf"
)

// statusInterval is also the delay of the first line, so that quick runs show none.
const statusInterval = 250 * time.Millisecond

// statusLine shows the progress of a search on a terminal, and nothing anywhere else.
type statusLine struct {
	// subject begins the line, and the time counts from since.
	subject string
	since   time.Time
	latest  atomic.Pointer[certify.Result]
	// stop and stopped are nil if there is no terminal.
	stop, stopped chan struct{}
}

func startStatusLine(w io.Writer, subject string, since time.Time, limit time.Duration) *statusLine {
	s := &statusLine{subject: subject, since: since}
	s.show(w, limit)
	return s
}

// show draws the line until it is cleared.
func (s *statusLine) show(w io.Writer, limit time.Duration) {
	s.showText(w, func() string { return s.subject + describeProgress(s.latest.Load(), time.Since(s.since), limit) })
}

// showText draws any line until it is cleared, and reports whether there is a terminal for that.
func (s *statusLine) showText(w io.Writer, text func() string) bool {
	if terminal, ok := w.(*os.File); ok && term.IsTerminal(int(terminal.Fd())) && os.Getenv("TERM") != "dumb" {
		s.stop, s.stopped = make(chan struct{}), make(chan struct{})
		go s.draw(terminal, text)
	}
	return s.stop != nil
}

func (s *statusLine) update(result certify.Result) { s.latest.Store(&result) }

func (s *statusLine) clear() {
	if s.stop != nil {
		close(s.stop)
		<-s.stopped
	}
}

// draw overwrites with blanks rather than escape codes, which not every console knows.
func (s *statusLine) draw(terminal *os.File, text func() string) {
	defer close(s.stopped)
	ticker := time.NewTicker(statusInterval)
	defer ticker.Stop()
	shown := 0
	for {
		select {
		case <-s.stop:
			if shown > 0 {
				_, _ = fmt.Fprintf(terminal, "\r%*s\r", shown, "")
			}
			return
		case <-ticker.C:
			line := []rune(text())
			if columns, _, err := term.GetSize(int(terminal.Fd())); err == nil && columns > 1 {
				line = line[:min(len(line), columns-1)]
			}
			_, _ = fmt.Fprintf(terminal, "\r%-*s", shown, string(line))
			shown = len(line)
		}
	}
}

func describeProgress(result *certify.Result, elapsed, limit time.Duration) string {
	line := fmt.Sprintf("%.1fs of %s: ", elapsed.Seconds(), limit)
	if result == nil {
		return line + "searching"
	}
	if result.Certificate != nil {
		line += result.Answer.String() + " so far, "
	}
	switch {
	case result.Answer.Upper != cpf.Unknown:
		return line + "looking for better (Ctrl-C stops)"
	case len(result.Status.Recursions) > 0:
		first := result.Status.Recursions[0] // One name of each kind keeps the line short.
		first.Functions, first.Callers = first.Functions[:1], first.Callers[:min(len(first.Callers), 1)]
		return line + "no bound yet for " + blamed(first)
	case len(result.Status.Unbounded) > 0:
		return line + fmt.Sprintf("%d of %d rules unbounded", len(result.Status.Unbounded), len(result.Problem.Strict))
	}
	return line + "searching"
}
