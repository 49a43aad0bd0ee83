package cost_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/certify/cost"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/ocaml"
)

// library has modules of five functions on lists and numbers, of which two are quadratic.
func library(modules int) string {
	var rules strings.Builder
	for i := range modules {
		rules.WriteString(strings.ReplaceAll(`
			app#(nil,y) -> y  app#(cons(z,x),y) -> cons(z,app#(x,y))
			rev#(nil) -> nil  rev#(cons(z,x)) -> app#(rev#(x),cons(z,nil))
			len#(nil) -> 0  len#(cons(z,x)) -> s(len#(x))
			add#(0,y) -> y  add#(s(x),y) -> s(add#(x,y))
			mul#(0,y) -> 0  mul#(s(x),y) -> add#(y,mul#(x,y))`, "#", fmt.Sprint(i)))
	}
	return rules.String()
}

func BenchmarkSave(b *testing.B) {
	p := rules(b, library(100))
	for b.Loop() {
		save(b, b.TempDir(), p)
	}
}

func BenchmarkCheck(b *testing.B) {
	p, folder := rules(b, library(100)), b.TempDir()
	save(b, folder, p)
	for b.Loop() {
		if comparison, err := cost.Check(b.Context(), folder, []*cost.Program{p}, cost.Options{}); err != nil || !comparison.Passed {
			b.Fatal(comparison, err)
		}
	}
}

var (
	files   = flag.String("files", "../../examples/*.*", "`patterns` of the files to measure, with commas between them")
	metric  = flag.String("metric", string(cost.Calls), "what is counted in OCaml")
	timeout = flag.Duration("each", cost.DefaultTimeout, "the time for each function")
)

// BenchmarkFunctions times each function of some files on one core: slicing, search and verification. Those that get no
// formula count too, with the time that it took to give up. With -v it lists the functions.
//
//	go test ./certify/cost -run - -bench Functions -timeout 0 -files "$PWD/examples/*.*"
func BenchmarkFunctions(b *testing.B) {
	paths := chosenFiles()
	for b.Loop() {
		var times []time.Duration
		formulas := 0
		for _, path := range paths {
			table, took, err := timeFunctions(b, path)
			if err != nil {
				b.Log(err)
				continue
			}
			for i, f := range table.Functions {
				if f.Formula != nil {
					formulas++
				}
				if testing.Verbose() {
					fmt.Printf("%s\t%s\t%v\t%s\n", path, f.Name, took[i], f.Reason)
				}
			}
			times = append(times, took...)
		}
		if slices.Sort(times); len(times) == 0 {
			b.Fatal("there is no function in", *files)
		}
		b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
		b.ReportMetric(times[len(times)*9/10].Seconds()*1000, "p90-ms")
		b.ReportMetric(float64(len(times)), "functions")
		b.ReportMetric(float64(formulas), "formulas")
	}
}

// BenchmarkWholeFiles counts the files in which every function gets a formula. It leaves a file at its first gap.
func BenchmarkWholeFiles(b *testing.B) {
	paths := chosenFiles()
	for b.Loop() {
		whole := 0
		for _, path := range paths {
			if hasAllFormulas(b.Context(), must(readProgram(path))) {
				whole++
			}
		}
		b.ReportMetric(float64(len(paths)), "files")
		b.ReportMetric(float64(whole), "whole-files")
	}
}

func hasAllFormulas(ctx context.Context, p *cost.Program) bool {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	done := 0
	table := must(cost.Find(ctx, p, cost.Options{Timeout: *timeout, Partial: func(table *cost.Table) {
		if table.Functions[done].Formula == nil {
			stop()
		}
		done++
	}}))
	return !table.Interrupted
}

func chosenFiles() (paths []string) {
	for pattern := range strings.SplitSeq(*files, ",") {
		paths = append(paths, must(filepath.Glob(pattern))...)
	}
	return paths
}

func timeFunctions(b *testing.B, path string) (table *cost.Table, took []time.Duration, err error) {
	p, err := readProgram(path)
	if err != nil {
		return nil, nil, err
	}
	var start time.Time
	table, err = cost.Find(b.Context(), p, cost.Options{Timeout: *timeout, Progress: func(progress cost.Progress) {
		if progress.Done > len(took) {
			took = append(took, time.Since(start))
		}
		start = time.Now()
	}})
	return table, took, err
}

func readProgram(path string) (*cost.Program, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if ocaml.IsSource(path) {
		return cost.FromOCaml([]cost.Source{{Name: path, Content: content}}, cost.Metric(*metric))
	}
	file, err := problem.Read(path, strings.NewReader(string(content)))
	if err != nil {
		return nil, err
	}
	return cost.FromRules(path, file), nil
}
