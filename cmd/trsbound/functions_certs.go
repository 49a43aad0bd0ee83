package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/baseline"
)

// openFolder gives nil without --certs.
func (r *searchRequest) openFolder(c *cli.Context, whole cpf.Problem) (*baseline.Folder, error) {
	switch problem, err := os.Stat(r.path); {
	case !c.IsSet("certs"):
		return nil, nil
	case c.String("certs") == "":
		return nil, errors.New("--certs needs the name of a folder")
	case r.path == "-" || err != nil || !problem.Mode().IsRegular():
		return nil, errors.New("--certs needs the problem in a file, for the manifest to name")
	}
	return baseline.OpenFolder(c.String("certs"), r.path, r.category, names(whole.Functions(), cpf.Symbol.String))
}

// saveFolder returns nil exactly if the folder has the new output. So report, which may fail, comes just before
// the moment at which the folder changes.
func (r *searchRequest) saveFolder(
	ctx context.Context, c *cli.Context, folder *baseline.Folder, proofs []baseline.Proof,
	report func(paths []string, saveErr error) error,
) error {
	unsaved := func(cause error) error { return fmt.Errorf("%s is left as it was: %w", c.String("certs"), cause) }
	var saving *baseline.Saving
	err := errors.New("the run was interrupted")
	if !r.interrupted {
		saving, err = folder.Prepare(ctx, proofs)
	}
	if err != nil {
		return errors.Join(unsaved(err), report(nil, unsaved(err)))
	}
	defer saving.Close()
	for _, note := range saving.Notes {
		r.note(c, note)
	}
	if err := report(saving.Paths, nil); err != nil {
		return unsaved(err)
	}
	untidy, err := saving.Commit()
	if err != nil {
		return unsaved(err)
	}
	if untidy != nil {
		remark(c, "warning: %s", untidy.Error())
	}
	return nil
}
