package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

var solverNames = []string{"auto", "builtin", "cadical", "z3"}

func proveFlags() []cli.Flag {
	return append([]cli.Flag{
		&cli.StringFlag{Name: "category", DefaultText: "what the file declares, else rci",
			Usage: "`NAME` is rci, rc, rcp, dci or dc: runtime or derivational complexity, i for innermost, p for parallel"},
		&cli.StringFlag{Name: "entry", Usage: "bound the calls of `FUNCTION` alone"},
		metricFlag(),
		timeLimitFlag(),
		jobCountFlag(),
		&cli.StringFlag{Name: "cert", Usage: "write the certificate to `FILE`", TakesFile: true},
		&cli.BoolFlag{Name: "ceta", Usage: "use only the steps that CeTA certifies", DisableDefaultText: true},
		&cli.BoolFlag{Name: "termination", Usage: "also look for the upper bound FINITE, and let the answer say INF and FINITE", DisableDefaultText: true},
		&cli.IntFlag{Name: "cpf", Value: 3, Usage: "write the certificate in CPF `VERSION` 3 or 2"},
		&cli.StringFlag{Name: "format", Value: "text", Usage: "print `FORMAT` text, json or html"},
	}, techniqueFlags()...)
}

// techniqueFlags steer the search.
func techniqueFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "solver", Value: "auto", Usage: "solve constraints with `NAME`: " + strings.Join(solverNames, ", ")},
		&cli.IntFlag{Name: "max-degree", DefaultText: "no cap", Usage: "look for no upper bound above O(n^`K`)"},
		&cli.StringSliceFlag{Name: "without", Usage: "do not use the comma-separated `TECHNIQUES`: " + strings.Join(prover.Techniques(), ", ")},
		&cli.StringSliceFlag{Name: "only", Usage: "use only the comma-separated `TECHNIQUES`"},
	}
}

func timeLimitFlag() cli.Flag {
	return &cli.StringFlag{Name: "timeout", Value: "60s", Usage: "stop `TIME` after the start, such as 500ms, 2m or 30 (seconds)"}
}

func jobCountFlag() cli.Flag {
	return &cli.IntFlag{Name: "jobs", Value: runtime.GOMAXPROCS(0), DefaultText: "the number of CPUs", Usage: "use `N` cores"}
}

func parseProveFlags(c *cli.Context) (*searchRequest, error) {
	request, err := newSearchRequest(c)
	if err != nil {
		return nil, err
	}
	if c.IsSet("category") {
		if request.category, err = cpf.ParseCategoryName(c.String("category")); err != nil {
			return nil, err
		}
	}
	if request.options.CPF = c.Int("cpf"); request.options.CPF != 2 && request.options.CPF != 3 {
		return nil, fmt.Errorf("--cpf %d: use 3 or 2", request.options.CPF)
	}
	search := &request.options.Search
	if search.CeTA, search.Termination = c.Bool("ceta"), c.Bool("termination"); search.CeTA && search.Termination {
		return nil, errors.New("--ceta and --termination cannot be combined: CeTA certifies neither INF nor FINITE")
	}
	if request.entry, err = chosenEntry(c); err != nil {
		return nil, err
	}
	if search.CeTA && request.entry != "" {
		return nil, errors.New("--ceta and --entry cannot be combined: CPF without the extension has no entry")
	}
	return request, parseTechniqueFlags(c, search)
}

func parseTechniqueFlags(c *cli.Context, search *prover.Options) (err error) {
	if search.Solver = c.String("solver"); !slices.Contains(solverNames, search.Solver) {
		return unknownChoice("solver", search.Solver, solverNames)
	}
	if c.IsSet("max-degree") {
		if search.MaxDegree = new(c.Int("max-degree")); *search.MaxDegree < 0 {
			return errors.New("--max-degree must be at least 0")
		}
	}
	search.Without, err = excludedTechniques(prover.Techniques(), c.StringSlice("only"), c.StringSlice("without"))
	return err
}

func excludedTechniques(all, only, without []string) ([]string, error) {
	for _, name := range slices.Concat(only, without) {
		if !slices.Contains(all, name) {
			return nil, unknownChoice("technique", name, all)
		}
	}
	return slices.DeleteFunc(slices.Clone(all), func(name string) bool {
		return !slices.Contains(without, name) && (len(only) == 0 || slices.Contains(only, name))
	}), nil
}

func chosenFormat(c *cli.Context, formats ...string) (string, error) {
	format := c.String("format")
	if !slices.Contains(formats, format) {
		return "", unknownChoice("format", format, formats)
	}
	return format, nil
}

func unknownChoice(kind, name string, choices []string) error {
	return fmt.Errorf("unknown %s %q: use one of %s", kind, name, strings.Join(choices, ", "))
}

// parseTimeLimit reads a duration, or a bare number of seconds as the competition passes it.
func parseTimeLimit(text string) (time.Duration, error) {
	spelled := text
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		spelled += "s"
	}
	limit, err := time.ParseDuration(spelled)
	if err != nil || limit <= 0 {
		return 0, fmt.Errorf("--timeout %q: give a positive time such as 500ms, 60s or 5m", text)
	}
	return limit, nil
}
