package batch

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cpf"
)

// history finds problems among earlier records. A name does not suffice, since it depends on the operand.
type history struct {
	records map[results.Key]results.Record
	// folder holds the result file.
	folder    string
	byFile    map[problemFile]results.Key
	byContent map[string][]results.Key
}

// problemFile is a file, by its [location], as a problem of one category.
type problemFile struct {
	category cpf.Category
	location string
}

// location is one spelling for all the paths to a file. Two links to one file stay two problems.
func location(file string) string {
	absolute, err := filepath.Abs(file)
	if err != nil {
		return file
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(absolute)); err == nil {
		return filepath.Join(folder, filepath.Base(absolute))
	}
	return absolute
}

// asText spells each byte of a path that is not UTF-8 like %E9. JSON would turn them all into one character.
func asText(path string) string {
	var text strings.Builder
	for len(path) > 0 {
		r, size := utf8.DecodeRuneInString(path)
		if r == utf8.RuneError && size == 1 {
			fmt.Fprintf(&text, "%%%X", path[0])
		} else {
			text.WriteRune(r)
		}
		path = path[size:]
	}
	return text.String()
}

// checksum is empty for a file that cannot be read, and for a pipe, which can be read only once.
func checksum(file string) string {
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	content, err := os.Open(file)
	if err != nil {
		return ""
	}
	defer content.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, content); err != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func newHistory(records map[results.Key]results.Record, resultFile string) history {
	h := history{
		records: records, folder: filepath.Dir(location(resultFile)),
		byFile: map[problemFile]results.Key{}, byContent: map[string][]results.Key{},
	}
	for _, key := range slices.SortedFunc(maps.Keys(records), results.Key.Compare) {
		record := records[key]
		h.byFile[problemFile{key.Category, h.locate(record)}] = key
		if record.SHA256 != "" {
			h.byContent[record.SHA256] = append(h.byContent[record.SHA256], key)
		}
	}
	return h
}

// relative is the Path of a record. It stays right when problems and results move together.
func (h history) relative(file string) string {
	found := location(file)
	if below, err := filepath.Rel(h.folder, found); err == nil {
		found = below
	}
	return asText(filepath.ToSlash(found))
}

func (h history) locate(record results.Record) string {
	file := filepath.FromSlash(record.Path)
	switch {
	case file == "":
		file = record.File
	case !filepath.IsAbs(file):
		file = filepath.Join(h.folder, file)
	}
	return asText(location(file))
}

// resume counts the tasks that are recorded as they are now, and returns the others under the names to record.
func (h history) resume(tasks []Task, tally *Tally) (pending []Task) {
	tasks = slices.Clone(tasks)
	sums := make([]string, len(tasks))
	for i, task := range tasks {
		if len(h.records) > 0 {
			sums[i] = checksum(task.File)
		}
	}
	h.rename(tasks, sums)
	for i, task := range tasks {
		switch record, done := h.records[task.Key]; {
		case !done:
			pending = append(pending, task)
		case record.SHA256 != sums[i] && (record.SHA256 != "" || record.Path != ""): // The oldest records lack both.
			tally.Changed++
			pending = append(pending, task)
		default:
			tally.add(record)
			tally.Resumed++
			if record.SHA256 == "" {
				tally.Unverified++
			}
		}
	}
	return pending
}

// rename gives each task the name of its record, or one that no other problem has. The surer ways to find a name
// go first, for all tasks.
func (h history) rename(tasks []Task, sums []string) {
	taken, named := map[results.Key]bool{}, make([]bool, len(tasks))
	for _, candidates := range []func(Task, string) []results.Key{h.sameFile, h.sameContent, h.freeNames, ownNames} {
		for i, task := range tasks {
			if named[i] {
				continue
			}
			for _, key := range candidates(task, sums[i]) {
				if !taken[key] {
					tasks[i].Key, taken[key], named[i] = key, true, true
					break
				}
			}
		}
	}
}

func (h history) sameFile(task Task, _ string) []results.Key {
	file := problemFile{task.Category, asText(location(task.File))}
	if record, done := h.records[task.Key]; done && h.locate(record) == file.location {
		return []results.Key{task.Key} // An earlier release may have recorded it under several names.
	}
	if key, found := h.byFile[file]; found {
		return []results.Key{key}
	}
	return nil
}

// sameContent finds a file that was moved or copied. Collections repeat problems, so the names must end alike.
func (h history) sameContent(task Task, sum string) []results.Key {
	if record, done := h.records[task.Key]; done && record.SHA256 == sum {
		return []results.Key{task.Key}
	}
	return slices.DeleteFunc(slices.Clone(h.byContent[sum]), func(key results.Key) bool {
		a, b := "/"+key.Problem, "/"+task.Problem
		return key.Category != task.Category || !strings.HasSuffix(a, b) && !strings.HasSuffix(b, a)
	})
}

// freeNames spares the record of another file that is still there, and shares a name only by the operands.
func (h history) freeNames(task Task, sum string) []results.Key {
	return slices.DeleteFunc(ownNames(task, sum), func(key results.Key) bool {
		record, done := h.records[key]
		if category, _ := cpf.CategoryOfPath(location(task.File)); !done || category != "" {
			return false
		}
		_, err := os.Stat(h.locate(record))
		return err == nil
	})
}

// ownNames is the task's name, and then that name with more and more of the folders above it.
func ownNames(task Task, _ string) []results.Key {
	keys := []results.Key{task.Key}
	folders := strings.Split(asText(filepath.ToSlash(location(task.File))), "/")
	for i := len(folders) - strings.Count(task.Problem, "/") - 2; i > 0; i-- {
		task.Problem = path.Join(folders[i], task.Problem)
		keys = append(keys, task.Key)
	}
	return keys
}
