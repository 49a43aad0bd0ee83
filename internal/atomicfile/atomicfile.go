// Package atomicfile writes files so that nothing is lost: a full disk, a kill or a power cut never leaves half of
// one, no output takes the place of an input, and two runs do not write the same one.
package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

const maxLinks = 40

// Write replaces the file at path by data, or leaves it as it was. It keeps the file's permissions and follows
// symbolic links. A device, a pipe or an open descriptor such as /dev/stdout cannot be replaced and is
// appended to. When Write returns, a replaced file is on the disk.
func Write(path string, data []byte) error { return cannotWrite(path, write(path, data)) }

// Create is [Write] for a file that must be new. If path is taken, the error is [fs.ErrExist].
func Create(path string, data []byte) error {
	return cannotWrite(path, publish(path, data, nil, linkNew))
}

// linkNew gives a file its name in one step that fails if the name is taken.
func linkNew(temporary, path string) error {
	err := os.Link(temporary, path)
	if err == nil {
		return os.Remove(temporary)
	}
	if _, absent := os.Lstat(path); errors.Is(absent, fs.ErrNotExist) { // Some file systems have no hard links.
		return os.Rename(temporary, path)
	}
	return fs.ErrExist
}

func cannotWrite(path string, err error) error {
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
			return publish(path, data, nil, os.Rename)
		case err != nil:
			return err
		case info.Mode().IsRegular() && !isDescriptor(path):
			return publish(path, data, info, os.Rename)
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
	_, err = file.Write(data)
	return cmp.Or(err, file.Close())
}

// publish fills a temporary file with the permissions of old, if there is one, and has move give it its name.
func publish(path string, data []byte, old fs.FileInfo, move func(temporary, path string) error) error {
	folder, _ := filepath.Split(path)
	temporary := fmt.Sprintf("%s.%016x.tmp", folder, rand.Uint64())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // Some file systems have no permissions.
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, Sync(file), file.Close()); err == nil {
		err = move(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
		return err
	}
	// The new name is part of the folder. Not every system can sync one, and the file is whole either way.
	if listing, err := os.Open(folder + "."); err == nil {
		_, _ = listing.Sync(), listing.Close()
	}
	return nil
}

// Sync waits until the content of file is on the disk, if its file system can tell.
func Sync(file *os.File) error {
	if err := file.Sync(); !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
		return err
	}
	return nil
}
