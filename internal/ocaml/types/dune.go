package types

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// namespace is the files that know each other by their own names: those of a library or an executable of dune, or all
// of them where there is none.
type namespace struct {
	// units has a module for each file that is compiled, and pending has the files that are not yet.
	units   *module
	pending map[string]*unit
	// opens is what the compiler's flags open before each file.
	opens []syntax.Item
	// subfolders says that the files below its folder belong to it too.
	subfolders bool
}

// IsDune tells by its name whether a file tells dune how to build its folder.
func IsDune(name string) bool { return filepath.Base(name) == "dune" }

var (
	duneComment = regexp.MustCompile(`;.*`)
	duneLibrary = regexp.MustCompile(`(?s)\(\s*library\b.*?\(\s*name\s+(\w+)`)
	duneProgram = regexp.MustCompile(`\(\s*(executable|test)s?\b`)
	unwrapped   = regexp.MustCompile(`\(\s*wrapped\s+false\b`)
	subfolders  = regexp.MustCompile(`\(\s*include_subdirs\s+unqualified\b`)
	openFlag    = regexp.MustCompile(`-open"?\s+"?([\w.]+)`)
)

func (p *Program) newNamespace() *namespace {
	space := &namespace{units: newModule(), pending: map[string]*unit{}}
	space.units.load = func(name string) { p.compile(space, name) }
	return space
}

// readDune returns the namespace of the folder of a dune file, or nil if source is none or builds nothing.
func (p *Program) readDune(source *syntax.Source) *namespace {
	if !IsDune(source.Name) {
		return nil
	}
	text, at := duneComment.ReplaceAllString(source.Text, ""), syntax.Pos{Source: source, Line: 1, Column: 1}
	libraries := duneLibrary.FindAllStringSubmatch(text, -1)
	if libraries == nil && !duneProgram.MatchString(text) {
		return nil
	}
	space := p.newNamespace()
	if unwrapped.MatchString(text) {
		*space, libraries = *p.global, nil
	}
	space.subfolders = subfolders.MatchString(text)
	for _, library := range libraries {
		p.libraries[ModuleName(library[1])] = space
	}
	for _, flag := range openFlag.FindAllStringSubmatch(text, -1) {
		opened := &syntax.NamedModule{Pos: at, Path: strings.Split(flag[1], ".")}
		space.opens = append(space.opens, &syntax.OpenItem{Pos: at, Module: opened})
	}
	return space
}

// namespaceOf is the global one where dune builds nothing. Otherwise a folder that dune ignores has its own.
func (p *Program) namespaceOf(file string, folders map[string]*namespace) *namespace {
	if len(folders) == 0 {
		return p.global
	}
	own := filepath.Dir(file)
	for folder := own; folder != file; file, folder = folder, filepath.Dir(folder) {
		if space := folders[folder]; space != nil && (folder == own || space.subfolders) {
			return space
		}
	}
	folders[own] = p.newNamespace()
	return folders[own]
}

// wrap gives a library its module: the file of that name, or else all its files.
func (p *Program) wrap(name string) {
	space := p.libraries[name]
	if space == nil {
		return
	}
	files := slices.DeleteFunc(slices.Clone(p.files), func(u *unit) bool { return u.space != space })
	if slices.ContainsFunc(files, func(u *unit) bool { return u.name == name }) {
		if p.compile(space, name); space.units.modules[name] != nil {
			p.wrappers.modules[name] = space.units.modules[name]
		}
		return
	}
	// From outside it may be included, so it must be whole.
	if p.wrappers.modules[name] = space.units; !slices.ContainsFunc(files, func(u *unit) bool { return u.open }) {
		for _, u := range files {
			p.compile(space, u.name)
		}
	}
}
