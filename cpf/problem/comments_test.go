package problem_test

import (
	"html"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf/problem"
)

// troublesome is what comments are made of: everything that means something in one of the formats.
var troublesome = []string{
	"(", ")", ":-)", `"`, `""`, "|", ";", `\`, "\n", " ", " ", "word", "ä", "->", "->=", ",", "<", ">", "&", "--", "]]>", "?>", "<!--",
	"(rule (f x) (f x))", "(fun x 0)", ":cost 0", "(meta-info", "(RULES f(x) -> f(x))", "(VAR a)", "(STARTTERM FULL)", "(COMMENT ",
	"<rule>", "</rules>", "<relrules>", "</comment>",
}

type commenter struct{ *rand.Rand }

// text is random, and lacks the forbidden characters.
func (c commenter) text(forbidden string) string {
	var b strings.Builder
	for range c.IntN(8) {
		if piece := troublesome[c.IntN(len(troublesome))]; !strings.ContainsAny(piece, forbidden) {
			b.WriteString(piece)
		}
	}
	return b.String()
}

func (c commenter) oneOf(texts ...string) string { return texts[c.IntN(len(texts))] }

func (c commenter) line() string { return ";" + c.text("\n") + "\n" }

func (c commenter) metaInfo() string {
	quoted := `"` + strings.ReplaceAll(c.text(`\`), `"`, `""`) + `"`
	return "(meta-info " + c.oneOf("", c.line()) + "(comment " + c.oneOf(quoted, "|"+c.text("|\n")+"|", "word"+c.line()) + "))"
}

func (c commenter) section() string {
	plain := func() string { return c.text(`()"`) }
	return "(" + c.oneOf("COMMENT", "COMMENT:", "AUTHOR", "TYPES") + " " + plain() + c.oneOf("", `"`+c.text(`"`)+`"`, "("+plain()+")") + plain() + ")"
}

func (c commenter) markup() string {
	return c.oneOf("<!--"+c.text("-")+"-->", "<?note "+c.text("?")+"?>")
}

func (c commenter) xmlText() string {
	return c.oneOf(html.EscapeString(c.text("")), "<![CDATA["+c.text("]")+"]]>", "<rule/>")
}

// insert fills some of the gaps of a template.
func (c commenter) insert(template string, gaps map[rune]func() string) string {
	var b strings.Builder
	for _, r := range template {
		if fill, isGap := gaps[r]; !isGap {
			b.WriteRune(r)
		} else if c.Rand != nil && c.IntN(3) == 0 {
			b.WriteString(fill())
		}
	}
	return b.String()
}

func sameProblem(a, b problem.File) bool {
	a.Lines, b.Lines = nil, nil
	a.Remarks, b.Remarks = nil, nil
	return reflect.DeepEqual(a, b)
}

// In the templates, · is a place for a comment and § one for metadata.
const (
	ariTemplate = "§·§(·format· TRS·)§·(·fun· f· 1·)§(fun |a|· 0)§(fun pair 2)·§(·rule· (·f· a·)· a·)§·§(rule (f x·) (f x) ·:cost· 0·)§·"
	wstTemplate = "§·§(VAR x)§·§(RULES f(a) -> a)§·§(SIG (f 1) (a 0) (pair 2))§(RULES f(x) ->= f(x))§·(STRATEGY INNERMOST)§(STARTTERM BASIC)§·"
	srsTemplate = "§·§(RULES a b -> b a)§·§(RULES c ->= , a -> c)§·§"
	xtcTemplate = "·<problem>·<trs>·<rules>·<rule>·<lhs>·<funapp>·<name>·f·g·</name>·<arg><var>·x·</var>·</arg></funapp></lhs>·" +
		"<rhs><var>x</var></rhs>·</rule>·</rules>·<signature>·<funcsym><name>pair</name>·<arity>1·2</arity></funcsym></signature>" +
		"<comment>§·§</comment></trs>·<strategy>FU·LL</strategy>·<metainformation><author>§</author>§</metainformation></problem>·"
)

func TestCommentsAndMetadataNeverChangeTheProblem(t *testing.T) {
	c := commenter{rand.New(rand.NewPCG(3, 4))}
	for _, format := range []struct {
		template          string
		comment, metadata func() string
	}{
		{ariTemplate, c.line, c.metaInfo},
		{wstTemplate, c.line, c.section},
		{srsTemplate, c.line, c.section},
		{xtcTemplate, c.markup, c.xmlText},
	} {
		gaps := map[rune]func() string{'·': format.comment, '§': format.metadata}
		want := read(t, commenter{}.insert(format.template, gaps))
		const rounds = 2000
		refused := 0
		for range rounds {
			text := c.insert(format.template, gaps)
			got, err := problem.Read("input", strings.NewReader(text))
			// Only WST has well-formed text that tools read differently.
			if err != nil && strings.Contains(err.Error(), "two ways") && slices.Contains([]string{wstTemplate, srsTemplate}, format.template) {
				refused++
			} else if err != nil || !sameProblem(*got, *want) {
				t.Fatalf("%s\nis read as %v, %v", text, got, err)
			}
		}
		if refused > rounds/100 {
			t.Errorf("%d of %d files like %s are refused", refused, rounds, format.template)
		}
	}
}

func TestStrayQuotesAndBarsNeverHideARule(t *testing.T) {
	c := commenter{rand.New(rand.NewPCG(5, 6))}
	for template, open := range map[string]string{ariTemplate: "(meta-info a", wstTemplate: "(COMMENT a"} {
		gaps := map[rune]func() string{'·': c.line, '§': func() string { return open + c.oneOf(`"`, `"`, "|", `\"`) + c.text(`()"|;`) + ")" }}
		want := read(t, commenter{}.insert(template, gaps))
		for range 2000 {
			text := c.insert(template, gaps)
			if got, err := problem.Read("input", strings.NewReader(text)); err == nil && !sameProblem(*got, *want) {
				t.Fatalf("%s\nis read as %v", text, got)
			}
		}
	}
}
