//go:build linux || darwin

package atomicfile

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "proof.xml")
	must(t, Write(path, []byte("old")))

	// A limit on the size of files fails a write half-way, as a full disk does.
	var before syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &before))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: before.Max}))
	err := Write(path, make([]byte, 2<<20))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &before))

	if err == nil {
		t.Error("the write succeeded")
	}
	expectContent(t, path, "old")
	expectEntries(t, folder, 1)
}

func TestKeepsLinkAndPermissions(t *testing.T) {
	folder := t.TempDir()
	target, link := filepath.Join(folder, "target"), filepath.Join(folder, "link")
	must(t, os.Symlink("target", link))
	must(t, Write(link, []byte("through a dangling link")))
	must(t, os.Chmod(target, 0o600))
	must(t, Write(link, []byte("new")))

	expectContent(t, target, "new")
	if _, err := os.Readlink(link); err != nil {
		t.Errorf("the link was replaced: %v", err)
	}
	if info, err := os.Stat(target); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the permissions changed: %v, %v", info, err)
	}
}

func TestRefusesALoopOfLinks(t *testing.T) {
	link := filepath.Join(t.TempDir(), "loop")
	must(t, os.Symlink("loop", link))
	if err := Write(link, nil); err == nil {
		t.Error("the write succeeded")
	}
}

func TestWritesIntoAPipe(t *testing.T) {
	reader, writer, err := os.Pipe()
	must(t, err)
	must(t, Write(fmt.Sprintf("/dev/fd/%d", writer.Fd()), []byte("piped")))
	must(t, writer.Close())
	if got, err := io.ReadAll(reader); err != nil || string(got) != "piped" {
		t.Errorf("read %q, %v", got, err)
	}
}

func TestSharesThePositionOfRedirectedOutput(t *testing.T) {
	redirected, err := os.Create(filepath.Join(t.TempDir(), "out"))
	must(t, err)
	original := os.Stdout
	os.Stdout = redirected
	err = Write("/dev/stdout", []byte("first "))
	fmt.Print("second")
	os.Stdout = original

	must(t, err)
	must(t, redirected.Close())
	expectContent(t, redirected.Name(), "first second")
}
