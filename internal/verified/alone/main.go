// Alone runs the verified checker without the Go check before it, for those who work on the proofs.
//
//	go run ./internal/verified/alone [-upper] [-prepared] PROBLEM CATEGORY CERTIFICATE
//	go run ./internal/verified/alone [-upper] [-only REGEXP] RESULTS.jsonl
//
// It asks for the answer that the certificate claims.
package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"strings"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/prepare"
)

var (
	upperOnly    = flag.Bool("upper", false, "leave out lower bounds")
	showPrepared = flag.Bool("prepared", false, "print the prepared certificate, and run nothing")
	only         = flag.String("only", "", "take the lines of the result file that match `regexp`")
)

// task has the fields that it needs of a line in a result file.
type task struct {
	File        string       `json:"file"`
	Category    cpf.Category `json:"category"`
	Certificate string       `json:"certificate"`
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	tasks, err := findTasks(flag.Args())
	if err != nil {
		log.Fatal(err)
	}
	counts := map[verified.Verdict]int{}
	for _, t := range tasks {
		verdict, err := t.run()
		if err != nil {
			log.Printf("%s: %v", t.Certificate, err)
			verdict = "ERROR"
		}
		counts[verdict]++
	}
	if len(tasks) > 1 {
		fmt.Println(counts)
	}
}

func findTasks(args []string) (tasks []task, err error) {
	if len(args) == 3 {
		return []task{{File: args[0], Category: cpf.Category(args[1]), Certificate: args[2]}}, nil
	}
	if len(args) != 1 {
		return nil, errors.New("give a problem, a category and a certificate, or a result file")
	}
	wanted, badPattern := regexp.Compile(*only)
	results, err := os.ReadFile(args[0])
	if err = cmp.Or(badPattern, err); err != nil {
		return nil, err
	}
	for line := range bytes.Lines(results) {
		var t task
		if err := json.Unmarshal(line, &t); err != nil {
			return nil, fmt.Errorf("%s: %w", args[0], err)
		}
		if t.Certificate != "" && wanted.Match(line) {
			tasks = append(tasks, t)
		}
	}
	return tasks, nil
}

func (t task) read() (*verified.Problem, *cpf.Certificate, error) {
	problemText, noProblem := os.ReadFile(t.File)
	certificateText, noCertificate := os.ReadFile(t.Certificate)
	if err := cmp.Or(noProblem, noCertificate); err != nil {
		return nil, nil, err
	}
	p, badProblem := verified.ReadProblem(t.File, bytes.NewReader(problemText))
	c, badCertificate := cpf.Read(bytes.NewReader(certificateText))
	return p, c, cmp.Or(badProblem, badCertificate)
}

func (t task) run() (verified.Verdict, error) {
	p, c, err := t.read()
	if err != nil {
		return "", err
	}
	if *upperOnly {
		if c.Lower = nil; c.Upper == nil {
			return "no upper bound", nil
		}
	}
	if *showPrepared {
		prepared, err := prepare.Certificate(p.File, c)
		fmt.Printf("%s", prepared)
		return "", err
	}
	started := time.Now()
	q := verified.Question{Problem: p, Category: t.Category, Answer: c.Answer()}
	if c.Problem.Start.Entry {
		q.Entry = &c.Problem.Start.Defined[0]
	}
	outcome := verified.Check(context.Background(), q, c)
	fmt.Printf("%s\t%.3f s\t%s\t%s\t%s\t%s\n", outcome.Verdict, time.Since(started).Seconds(), t.Certificate,
		c.Answer(), outcome.Reason, strings.Join(outcome.Path, " > "))
	return outcome.Verdict, nil
}
