// Trsbound proves bounds on the complexity of term rewrite systems, and writes certificates for them.
//
// Usage:
//
//	trsbound cost [flags] FILES
//	trsbound prove [flags] PROBLEM
//	trsbound functions [flags] PROBLEM
//	trsbound run [flags] PROBLEM TERM
//	trsbound explain [flags] CERTIFICATE
//	trsbound convert [flags] FILES
//	trsbound solver --timeout=SECONDS --category=NAME [--cert] PROBLEM
//	trsbound batch [flags] PROBLEMS...
//	trsbound compare [flags] RESULTS RESULTS
//	trsbound audit [flags] OUTPUTS...
//
// Each command lists its flags under --help.
package main

import (
	"os"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/internal/cliutil"
)

// processStart is what time limits and reported times count from.
var processStart = time.Now()

func main() {
	os.Exit(cliutil.Run(newApp(), os.Args))
}

func newApp() *cli.App {
	return &cli.App{
		Name:    "trsbound",
		Usage:   "certified complexity bounds for term rewrite systems",
		Version: cliutil.Version(),
		Commands: []*cli.Command{
			costCommand(),
			proveCommand(),
			functionsCommand(),
			runCommand(),
			explainCommand(),
			convertCommand(),
			solverCommand(),
			batchCommand(),
			compareCommand(),
			auditCommand(),
			cliutil.CompletionCommand("trsbound"),
		},
	}
}
