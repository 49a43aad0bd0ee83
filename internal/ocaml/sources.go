package ocaml

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	encoding "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// Source is the content of a file. Its name gives the name of its module, and says whether it is an interface.
type Source struct {
	Name    string
	Content []byte
}

// IsSource tells by its name whether a file is OCaml, or tells dune how to build some.
func IsSource(name string) bool {
	return slices.Contains([]string{".ml", ".mli", ".raml"}, strings.ToLower(filepath.Ext(name))) || types.IsDune(name)
}

// Load reads files, and all the OCaml files below folders. It skips hidden folders, and those such as _build.
func Load(paths ...string) ([]Source, error) {
	var sources []Source
	for _, root := range paths {
		before := len(sources)
		walked := root
		if info, err := os.Stat(root); err == nil && info.IsDir() {
			walked += string(filepath.Separator) // follows a link
		}
		err := filepath.WalkDir(walked, func(name string, entry fs.DirEntry, err error) error {
			hidden := err == nil && name != walked && strings.ContainsAny(entry.Name()[:1], "._")
			switch {
			case hidden && entry.IsDir():
				return fs.SkipDir
			case err != nil || hidden || entry.IsDir() || name != walked && !IsSource(name):
				return err
			}
			content, err := readLimited(name)
			sources = append(sources, Source{name, content})
			return err
		})
		if err != nil {
			return nil, err
		}
		if len(sources) == before {
			return nil, fmt.Errorf("%s holds no .ml or .raml file", root)
		}
	}
	return withInterfaces(sources)
}

// withInterfaces adds the .mli beside each of several files, since it decides which names an open brings in.
func withInterfaces(sources []Source) ([]Source, error) {
	given := map[string]bool{}
	for _, source := range sources {
		given[filepath.Clean(source.Name)] = true
	}
	for _, source := range sources {
		name := source.Name + "i"
		if len(given) == 1 || filepath.Ext(name) != ".mli" || given[filepath.Clean(name)] {
			continue
		}
		if content, err := readLimited(name); err == nil {
			sources = append(sources, Source{name, content})
		} else if !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	return sources, nil
}

// readLimited reads enough of a file to see that it is too large.
func readLimited(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, 2*syntax.MaxBytes+4))
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func decode(sources []Source) ([]*syntax.Source, error) {
	var texts []*syntax.Source
	for _, source := range sources {
		text, _, err := transform.Bytes(encoding.BOMOverride(transform.Nop), source.Content)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", source.Name, err)
		}
		texts = append(texts, &syntax.Source{Name: source.Name, Text: lineEnds.Replace(string(text))})
	}
	return texts, nil
}

// Error is a syntax error or a type error.
type Error struct {
	Place
	// Column counts characters from 1.
	Column int
	Cause  string
	// Text is the line of the source.
	Text string
}

// Error has the place and the cause, and below them the line of the source with a mark under the place.
func (e *Error) Error() string {
	const reach = 60
	line := []rune(e.Text)
	at := min(e.Column-1, len(line))
	from := max(0, at-reach)
	shown := strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, string(line[from:min(at+reach, len(line))]))
	return fmt.Sprintf("%s:%d:%d: %s\n    %s\n    %*s", e.File, e.Line, e.Column, e.Cause, shown, at-from+1, "^")
}
