package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"encoding/xml"
	"errors"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"cpfcheck": main})
}

// Every transcript starts with the files of testdata/files, and those that the manual shows.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("NEWLINE", "\n")
			inputs := os.CopyFS(env.WorkDir+"/inputs", os.DirFS("../../cpf/problem/testdata/inputs"))
			costs, err := os.ReadFile("../../cpf/testdata/extension3.xml")
			inputs = errors.Join(inputs, err, os.WriteFile(env.WorkDir+"/costs.xml", costs, 0o666))
			return errors.Join(inputs, os.CopyFS(env.WorkDir, os.DirFS("testdata/files")), copyRecipe(env.WorkDir))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "edit": edit, "gzip": compress, "wellformed": wellFormed,
		},
	})
}

// A block of the manual is a file if its first line is a comment that names one.
var namedBlock = regexp.MustCompile("(?s)```\\w*\n(# ([\\w.-]+)\n.*?)```")

func copyRecipe(folder string) error {
	manual, err := os.ReadFile("../../docs/checking.md")
	for _, block := range namedBlock.FindAllSubmatch(manual, -1) {
		err = errors.Join(err, os.WriteFile(folder+"/"+string(block[2]), block[1], 0o666))
	}
	return err
}

// exits CODE PROGRAM ARGS...
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// edit FROM TO REGEXP REPLACEMENT
func edit(ts *testscript.TestScript, _ bool, args []string) {
	before := ts.ReadFile(args[0])
	after := regexp.MustCompile(args[2]).ReplaceAllLiteralString(before, args[3])
	if after == before {
		ts.Fatalf("%s has no %s", args[0], args[2])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(after), 0o666))
}

// gzip FROM TO
func compress(ts *testscript.TestScript, _ bool, args []string) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(ts.ReadFile(args[0])))
	ts.Check(errors.Join(err, w.Close(), os.WriteFile(ts.MkAbs(args[1]), packed.Bytes(), 0o666)))
}

// wellformed json|xml FILE
func wellFormed(ts *testscript.TestScript, _ bool, args []string) {
	unmarshal := json.Unmarshal
	if args[0] == "xml" {
		unmarshal = xml.Unmarshal
	}
	ts.Check(unmarshal([]byte(ts.ReadFile(args[1])), new(struct{})))
}

func TestNamesCannotForgeALine(t *testing.T) {
	var out strings.Builder
	writeLine(&out, result{File: "é\nCERTIFIED", Verdict: "REJECTED", Reason: "\x1b[1A\u202e\u2028"})
	if got, want := out.String(), `REJECTED    é\nCERTIFIED: \x1b[1A\u202e\u2028`+"\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
