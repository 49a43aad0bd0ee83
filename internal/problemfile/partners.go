package problemfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
)

// Extensions is those by which a folder is searched for problems.
var Extensions = []string{".ari", ".srs", ".trs", ".wst", ".xml", ".xtc"}

// endings is no part of a name. It cannot be all that follows a dot, since problems are called 2.02 or subtrees.raml.
// Batch puts a checksum into the name of a second certificate.
var endings = regexp.MustCompile(`(?i)(\.[0-9a-f]{12}\.cpf|\.(ari|srs|trs|wst|xml|xtc|cpf|txt|out|gz))+$`)

// Partners finds, for the output of a tool, the problem of the same name in a folder.
type Partners struct {
	folder string
	// byName has the problems by the last part of their names.
	byName map[string][]string
}

// NewPartners lists the problems in a folder, at any depth. The outputs may lie among them, and are left out.
func NewPartners(folder string, outputs []string) (*Partners, error) {
	if info, err := os.Stat(folder); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder of problems", folder)
	}
	isOutput := map[string]bool{}
	for _, output := range outputs {
		isOutput[absolute(output)] = true
	}
	p := &Partners{folder: folder, byName: map[string][]string{}}
	files, err := filesIn(folder, Extensions)
	for _, file := range files {
		if !isOutput[absolute(file)] && !strings.HasSuffix(file, ".cpf.xml") && !isSpecial(file) {
			name := nameParts(filepath.Base(file))[0]
			p.byName[name] = append(p.byName[name], file)
		}
	}
	if err == nil && len(p.byName) == 0 {
		err = fmt.Errorf("no problems in %s: a folder is searched for %s", folder, strings.Join(Extensions, ", "))
	}
	return p, err
}

// Of is the path of the problem that is named like an output. Endings do not count, and "__" in a name stands for a
// folder: SK90__2.02.txt goes with SK90/2.02.ari. Of several such problems the one is taken whose folders are named
// most like those of the output. A problem under the folder of another category is no partner.
func (p *Partners) Of(output string) (string, error) {
	own, whole := nameParts(filepath.Base(output)), nameParts(absolute(output))
	category, _ := cpf.CategoryOfPath(output)
	var best []string
	most := len(own)
	for _, problem := range p.byName[own[0]] {
		if other, _ := cpf.CategoryOfPath(problem); category != "" && other != "" && other != category {
			continue
		}
		if alike := commonStart(whole, nameParts(absolute(problem))); alike > most {
			best, most = []string{problem}, alike
		} else if alike == most {
			best = append(best, problem)
		}
	}
	switch len(best) {
	case 0:
		return "", fmt.Errorf("it has no partner: no problem in %s has its name", p.folder)
	case 1:
		return best[0], nil
	}
	return "", fmt.Errorf("it has no partner, since its name fits both %s and %s", best[0], best[1])
}

// nameParts is the name of a file and then its folders, from the innermost on.
func nameParts(path string) []string {
	parts := strings.Split(strings.ReplaceAll(filepath.ToSlash(endings.ReplaceAllString(path, "")), "__", "/"), "/")
	slices.Reverse(parts)
	return parts
}

func commonStart(a, b []string) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}

func absolute(path string) string {
	if found, err := filepath.Abs(path); err == nil {
		return found
	}
	return path
}

// filesIn lists the files below a folder that have one of the extensions, gzipped or not, and are not hidden.
func filesIn(folder string, extensions []string) (paths []string, err error) {
	// The separator makes WalkDir follow a folder that is itself a link.
	root := folder + string(filepath.Separator)
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == root {
			return err
		}
		switch hidden := strings.HasPrefix(entry.Name(), "."); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && !entry.IsDir() && slices.Contains(extensions, extension(path)):
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}

func extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}

// isSpecial reports whether a file is a pipe, a device or the like. Opening a pipe would wait for a writer.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}
