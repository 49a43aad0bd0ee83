// Package cetatest lets tests ask CeTA 2, which the environment variable CETA names, for its verdict.
package cetatest

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Available reports whether there is a CeTA to ask.
func Available() bool { return os.Getenv("CETA") != "" }

// Certify fails the test unless CeTA certifies the document, and skips it if there is no CeTA.
func Certify(t *testing.T, document []byte, flags ...string) {
	t.Helper()
	if !Available() {
		t.Skip("$CETA does not name CeTA 2.42")
	}
	path := filepath.Join(t.TempDir(), "certificate.xml")
	if err := os.WriteFile(path, document, 0o600); err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), os.Getenv("CETA"), append(flags, path)...).CombinedOutput()
	if err != nil || !bytes.HasPrefix(output, []byte("CERTIFIED")) {
		t.Errorf("CeTA: %v: %s\n%.2000s", err, output, document)
	}
}
