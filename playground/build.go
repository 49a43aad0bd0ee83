package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/internal/atomicfile"
	"github.com/trsbound/trsbound/internal/ocaml"
)

//go:embed site
var site embed.FS

const module = "github.com/trsbound/trsbound"

// engineFlags make goroutines yield often enough for a browser: see engine/yield_js_wasm.go. The runtime and the
// standard library's internal packages are left as they are.
var engineFlags = []string{
	"-trimpath", "-ldflags=-s -w",
	"-gcflags=all=-d=maymorestack=main.yieldInTime", "-gcflags=runtime=", "-gcflags=internal/...=",
}

// firstExample is the one that the page opens with.
const firstExample = "sort.ml"

// build writes the site into folder, and nothing until all its files are made.
func build(ctx context.Context, folder string) error {
	files, err := siteFiles(ctx)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for name, content := range files {
		if err := atomicfile.Write(filepath.Join(folder, name), content); err != nil {
			return err
		}
	}
	return nil
}

func siteFiles(ctx context.Context) (map[string][]byte, error) {
	files := map[string][]byte{}
	written, err := site.ReadDir("site")
	if err != nil {
		return nil, err
	}
	for _, entry := range written {
		if files[entry.Name()], err = site.ReadFile("site/" + entry.Name()); err != nil {
			return nil, err
		}
	}
	for name, produce := range map[string]func(context.Context) ([]byte, error){
		"engine.wasm.gz": compileEngine, "wasm_exec.js": goRuntimeScript, "examples.js": examplesScript,
	} {
		if files[name], err = produce(ctx); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// goForWasm runs the go command, and returns what it prints.
func goForWasm(ctx context.Context, args ...string) (string, error) {
	command := exec.CommandContext(ctx, "go", args...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	output, err := command.Output()
	if failed, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("go %s: %s", strings.Join(args, " "), bytes.TrimSpace(failed.Stderr))
	}
	return strings.TrimSpace(string(output)), err
}

// compileEngine compresses the engine, since not every static host does.
func compileEngine(ctx context.Context) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "playground")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "engine.wasm")
	args := slices.Concat([]string{"build", "-o", path}, engineFlags, []string{module + "/playground/engine"})
	if _, err := goForWasm(ctx, args...); err != nil {
		return nil, err
	}
	engine, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(engine)
	err = errors.Join(err, packer.Close())
	return packed.Bytes(), err
}

// goRuntimeScript must come from the toolchain that compiles the engine.
func goRuntimeScript(ctx context.Context) ([]byte, error) {
	root, err := goForWasm(ctx, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
}

type example struct {
	Name  string `json:"name"`
	Text  string `json:"text"`
	OCaml bool   `json:"ocaml"`
	First bool   `json:"first,omitempty"`
}

// examplesScript is a module of the page, so that the examples are there as soon as the page works.
func examplesScript(ctx context.Context) ([]byte, error) {
	root, err := goForWasm(ctx, "list", "-m", "-f", "{{.Dir}}", module)
	if err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(filepath.Join(root, "examples"))
	if err != nil {
		return nil, err
	}
	var examples []example
	for _, entry := range entries {
		name, extension := entry.Name(), filepath.Ext(entry.Name())
		if extension != ".trs" && extension != ".ari" && !ocaml.IsSource(name) {
			continue
		}
		text, err := os.ReadFile(filepath.Join(root, "examples", name))
		if err != nil {
			return nil, err
		}
		found := example{Name: name, Text: string(text), OCaml: ocaml.IsSource(name), First: name == firstExample}
		if !found.OCaml {
			found.Name = strings.ReplaceAll(strings.TrimSuffix(name, extension), "-", " ")
		}
		examples = append(examples, found)
	}
	list, err := json.Marshal(examples)
	return fmt.Appendf(nil, "export default %s;\n", list), err
}
