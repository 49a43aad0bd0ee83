//go:build linux

// Survey runs cpfcheck --verified on each answer in result files of trsbound batch, one process at a time, and
// reports the verdicts, the time and the memory. It exits with 1 unless all answers are certified.
//
//	go run ./internal/verified/survey [-cpfcheck PROGRAM] RESULTS.jsonl...
//
// Run it in the folder where the batch was run.
package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"time"
)

// record has the fields that it needs of a line in a result file.
type record struct {
	File, Category, Answer, Certificate string
}

type measurement struct {
	record
	verdict   string
	wall, cpu time.Duration
	peakKiB   int64
}

func main() {
	log.SetFlags(0)
	program := flag.String("cpfcheck", "cpfcheck", "the `program` to run")
	flag.Parse()
	var all []measurement
	for _, path := range flag.Args() {
		for _, r := range answersIn(path) {
			all = append(all, measure(*program, r))
		}
	}
	if len(all) == 0 {
		log.Fatal("give result files that have answers")
	}
	if !report(all) {
		os.Exit(1)
	}
}

func answersIn(path string) (answers []record) {
	text, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	for line := range bytes.Lines(text) {
		var r record
		if err := json.Unmarshal(line, &r); err != nil {
			log.Fatalf("%s: %v", path, err)
		}
		if r.Answer != "" && r.Answer != "MAYBE" {
			answers = append(answers, r)
		}
	}
	return answers
}

func measure(program string, r record) measurement {
	command := exec.Command(program, "--verified", "--problem", r.File, "--category", r.Category,
		"--answer", r.Answer, r.Certificate)
	command.Stderr = os.Stderr
	started := time.Now()
	output, err := command.Output()
	state := command.ProcessState
	if state == nil {
		log.Fatal(err)
	}
	m := measurement{record: r, wall: time.Since(started), cpu: state.UserTime() + state.SystemTime()}
	m.peakKiB = int64(state.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // 32 bits wide on some systems
	verdict, details, _ := strings.Cut(string(output), "\n")
	if m.verdict = cmp.Or(verdict, "ERROR"); err != nil {
		fmt.Printf("%s %s %s: %.400s\n", m.verdict, r.File, r.Certificate, strings.ReplaceAll(details, "\n", "; "))
	}
	return m
}

func report(all []measurement) (allCertified bool) {
	verdicts := map[string]int{}
	var wall, cpu time.Duration
	for _, m := range all {
		verdicts[m.verdict]++
		wall, cpu = wall+m.wall, cpu+m.cpu
	}
	fmt.Printf("%d answers: %v\nin all %.1f s, and %.1f s of CPU\n", len(all), verdicts, wall.Seconds(), cpu.Seconds())

	slices.SortFunc(all, func(a, b measurement) int { return cmp.Compare(a.wall, b.wall) })
	median, worst := all[len(all)/2], all[len(all)-1]
	fmt.Printf("time: median %d ms, worst %d ms on %s\n",
		median.wall.Milliseconds(), worst.wall.Milliseconds(), worst.File)

	slices.SortFunc(all, func(a, b measurement) int { return cmp.Compare(a.peakKiB, b.peakKiB) })
	median, worst = all[len(all)/2], all[len(all)-1]
	fmt.Printf("memory: median %d MiB, worst %d MiB on %s\n", median.peakKiB>>10, worst.peakKiB>>10, worst.File)
	return verdicts["CERTIFIED"] == len(all)
}
