package xmltree

// Remark treats e as information that no verdict depends on: all of it is taken, whatever it holds. The
// result is the descendant that path leads to, or nil.
func (e *Element) Remark(path ...string) *Element {
	remark := *e
	e.Skip()
	found := &remark
	for _, name := range path {
		for found.Left() > 0 && found.Peek() != name {
			found.taken++
		}
		if found = found.Optional(name); found == nil {
			return nil
		}
	}
	return found
}

// RemarkText is the text of the next child of a [Element.Remark], if there is one with the given name.
func (e *Element) RemarkText(name string) string {
	if e == nil || e.Peek() != name {
		return ""
	}
	return e.Next(name).text
}
