package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify/cost"
	"github.com/trsbound/trsbound/internal/baseline"
	"github.com/trsbound/trsbound/internal/ocaml"
	"github.com/trsbound/trsbound/internal/problemfile"
)

func runGate(c *cli.Context, options cost.Options) error {
	mode, formats := "check", []string{"text", "json", "junit", "markdown", "github"}
	if c.IsSet("save") {
		mode, formats = "save", formats[:2]
	}
	for _, other := range []string{"check", "entry", "at", "cert"} {
		if other != mode && c.IsSet(other) {
			return fmt.Errorf("--%s and --%s cannot be combined", mode, other)
		}
	}
	folder := c.String(mode)
	if info, err := os.Stat(folder); folder == "" || err == nil && !info.IsDir() {
		return fmt.Errorf("--%s needs a folder, and then the files", mode)
	}
	format, err := chosenFormat(c, formats...)
	if err != nil {
		return err
	}
	in, err := readLibrary(c, folder)
	if err != nil {
		return err
	}
	ctx, release := untilSignal(c)
	defer release()
	if mode == "save" {
		return saveBaseline(ctx, c, in, options, format)
	}
	return checkBaseline(ctx, c, in, options, format)
}

func saveBaseline(ctx context.Context, c *cli.Context, in *costInput, options cost.Options, format string) error {
	stopProgress := showProgress(c, &options)
	saved, err := cost.Save(ctx, c.String("save"), in.programs, options)
	switch stopProgress(); {
	case errors.Is(err, context.Canceled):
		return errors.New("interrupted, so " + c.String("save") + " is as it was")
	case err != nil:
		return err
	case format == "json":
		return writeJSON(c.App.Writer, struct {
			cost.Saved
			costRemarks
		}{saved, in.costRemarks})
	}
	_, err = fmt.Fprintf(c.App.Writer, "Saved %s. Functions: %d with a formula, %d with a degree, %d with no bound.\n",
		filepath.Join(c.String("save"), baseline.CostsName), saved.Formulas, saved.Degrees, saved.Unguarded)
	return err
}

func checkBaseline(ctx context.Context, c *cli.Context, in *costInput, options cost.Options, format string) error {
	stopProgress := showProgress(c, &options)
	comparison, err := cost.Check(ctx, c.String("check"), in.programs, options)
	if stopProgress(); err != nil {
		return err
	}
	switch format {
	case "json":
		err = writeJSON(c.App.Writer, struct {
			*cost.Comparison
			costRemarks
		}{comparison, in.costRemarks})
	case "junit":
		err = comparison.WriteJUnit(c.App.Writer)
	case "markdown":
		err = comparison.WriteMarkdown(c.App.Writer)
	case "github":
		err = comparison.WriteGitHub(c.App.Writer)
	default:
		err = comparison.WriteText(c.App.Writer)
	}
	switch {
	case err != nil || comparison.Passed:
		return err
	case comparison.Interrupted:
		return errors.New("interrupted, so not every function is checked")
	}
	return cli.Exit("", 1)
}

// readLibrary reads each rewrite system as a program, and all OCaml as one. Its metric is that of the baseline, unless
// the flag names one.
func readLibrary(c *cli.Context, folder string) (*costInput, error) {
	in, metric := &costInput{}, c.String("metric")
	paths, err := filesOfLibrary(c.Args().Slice())
	if err != nil {
		return nil, err
	}
	var inOCaml []string
	for _, path := range paths {
		if ocaml.IsSource(path) {
			inOCaml = append(inOCaml, path)
		} else if err := in.addRules(c, path); err != nil {
			return nil, err
		}
	}
	if inOCaml != nil {
		if saved, _ := baseline.ReadCosts(folder); saved != nil && !c.IsSet("metric") {
			metric = saved.Metric
		}
		return in, in.addOCaml(inOCaml, metric)
	}
	if c.IsSet("metric") {
		return nil, errMetricOfRules
	}
	return in, nil
}

// filesOfLibrary lists each file once. In folders it skips what is hidden, those such as _build, and XML, which is what
// certificates are.
func filesOfLibrary(operands []string) (paths []string, err error) {
	for _, operand := range operands {
		if operand == "-" {
			return nil, errors.New("a baseline names its files, so they cannot come from standard input")
		}
		if !isFolder(operand) {
			paths = append(paths, filepath.Clean(operand))
			continue
		}
		before := len(paths)
		err := fs.WalkDir(os.DirFS(operand), ".", func(name string, entry fs.DirEntry, err error) error {
			extension := strings.ToLower(filepath.Ext(name))
			isRules := extension != ".xml" && slices.Contains(problemfile.Extensions, extension)
			switch hidden := err == nil && name != "." && strings.ContainsAny(entry.Name()[:1], "._"); {
			case hidden && entry.IsDir():
				return fs.SkipDir
			case err == nil && !hidden && !entry.IsDir() && (isRules || ocaml.IsSource(name)):
				paths = append(paths, filepath.Join(operand, name))
			}
			return err
		})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", operand, err)
		}
		if len(paths) == before {
			return nil, errors.New(operand + " holds neither OCaml nor a rewrite system")
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths), nil
}
