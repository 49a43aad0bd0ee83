package problem

import (
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// nameInRule refuses a word that SMT-LIB would take for an attribute, or for the start of a quoted name or
// string. A declaration of that word settles the matter, since SMT-LIB cannot read one.
func (r *ariReader) nameInRule() rawTerm {
	t, quoted := r.name()
	if _, declared := r.arities[t.name]; declared {
		return t
	}
	if !quoted && (t.name[0] == ':' || strings.ContainsAny(t.name, `|"`)) {
		t.at.Failf(`this can be read in two ways: %s is a name only after a (fun ...) for it, `+
			`since it begins with : or contains | or "`, source.Quote(t.name))
	}
	r.undeclared[t.name] = true
	return t
}

func (r *ariReader) name() (t rawTerm, quoted bool) {
	r.skipComments()
	t.at = r.place()
	if ahead := *r.scanner; r.sees("||") {
		t.at.Failf("this can be read in two ways: %s is a name in CoCo's ARI, and || is an empty quotation in the "+
			"TPDB's; write a name without bars, such as or", source.Quote(ahead.word(endsARIWord)))
	}
	if r.sees("|") {
		t.name = r.quotedName()
		return t, true
	}
	if t.name = r.word(endsARIWord); t.name == "" {
		t.at.Failf("expected a name, found %s", r.found())
	}
	if t.name == ":cost" || t.name == ":index" {
		t.at.Failf("expected a term, found %s", t.name)
	}
	return t, false
}

func (r *ariReader) quotedName() string {
	open := r.at
	r.take("|")
	end := strings.IndexAny(r.text[r.at:], "|\n")
	if end < 0 || r.text[r.at+end] != '|' {
		r.failf(open, "this | is never closed: it begins a quoted name, so no name can begin with it")
	}
	name := r.text[r.at : r.at+end]
	r.at += end + 1
	if r.word(endsARIWord) != "" {
		r.failf(open, "a quoted name must end at its second |: write a name without bars in it")
	}
	return name
}
