package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/internal/atomicfile"
)

func proveCommand() *cli.Command {
	return &cli.Command{
		Name:      "prove",
		Usage:     "search for bounds on a problem and print the best that the checker accepts",
		ArgsUsage: "PROBLEM",
		Description: "PROBLEM is a file in ARI, XTC or WST format, or - for standard input. The first line of the\n" +
			"output is the answer, such as WORST_CASE(?,O(n^2)) or MAYBE. Any answer exits with 0.",
		Flags:  proveFlags(),
		Action: runProve,
	}
}

func runProve(c *cli.Context) error {
	request, err := parseProveFlags(c)
	if err != nil {
		return err
	}
	format, err := chosenFormat(c, "text", "json", "html")
	if err != nil {
		return err
	}
	certificatePath := c.String("cert")
	if err := checkDestination(certificatePath, request.path); err != nil {
		return err
	}
	if format != "json" {
		request.printer = &proofPrinter{style: certify.Style{HTML: format == "html", Name: inputName(request.path)}}
	}
	return request.run(c, func(ctx context.Context, result certify.Result) error {
		// The file comes first, so that it exists when a script reads the answer.
		saveErr := request.saveCertificate(c, certificatePath, result)
		if format == "json" {
			err = writeSummary(c.App.Writer, request, result, saveErr)
		} else {
			err = request.printer.print(ctx, c.App.Writer, result)
		}
		return cmp.Or(saveErr, err)
	})
}

// checkDestination catches the common slips before the search has spent its time.
func checkDestination(path, problemPath string) error {
	switch path {
	case "":
		return nil
	case "-":
		return errors.New("--cert takes a file name; /dev/stdout prints the certificate before the answer")
	}
	return atomicfile.CheckDestination(path, problemPath)
}

func (r *searchRequest) saveCertificate(c *cli.Context, path string, result certify.Result) error {
	if path == "" {
		return nil
	}
	if result.Certificate == nil {
		r.note(c, "no bound was proved, so "+path+" was not written")
		return nil
	}
	return atomicfile.Write(path, result.Certificate)
}

// remark prints one message on standard error.
func remark(c *cli.Context, format string, subject string) {
	_, _ = fmt.Fprintf(c.App.ErrWriter, "trsbound: "+format+"\n", subject)
}
