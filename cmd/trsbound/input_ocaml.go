package main

import (
	"errors"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/internal/ocaml"
)

func metricFlag() cli.Flag {
	return &cli.StringFlag{Name: "metric", Value: string(ocaml.Calls),
		Usage: "in OCaml, count `WHAT`: calls, or ticks for the arguments of Raml.tick"}
}

var errMetricOfRules = errors.New("--metric is for OCaml: a step of a rewrite system costs 1, or its rule's :cost")

// isOCaml reports whether an operand is an OCaml file, or a folder that is searched for some.
func isOCaml(path string) bool {
	info, err := os.Stat(path)
	return ocaml.IsSource(path) || err == nil && info.IsDir()
}
