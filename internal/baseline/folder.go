package baseline

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/atomicfile"
)

// ManifestName is the file in a [Folder] that says what its certificates prove.
const ManifestName = "manifest.txt"

// The lines of a program begin with heading, and have noBound for each function without a certificate.
const (
	heading = "# certificate, problem, category:function, answer"
	noBound = "# no bound for "
)

// Folder holds a certificate for each function of a program. Several programs can share one.
type Folder struct {
	path string
	// problemPath is the program as it was named, and problem as the manifest names it.
	problemPath, problem string
	category             cpf.Category
}

// Proof is the bounds of a function. Certificate is nil if there are none.
type Proof struct {
	Function    string
	Answer      cpf.Answer
	Certificate []byte
}

// OpenFolder makes the folder for the given functions of a program, and refuses at once what [Folder.Prepare] would.
func OpenFolder(path, problemPath string, category cpf.Category, functions []string) (*Folder, error) {
	folder, folderErr := filepath.Abs(path)
	problem, problemErr := filepath.Abs(problemPath)
	if err := errors.Join(folderErr, problemErr); err != nil {
		return nil, err
	}
	if relative, err := filepath.Rel(folder, problem); err == nil {
		problem = filepath.ToSlash(relative)
	}
	for _, name := range append([]string{problem}, functions...) {
		if strings.ContainsFunc(name, unicode.IsControl) {
			return nil, fmt.Errorf("a manifest cannot name %q, which has a control character", name)
		}
	}
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the folder for the certificates: %w", err)
	}
	f := &Folder{path: path, problemPath: problemPath, problem: problem, category: category}
	_, err := f.readManifest()
	return f, err
}

// readManifest gives an empty manifest if there is none yet.
func (f *Folder) readManifest() (Manifest, error) {
	path := filepath.Join(f.path, ManifestName)
	if err := f.checkDestination(path); err != nil {
		return Manifest{}, err
	}
	m, err := ReadManifest(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return m, fmt.Errorf("cannot update the manifest: %w", err)
	}
	return m, nil
}

func (f *Folder) checkDestination(path string) error {
	if old, err := os.Stat(path); err == nil && !old.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not a plain file", path)
	}
	return atomicfile.CheckDestination(path, f.problemPath)
}

// isOurs reports whether r is about a function of this program in this category.
func (f *Folder) isOurs(m Manifest, r Requirement) bool {
	if r.Entry == "" || r.Category != f.category {
		return false
	}
	named, _ := os.Stat(m.Locate(r.Problem))
	ours, _ := os.Stat(f.problemPath)
	return r.Problem == f.problem || os.SameFile(named, ours)
}

// update is the lines of a manifest that stay, and the place among them of those that are written anew.
type update struct {
	kept  Manifest
	place int
}

// withoutOurs keeps the lines of other programs, and whatever a user has added.
func (f *Folder) withoutOurs(m Manifest) update {
	u := update{kept: Manifest{Path: m.Path}, place: -1}
	for _, section := range sections(m.Lines) {
		required := Manifest{Lines: section}.Requirements()
		isOurs := func(r Requirement) bool { return f.isOurs(m, r) }
		if len(required) == 0 || slices.ContainsFunc(required, isOurs) {
			if u.place < 0 {
				u.place = len(u.kept.Lines)
			}
			section = slices.DeleteFunc(slices.Clone(section), func(l Line) bool {
				if l.Requirement != nil {
					return isOurs(*l.Requirement)
				}
				return l.Text == heading || strings.HasPrefix(l.Text, noBound)
			})
		}
		u.kept.Lines = append(u.kept.Lines, section...)
	}
	if u.place < 0 {
		u.place = len(u.kept.Lines)
	}
	return u
}

// sections cuts before each heading.
func sections(lines []Line) (list [][]Line) {
	for _, line := range lines {
		if len(list) == 0 || line.Text == heading {
			list = append(list, nil)
		}
		list[len(list)-1] = append(list[len(list)-1], line)
	}
	return list
}

// manifest is the new manifest, which finds the certificates under the given names in subfolder.
func (f *Folder) manifest(u update, proofs []Proof, subfolder string, names []string) Manifest {
	ours := []Line{{Text: heading}}
	for i, p := range proofs {
		line := Line{Text: noBound + p.Function}
		if p.Certificate != nil {
			line = Requirement{path.Join(subfolder, names[i]), f.problem, f.category, p.Function, p.Answer}.line()
		}
		ours = append(ours, line)
	}
	return Manifest{u.kept.Path, slices.Concat(u.kept.Lines[:u.place], ours, u.kept.Lines[u.place:])}
}

var (
	unsafeInFileName = regexp.MustCompile(`[^A-Za-z0-9_-]`)
	// certificateName has a prefix, since Windows allows no file called aux.xml.
	certificateName = regexp.MustCompile(`^calls-of-[A-Za-z0-9_-]*(\.\d+)?\.xml$`)
)

// fileNames gives each proof a name that no other has, and no line of kept.
func fileNames(proofs []Proof, kept Manifest) (names []string) {
	taken := namesIn(kept)
	for _, p := range proofs {
		stem := fmt.Sprintf("calls-of-%.100s", unsafeInFileName.ReplaceAllString(p.Function, "_"))
		name := stem + ".xml"
		for number := 2; taken[strings.ToLower(name)]; number++ {
			name = fmt.Sprintf("%s.%d.xml", stem, number)
		}
		names, taken[strings.ToLower(name)] = append(names, name), true
	}
	return names
}

// namesIn has the file names of the certificates in lower case, since some file systems ignore case.
func namesIn(m Manifest) map[string]bool {
	names := map[string]bool{}
	for _, r := range m.Requirements() {
		names[strings.ToLower(filepath.Base(r.Certificate))] = true
	}
	return names
}
