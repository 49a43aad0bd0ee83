package baseline

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/trsbound/trsbound/internal/cliutil"
)

// CostsName is the text file in a baseline of cost formulas:
//
//	# trsbound cost baseline, format 1, metric calls
//
//	[../lists.trs]
//	append(xs, ys) <= n + 1 where n = length of xs  # 3fa2c1d09b7e
//	loop(x) has no bound  # rules 77c0e1a94d02
//
//	[../lists.ml]
//	map f xs <= n + 1 where n = length of xs  # 5be1a07c33d4
//	  calls of f <= n where n = length of xs  # e90b12f7a6c8
//
// The seal at the end of an entry is a hash of the entry and its certificate, and is in the name of that certificate.
const CostsName = "baseline.txt"

const (
	costsTitle       = "# trsbound cost baseline, format "
	costsFormat      = "1"
	certificatesName = "certificates"
	// NoBound ends the text of an entry without a certificate.
	NoBound = " has no bound"
	// CallsOf begins the text of an entry that counts calls. No function has a parameter "of".
	CallsOf = "calls of "
)

// Costs is a baseline of cost formulas.
type Costs struct {
	Folder  string
	Metric  string
	Entries []Entry
}

// Entry is what is saved of one function.
type Entry struct {
	// File is relative to the folder, with slashes.
	File, Function string
	// Text follows the name of the function: its parameters and its bound.
	Text string
	// Counts says that Text is instead about the calls of a functional argument. The function's own entry is before it.
	Counts bool
	// Scale is the price in the certificate of one unit of cost.
	Scale *big.Int
	// Rules is the [Hash] of the rules of a function that has no bound, and is otherwise empty.
	Rules string
	// Line is where the entry was read.
	Line int

	seal string
}

// Hash is short, since it guards against slips and not against forgery, which only verification can.
func Hash(texts ...[]byte) string {
	hash := sha256.New()
	for _, text := range texts {
		for piece := range bytes.SplitSeq(text, []byte("\r")) { // Git may have changed the line ends.
			hash.Write(piece)
		}
	}
	return hex.EncodeToString(hash.Sum(nil)[:sealBytes])
}

const sealBytes = 6

func (c *Costs) sealOf(e Entry, certificate []byte) string {
	return Hash(fmt.Appendf(nil, "%s %q %q %s\n", c.Metric, e.Function, e.Text, e.Scale), certificate)
}

var notInFileName = regexp.MustCompile(`[^A-Za-z0-9_]+`)

func (e Entry) certificateName() string {
	return fmt.Sprintf("%.40s-%s.xml", notInFileName.ReplaceAllString(e.Function, "_"), e.seal)
}

// Certificate reads that of an entry, and fails if either is not as it was saved.
func (c *Costs) Certificate(e Entry) ([]byte, error) {
	path := filepath.Join(c.Folder, certificatesName, e.certificateName())
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, errors.New("its certificate " + path + " is missing")
	}
	certificate, err := os.ReadFile(path)
	if err == nil && c.sealOf(e, certificate) != e.seal {
		err = errors.New("it or its certificate " + path + " has been edited")
	}
	return certificate, err
}

var (
	bareName = regexp.MustCompile(`^[^\s"(#\[]+`)
	sealText = regexp.MustCompile(`^(rules )?([0-9a-f]{12})(?: scale ([1-9][0-9]*))?$`)
)

// Head is the function, as the file spells it, and its text.
func (e Entry) Head() string {
	if e.Counts {
		return "  " + e.Text
	}
	if e.Function == "" || bareName.FindString(cliutil.Printable(e.Function)) != e.Function {
		return strconv.Quote(e.Function) + e.Text
	}
	return e.Function + e.Text
}

func (c *Costs) text() []byte {
	text, file := fmt.Appendf(nil, "%s%s, metric %s\n", costsTitle, costsFormat, c.Metric), ""
	for _, e := range c.Entries {
		if e.File != file {
			quoted := strconv.Quote(e.File)
			text, file = fmt.Appendf(text, "\n[%s]\n", quoted[1:len(quoted)-1]), e.File
		}
		switch {
		case e.Rules != "":
			text = fmt.Appendf(text, "%s  # rules %s\n", e.Head(), e.Rules)
		case e.Scale.BitLen() > 1:
			text = fmt.Appendf(text, "%s  # %s scale %s\n", e.Head(), e.seal, e.Scale)
		default:
			text = fmt.Appendf(text, "%s  # %s\n", e.Head(), e.seal)
		}
	}
	return text
}

// ErrForeign says that a file is no baseline that this release could have written.
var ErrForeign = errors.New("it is no baseline of cost formulas in format " + costsFormat)

// ReadCosts reads the text of a baseline. If a line cannot be read, the error names it, and the result has the others.
func ReadCosts(folder string) (*Costs, error) {
	path := filepath.Join(folder, CostsName)
	text, err := os.ReadFile(path)
	if err == nil {
		text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), text)
	}
	if err != nil {
		return nil, err
	}
	c, file := &Costs{Folder: folder}, ""
	for i, line := range strings.Split(lineEnds.Replace(string(text)), "\n") {
		line = strings.TrimSpace(line)
		metric, isTitle := strings.CutPrefix(line, costsTitle+costsFormat+", metric ")
		var fault error
		switch {
		case isTitle && metric != "calls" && metric != "ticks":
			return nil, fmt.Errorf("%s:%d: the metric is %.40q, and must be calls or ticks", path, i+1, metric)
		case isTitle:
			c.Metric = metric
		case line == "" || line[0] == '#':
		case line[0] == '[' && strings.HasSuffix(line, "]"):
			file, fault = strconv.Unquote(`"` + line[1:len(line)-1] + `"`)
		default:
			fault = c.readEntry(line, Entry{File: file, Line: i + 1, Scale: big.NewInt(1)})
		}
		if fault != nil {
			err = cmp.Or(err, fmt.Errorf("%s:%d: %w; save the baseline again", path, i+1, fault))
		}
	}
	if c.Metric == "" {
		return nil, fmt.Errorf("%s: %w", path, ErrForeign)
	}
	return c, err
}

func (c *Costs) readEntry(line string, e Entry) error {
	const maxScaleDigits = 1000 // Counting them in the expression would add milliseconds to every start.
	mark := max(strings.LastIndex(line, "# "), 0)
	head, parts := strings.TrimSpace(line[:mark]), sealText.FindStringSubmatch(strings.TrimPrefix(line[mark:], "# "))
	if parts == nil || len(head) == mark || e.File == "" || len(parts[3]) > maxScaleDigits ||
		parts[1] != "" && !strings.HasSuffix(head, NoBound) {
		return fmt.Errorf("%.60q is no entry of a file", line)
	}
	e.Function = bareName.FindString(head)
	e.Text = head[len(e.Function):]
	if quoted, err := strconv.QuotedPrefix(head); err == nil && quoted[0] == '"' {
		e.Function, _ = strconv.Unquote(quoted)
		e.Text = head[len(quoted):]
	}
	if strings.HasPrefix(head, CallsOf) && len(c.Entries) > 0 {
		e.Function, e.Text, e.Counts = c.Entries[len(c.Entries)-1].Function, head, true
	}
	if e.seal = parts[2]; parts[1] != "" {
		e.Rules, e.seal = parts[2], ""
	}
	e.Scale.SetString(cmp.Or(parts[3], "1"), 10)
	c.Entries = append(c.Entries, e)
	return nil
}
