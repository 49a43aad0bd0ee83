package cpf_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func TestRefusals(t *testing.T) {
	const half = "<rational><numerator>1</numerator><denominator>2</denominator></rational>"
	const rationals = "<rationals><delta><integer>1</integer></delta></rationals>"
	for _, test := range []struct {
		sample, cause string
		edits         []string
	}{
		{"cpf2", "algebraic numbers are not supported", []string{rationals, "<algebraicNumbers/>"}},
		{"cpf3", "algebraic numbers are not supported", []string{half, "<algebraic/>"}},
		{"cpf3", "arctic interpretations are not supported", []string{rationals, "<arctic/>"}},
		{"cpf2", "path orders are not supported", []string{"<interpretation>", "<pathOrder/><interpretation>"}},
		{"cpf3", "path orders are not supported", []string{"<interpretation>", "<recursivePathOrder/><interpretation>"}},
		{"cpf3", "interpretations with max are not supported", []string{"<variable>1</variable>", "<max/>"}},
		{"cpf2", "termination or confluence are not supported", []string{"<complexityInput>", "<trsInput/><complexityInput>"}},
		{"cpf3", "termination certificates are not supported", []string{"<complexity>", "<termination/><complexity>"}},
		{"cpf3", "termination certificates are not supported", []string{"<proof>", "<proof><trsTerminationProof/>"}},
		{"cpf2", "outermost strategies are not supported", []string{"<innermost/>", "<outermost/>"}},
		{"cpf3", "unsupported element <obviously>", []string{"<rIsEmpty/>", "<obviously/>"}},
		{"cpf3", "unsupported element <toInnermost>", []string{"<rIsEmpty/>", "<toInnermost/>"}},
		{"cpf3", "unsupported element <{urn:other}rIsEmpty>", []string{"<rIsEmpty/>", `<rIsEmpty xmlns="urn:other"/>`}},
		{"extension1", "another version of the extension", []string{"cpf-extension/1", "cpf-extension/4"}},

		{"cpf3", "does not fit a domain", []string{rationals, "<naturals/>"}},
		{"cpf2", "does not fit a domain", []string{rationals, "<integers/>"}},
		{"cpf3", "denominator 0", []string{"<denominator>2", "<denominator>0"}},
		{"cpf3", "expected an integer", []string{"-3", "+-3"}},
		{"cpf3", "expected an integer", []string{"-3", "-+3"}},
		{"cpf3", "expected an integer", []string{"-3", "+"}},
		{"cpf3", "expected an integer", []string{"-3", "1_0"}},
		{"cpf3", "expected an integer", []string{"-3", "-"}},
		{"cpf2", "expected a natural number", []string{"<polynomial>2", "<polynomial>-1"}},
		{"cpf2", "must be at least 1", []string{"<dimension>2", "<dimension>0"}},
		{"cpf2", "count from 1", []string{"<variable>1", "<variable>0"}},
		{"cpf3", "expected <vector> or <matrix>", []string{"<variable>1</variable>", "<integer>1</integer>"}},
		{"extension1", "expected a number", []string{"</type>", "</type><interpret><name>a</name><arity>0</arity><vector/></interpret>"}},
		{"cpf3", "different lengths", []string{"<integer>2</integer></vector>", "</vector>"}},
		{"extension1", "lacks its first number", []string{"<e:by>1<", "<e:by><"}},
		{"extension1", "expected a natural number", []string{">2 1<", ">2 -1<"}},

		{"cpf2", "a name is empty", []string{"<var>x</var>", "<var> </var>"}},
		{"cpf2", "contains the character U+000A", []string{"<var>x</var>", "<var>x\ny</var>"}},
		{"cpf2", "lacks <polynomial>", []string{"<polynomial>2</polynomial>", ""}},
		{"cpf2", "unsupported element <termIndex>", []string{"<var>x</var>", "<termIndex>one</termIndex>"}},
		{"cpf3", "unsupported element <arg>", []string{"<termIndex>two</termIndex>", "<arg><var>x</var></arg>"}},
		{"cpf3", "is not defined before its use", []string{"<termIndex>one", "<termIndex>two"}},
		{"cpf3", "is not defined before its use", []string{"<ruleIndex>one", "<ruleIndex>two"}},
		{"cpf3", "is defined twice", []string{"<index>two", "<index>one"}},
		{"cpf3", "lacks <signature>", []string{"<signature><symbol><name>s</name><arity>1</arity></symbol></signature>", ""}},
		{"cpf3", "expected true or false", []string{"<nfs>false", "<nfs>no"}},
		{"cpf3", "expected <complexityProof>", []string{"<proof>", `<proof><lowerBound xmlns="` + cpf.Namespace + `"/>`}},
		{"cpf3", "a second root element", []string{"</certificationProblem>", "</certificationProblem><a/>"}},
		{"cpf3", "malformed XML", []string{"</certificationProblem>", ""}},
		{"cpf3", "malformed XML", []string{"&#60;", "&secret;"}},
		{"cpf3", "entities are never resolved", []string{"<certificationProblem>", `<!DOCTYPE a [<!ENTITY e SYSTEM "cpf2.xml">]><certificationProblem>`}},
	} {
		t.Run(test.cause, func(t *testing.T) {
			document := edited(t, fileText(t, "testdata/"+test.sample+".xml"), test.edits...)
			if fault := wantRefusal(t, document, test.cause); fault.Line == 0 {
				t.Errorf("%v has no place", fault)
			}
		})
	}
}

