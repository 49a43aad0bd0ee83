package constraint

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/trsbound/trsbound/prover/internal/sat"
)

// The exit codes of SAT solvers.
const (
	exitSat   = 10
	exitUnsat = 20
)

func solveWithCadical(ctx context.Context, path string, q query) (Model, Result, error) {
	e := newEncoder(q.b)
	text, complete := e.dimacs(ctx, q.assume)
	if !complete {
		return Model{}, Unknown, nil
	}
	output, code, err := runChild(ctx, bytes.NewReader(text), e.variables, path, "-q", "-t", ownTimeLimit(ctx))
	switch {
	case err != nil:
		return Model{}, Unknown, err
	case code == exitUnsat && strings.Contains(output, "s UNSATISFIABLE"):
		return Model{}, Unsat, nil
	case code != exitSat || !strings.Contains(output, "s SATISFIABLE"):
		return Model{}, Unknown, noAnswer(output, code)
	}
	values := make([]bool, e.variables)
	for line := range strings.Lines(output) {
		if !strings.HasPrefix(line, "v ") {
			continue
		}
		for field := range strings.FieldsSeq(line) {
			if n, err := strconv.Atoi(field); err == nil && n >= 1 && n <= len(values) {
				values[n-1] = true
			}
		}
	}
	values[top.Var()] = true
	return e.decode(func(l sat.Lit) bool { return values[l.Var()] != l.Negated() }), Sat, nil
}

// dimacs encodes the whole query on a new encoder, unless it is too large or the context ends first.
func (e *encoder) dimacs(ctx context.Context, assume []Bool) ([]byte, bool) {
	for _, l := range e.begin(assume) {
		e.clause(l)
	}
	body, count := []byte("1 0\n"), 1
	for complete := false; !complete; {
		if ctx.Err() != nil || e.tooLarge() {
			return nil, false
		}
		complete = e.advance()
		e.drain(func(clause ...sat.Lit) {
			for _, l := range clause {
				if l.Negated() {
					body = append(body, '-')
				}
				body = append(strconv.AppendInt(body, int64(l.Var()+1), 10), ' ')
			}
			body = append(body, "0\n"...)
			count++
		})
	}
	return append(fmt.Appendf(nil, "p cnf %d %d\n", e.variables, count), body...), true
}

// dump writes the query to a new file in dir. It is an aid to tuning, so a failure does not stop the search.
func (q query) dump(ctx context.Context, dir string, budget time.Duration) {
	text, complete := newEncoder(q.b).dimacs(ctx, q.assume)
	if !complete {
		return
	}
	file, err := os.CreateTemp(dir, "query-*")
	if err != nil {
		return
	}
	_, err = fmt.Fprintf(file, "c budget %v\n%s", budget, text)
	if file.Close() != nil || err != nil || os.Rename(file.Name(), file.Name()+".cnf") != nil {
		_ = os.Remove(file.Name())
	}
}
