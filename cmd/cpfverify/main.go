// Cpfverify is the checker that is proved correct in Coq, and nothing else: it opens files, calls the extracted code,
// and prints.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/trsbound/trsbound/internal/verified/extracted"
)

const usage = `usage: cpfverify [--entry NAME] PROBLEM.ari CATEGORY ANSWER PREPARED
       cpfverify --show PROBLEM.ari
       cpfverify --steps
       cpfverify --try TRIAL

Decides whether ANSWER, such as 'WORST_CASE(?,O(n^2))', is proved for the problem in the CATEGORY rci, rc, rcp,
dci or dc. PREPARED is a certificate in the syntax that cpfcheck --verified translates CPF to.
Prints CERTIFIED (exit code 0), or REJECTED (1) or UNSUPPORTED (2) with the reason and the path of steps.
--entry  counts only from calls of the function NAME
--show   prints the signature and the rules as they are read, with numbers for names
--steps  lists the steps that have a theorem
--try    applies a step to a problem that the file TRIAL states, for tests, and says whether it passes
`

const (
	exitCertified   = 0
	exitRejected    = 1
	exitUnsupported = 2
	exitFailure     = 4
)

var errUsage = errors.New("these arguments are not understood\n\n" + strings.TrimSpace(usage))

func main() {
	output, code, err := run(context.Background(), os.Args[1:])
	if err == nil {
		_, err = fmt.Print(output)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "cpfverify:", err)
		code = exitFailure
	}
	os.Exit(code)
}

func run(ctx context.Context, args []string) (output string, code int, err error) {
	switch {
	case len(args) == 1 && (args[0] == "--help" || args[0] == "-h"):
		return usage, 0, nil
	case len(args) == 1 && args[0] == "--steps":
		names, err := extracted.Steps(ctx)
		return strings.Join(names, "\n") + "\n", 0, err
	case len(args) == 2 && args[0] == "--show":
		return show(ctx, args[1])
	case len(args) == 2 && args[0] == "--try":
		return try(ctx, args[1])
	case len(args) == 6 && args[0] == "--entry":
		return verify(ctx, &args[1], args[2], args[3], args[4], args[5])
	case len(args) == 4:
		return verify(ctx, nil, args[0], args[1], args[2], args[3])
	}
	return "", 0, errUsage
}

func verify(ctx context.Context, entry *string, problemPath, category, answer, preparedPath string) (string, int, error) {
	ari, err := os.ReadFile(problemPath)
	if err != nil {
		return "", 0, err
	}
	prepared, err := os.ReadFile(preparedPath)
	if err != nil {
		return "", 0, err
	}
	return report(extracted.Verify(ctx, extracted.Input{
		ARI: string(ari), Category: category, Entry: entry, Answer: answer, Prepared: string(prepared),
	}))
}

func report(outcome extracted.Outcome) (output string, code int, err error) {
	switch outcome.Verdict {
	case extracted.Certified:
		code = exitCertified
	case extracted.Rejected:
		code = exitRejected
	default:
		code = exitUnsupported
	}
	return outcome.String() + "\n", code, nil
}

func show(ctx context.Context, problemPath string) (string, int, error) {
	ari, err := os.ReadFile(problemPath)
	if err != nil {
		return "", 0, err
	}
	listing, refusal := extracted.Show(ctx, string(ari))
	if refusal != nil {
		return report(extracted.Outcome{Verdict: extracted.Unsupported, Reason: refusal.Error()})
	}
	return listing, 0, nil
}

func try(ctx context.Context, trialPath string) (string, int, error) {
	trial, err := os.ReadFile(trialPath)
	if err != nil {
		return "", 0, err
	}
	if refusal := extracted.Try(ctx, string(trial)); refusal != nil {
		return "fails: " + refusal.Error() + "\n", exitRejected, nil
	}
	return "passes\n", 0, nil
}
