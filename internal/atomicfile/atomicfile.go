// Package atomicfile writes files so that a full disk or a kill never leaves half of one.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

const maxLinks = 40

// Write replaces the file at path by data, or leaves it as it was. It keeps the file's permissions and follows
// symbolic links. A device, a pipe or an open descriptor such as /dev/stdout cannot be replaced and is
// appended to.
//
// Write does not wait for the disk, which may take longer than a caller with a deadline has.
func Write(path string, data []byte) error {
	err := write(path, data)
	if err == nil {
		return nil
	}
	// The inner error may name the temporary file, which means nothing to the user.
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func write(path string, data []byte) error {
	for range maxLinks {
		if stream := standardStream(path); stream != nil {
			_, err := stream.Write(data)
			return err
		}
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return replace(path, data, nil)
		case err != nil:
			return err
		case info.Mode().IsRegular() && !isDescriptor(path):
			return replace(path, data, info)
		case info.Mode()&fs.ModeSymlink == 0 || isDescriptor(path):
			return appendTo(path, data)
		}
		if path, err = linkTarget(path); err != nil {
			return err
		}
	}
	return errors.New("too many levels of symbolic links")
}

// standardStream avoids opening a redirected stream anew, which would give it a second write position.
func standardStream(path string) *os.File {
	switch path {
	case "/dev/stdout", "/dev/fd/1":
		return os.Stdout
	case "/dev/stderr", "/dev/fd/2":
		return os.Stderr
	}
	return nil
}

func isDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

func linkTarget(link string) (string, error) {
	target, err := os.Readlink(link)
	if err != nil || filepath.IsAbs(target) {
		return target, err
	}
	folder, _ := filepath.Split(link) // Not cleaned: ".." after a linked folder is for the system to resolve.
	return folder + target, nil
}

func appendTo(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return fill(file, data)
}

func replace(path string, data []byte, old fs.FileInfo) error {
	folder, _ := filepath.Split(path)
	temporary := fmt.Sprintf("%s.%016x.tmp", folder, rand.Uint64())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // Some file systems have no permissions.
	}
	if err = fill(file, data); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}

func fill(file *os.File, data []byte) error {
	_, err := file.Write(data)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}
