package xmltree

import (
	"bytes"

	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

// startTags finds the offsets of all start tags, and refuses a document beyond the limits before a tree is
// built for it. It leaves the question of what is well-formed to the XML parser.
func startTags(text source.Text) []int {
	var offsets []int
	var depth, nodes, comments int
	for at := 0; ; {
		skipped := bytes.IndexByte(text[at:], '<')
		if skipped < 0 {
			return offsets
		}
		at += skipped
		markup, length := text[at:], 1
		switch open, end := delimiters(markup); {
		case open != "":
			length = len(markup)
			if inside := bytes.Index(markup[len(open):], []byte(end)); inside >= 0 {
				length = len(open) + inside
			}
			nodes++
			comments++
		case bytes.HasPrefix(markup, []byte("<!")):
			text.Failf(at, "a DOCTYPE is not supported, and its entities are never resolved: remove it")
		case bytes.HasPrefix(markup, []byte("</")):
			depth--
		default:
			var attributes int
			length, attributes = startTag(markup)
			if markup[length-1] != '/' {
				depth++
			}
			offsets = append(offsets, at)
			nodes += 1 + attributes
			comments = 0
		}
		switch {
		case depth > limit.XMLNesting:
			text.Failf(at, "elements are nested deeper than the limit of %d", limit.XMLNesting)
		case nodes > limit.Elements:
			text.Failf(at, "the document has more than the limit of %d elements, attributes and comments", limit.Elements)
		case comments > limit.CommentsInARow:
			text.Failf(at, "more than the limit of %d comments or CDATA sections follow each other", limit.CommentsInARow)
		}
		at += length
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

// startTag measures markup up to the first > outside quotes.
func startTag(markup []byte) (length, attributes int) {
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
			return i, attributes
		}
	}
	return len(markup), attributes
}
