package xmltree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/antchfx/xmlquery"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

const blanks = " \t\r\n"

// Read parses text and hands its root to read, which must take all of it. Elements in the namespace
// extension get the prefix "x:", whichever prefix the document chose.
func Read[T any](text source.Text, extension string, read func(root *Element) T) T {
	compact, offsets := scan(text)
	b := builder{source: &text, extension: extension, offsets: offsets}
	tree, err := xmlquery.ParseWithOptions(bytes.NewReader(compact), xmlquery.ParserOptions{
		Decoder: &xmlquery.DecoderOptions{Strict: true, CharsetReader: alreadyDecoded},
	})
	if err != nil {
		failMalformed(text, err)
	}
	document := Element{Name: "document", source: &text}
	b.fill(&document, tree)
	root := document.Next("a root element")
	if document.Left() > 0 {
		document.Next("").Failf("a second root element follows %s", root)
	}
	result := read(root)
	document.requireTaken()
	return result
}

func alreadyDecoded(_ string, r io.Reader) (io.Reader, error) { return r, nil }

// failMalformed reads the text again to find the place, which xmlquery does not tell.
func failMalformed(text source.Text, cause error) {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = alreadyDecoded
	for {
		_, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			text.Failf(0, "malformed XML: %.200s", strings.TrimPrefix(cause.Error(), "xmlquery: "))
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			text.Failf(max(int(decoder.InputOffset())-1, 0), "malformed XML: %.200s", syntax.Msg)
		}
		if err != nil {
			text.Failf(int(decoder.InputOffset()), "malformed XML: %.200s", err)
		}
	}
}

type builder struct {
	source    *source.Text
	extension string
	// offsets has the places of the start tags that are still to come.
	offsets []int
}

func (b *builder) fill(e *Element, from *xmlquery.Node) {
	count := 0
	for n := from.FirstChild; n != nil; n = n.NextSibling {
		if n.Type == xmlquery.ElementNode {
			count++
		}
	}
	e.children = make([]Element, 0, count)
	var text strings.Builder
	for n := from.FirstChild; n != nil; n = n.NextSibling {
		switch {
		case n.Type == xmlquery.ElementNode:
			e.children = append(e.children, Element{Name: b.name(n), source: b.source, offset: b.nextOffset()})
			b.fill(&e.children[len(e.children)-1], n)
		case n.Type != xmlquery.TextNode && n.Type != xmlquery.CharDataNode:
		case text.Len() > 0 || strings.Trim(n.Data, blanks) != "":
			text.WriteString(n.Data)
		}
	}
	e.text = strings.Trim(text.String(), blanks)
}

func (b *builder) name(n *xmlquery.Node) string {
	switch n.NamespaceURI {
	case "":
		return n.Data
	case b.extension:
		return "x:" + n.Data
	}
	// No reader knows such a name, and a long URI would be copied for every element.
	return fmt.Sprintf("{%.60s}%s", n.NamespaceURI, n.Data)
}

func (b *builder) nextOffset() (offset int) {
	if len(b.offsets) > 0 {
		offset, b.offsets = b.offsets[0], b.offsets[1:]
	}
	return offset
}
