package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/problemfile"
)

// maxFlagFile bounds a file that stands in for a flag's value.
const maxFlagFile = 64 << 20

// question is what a certificate has to answer.
type question struct {
	checker.Options
	// ctx ends when memory runs short.
	ctx context.Context
	// start is CeTA's property, which comes apart from the rest of the problem.
	start *cpf.StartTerms
	// problem is the file that Problem comes from, if there is one.
	problem string
	// remarks on that file go to standard error, and notes stand beside the verdict.
	remarks, notes []string
}

// unreadable is a file that opened but does not say what it should. As in CeTA, that is UNSUPPORTED.
type unreadable struct{ error }

func open(path string) (*os.File, error) {
	if path == "-" {
		return os.Stdin, nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder, not a file", path)
	}
	return os.Open(path)
}

func readFile[T any](path string, read func(io.Reader) (T, error)) (*T, error) {
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	value, err := read(file)
	if err != nil {
		return nil, unreadable{fmt.Errorf("%s: %w", path, err)}
	}
	return &value, nil
}

// commonQuestion is what the flags ask of every certificate, in a manifest too.
func commonQuestion(c *cli.Context) (q question, err error) {
	q.ctx = c.Context
	q.AllowAssumptions, q.Verified = c.Bool("allow-assumptions"), c.Bool("verified")
	if q.AllowAssumptions && q.Verified {
		err = errors.New("--verified and --allow-assumptions cannot be combined")
	}
	return q, err
}

func questionFromFlags(c *cli.Context, common question) (q question, err error) {
	q = common
	q.Entry = c.String("entry")
	if c.IsSet("category") {
		if q.Category, err = cpf.ParseCategoryName(c.String("category")); err != nil {
			return q, err
		}
	}
	if q.Answer, err = flagOrFile(c, "answer", parseAnswer); err != nil {
		return q, err
	}
	if q.start, err = flagOrFile(c, "property", parseProperty); err != nil {
		return q, err
	}
	switch {
	case c.IsSet("problem"):
		var source *problemfile.Source
		if source, err = readProblem(c.String("problem")); err == nil {
			err = q.setProblem(source)
		}
	case c.IsSet("inputf"):
		q.Problem, err = readFile(c.String("inputf"), cpf.ReadInput)
	}
	return q, err
}

// flagOrFile parses the value of --NAME or the content of --NAMEf, and gives nil if neither is set.
func flagOrFile[T any](c *cli.Context, name string, parse func(string) (T, error)) (*T, error) {
	if c.IsSet(name + "f") {
		return readFile(c.String(name+"f"), func(r io.Reader) (value T, err error) {
			text, err := io.ReadAll(io.LimitReader(r, maxFlagFile+1))
			if len(text) > maxFlagFile {
				err = fmt.Errorf("the file is larger than %d MiB", maxFlagFile>>20)
			}
			if err != nil {
				return value, err
			}
			return parse(strings.TrimPrefix(string(text), "\uFEFF"))
		})
	}
	if !c.IsSet(name) {
		return nil, nil
	}
	value, err := parse(c.String(name))
	if err != nil {
		return nil, fmt.Errorf("--%s: %w", name, err)
	}
	return &value, nil
}

func isElement(text string) bool {
	return strings.Contains(text, "<") || strings.HasPrefix(text, "\x1f\x8b") // gzip's magic number
}

func parseAnswer(text string) (cpf.Answer, error) {
	if isElement(text) {
		return cpf.ReadAnswer(strings.NewReader(text))
	}
	return cpf.ParseAnswer(text)
}

func parseProperty(text string) (cpf.StartTerms, error) {
	switch name := strings.TrimSpace(text); {
	case name == "RC" || name == "DC":
		return cpf.StartTerms{Runtime: name == "RC", Derived: true}, nil
	case isElement(text):
		start, err := cpf.ReadProperty(strings.NewReader(text))
		if err == nil && !start.Runtime && !start.Derived && len(start.Symbols) == 0 {
			err = errors.New("the property's signature is empty") // The checker would take it for no property.
		}
		return start, err
	}
	return cpf.StartTerms{}, fmt.Errorf("unknown property %.40q: use RC, DC or a <property> element", text)
}

func readProblem(path string) (*problemfile.Source, error) {
	r, err := open(path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	source, err := problemfile.Read(path, r)
	if err != nil {
		return nil, unreadable{err}
	}
	return source, nil
}

// setProblem chooses the category as trsbound prove does, and never takes the certificate's word for it.
func (q *question) setProblem(source *problemfile.Source) error {
	name := problemfile.Name(source.Path)
	for _, remark := range source.Remarks {
		q.remarks = append(q.remarks, name+": "+remark.String())
	}
	category, note := source.Settle(q.Category)
	if source.Overrides(q.Category) {
		q.notes = append(q.notes, note)
	} else if note != "" {
		q.remarks = append(q.remarks, note)
	}
	q.problem, q.Category, q.Problem, q.Source = source.Path, category, new(source.Problem(category)), source.Text
	q.Prices = source.Costs
	if q.Entry != "" {
		if _, err := q.Problem.CallsOf(q.Entry); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

// ask checks a certificate against the question.
func (q question) ask(certificate io.Reader) checker.Report {
	if q.start == nil {
		return checker.CheckContext(q.ctx, certificate, q.Options)
	}
	if q.Problem == nil { // Options cannot ask for start terms alone, so the certificate's rules stand in.
		var seen bytes.Buffer
		own, err := cpf.Read(io.TeeReader(certificate, &seen))
		if err == nil && own.NoInput {
			err = errors.New("the certificate has no input: give one with --inputf")
		}
		if err != nil {
			return checker.Report{Verdict: checker.Unsupported, Reason: err.Error()}
		}
		q.Problem, certificate = &own.Problem, io.MultiReader(&seen, certificate)
	}
	q.Problem = new(*q.Problem) // other jobs share the original
	q.Problem.Start = *q.start
	return checker.CheckContext(q.ctx, certificate, q.Options)
}