func TestOtherKindsOfFileAreNamed(t *testing.T) {
	wantRefusal(t, "; a comment\n(format TRS)", "problem file, where a certificate belongs")
	wantRefusal(t, "<problem/>", "problem file, where a certificate belongs")
	wantRefusal(t, "proof\n<certificationProblem/>", "not XML")
	wantRefusal(t, "MAYBE\n", "no certificate follows the answer MAYBE")
	wantRefusal(t, "WORST_CASE(?,O(n^1))\n\nCertified: <", "no certificate follows the answer")
	wantRefusal(t, "YES\n<certificationProblem/>", `"YES" is no answer about complexity`)
	wantRefusal(t, "WORST_CASE(?,O(n^1)) or so\n<certificationProblem/>", "is no answer about complexity")
	wantRefusal(t, "<html/>", "expected <certificationProblem>, found <html>")
	wantRefusal(t, " \n", "the file is empty")
}

func TestErrorsHaveLineAndColumn(t *testing.T) {
	sample := fileText(t, "testdata/cpf2.xml")
	fault := wantRefusal(t, edited(t, sample, "</name><var>x</var>", "</name><!-- <a> --><what/>"), "<what>")
	if fault.Line != 9 || fault.Column != 49 {
		t.Errorf("an unknown element: %v", fault)
	}
	fault = wantRefusal(t, edited(t, sample, "</name><var>x</var>", "</name><var>x</war>"), "closed by </war>")
	if fault.Line != 9 || fault.Column != 48 {
		t.Errorf("a wrong end tag: %v", fault)
	}
}

// Outside the remarks on its origin, no place in a certificate tolerates an extra element or stray text.
func TestNothingIsOverlooked(t *testing.T) {
	tag := regexp.MustCompile(`<[^!?][^>]*>`)
	for _, name := range []string{"cpf2", "cpf3", "extension1", "extension1-lower"} {
		document := regexp.MustCompile(`<([\w:]+)/>`).ReplaceAllString(fileText(t, "testdata/"+name+".xml"), "<$1></$1>")
		checked, _, _ := strings.Cut(document, "</proof>")
		for _, place := range tag.FindAllStringIndex(checked, -1) {
			before, after := document[:place[1]], document[place[1]:]
			surplus := []string{"<surplus/>"}
			if last := document[place[0]:place[1]]; last[1] == '/' {
				surplus = append(surplus, "text")
			}
			for _, extra := range surplus {
				if _, err := cpf.Read(strings.NewReader(before + extra + after)); err == nil {
					t.Errorf("%s: %s is overlooked after %s", name, extra, before[max(0, len(before)-60):])
				}
			}
		}
	}
}

func TestDifferentLabelsGiveDifferentSymbols(t *testing.T) {
	labelled := func(label string) string { return "<labeledSymbol><name>a</name>" + label + "</labeledSymbol>" }
	sample := fileText(t, "testdata/cpf3.xml")
	seen := map[cpf.Symbol]string{}
	for _, spelling := range []string{
		"<name>a</name>", "<name>a#</name>", "<name>a[]</name>", "<sharp><name>a</name></sharp>",
		labelled("<numberLabel/>"), labelled("<symbolLabel/>"),
		labelled("<numberLabel><number>12</number></numberLabel>"),
		labelled("<numberLabel><number>1</number><number>2</number></numberLabel>"),
		labelled("<symbolLabel><name>12</name></symbolLabel>"),
		labelled("<symbolLabel><name>1</name><name>2</name></symbolLabel>"),
		labelled(`<symbolLabel><name>1","2</name></symbolLabel>`),
		labelled("<symbolLabel><sharp><name>12</name></sharp></symbolLabel>"),
		"<sharp>" + labelled("<symbolLabel><name>12</name></symbolLabel>") + "</sharp>",
		labelled("<symbolLabel>" + labelled("<symbolLabel><name>}</name></symbolLabel>") + "<name>b</name></symbolLabel>"),
	} {
		c := mustRead(t, edited(t, sample, "<sharp><name>a</name></sharp>", spelling))
		symbol := c.Problem.Weak[0].Right.Symbol
		if other, taken := seen[symbol]; taken {
			t.Errorf("%s and %s are both %#v", spelling, other, symbol)
		}
		seen[symbol] = spelling
		if again := mustRead(t, mustWrite(t, c)).Problem.Weak[0].Right.Symbol; again != symbol {
			t.Errorf("%#v comes back as %#v", symbol, again)
		}
	}
}

// Whatever is read can be written and read again, unchanged from then on.
func FuzzRead(f *testing.F) {
	for _, name := range []string{"cpf2", "cpf3", "extension1", "extension1-lower", "extension3"} {
		f.Add(fileText(f, "testdata/"+name+".xml"))
	}
	for seed := range uint64(30) {
		f.Add(mustWrite(f, randomCertificate(seed, 2+int(seed%2))))
	}
	f.Fuzz(func(t *testing.T, document string) {
		c, err := cpf.Read(strings.NewReader(document))
		if err != nil {
			wantRefusal(t, document, "")
			return
		}
		written := mustWrite(t, c)
		if again := mustWrite(t, mustRead(t, written)); again != written {
			t.Errorf("written as\n%s\nand then as\n%s", written, again)
		}
	})
}

func TestNumbersMayHaveASign(t *testing.T) {
	sample := fileText(t, "testdata/cpf2.xml")
	signed := regexp.MustCompile(`<(integer|polynomial|arity|dimension|variable|denominator)>(\d)`).ReplaceAllString(sample, "<$1>+$2")
	if signed == sample {
		t.Fatal("the sample has no numbers")
	}
	if where := difference(mustRead(t, signed), mustRead(t, sample)); where != "" {
		t.Errorf("plus signs change %s", where)
	}
	if c := mustRead(t, edited(t, sample, "<polynomial>2", "<polynomial>-0")); c.Upper.Degree != 0 {
		t.Errorf("-0 is the degree %d", c.Upper.Degree)
	}
}
