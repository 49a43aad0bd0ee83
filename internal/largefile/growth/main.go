//go:build linux

// Growth prints what ten times the size of an easy file costs in prove, explain and cpfcheck, as a table in Markdown.
// A cell has the CPU time and the peak memory for the larger file, and their ratios to those for the smaller.
//
//	go build -o bin/ ./cmd/... && go run ./internal/largefile/growth -bin bin [KIND...]
//
// It exits with 1 if the answers differ, or if a ratio is above 15.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/trsbound/trsbound/internal/largefile"
)

const (
	basicKinds   = 6
	highestRatio = 15
	runs         = 3
)

var (
	bin      = flag.String("bin", "bin", "the `folder` with trsbound and cpfcheck")
	size     = flag.Int("size", 0, "the size of the larger file (default: the largest for its kind)")
	category = flag.String("category", "rci", "the `category` of the problems")
	seed     = flag.Uint64("seed", 0, "shuffle the rules")
	all      = flag.Bool("all", false, "without a KIND, take the variations too")
	show     = flag.Bool("print", false, "print the larger file, and measure nothing")
)

// A command gets the name of the problem for PROBLEM, and that of the certificate for PROOF.
var commands = []struct{ title, line string }{
	{"prove", "trsbound prove --termination --jobs 1 --solver builtin --timeout 10m --cert PROOF PROBLEM"},
	{"explain", "trsbound explain PROOF"},
	{"as HTML", "trsbound explain --format html PROOF"},
	{"cpfcheck", "cpfcheck --problem PROBLEM PROOF"},
	{"verified", "cpfcheck --verified --problem PROBLEM PROOF"},
}

type cost struct {
	cpu     time.Duration
	peakKiB float64
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	kinds := chosenKinds()
	if *show {
		fmt.Print(kinds[0].Text(cmp.Or(*size, kinds[0].Largest), *seed))
		return
	}
	fmt.Print("| kind | size | answer |")
	for _, command := range commands {
		fmt.Printf(" %s |", command.title)
	}
	fmt.Println("\n|---|---|---|" + strings.Repeat("---|", len(commands)))
	passed := true
	for _, kind := range kinds {
		passed = printRow(kind, cmp.Or(*size, kind.Largest)) && passed
	}
	if !passed {
		os.Exit(1)
	}
}

func chosenKinds() (kinds []largefile.Kind) {
	for _, name := range flag.Args() {
		kind, exists := largefile.Named(name)
		if !exists {
			log.Fatalf("there is no kind %q", name)
		}
		kinds = append(kinds, kind)
	}
	switch {
	case len(kinds) > 0:
		return kinds
	case *all:
		return largefile.Kinds
	}
	return largefile.Kinds[:basicKinds]
}

func printRow(kind largefile.Kind, size int) (passed bool) {
	smallAnswer, small := measure(kind.Text(size/10, *seed))
	answer, large := measure(kind.Text(size, *seed))
	if passed = answer == smallAnswer; !passed {
		answer = "**" + answer + " after " + smallAnswer + "**"
	}
	fmt.Printf("| `%s` | %d | %s |", kind.Name, size, answer)
	for i, c := range large[:min(len(large), len(small))] {
		times, memory := c.cpu.Seconds()/small[i].cpu.Seconds(), c.peakKiB/small[i].peakKiB
		fmt.Printf(" %.2f s ×%.0f, %.0f MiB ×%.0f |", c.cpu.Seconds(), times, c.peakKiB/1024, memory)
		passed = passed && max(times, memory) <= highestRatio
	}
	fmt.Println()
	return passed
}

// measure runs the commands until one fails, and returns the answer of the first.
func measure(problem string) (answer string, costs []cost) {
	folder, err := os.MkdirTemp("", "growth")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	paths := map[string]string{"PROBLEM": filepath.Join(folder, "large.trs"), "PROOF": filepath.Join(folder, "large.xml")}
	if err := os.WriteFile(paths["PROBLEM"], []byte(problem), 0o600); err != nil {
		return err.Error(), nil
	}
	for _, command := range commands {
		words := strings.Fields(command.line + " --category " + *category)
		for i, word := range words {
			words[i] = cmp.Or(paths[word], word)
		}
		firstLine, c, err := runBest(words)
		if err != nil {
			return fmt.Sprintf("%s (%s: %v)", answer, command.title, err), costs
		}
		answer, costs = cmp.Or(answer, firstLine), append(costs, c)
	}
	return answer, costs
}

// runBest takes the fastest of some runs, since the ratio of two single ones varies by a fifth.
func runBest(words []string) (firstLine string, best cost, err error) {
	for i := 0; i < runs && err == nil; i++ {
		var c cost
		if firstLine, c, err = run(words); i == 0 || c.cpu < best.cpu {
			best = c
		}
	}
	return firstLine, best, err
}

// run keeps little of the output, since Linux counts the memory of this process in the peak of the next child.
func run(words []string) (firstLine string, c cost, err error) {
	var output head
	command := exec.Command(filepath.Join(*bin, words[0]), words[1:]...)
	command.Stdout = &output
	if err := command.Run(); err != nil {
		return "", c, err
	}
	state := command.ProcessState
	firstLine, _, _ = strings.Cut(string(output), "\n")
	return firstLine, cost{state.UserTime() + state.SystemTime(), float64(state.SysUsage().(*syscall.Rusage).Maxrss)}, nil
}

// head has the first piece that is written to it.
type head []byte

func (h *head) Write(piece []byte) (int, error) {
	if *h == nil {
		*h = append(*h, piece...)
	}
	return len(piece), nil
}
