package batch

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/problemfile"
)

var listExtensions = []string{".txt", ".list", ".lst"}

// Task is a problem to prove.
type Task struct {
	results.Key
	File string
	// Guessed says that nothing named a category, so that it is the default.
	Guessed bool
}

// Finder collects the problems that operands name.
type Finder struct {
	// Category overrides what files and folders say, unless it is empty.
	Category cpf.Category
	// Skip is a folder that is not searched, like those that end in .certs, since certificates end in .xml too.
	Skip string
	// Remark is told of each file that is passed over although it is named like a problem.
	Remark func(file, text string)

	tasks []Task
	files map[results.Key]string
	found map[problemFile]bool
}

// Find lists the problems in the given folders, list files and problem files, each once, in a fixed order.
func (f Finder) Find(operands []string) ([]Task, error) {
	f.files, f.found = map[results.Key]string{}, map[problemFile]bool{}
	for _, operand := range operands {
		info, err := os.Stat(operand)
		switch {
		case err != nil:
		case info.IsDir():
			err = f.addFolder(operand, operand)
		case hasExtension(operand, listExtensions):
			err = f.addList(operand)
		default:
			err = f.addFile(filepath.Dir(operand), operand)
		}
		if err != nil {
			return nil, err
		}
	}
	if len(f.tasks) == 0 {
		return nil, fmt.Errorf("no problems found: a folder is searched for %s", strings.Join(problemfile.Extensions, ", "))
	}
	return f.tasks, nil
}

func hasExtension(file string, extensions []string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(file)))
}

func (f *Finder) addFolder(base, folder string) error {
	skip, _ := os.Stat(f.Skip) // nil if it does not exist yet, which is the same as no file
	// The separator makes WalkDir follow a folder that is itself a link.
	root := folder + string(filepath.Separator)
	return filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error {
		if err != nil || file == root {
			return err
		}
		hidden := strings.HasPrefix(entry.Name(), ".")
		if entry.IsDir() {
			if info, err := entry.Info(); hidden || filepath.Ext(file) == ".certs" || err == nil && os.SameFile(info, skip) {
				return fs.SkipDir
			}
		} else if !hidden && hasExtension(file, problemfile.Extensions) {
			if !isSpecial(file) {
				return f.addFile(base, file)
			}
			f.Remark(file, "skipped, since it is not a plain file")
		}
		return nil
	})
}

func (f *Finder) addList(list string) error {
	data, err := os.ReadFile(list)
	if err != nil {
		return err
	}
	base := filepath.Dir(list)
	for i, line := range strings.Split(strings.TrimPrefix(string(data), "\uFEFF"), "\n") {
		// A comment needs its blank: real problems have names like #3.1.ari.
		if line = strings.TrimSpace(line); line == "" || strings.HasPrefix(line+" ", "# ") {
			continue
		}
		if !filepath.IsAbs(line) {
			line = filepath.Join(base, line)
		}
		info, err := os.Stat(line)
		switch {
		case err != nil:
		case info.IsDir():
			err = f.addFolder(base, line)
		default:
			err = f.addFile(base, line)
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", list, i+1, err)
		}
	}
	return nil
}

func (f *Finder) addFile(base, file string) error {
	absolute, err := filepath.Abs(file)
	if err != nil {
		return err
	}
	folderCategory, name := cpf.CategoryOfPath(absolute)
	if folderCategory == "" {
		if name, err = filepath.Rel(base, file); err != nil || !filepath.IsLocal(name) {
			name = filepath.Base(file)
		}
		name = filepath.ToSlash(name)
	}
	if hasExtension(name, problemfile.Extensions) {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	task := Task{Key: results.Key{Category: f.Category, Problem: asText(name)}, File: file}
	if task.Category == "" && !isSpecial(file) {
		// A file that cannot be read gets its message from prove, in its record.
		if parsed, err := readProblem(file); err == nil {
			task.Category = parsed.Category
		}
	}
	if task.Category == "" {
		task.Category = folderCategory
	}
	if task.Category == "" {
		task.Category, task.Guessed = cpf.RCI, true
	}
	found := problemFile{task.Category, location(file)}
	if f.found[found] {
		return nil
	}
	if earlier, seen := f.files[task.Key]; seen {
		return fmt.Errorf("%s and %s would both be recorded as %s: give them result files of their own", earlier, absolute, task.Key)
	}
	f.files[task.Key], f.found[found] = absolute, true
	f.tasks = append(f.tasks, task)
	return nil
}

// isSpecial reports whether a file is a pipe, a device or the like, which may block or be readable only once.
func isSpecial(file string) bool {
	info, err := os.Stat(file)
	return err == nil && !info.Mode().IsRegular()
}

func readProblem(file string) (*problem.File, error) {
	r, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	source, _, err := problemfile.ReadAny(file, r)
	if err != nil {
		return nil, err
	}
	return source.File, nil
}
