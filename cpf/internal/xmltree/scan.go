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
	depth := 0
	for at := 0; ; {
		skipped := bytes.IndexByte(text[at:], '<')
		if skipped < 0 {
			return offsets
		}
		at += skipped
		markup, end := text[at:], ">"
		switch {
		case bytes.HasPrefix(markup, []byte("</")):
			depth--
		case bytes.HasPrefix(markup, []byte("<!--")):
			end = "-->"
		case bytes.HasPrefix(markup, []byte("<![CDATA[")):
			end = "]]>"
		case bytes.HasPrefix(markup, []byte("<?")):
			end = "?>"
		case bytes.HasPrefix(markup, []byte("<!")):
			text.Failf(at, "a DOCTYPE is not supported, and its entities are never resolved: remove it")
		default:
			offsets = append(offsets, at)
			depth++
		}
		length := bytes.Index(markup, []byte(end))
		switch {
		case length < 0:
			return offsets
		case depth > limit.XMLNesting:
			text.Failf(at, "elements are nested deeper than the limit of %d", limit.XMLNesting)
		case len(offsets) > limit.Elements:
			text.Failf(at, "the document has more than the limit of %d elements", limit.Elements)
		case end == ">" && markup[length-1] == '/':
			depth--
		}
		at += length
	}
}
