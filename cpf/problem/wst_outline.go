package problem

import (
	"maps"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

// section is a bracket at the top of a WST file. Its body follows its name.
type section struct {
	key                    string
	start, name, body, end int
}

// meaningful reports whether a section has a bearing on the problem. All others are free text.
func meaningful(key string) bool { return slices.Contains(readSections, key) || wstFeatures[key] != "" }

// sectionName takes the name after an opening bracket, in upper case.
func sectionName(s *scanner) (name string, at int) {
	s.skipBlanks()
	at = s.at
	return strings.ToUpper(s.word(func(rest string) bool { return rest[0] == '"' || endsWSTWord(rest) })), at
}

var withoutHyphens = strings.NewReplacer("-", "", "_", "")

// sectionKey is the same for all spellings of a name.
func sectionKey(name string) string { return withoutHyphens.Replace(name) }

// quoting is a way to read the double quotes in free text. Brackets in a string do not count.
type quoting int

const (
	stringsSpanLines quoting = iota // WST's grammar
	stringsEndWithTheLine
	noStrings // CoCo's grammar, and people who write 3.5"
)

// groupEnd is the offset after the bracket that closes a group whose inside begins at from. If there is
// none, closed is false and end is the end of the text.
func groupEnd(text string, from int, quotes quoting) (end int, closed bool) {
	for at, depth := from, 1; at < len(text); at++ {
		switch text[at] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return at + 1, true
			}
		case '"':
			if quotes == noStrings {
				continue
			}
			stops := `"`
			if quotes == stringsEndWithTheLine {
				stops = "\"\n"
			}
			if length := strings.IndexAny(text[at+1:], stops); length >= 0 && text[at+1+length] == '"' {
				at += length + 1
			} else if quotes == stringsSpanLines {
				return len(text), false
			}
		}
	}
	return len(text), false
}

// outliner finds every way to cut a file into sections.
type outliner struct {
	scanner
	// readings has, for each offset where a section may start, its possible extents, the preferred first.
	readings map[int][]section
	// work is the number of bytes that may still be scanned.
	work int
}

// scanBudget bounds the bytes scanned, since trying every reading can take quadratic time.
func scanBudget(text string) int { return 50_000_000 + 10*len(text) }

// outline cuts a file into sections, or returns nil if no reading does. Tools differ on what a double
// quote means in free text, so each such section is tried with every [quoting]. The first reading that
// reaches the end of the file holds, unless another shows a meaningful section which the first one hides.
func outline(s scanner) []section {
	o := outliner{scanner: s, readings: map[int][]section{}, work: scanBudget(s.text)}
	first := o.nextStart(0)
	o.explore(first)
	starts := slices.Sorted(maps.Keys(o.readings))
	for _, start := range slices.Backward(starts) {
		o.readings[start] = slices.DeleteFunc(o.readings[start], func(s section) bool {
			next := o.nextStart(s.end)
			return next != len(o.text) && len(o.readings[next]) == 0
		})
	}

	var chosen []section
	for at := first; len(o.readings[at]) > 0; at = o.nextStart(o.readings[at][0].end) {
		chosen = append(chosen, o.readings[at][0])
	}
	reached := map[int]bool{first: true}
	for _, start := range starts {
		if !reached[start] {
			continue
		}
		for _, s := range o.readings[start] {
			reached[o.nextStart(s.end)] = true
			if meaningful(s.key) {
				o.refuseHidden(s, chosen)
			}
		}
	}
	return chosen
}

func (o *outliner) refuseHidden(s section, chosen []section) {
	i, shown := slices.BinarySearchFunc(chosen, s.start, func(c section, start int) int { return c.start - start })
	if !shown {
		o.failf(s.start, `this can be read in two ways: whether the section %s is inside the text from line %d on depends on what a " there means; pair or remove the quotes`,
			source.Quote(s.key), o.source.Line(chosen[i-1].start))
	}
}

// nextStart skips what may stand between sections.
func (o *outliner) nextStart(from int) int {
	o.at = from
	o.skipCommentsUpToDoubt()
	o.spend(from, o.at)
	return o.at
}

func (o *outliner) spend(from, to int) {
	if o.work -= to - from; o.work < 0 {
		o.failf(from, "the comments have too many brackets between quotes to tell where they end: remove some")
	}
}

func (o *outliner) explore(first int) {
	for pending := []int{first}; len(pending) > 0; {
		start := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if _, seen := o.readings[start]; seen {
			continue
		}
		o.readings[start] = o.sectionsAt(start)
		for _, s := range o.readings[start] {
			pending = append(pending, o.nextStart(s.end))
		}
	}
}

func (o *outliner) sectionsAt(start int) []section {
	if o.at = start; !o.take("(") {
		return nil
	}
	if len(o.readings) > limit.ProblemSymbols {
		o.failf(start, "the file has more than the limit of %d sections", limit.ProblemSymbols)
	}
	name, at := sectionName(&o.scanner)
	s := section{key: sectionKey(name), start: start, name: at, body: o.at}
	quotings := []quoting{stringsSpanLines, stringsEndWithTheLine, noStrings}
	if meaningful(s.key) {
		quotings = []quoting{noStrings}
	}
	var found []section
	for _, quotes := range quotings {
		var closed bool
		s.end, closed = groupEnd(o.text, s.body, quotes)
		o.spend(start, s.end)
		if closed && !slices.Contains(found, s) {
			found = append(found, s)
		}
	}
	return found
}
