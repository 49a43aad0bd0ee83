// Cpfcheck decides whether complexity certificates in CPF 2 or CPF 3 prove their claims.
//
// Usage:
//
//	cpfcheck [--problem FILE] [--category C] [--entry F] [--answer 'WORST_CASE(?,O(n^2))'] CERTIFICATE...
//	cpfcheck --manifest FILE
//	cpfcheck --verified [--problem FILE] CERTIFICATE
//
// On one file it prints CERTIFIED, REJECTED or UNSUPPORTED as its first line and exits with 0, 1 or 2. A wrong
// call or a file that cannot be opened exits with 4.
package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/internal/cliutil"
)

// gcPercentVerified is high because the verified checker allocates fast and keeps little.
const gcPercentVerified = 400

func main() {
	os.Exit(cliutil.Run(newApp(), os.Args))
}

func newApp() *cli.App {
	const asCeTA = "as in CeTA 3:"
	return &cli.App{
		Name:      "cpfcheck",
		Usage:     "check complexity certificates in CPF 2 or CPF 3",
		UsageText: "cpfcheck [options] CERTIFICATE|FOLDER...\ncpfcheck [options] --manifest FILE",
		Description: "Prints CERTIFIED, REJECTED or UNSUPPORTED and exits with 0, 1 or 2; with 4 on a wrong call or a file\n" +
			"that cannot be opened. Several certificates get a line each, and exit with 0 only if all are certified.\n" +
			"Files may be gzipped, and - is standard input. An answer line before the XML is checked too.",
		Version: cliutil.Version(),
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "problem", TakesFile: true, Usage: "require the rules and signature of `FILE`, in ARI, XTC or WST format"},
			&cli.StringFlag{Name: "problems", TakesFile: true,
				Usage: "like --problem, with the problem of the same name in `FOLDER` for each file"},
			&cli.StringFlag{Name: "category",
				Usage: "require the strategy and start terms of `NAME`: rci, rc, rcp, dci, dc or the competition's"},
			&cli.StringFlag{Name: "entry", Usage: "require a certificate for the calls of the function `NAME` alone"},
			&cli.StringFlag{Name: "answer", Usage: "require bounds as good as `ANSWER`, such as 'WORST_CASE(?,O(n^2))'"},
			&cli.StringFlag{Name: "manifest", TakesFile: true, Usage: "check each line of `FILE`: certificate, problem, category, answer"},
			&cli.BoolFlag{Name: "verified", DisableDefaultText: true,
				Usage: "require that the checker which is proved correct in Coq accepts too"},
			&cli.StringFlag{Name: "format", Value: "text", Usage: "print `FORMAT` text, json or junit"},
			&cli.IntFlag{Name: "jobs", Value: runtime.GOMAXPROCS(0), DefaultText: "the number of CPUs", Usage: "check `N` files at once"},
			cliutil.CompletionFlag(),
			&cli.BoolFlag{Category: asCeTA, Name: "allow-assumptions", DisableDefaultText: true, Usage: "check the rest of an open proof, and list what it assumes"},
			&cli.StringFlag{Category: asCeTA, Name: "inputf", TakesFile: true, Usage: "rules and strategy, as an <input> element in `FILE`"},
			&cli.StringFlag{Category: asCeTA, Name: "property", Usage: "start terms: `PROPERTY` is RC, DC or a <property> element"},
			&cli.StringFlag{Category: asCeTA, Name: "propertyf", TakesFile: true, Usage: "like --property, from `FILE`"},
			&cli.StringFlag{Category: asCeTA, Name: "answerf", TakesFile: true, Usage: "like --answer, from `FILE`, which may hold an <answer> element"},
		},
		Action: run,
	}
}

func run(c *cli.Context) error {
	format := c.String("format")
	if format != "text" && format != "json" && format != "junit" {
		return fmt.Errorf("unknown format %q: use text, json or junit", format)
	}
	if c.Int("jobs") < 1 {
		return errors.New("--jobs must be at least 1")
	}
	if err := refuseConflicts(c); err != nil {
		return err
	}
	if c.Bool("verified") && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercentVerified)
	}
	stderr := remarker{c.App.ErrWriter, map[string]bool{}}
	jobs, notes, err := findJobs(c)
	if stderr.say(notes); err != nil {
		return err
	}

	out := bufio.NewWriter(c.App.Writer)
	var all []result
	if format == "text" && len(jobs) == 1 && jobs[0].path == c.Args().First() {
		r := jobs[0].check(true)
		if stderr.say(r.Remarks); r.Verdict == failed {
			return errors.New(r.Reason)
		}
		writeDetails(out, r)
		all = append(all, r)
	} else {
		for r := range checkAll(jobs, c.Int("jobs")) {
			stderr.say(r.Remarks)
			if all = append(all, r); format == "text" {
				writeLine(out, r)
				out.Flush()
			}
		}
		err = writeEnd(out, format, all, notes)
	}
	if err = cmp.Or(err, out.Flush()); err != nil {
		return err
	}
	total := summarise(all)
	if total.Disagreements > 0 {
		fmt.Fprintf(c.App.ErrWriter, "cpfcheck: THE CHECKERS DISAGREE on %d of %d certificates\n", total.Disagreements, total.Total)
	}
	if code := total.exitCode(); code != 0 {
		return cli.Exit("", code)
	}
	return nil
}

// refuseConflicts refuses two flags that would both say the same part of the question.
func refuseConflicts(c *cli.Context) error {
	for _, exclusive := range [][]string{
		{"manifest", "problem", "problems", "inputf"},
		{"manifest", "problem", "problems", "property", "propertyf"},
		{"manifest", "category", "property", "propertyf"},
		{"manifest", "answer", "answerf"},
		{"manifest", "entry"},
	} {
		earlier := ""
		for _, name := range exclusive {
			switch {
			case !c.IsSet(name):
			case c.String(name) == "": // as from an unset shell variable, which must not switch a check off
				return fmt.Errorf("--%s needs a value that is not empty", name)
			case earlier != "":
				return fmt.Errorf("--%s and --%s cannot be combined", earlier, name)
			default:
				earlier = name
			}
		}
	}
	return nil
}
