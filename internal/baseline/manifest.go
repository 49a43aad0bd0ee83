// Package baseline reads and writes the files that hold a build to its bounds.
//
// A manifest has a line for each certificate, with the question that it must answer:
//
//	# certificate      problem     category:function  answer
//	calls-of-sort.xml  ../sort.trs rci:sort           WORST_CASE(?,O(n^2))
package baseline

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	textencoding "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/trsbound/trsbound/cpf"
)

// Requirement is a certificate and the question that it must answer.
type Requirement struct {
	// Certificate and Problem are paths as the manifest has them: see [Manifest.Locate].
	Certificate, Problem string
	// Category is empty for the problem's own.
	Category cpf.Category
	// Entry is the function whose calls alone are asked about, or empty.
	Entry  string
	Answer cpf.Answer
}

// Line is a line of a manifest. Requirement is nil for a comment or an empty line.
type Line struct {
	Text        string
	Requirement *Requirement
}

// Manifest is the lines of the file at Path.
type Manifest struct {
	Path  string
	Lines []Line
}

var (
	lineEnds   = strings.NewReplacer("\r\n", "\n", "\r", "\n")
	otherBlank = regexp.MustCompile(`[\t\p{Zs}]`)
)

// ReadManifest reads the file at path. An error in it names the line.
func ReadManifest(path string) (Manifest, error) {
	m := Manifest{Path: path}
	data, err := os.ReadFile(path)
	if err != nil {
		return m, err
	}
	if data, _, err = transform.Bytes(textencoding.BOMOverride(transform.Nop), data); err != nil {
		return m, fmt.Errorf("%s: %w", path, err)
	}
	for text := range strings.Lines(lineEnds.Replace(string(data))) {
		line := Line{Text: strings.TrimSuffix(text, "\n")}
		if line.Requirement, err = parseLine(strings.TrimSpace(text)); err != nil {
			return m, fmt.Errorf("%s:%d: %w", path, len(m.Lines)+1, err)
		}
		m.Lines = append(m.Lines, line)
	}
	return m, nil
}

// parseLine gives nil for a comment or an empty line.
func parseLine(line string) (*Requirement, error) {
	plain := withPlainBlanks(line)
	// A comment needs its blank, or a certificate called #3.1.xml would go unchecked.
	if plain == "" || strings.HasPrefix(plain+" ", "# ") {
		return nil, nil
	}
	r, err := parseRequirement(plain)
	if err == nil {
		return r, nil
	}
	// Release 0.2.0 puts no quotes round a name with a no-break space.
	if r, asItIs := parseRequirement(strings.ReplaceAll(line, "\t", " ")); asItIs == nil {
		return r, nil
	}
	return nil, fmt.Errorf("%w%s", err, oddCharacter(plain))
}

// withPlainBlanks puts a blank for each tab, no-break space and the like that is not between quotes.
func withPlainBlanks(line string) string {
	parts := strings.Split(line, `"`)
	for i := 0; i < len(parts); i += 2 {
		parts[i] = otherBlank.ReplaceAllString(parts[i], " ")
	}
	return strings.Join(parts, `"`)
}

// oddCharacter names a character that the line's author may not see, or may take for another.
func oddCharacter(line string) string {
	for _, r := range line {
		if !unicode.IsPrint(r) || r > unicode.MaxASCII && unicode.Is(unicode.Quotation_Mark, r) {
			return fmt.Sprintf("; the line has the character %#U", r)
		}
	}
	return ""
}

func parseRequirement(line string) (*Requirement, error) {
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma, reader.TrimLeadingSpace = ' ', true
	fields, err := reader.Read()
	if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, syntax.Err
	}
	if len(fields) < 4 || fields[0] == "-" || fields[1] == "-" {
		return nil, errors.New("expected a certificate, a problem, a category and an answer, with blanks between them")
	}
	category, entry, hasEntry := strings.Cut(fields[2], ":")
	if hasEntry && entry == "" {
		return nil, fmt.Errorf("expected the name of a function after %q", fields[2])
	}
	r := &Requirement{Certificate: fields[0], Problem: fields[1], Entry: entry}
	if category != "-" {
		if r.Category, err = cpf.ParseCategoryName(category); err != nil {
			return nil, fmt.Errorf(`%w, or - for the problem's own; put "quotes" round a path with blanks`, err)
		}
	}
	r.Answer, err = cpf.ParseAnswer(strings.Join(fields[3:], " "))
	return r, err
}

// line spells r as ReadManifest reads it.
func (r Requirement) line() Line {
	question := string(r.Category)
	if question == "" {
		question = "-"
	}
	if r.Entry != "" {
		question += ":" + r.Entry
	}
	fields := []string{r.Certificate, r.Problem, question, r.Answer.String()}
	for i, field := range fields {
		if strings.ContainsFunc(field, unicode.IsSpace) || strings.Contains(field, `"`) {
			fields[i] = `"` + strings.ReplaceAll(field, `"`, `""`) + `"`
		}
	}
	return Line{Text: strings.Join(fields, " "), Requirement: &r}
}

// Requirements lists what the lines require.
func (m Manifest) Requirements() (list []Requirement) {
	for _, line := range m.Lines {
		if line.Requirement != nil {
			list = append(list, *line.Requirement)
		}
	}
	return list
}

// Locate gives the path of a file that m names, which is relative to m unless it is absolute.
func (m Manifest) Locate(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(m.Path), name)
}

func (m Manifest) text() (text []byte) {
	for _, line := range m.Lines {
		text = append(append(text, line.Text...), '\n')
	}
	return text
}
