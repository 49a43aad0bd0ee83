package xmltree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

const blanks = " \t\r\n"

// Read parses text and hands its root to read, which must take all of it. Elements in the namespace
// extension get the prefix "x:", whichever prefix the document chose.
func Read[T any](text source.Text, extension string, read func(root *Element) T) T {
	compact, offsets := scan(text)
	b := builder{source: &text, extension: extension, offsets: offsets, decoder: newDecoder(compact)}
	document := Element{Name: "document", source: &text}
	b.fill(&document)
	root := document.Next("a root element")
	if document.Left() > 0 {
		document.Next("").Failf("a second root element follows %s", root)
	}
	result := read(root)
	document.requireTaken()
	return result
}

func alreadyDecoded(_ string, r io.Reader) (io.Reader, error) { return r, nil }

func newDecoder(text []byte) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = alreadyDecoded
	return decoder
}

// failMalformed reads the text again, with its white space, to find the place.
func failMalformed(text source.Text, cause error) {
	for decoder := newDecoder(text); ; {
		_, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			text.Failf(0, "malformed XML: %.200s", cause)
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
	decoder   *xml.Decoder
	// offsets has the places of the start tags that are still to come.
	offsets []int
}

// fill reads the content of e, up to its end tag or the end of the document.
func (b *builder) fill(e *Element) {
	var text []byte
	for {
		token, err := b.decoder.Token()
		if err != nil && !errors.Is(err, io.EOF) {
			failMalformed(*b.source, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			e.children = append(e.children, Element{Name: b.name(token.Name), source: b.source, offset: b.nextOffset()})
			b.fill(&e.children[len(e.children)-1])
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement, nil:
			e.text = string(bytes.Trim(text, blanks))
			return
		}
	}
}

func (b *builder) name(n xml.Name) string {
	switch n.Space {
	case "":
		return n.Local
	case b.extension:
		return "x:" + n.Local
	}
	// No reader knows such a name, and a long URI would be copied for every element.
	return fmt.Sprintf("{%.60s}%s", n.Space, n.Local)
}

func (b *builder) nextOffset() (offset int) {
	if len(b.offsets) > 0 {
		offset, b.offsets = b.offsets[0], b.offsets[1:]
	}
	return offset
}
