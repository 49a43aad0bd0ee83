// Package xsdtest lets tests validate written certificates against the schemas in package cpf.
package xsdtest

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"testing"
)

// Validate fails the test unless document, as cpf.Write produced it, is valid. It skips the test if
// xmllint is not installed.
func Validate(t testing.TB, document []byte) {
	t.Helper()
	if faults := Faults(t, document); faults != "" {
		t.Errorf("the certificate does not match its schema:\n%s", faults)
	}
}

// Faults is what xmllint finds wrong with document, or empty. It skips the test if xmllint is not installed.
func Faults(t testing.TB, document []byte) string {
	t.Helper()
	xmllint, err := exec.LookPath("xmllint")
	if err != nil {
		t.Skip("xmllint is not installed (Debian: libxml2-utils)")
	}
	schema := "certificate2.xsd"
	if bytes.Contains(document, []byte("<lookupTables")) {
		schema = "certificate3.xsd"
	}
	goMod, err := exec.CommandContext(t.Context(), "go", "env", "GOMOD").Output()
	if err != nil {
		t.Fatal(err)
	}
	schema = filepath.Join(filepath.Dir(string(bytes.TrimSpace(goMod))), "cpf", schema)
	command := exec.CommandContext(t.Context(), xmllint, "--noout", "--nonet", "--huge", "--schema", schema, "-")
	command.Stdin = bytes.NewReader(document)
	if output, err := command.CombinedOutput(); err != nil {
		return string(output) + err.Error()
	}
	return ""
}
