package cpf_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/internal/limit"
)

func nested(open, inner, end string, depth int) string {
	return strings.Repeat(open, depth) + inner + strings.Repeat(end, depth)
}

// Each document is read at its limit and refused one past it.
func TestLimits(t *testing.T) {
	sample := fileText(t, "testdata/cpf3.xml")
	const constant = "<funapp><sharp><name>a</name></sharp></funapp>"
	for _, test := range []struct {
		name  string
		limit int
		old   string
		with  func(n int) string
	}{
		{"term depth", limit.TermDepth, constant, func(n int) string {
			return nested("<funapp><name>f</name>", "<var>x</var>", "</funapp>", n-1)
		}},
		{"term depth through an index", limit.TermDepth, constant, func(n int) string {
			return nested("<funapp><name>f</name>", "<termIndex>two</termIndex>", "</funapp>", n-2)
		}},
		{"arguments", limit.Arity, constant, func(n int) string {
			return "<funapp><name>f</name>" + strings.Repeat("<var>x</var>", n) + "</funapp>"
		}},
		{"declared arity", limit.Arity, "<arity>1", func(n int) string { return fmt.Sprint("<arity>", n) }},
		{"degree", limit.Degree, "<polynomial>2", func(n int) string { return fmt.Sprint("<polynomial>", n) }},
		{"dimension", limit.Dimension, "<dimension>2", func(n int) string { return fmt.Sprint("<dimension>", n) }},
		{"vector", limit.Dimension, "<integer>-3</integer>", func(n int) string { return strings.Repeat("<integer>0</integer>", n-1) }},
		{"digits", limit.Digits, "-3", func(n int) string { return "-" + strings.Repeat("9", n) }},
		{"name", limit.NameBytes, "&#60;", func(n int) string { return strings.Repeat("n", n) }},
		{"marks", limit.NameBytes, "<name>a</name>", func(n int) string { return nested("<sharp>", "<name>a</name>", "</sharp>", n-1) }},
		{"tag", limit.TagBytes, "<proof>", func(n int) string {
			return `<proof xmlns:u="` + strings.Repeat("u", n-len(`<proof xmlns:u="">`)) + `">`
		}},
	} {
		t.Run(test.name, func(t *testing.T) {
			mustRead(t, edited(t, sample, test.old, test.with(test.limit)))
			wantRefusal(t, edited(t, sample, test.old, test.with(test.limit+1)), fmt.Sprint("limit of ", test.limit))
		})
	}
}

func TestOversizedDocuments(t *testing.T) {
	elements := fmt.Sprint("limit of ", limit.XMLNodes)
	wantRefusal(t, "<a>"+strings.Repeat("<b/>", limit.XMLNodes)+"</a>", elements)
	wantRefusal(t, "<a"+strings.Repeat(` b=">"`, limit.XMLNodes)+"/>", elements)
	nesting := fmt.Sprint("nested deeper than the limit of ", limit.XMLNesting)
	wantRefusal(t, strings.Repeat("<a>", limit.XMLNesting+1), nesting)
	wantRefusal(t, "<!--><![CDATA[-->"+strings.Repeat(`<a b="/>">`, limit.XMLNesting+1), nesting)
	wantRefusal(t, edited(t, fileText(t, "testdata/extension1.xml"), ">2 1<", ">"+strings.Repeat("1 ", limit.ListedNumbers)+"<"),
		fmt.Sprint("limit of ", limit.ListedNumbers))
}

func TestIndexTablesCannotExpandWithoutBound(t *testing.T) {
	doubling := func(entries int) string {
		var b strings.Builder
		b.WriteString("<termIndexTable><indexToTerm><index>0</index><var>x</var></indexToTerm>")
		for i := range entries {
			fmt.Fprintf(&b, "<indexToTerm><index>%d</index><funapp><name>f</name><termIndex>%d</termIndex><termIndex>%[2]d</termIndex></funapp></indexToTerm>", i+1, i)
		}
		return b.String()
	}
	sample, cause := fileText(t, "testdata/cpf3.xml"), fmt.Sprint("expand to more than the limit of ", limit.CertificateSymbols)
	wantRefusal(t, edited(t, sample, "<termIndexTable>", doubling(100)), cause)

	largeRule := edited(t, sample, "<termIndexTable>", doubling(17), "<termIndex>two", "<termIndex>17")
	if c := mustRead(t, largeRule); c.Answer() != (cpf.Answer{Lower: cpf.Unknown, Upper: 2}) {
		t.Errorf("the answer is %v", c.Answer())
	}
	const use = "<ruleIndex>one</ruleIndex>"
	wantRefusal(t, edited(t, largeRule, use, strings.Repeat(use, 100)), cause)
}
