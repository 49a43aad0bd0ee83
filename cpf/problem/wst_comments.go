package problem

import "strings"

// Comments up to the end of a line stand between WST's sections. Inside one, their marks are parts of names.

// skipLineComments skips what stands between two sections.
func (r *wstReader) skipLineComments() {
	start := r.at
	r.skipComments()
	for line := range strings.Lines(r.text[start:r.at]) {
		r.hasHashComment = r.hasHashComment || strings.HasPrefix(strings.TrimLeftFunc(line, isBlank), "#")
		if at := strings.Index(line, "(RULES"); at >= 0 {
			r.remarks.warnf(start+at, "these rules are inside a comment, and are ignored")
		}
		start += len(line)
	}
}

// refuseComment keeps the words after a semicolon from being read as variables or rules.
func (r *wstReader) refuseComment() {
	if r.sees(";") && !r.sees(";(") {
		r.failAtComment(r.at, ";")
	}
}

// refuseDoubtfulComments fails where the words of a comment may have been read as variables or rules. Many names
// begin with a mark such as #, so only one that no rule calls is in doubt: under VAR, or at the start of a rule in a
// file that has such comments elsewhere. Among the letters of strings, any is.
func (r *wstReader) refuseDoubtfulComments() {
	if !r.hasHashComment && len(r.markedVariables) == 0 {
		return
	}
	doubtful, inside := r.markedVariables, map[string]bool{}
	for _, rule := range r.rules {
		visit := func(t *rawTerm, _ slot) {
			if t != &rule.left && r.stringVariable == "" {
				inside[t.name] = true
			} else if r.hasHashComment && strings.HasPrefix(t.name, "#") {
				doubtful = append(doubtful, *t)
			}
		}
		rule.left.walk(slot{}, visit)
		rule.right.walk(slot{}, visit)
	}
	for _, t := range doubtful {
		if !inside[t.name] {
			r.failAtComment(t.at.Offset(), commentMark(t.name))
		}
	}
}

// commentMark is how the name begins if it looks like a comment of some language, or is empty.
func commentMark(name string) string {
	for _, mark := range []string{"#", "//", "/*", "%", "--"} {
		if strings.HasPrefix(name, mark) {
			return mark
		}
	}
	return ""
}

func (r *wstReader) failAtComment(at int, mark string) {
	r.failf(at, "this can be read in two ways: %s may begin a name or a comment; "+
		"move a comment out of the section, and begin it with ; or #", mark)
}
