package baseline

// The text file alone says which certificates count, and a certificate that changes gets another name. So a save adds
// certificates, replaces the text in one step, and then removes those that it does not name. Wherever it stops, the
// folder has the old baseline or the new one.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"github.com/trsbound/trsbound/internal/atomicfile"
	"github.com/trsbound/trsbound/internal/cliutil"
)

// Save replaces the baseline in the folder by c. Each entry has a certificate, which is nil if it has no bound.
func (c *Costs) Save(ctx context.Context, certificates [][]byte) (err error) {
	folder, path := filepath.Join(c.Folder, certificatesName), filepath.Join(c.Folder, CostsName)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	unlock, err := atomicfile.Lock(path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	defer unlock()
	var added []string
	defer func() {
		for _, name := range added {
			_ = os.Remove(name)
		}
	}()
	named := map[string]bool{}
	for i := range c.Entries {
		e := &c.Entries[i]
		if e.Text = cliutil.Printable(e.Text); certificates[i] == nil {
			continue
		}
		e.seal = c.sealOf(*e, certificates[i])
		named[e.certificateName()] = true
		name := filepath.Join(folder, e.certificateName())
		switch old, missing := os.ReadFile(name); {
		case errors.Is(missing, os.ErrNotExist):
			// Waiting for the disk thousands of times would take longer than the search. A check sees any damage.
			added, err = append(added, name), os.WriteFile(name, certificates[i], 0o666)
		case !bytes.Equal(old, certificates[i]):
			err = atomicfile.Write(name, certificates[i])
		}
		if err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := atomicfile.Write(path, c.text()); err != nil {
		return err
	}
	added = nil
	removeUnnamed(folder, named)
	return nil
}

var sealedName = regexp.MustCompile(`^\w*-[0-9a-f]{12}\.xml$`)

// removeUnnamed spares the user's files. One that it cannot remove does no harm.
func removeUnnamed(folder string, named map[string]bool) {
	files, _ := os.ReadDir(folder)
	for _, file := range files {
		if !named[file.Name()] && sealedName.MatchString(file.Name()) {
			_ = os.Remove(filepath.Join(folder, file.Name()))
		}
	}
}
