package cpf

import (
	"bytes"
	"io"
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
	"github.com/trsbound/trsbound/cpf/internal/xmltree"
)

// element hands out its content in order. Whatever the reader does not take is refused afterwards.
type element = xmltree.Element

// reader holds what the parts of one document share. Its methods give up through [element.Failf].
type reader struct {
	version      int
	termTable    map[string]sized[Term]
	ruleTable    map[string]sized[Rule]
	measureTable []sized[*Measure]
	// symbols and numbers are counted against the limits on expansion.
	symbols, numbers int
	places           placer
	// statementOnly passes over the proofs.
	statementOnly bool
}

// Read reads a CPF 2 or CPF 3 certificate, plain or gzipped, in any common encoding. Its errors are of
// type [*Error]. Terms that the document shares through its index tables share their memory. An answer line
// may come before the XML, as in the output of a tool in the competition.
func Read(r io.Reader) (*Certificate, error) {
	c, _, err := ReadWithPlaces(r)
	return c, err
}

// ReadWithPlaces is [Read], and also says where the proofs stand in the document.
func ReadWithPlaces(from io.Reader) (c *Certificate, places Places, err error) {
	c, err = readText(from, func(text source.Text) *Certificate {
		answer, document := cutAnswerLine(text)
		return readRoot(document, "certificationProblem", func(r *reader, root *element) *Certificate {
			read := r.certificate(root)
			read.AnswerLine, places = answer, r.places.Places
			return read
		})
	})
	return c, places, err
}

// ReadInput reads a file with one CPF 3 input element. The start terms of the result are not set.
func ReadInput(r io.Reader) (Problem, error) {
	return readDocument(r, "input", (*reader).input)
}

// ReadProperty reads a file with one CPF 3 property element.
func ReadProperty(r io.Reader) (StartTerms, error) {
	return readDocument(r, "property", (*reader).property)
}

// ReadAnswer reads a file with one CPF 3 answer element.
func ReadAnswer(r io.Reader) (Answer, error) {
	return readDocument(r, "answer", func(_ *reader, e *element) Answer {
		return (&Certificate{Upper: &UpperBound{Degree: answerDegree(e)}}).Answer()
	})
}

func readDocument[T any](from io.Reader, rootName string, read func(*reader, *element) T) (T, error) {
	return readText(from, func(text source.Text) T { return readRoot(text, rootName, read) })
}

func readText[T any](from io.Reader, parse func(source.Text) T) (T, error) {
	result, fault := source.Read(from, parse)
	if fault != nil {
		return result, (*Error)(fault)
	}
	return result, nil
}

func readRoot[T any](text source.Text, rootName string, read func(*reader, *element) T) T {
	switch content := bytes.TrimLeft(text, " \t\n"); content[0] {
	case '<':
	case '(', ';':
		text.Failf(len(text)-len(content), "this looks like a problem file, where a certificate belongs")
	default:
		text.Failf(len(text)-len(content), "this is not XML: expected <%s>", rootName)
	}
	return xmltree.Read(text, Namespace, func(root *element) T {
		if root.Name == "problem" {
			root.Failf("this is an XTC problem file, where a certificate belongs")
		}
		if root.Name != rootName {
			root.Failf("expected <%s>, found %s", rootName, root)
		}
		unifyVersions(root)
		return read(&reader{version: 3, places: placer{text: text}}, root)
	})
}

func (r *reader) certificate(root *element) *Certificate {
	c := &Certificate{}
	if root.Peek() == "input" {
		r.version = 2
		r.certificate2(root, c)
	} else {
		r.certificate3(root, c)
	}
	c.Version = r.version
	return c
}

func (r *reader) certificate2(root *element, c *Certificate) {
	input := expect(root.Child("input"), "complexityInput")
	c.Problem = r.statedProblem(input)
	degree := Unknown
	if input.Left() > 0 {
		degree = upperDegree(input)
	}
	if version := root.Optional("cpfVersion"); version != nil {
		version.Text()
	}
	r.proofs(root.Child("proof"), degree, c)
	if c.NoAnswer {
		input.Failf("%s lacks <polynomial>, the claimed degree", input)
	}
	if origin := root.Optional("origin"); origin != nil {
		tool := origin.Remark("proofOrigin", "tool")
		c.Tool, c.ToolVersion = tool.RemarkText("name"), tool.RemarkText("version")
	}
}

