//go:build linux || darwin

package atomicfile

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestNoDestinationIsAnInput(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"input", "piped", "other"} {
		must(t, Write(name, nil))
	}
	must(t, os.Symlink("input", "soft"))
	must(t, os.Link("input", "hard"))
	must(t, os.Symlink(".", "here"))
	piped, err := os.Open("piped")
	must(t, err)
	defer func(original *os.File) { os.Stdin = original }(os.Stdin)
	os.Stdin = piped

	for output, want := range map[string]string{
		"input": "it is the input soft", "soft": "it is the input", "hard": "it is the input",
		"here/input": "it is the input", "piped": "it is the input on standard input",
		"here": "it is a folder", "missing/new": "there is no folder missing",
		"other": "<nil>", "new": "<nil>", "/dev/null": "<nil>",
	} {
		if got := fmt.Sprint(CheckDestination(output, "soft", "-", "/dev/null", "absent")); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", output, got, want)
		}
	}
}

func TestLockHoldsUntilItsProcessIsKilled(t *testing.T) {
	const role = "TRSBOUND_TEST_LOCK"
	if path := os.Getenv(role); path != "" {
		unlock, err := Lock(path)
		must(t, err)
		defer unlock()
		fmt.Println("locked")
		_, _ = io.ReadAll(os.Stdin)
		return
	}
	folder := t.TempDir()
	path, link := filepath.Join(folder, "results"), filepath.Join(t.TempDir(), "link")
	must(t, os.Symlink(path, link))
	holder := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	holder.Env = append(os.Environ(), role+"="+path)
	_, err := holder.StdinPipe()
	must(t, err)
	said, err := holder.StdoutPipe()
	must(t, err)
	must(t, holder.Start())
	_, err = bufio.NewReader(said).ReadString('\n')
	must(t, err)

	for _, name := range []string{path, link} {
		if _, err := Lock(name); err == nil || !strings.Contains(err.Error(), "in use by another run") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	must(t, holder.Process.Kill())
	_ = holder.Wait() // reports the kill
	unlock, err := Lock(path)
	must(t, err)
	unlock()
	expectEntries(t, folder, 0)
}
