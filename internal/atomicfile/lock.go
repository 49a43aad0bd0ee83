package atomicfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
)

// ErrInUse says that another run has the lock.
var ErrInUse = errors.New("in use by another run")

// Lock keeps other runs from locking the file at path, which need not exist, until unlock is called or the process
// ends in any way. It does not wait, but fails with [ErrInUse]. A folder is locked by way of a file in it.
//
// The lock is on a hidden file beside path, since [Write] puts another file in the place of path itself.
func Lock(path string) (unlock func(), err error) {
	folder, name := filepath.Split(finalTarget(path))
	for {
		lock := flock.New(folder+"."+name+".lock", flock.SetPermissions(0o666))
		unlock = func() { _, _ = os.Remove(lock.Path()), lock.Unlock() }
		switch held, err := lock.TryLock(); {
		case errors.Is(err, errors.ErrUnsupported), errors.Is(err, syscall.ENOLCK):
			return unlock, nil // The file systems of some clusters have no locks.
		case err != nil:
			return nil, cannotWrite(path, err)
		case !held:
			return nil, fmt.Errorf("%s is %w: wait for that to end, or name another", path, ErrInUse)
		case !wasRemoved(lock):
			return unlock, nil
		}
		_ = lock.Unlock()
	}
}

// wasRemoved reports whether the last holder removed the file between our opening and our locking it.
func wasRemoved(lock *flock.Flock) bool {
	locked, err := lock.Stat()
	named, _ := os.Stat(lock.Path())
	return err == nil && !os.SameFile(locked, named)
}

// finalTarget follows symbolic links, to a file that need not exist.
func finalTarget(path string) string {
	for range maxLinks {
		target, err := linkTarget(path)
		if err != nil {
			break
		}
		path = target
	}
	return path
}
