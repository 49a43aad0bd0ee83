package xmltree

import (
	"bytes"

	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

// scan finds the offsets of all start tags, and refuses a document beyond the limits before a tree is built
// for it. It also leaves out the white space between tags, which would be most of that tree. The question
// of what is well-formed is left to the XML parser.
func scan(text source.Text) (compact []byte, offsets []int) {
	compact = make([]byte, 0, len(text))
	var depth, nodes int
	afterTag := false
	for at := 0; ; {
		skipped := bytes.IndexByte(text[at:], '<')
		if skipped < 0 {
			return append(compact, text[at:]...), offsets
		}
		between, markup := text[at:at+skipped], text[at+skipped:]
		at += skipped
		open, end := delimiters(markup)
		if afterTag && open == "" && len(bytes.TrimLeft(between, blanks)) == 0 {
			between = nil
		}
		afterTag = open == ""
		nodes += min(len(between), 1)

		switch {
		case open != "":
			if inside := bytes.Index(markup[len(open):], []byte(end)); inside >= 0 {
				markup = markup[:len(open)+inside+len(end)]
			}
			nodes++
		case bytes.HasPrefix(markup, []byte("<!")):
			text.Failf(at, "a DOCTYPE is not supported, and its entities are never resolved: remove it")
		case bytes.HasPrefix(markup, []byte("</")):
			markup, _ = tag(markup)
			depth--
		default:
			var attributes int
			if markup, attributes = tag(markup); !bytes.HasSuffix(markup, []byte("/>")) {
				depth++
			}
			offsets = append(offsets, at)
			nodes += 1 + attributes
		}

		switch {
		case depth > limit.XMLNesting:
			text.Failf(at, "elements are nested deeper than the limit of %d", limit.XMLNesting)
		case nodes > limit.XMLNodes:
			text.Failf(at, "the document has more than the limit of %d elements, attributes and texts", limit.XMLNodes)
		case open == "" && len(markup) > limit.TagBytes:
			text.Failf(at, "a tag is not closed within the limit of %d bytes", limit.TagBytes)
		}
		compact = append(append(compact, between...), markup...)
		at += len(markup)
	}
}

// delimiters is empty unless markup begins a comment, a CDATA section or a processing instruction.
func delimiters(markup []byte) (open, end string) {
	switch {
	case bytes.HasPrefix(markup, []byte("<!--")):
		return "<!--", "-->"
	case bytes.HasPrefix(markup, []byte("<![CDATA[")):
		return "<![CDATA[", "]]>"
	case bytes.HasPrefix(markup, []byte("<?")):
		return "<?", "?>"
	}
	return "", ""
}

// tag cuts markup after the first > outside quotes.
func tag(markup []byte) (cut []byte, attributes int) {
	var quote byte
	for i, c := range markup {
		switch {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
			attributes++
		case c == '>':
			return markup[:i+1], attributes
		}
	}
	return markup, attributes
}
