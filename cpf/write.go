package cpf

import (
	"io"
	"slices"
)

// Write writes c in the CPF version c.Version, as ASCII. Derived start terms are spelled out if the
// rules are there to derive them from. Nothing is written if c cannot be expressed.
func Write(to io.Writer, c *Certificate) error {
	w := &writer{version: c.Version, ruleIndex: map[string]int{}}
	switch {
	case c.Upper == nil && c.Lower == nil && c.Costs == nil:
		w.failf("it claims no bound")
	case c.Version == 2:
		w.certificate2(c)
	case c.Version == 3:
		w.certificate3(c)
	default:
		w.failf("the CPF version is %d, not 2 or 3", c.Version)
	}
	if w.err != nil {
		return w.err
	}
	_, err := to.Write(w.document())
	return err
}

// document puts in front of the body what is known only once the body is written.
func (w *writer) document() []byte {
	head := []byte(`<?xml version="1.0" encoding="UTF-8"?>` + "\n<certificationProblem")
	if w.extension > 0 {
		head = append(head, ` xmlns:x="`+extensionVersions[w.extension-1].namespace+`"`...)
	}
	head = append(head, ">\n"...)
	if w.version == 3 {
		head = append(head, "<cpfVersion>3.0</cpfVersion>\n<lookupTables>"...)
		if len(w.ruleTable) > 0 {
			head = slices.Concat(head, []byte("<ruleTable>\n"), w.ruleTable, []byte("</ruleTable>"))
		}
		head = append(head, "</lookupTables>\n"...)
	}
	return slices.Concat(head, w.out, []byte("</certificationProblem>\n"))
}

func (w *writer) certificate2(c *Certificate) {
	if c.NoInput || c.NoProperty || c.NoAnswer {
		w.failf("CPF 2 cannot leave out the problem or the degree")
	}
	w.line("input", func() {
		w.line("complexityInput", func() {
			w.statedProblem(c.Problem)
			if c.Upper != nil {
				w.upperDegree(c.Upper.Degree)
			}
		})
	})
	w.text("cpfVersion", "2.1")
	w.proofs(c)
	w.line("origin", func() {
		w.inline("proofOrigin", func() {
			w.inline("tool", func() {
				w.text("name", c.Tool)
				w.text("version", c.ToolVersion)
			})
		})
	})
}

func (w *writer) certificate3(c *Certificate) {
	start := c.Problem.Start
	if !c.NoInput {
		w.line("input", func() { w.trsInput(c.Problem) })
		start = spelledStart(c.Problem)
	}
	if !c.NoProperty {
		w.line("property", func() { w.inline("complexity", func() { w.startTerms(start) }) })
	}
	if c.Upper != nil && !c.NoAnswer {
		w.line("answer", func() { w.inline("upperBound", func() { w.upperDegree(c.Upper.Degree) }) })
	}
	w.proofs(c)
	w.line("metaInformation", func() {
		w.inline("toolInfos", func() {
			w.text("toolInfo", c.Tool)
			w.text("toolInfo", c.ToolVersion)
		})
	})
}

func (w *writer) proofs(c *Certificate) {
	w.line("proof", func() {
		if c.Costs != nil {
			w.line("x:costs", func() { w.costs(c) })
		}
		if c.Upper != nil {
			w.proof(c.Upper.Proof)
		}
		if c.Lower != nil {
			w.line("x:lowerBound", func() { w.lowerBound(c.Lower) })
		}
	})
}

func (w *writer) upperDegree(degree int) {
	if degree == Finite {
		w.empty("x:finite")
	} else {
		w.naturals("polynomial", degree)
	}
}
