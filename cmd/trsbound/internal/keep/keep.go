// Package keep saves certificates under names that never come to mean anything else.
package keep

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/trsbound/trsbound/internal/atomicfile"
)

// Certificate is the ending of a certificate's name.
const Certificate = ".cpf.xml"

// File is to be saved under a stem and its ending, unless it is empty.
type File struct {
	Ending  string
	Content []byte
}

// Files saves files that belong together under one stem, and returns that. It replaces nothing, since a result file or
// a page may name what is there: if "sort.cpf.xml" has other content, the stem becomes "sort.1a2b3c4d5e6f", after the
// content.
func Files(stem string, files ...File) (string, error) {
	files = slices.DeleteFunc(files, func(file File) bool { return len(file.Content) == 0 })
	if err := os.MkdirAll(filepath.Dir(stem), 0o777); err != nil {
		return "", err
	}
	if err := keepAs(stem, files); !errors.Is(err, fs.ErrExist) {
		return stem, err
	}
	hash := sha256.New()
	for _, file := range files {
		hash.Write(file.Content)
	}
	stem = fmt.Sprintf("%s.%.6x", stem, hash.Sum(nil))
	return stem, keepAs(stem, files)
}

func keepAs(stem string, files []File) error {
	for _, file := range files {
		if _, err := os.Lstat(stem + file.Ending); err == nil && !file.isAt(stem) {
			return &fs.PathError{Op: "cannot write", Path: stem + file.Ending, Err: fs.ErrExist}
		}
	}
	for _, file := range files {
		if err := atomicfile.Create(stem+file.Ending, file.Content); err != nil && !file.isAt(stem) {
			return err
		}
	}
	return nil
}

func (f File) isAt(stem string) bool {
	found, err := os.ReadFile(stem + f.Ending)
	return err == nil && bytes.Equal(found, f.Content)
}
