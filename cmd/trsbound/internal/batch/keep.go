package batch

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

const (
	certificateEnding = ".cpf.xml"
	shuffledEnding    = ".shuffled.ari"
)

// keepsake is a file that a run leaves. Its name is a stem and the ending.
type keepsake struct {
	ending  string
	content []byte
}

// keep saves the files of one run under one stem, and returns that. It replaces nothing, since any result file may
// name what is there: if "sort.cpf.xml" has other content, the stem becomes "sort.1a2b3c4d5e6f", after the content.
func keep(stem string, files []keepsake) (string, error) {
	files = slices.DeleteFunc(files, func(file keepsake) bool { return len(file.content) == 0 })
	if err := os.MkdirAll(filepath.Dir(stem), 0o777); err != nil {
		return "", err
	}
	if err := keepAs(stem, files); !errors.Is(err, fs.ErrExist) {
		return stem, err
	}
	hash := sha256.New()
	for _, file := range files {
		hash.Write(file.content)
	}
	stem = fmt.Sprintf("%s.%.6x", stem, hash.Sum(nil))
	return stem, keepAs(stem, files)
}

func keepAs(stem string, files []keepsake) error {
	for _, file := range files {
		if _, err := os.Lstat(stem + file.ending); err == nil && !file.isAt(stem) {
			return &fs.PathError{Op: "cannot write", Path: stem + file.ending, Err: fs.ErrExist}
		}
	}
	for _, file := range files {
		if err := atomicfile.Create(stem+file.ending, file.content); err != nil && !file.isAt(stem) {
			return err
		}
	}
	return nil
}

func (k keepsake) isAt(stem string) bool {
	found, err := os.ReadFile(stem + k.ending)
	return err == nil && bytes.Equal(found, k.content)
}
