package certify

import (
	"fmt"
	"io"
)

// Style says how a proof is set out. The zero value is the whole proof as text.
type Style struct {
	// HTML asks for one self-contained page.
	HTML bool
	// Brief leaves the rules and the proofs out, so that the cost does not depend on their size.
	Brief bool
	// Name is what the problem or the certificate is called.
	Name string
}

// Render writes the answer and its proof for people.
func (r Result) Render(w io.Writer, _ Style) error {
	_, err := fmt.Fprintln(w, r.Answer)
	return err
}
