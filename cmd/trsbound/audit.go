package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/urfave/cli/v2"
	"golang.org/x/sync/errgroup"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/audit"
	"github.com/trsbound/trsbound/internal/atomicfile"
	"github.com/trsbound/trsbound/internal/cliutil"
	"github.com/trsbound/trsbound/internal/problemfile"
)

func auditCommand() *cli.Command {
	return &cli.Command{
		Name:      "audit",
		Usage:     "say whether another tool's answers are true, tight or wrong",
		ArgsUsage: "FILE|FOLDER...",
		Description: "Checks each certificate or competition output, searches its problem, and gives one finding: tight,\n" +
			"loose, holds, reproved, refuted, unsettled or no-claim. Exits 1 if a proof fails or a claim is refuted.",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "problems", TakesFile: true,
				Usage: "tie each file to the problem of the same name in `FOLDER`"},
			&cli.StringFlag{Name: "category", DefaultText: "that of the problem, else of the certificate",
				Usage: "every claim is about `NAME`: rci, rc, rcp, dci, dc or the competition's"},
			&cli.StringFlag{Name: "timeout", Value: "10s",
				Usage: "search each problem for `TIME`, such as 500ms, 2m or 30 (seconds)"},
			jobCountFlag(),
			&cli.StringFlag{Name: "output", TakesFile: true, Usage: "save our certificates and a page to hand over in `FOLDER`"},
			&cli.StringFlag{Name: "format", Value: "text", Usage: "print `FORMAT` text or json"},
		},
		Action: runAudit,
	}
}

func runAudit(c *cli.Context) error {
	format, err := chosenFormat(c, "text", "json")
	if err != nil {
		return err
	}
	files, notes, err := auditedFiles(c)
	for _, note := range notes {
		remark(c, "%s", note)
	}
	if err != nil {
		return err
	}
	auditor, err := newAuditor(c, files)
	if err != nil {
		return err
	}
	folder := c.String("output")
	if folder != "" {
		unlock, err := claimAuditFolder(folder, files)
		if err != nil {
			return err
		}
		defer unlock()
	}

	ctx, release := signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer release()
	printer := newAuditPrinter(c, format, len(files))
	results := auditAll(ctx, auditor, files, c.Int("jobs")/auditor.Jobs, printer.add)
	if printer.status.show(""); len(results) < len(files) {
		said := fmt.Sprintf("interrupted after %d of %d files; nothing was saved", len(results), len(files))
		return cli.Exit(said, interruptedCode)
	}
	if folder != "" {
		if err := auditor.Save(folder, results); err != nil {
			return err
		}
	}
	release() // Should the output block, a signal must end the process.
	switch err := printer.finish(results, notes); {
	case err != nil:
		return err
	case slices.ContainsFunc(results, (*audit.Result).Damning):
		return cli.Exit("", 1)
	case audit.Summarize(results).Unreadable > 0:
		return cli.Exit("", cliutil.ExitUsage)
	}
	return nil
}

// auditedFiles lists each file once. It passes over what an earlier audit has saved below one of the folders.
func auditedFiles(c *cli.Context) (files, notes []string, err error) {
	if !c.Args().Present() {
		return nil, nil, errors.New("audit needs certificates, outputs of a tool, or folders of them")
	}
	saved, _ := os.Stat(c.String("output")) // nil if it does not exist yet, which is the same as no folder
	isOutput := func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && os.SameFile(info, saved)
	}
	seen := map[string]bool{}
	for _, operand := range c.Args().Slice() {
		if _, err := os.Stat(operand); err != nil {
			return nil, notes, err
		}
		paths, skipped, err := problemfile.OutputsIn(operand, true)
		if notes = append(notes, skipped...); err != nil {
			return nil, notes, err
		}
		for _, path := range paths {
			if !seen[path] && (path == operand || isOutput(operand) || !isOutput(filepath.Dir(path))) {
				files, seen[path] = append(files, path), true
			}
		}
	}
	if len(files) == 0 {
		err = errors.New("there is nothing to audit but what --output holds")
	}
	return files, notes, err
}

func newAuditor(c *cli.Context, files []string) (a audit.Auditor, err error) {
	for _, name := range []string{"problems", "output"} {
		if c.IsSet(name) && c.String(name) == "" { // as from an unset shell variable
			return a, fmt.Errorf("--%s needs the name of a folder", name)
		}
	}
	jobs := c.Int("jobs")
	if jobs < 1 {
		return a, errors.New("--jobs must be at least 1")
	}
	a = audit.Auditor{Jobs: max(1, jobs/len(files)), Version: cliutil.Version(), KeepProofs: c.IsSet("output")}
	if a.Timeout, err = parseTimeLimit(c.String("timeout")); err != nil {
		return a, err
	}
	if a.Category, err = chosenCategory(c); err != nil {
		return a, err
	}
	if tuneRuntime(jobs); os.Getenv("GOMEMLIMIT") == "" {
		cliutil.LimitMemory(softMemoryLimit * int64(min(jobs, len(files))))
	}
	if c.IsSet("problems") {
		a.Partners, err = problemfile.NewPartners(c.String("problems"), files)
	}
	return a, err
}

// claimAuditFolder finds out before the searches whether their results can be saved.
func claimAuditFolder(folder string, files []string) (unlock func(), err error) {
	page := filepath.Join(folder, audit.PageName)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	if err := atomicfile.CheckDestination(page, files...); err != nil {
		return nil, err
	}
	return atomicfile.Lock(page)
}

// auditAll works on so many files at once, and hands on the results in the order of the files. It stops when ctx
// ends, and leaves out the audits that this has cut short.
func auditAll(ctx context.Context, auditor audit.Auditor, files []string, atOnce int,
	each func(*audit.Result),
) []*audit.Result {
	pending := make([]chan *audit.Result, len(files))
	for i := range pending {
		pending[i] = make(chan *audit.Result, 1)
	}
	go func() {
		var workers errgroup.Group
		workers.SetLimit(atOnce)
		for i := 0; i < len(files) && ctx.Err() == nil; i++ {
			workers.Go(func() error {
				if result := auditor.File(ctx, files[i]); ctx.Err() == nil {
					pending[i] <- result
				}
				return nil
			})
		}
	}()
	var results []*audit.Result
	for _, next := range pending {
		select {
		case result := <-next:
			results = append(results, result)
			each(result)
		case <-ctx.Done():
			return results
		}
	}
	return results
}