func (r *reader) certificate3(root *element, c *Certificate) {
	root.Child("cpfVersion").Text()
	r.tables(root.Child("lookupTables"))
	if c.NoInput = root.Peek() != "input"; !c.NoInput {
		c.Problem = r.input(root.Child("input"))
	}
	if c.NoProperty = root.Peek() != "property"; !c.NoProperty {
		c.Problem.Start = r.property(root.Child("property"))
	}
	degree := Unknown
	if answer := root.Optional("answer"); answer != nil {
		degree = answerDegree(answer)
	}
	r.proofs(root.Child("proof"), degree, c)
	if meta := root.Optional("metaInformation"); meta != nil {
		tool := meta.Remark("toolInfos")
		c.Tool, c.ToolVersion = tool.RemarkText("toolInfo"), tool.RemarkText("toolInfo")
	}
}

// proofs reads the proof of the upper bound, which a claimed degree calls for, and the lower bound; or else the
// cost formulas.
func (r *reader) proofs(e *element, degree int, c *Certificate) {
	if degree == Unknown && e.Peek() == "x:costs" {
		c.Costs = r.costs(e.Child("x:costs"), c)
		return
	}
	if r.statementOnly {
		skipProofs(e, degree, c)
		return
	}
	if degree != Unknown || e.Peek() != "x:lowerBound" {
		c.Upper = &UpperBound{Degree: degree, Proof: r.step(expect(e, "complexityProof"))}
		c.NoAnswer = degree == Unknown
	}
	if lower := e.Optional("x:lowerBound"); lower != nil {
		r.places.addLower(lower)
		c.Lower = r.lowerBound(lower)
	}
}

func answerDegree(e *element) int {
	return upperDegree(expect(e, "upperBound"))
}

// upperDegree reads the next child of parent, which claims FINITE or a degree.
func upperDegree(parent *element) int {
	if parent.Optional("x:finite") != nil {
		return Finite
	}
	return parent.Child("polynomial").Natural(limit.Degree)
}

// expect takes the next child where CPF offers a choice and only name belongs to complexity proofs.
func expect(e *element, name string) *element {
	child := e.Next("<" + name + ">")
	if child.Name != name {
		unsupported(child, "<"+name+">")
	}
	return child
}

// unsupportedFeatures names what some of CPF's other elements stand for.
var unsupportedFeatures = map[string]string{
	"algebraic":                "algebraic numbers",
	"algebraicNumbers":         "algebraic numbers",
	"arctic":                   "arctic interpretations",
	"tropical":                 "tropical interpretations",
	"negativeIntegers":         "interpretations over the negative integers",
	"coreMatrixInterpretation": "core matrix interpretations",
	"max":                      "interpretations with max",
	"min":                      "interpretations with min",
	"maxMonus":                 "interpretations with max",
	"maxPoly":                  "interpretations with max",
	"pathOrder":                "path orders",
	"recursivePathOrder":       "path orders",
	"weightedPathOrder":        "path orders",
	"knuthBendixOrder":         "Knuth-Bendix orders",
	"filteredRedPair":          "argument filters",
	"outermost":                "outermost strategies",
	"forbiddenPatterns":        "forbidden patterns",
	"contextSensitive":         "context-sensitive strategies",
	"trsInput":                 "certificates for termination or confluence",
	"trsWithSignature":         "confluence certificates",
	"dpInput":                  "termination certificates",
	"termination":              "termination certificates",
	"trsTerminationProof":      "termination certificates",
	"trsNonterminationProof":   "termination certificates",
	"confluence":               "confluence certificates",
}

// unsupported refuses e, which stands where the grammar wants something else.
func unsupported(e *element, want string) {
	if feature, ok := unsupportedFeatures[e.Name]; ok {
		e.Failf("%s are not supported: expected %s, found %s", feature, want, e)
	}
	if strings.HasPrefix(e.Name, "{"+Namespace[:strings.LastIndexByte(Namespace, '/')]) {
		e.Failf("%s is from another version of the extension: this one reads up to version %d", e, len(extensionVersions))
	}
	e.Failf("unsupported element %s: expected %s", e, want)
}

// list reads the children of the given name that come next in e.
func list[T any](e *element, name string, read func(*element) T) []T {
	var items []T
	for child := range e.Each(name) {
		items = append(items, read(child))
	}
	return items
}

// rest calls read, which takes a child of e, until none is left.
func rest[T any](e *element, read func(parent *element) T) []T {
	if e.Left() == 0 {
		return nil
	}
	items := make([]T, 0, e.Left())
	for e.Left() > 0 {
		items = append(items, read(e))
	}
	return items
}
