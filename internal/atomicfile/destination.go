package atomicfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Inputs is the files that a command reads, which none of its outputs may replace.
type Inputs struct {
	names []string
	files []fs.FileInfo
}

// NewInputs notes the plain files among paths, in which "-" is standard input.
func NewInputs(paths ...string) (in Inputs) {
	for _, path := range paths {
		info, err := os.Stat(path)
		if path == "-" {
			path = "on standard input"
			info, err = os.Stdin.Stat()
		}
		if err == nil && info.Mode().IsRegular() {
			in.names, in.files = append(in.names, path), append(in.files, info)
		}
	}
	return in
}

// Spare fails if output is one of the inputs, under any name or link.
func (in Inputs) Spare(output string) error {
	existing, err := os.Stat(output)
	for i, input := range in.files {
		if err == nil && os.SameFile(existing, input) {
			return fmt.Errorf("cannot write %s: it is the input %s", output, in.names[i])
		}
	}
	return nil
}

// CheckDestination catches, before work is spent, the slips that would keep a file from being written: a folder that
// is missing, a folder in its place, or one of the inputs in its place.
func CheckDestination(output string, inputs ...string) error {
	if folder, err := os.Stat(filepath.Dir(output)); (err != nil || !folder.IsDir()) && standardStream(output) == nil {
		return fmt.Errorf("cannot write %s: there is no folder %s", output, filepath.Dir(output))
	}
	if existing, err := os.Stat(output); err == nil && existing.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", output)
	}
	return NewInputs(inputs...).Spare(output)
}
