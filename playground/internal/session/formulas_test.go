package session

import (
	"html"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/internal/ocaml"
)

const lengths = `let rec length items = match items with [] -> 0 | _ :: rest -> Raml.tick 2.0; 1 + length rest
let twice items = length items + length items
`

func inOCaml(text string) Question { return Question{Text: text, Category: "rci", Metric: ocaml.Calls} }

func askFormulas(t *testing.T, q Question) reply {
	t.Helper()
	return ask(t, Request{Action: "formulas", Question: q, Seconds: 3600})
}

func pageShows(t *testing.T, outcome Outcome, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(html.UnescapeString(outcome.Page), text) {
			t.Errorf("the page of %q lacks %q", outcome.Answer, text)
		}
	}
}

func TestTheTableIsSentAsItGrowsAndLastWithPlots(t *testing.T) {
	found := askFormulas(t, inOCaml(lengths))
	last, first := found.last(t), found.outcomes[0]
	if first.Answer != "Formulas for 1 of 2 functions" || !first.Provisional {
		t.Errorf("the first answer is %q, provisional: %v", first.Answer, first.Provisional)
	}
	pageShows(t, first, "n + 1", "not tried", "Interrupted")
	if last.Answer != "Formulas for 2 of 2 functions" || last.Provisional || last.Certificate == "" {
		t.Errorf("the last answer is %q, provisional: %v", last.Answer, last.Provisional)
	}
	pageShows(t, last, "2n + 3", "n = length of items", "<svg", "slowest call found")
	for _, outcome := range found.outcomes {
		pageShows(t, outcome, "tested, not verified", "Integers do not overflow")
		if !strings.Contains(outcome.Caveat, "outside the proof") || !strings.HasPrefix(outcome.Verification, "Verified") {
			t.Errorf("%s goes with %q and %q", outcome.Answer, outcome.Caveat, outcome.Verification)
		}
	}
}

func TestFormulasFollowTheChoices(t *testing.T) {
	question := inOCaml(lengths)
	question.Entry, question.Metric = "twice", ocaml.Ticks
	found := askFormulas(t, question)
	last := found.last(t)
	if last.Answer != "A formula for twice" || found.subject != "the cost of twice, counting ticks" {
		t.Errorf("got %q about %q", last.Answer, found.subject)
	}
	pageShows(t, last, "<= 4n")
}

func TestRulesGetFormulasThatAssumeNothing(t *testing.T) {
	last := askFormulas(t, multiplication(t, "plus")).last(t)
	if pageShows(t, last, "n + 1", "<svg"); last.Caveat != "" {
		t.Errorf("the caveat is %q", last.Caveat)
	}
}

func TestNothingIsCalledVerifiedWithoutAFormula(t *testing.T) {
	for text, want := range map[string]string{
		"let find = Hashtbl.fold": "No formula for find", "type t = A": "No function",
	} {
		last := askFormulas(t, inOCaml(text)).last(t)
		if last.Answer != want || last.Verification != "" || last.Certificate != "" {
			t.Errorf("%s: got %q, %q", text, last.Answer, last.Verification)
		}
	}
}

func TestACertificateOfFormulasAnswersOnlyItsProgram(t *testing.T) {
	twice, ticks := inOCaml(lengths), inOCaml(lengths)
	twice.Entry, ticks.Metric = "twice", ocaml.Ticks
	other := inOCaml(strings.Replace(lengths, "1 + length rest", "length rest + length rest", 1))
	for _, question := range []Question{inOCaml(lengths), twice, ticks, multiplication(t, ""), multiplication(t, "plus")} {
		request := Request{Action: "check", Question: question, Tied: true}
		request.Certificate = []byte(askFormulas(t, question).last(t).Certificate)
		got := ask(t, request).last(t)
		if got.Verdict != checker.Certified || isOCaml(question.Text) != (got.Caveat == outsideTheProof) {
			t.Errorf("%+v: %s %s %s", question, got.Verdict, got.Reason, got.Caveat)
		}
		if request.Question = other; ask(t, request).last(t).Verdict != checker.Rejected {
			t.Errorf("the certificate of %+v passes for another program", question)
		}
	}
}

func TestTheLanguageIsToldFromTheText(t *testing.T) {
	for text, want := range map[string]bool{
		lengths: true, "\ufefflet f x = x\r\n": true, "(* unclosed": true, "lett f x = x\nlet g = f": true,
		"let f rules =\n  (rules )": true, "open List": true,
		"": false, "let(x) -> x": false, "(VAR x)\n(COMMENT\nlet us see)\n(RULES f(x) -> ,)": false,
		"; let x\n(format TRS)\n(fun": false, "(FROM\nlet us see)\n(RULES a -> b())": false, "<problem>\nlet ": false,
	} {
		if got := ask(t, Request{Action: "read", Question: inOCaml(text)}).reading.OCaml; got != want {
			t.Errorf("%q is OCaml: %v", text, got)
		}
	}
}

func TestOCamlIsMarkedAtItsLine(t *testing.T) {
	for text, want := range map[string]Mark{
		"let f x = x\nlet g x = (x ]":            {Kind: "error", Line: 2, Column: 14},
		"let f x = x + 1\n\nlet g () = f true":   {Kind: "error", Line: 3, Column: 14},
		"let f table =\n  Hashtbl.to_seq table":  {Kind: "warning", Line: 2},
		"let f x = " + strings.Repeat("(", 5000): {Kind: "error", Line: 1},
	} {
		marks := ask(t, Request{Action: "read", Question: inOCaml(text)}).reading.Marks
		if len(marks) != 1 || marks[0].Kind != want.Kind || marks[0].Line != want.Line ||
			want.Column != 0 && marks[0].Column != want.Column {
			t.Errorf("%.50q has the marks %+v", text, marks)
		}
	}
	reading := ask(t, Request{Action: "read", Question: inOCaml(lengths + "let length x = x")}).reading
	if !slices.Equal(reading.Functions, []string{"twice", "length"}) || len(reading.Marks) > 0 {
		t.Errorf("got %+v", reading)
	}
}

func TestEveryExampleInOCamlHasAllItsFormulasAndNoMark(t *testing.T) {
	names, _ := filepath.Glob("../../../examples/*.ml")
	if len(names) == 0 {
		t.Fatal("there are no examples")
	}
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		question := inOCaml(string(text))
		reading := ask(t, Request{Action: "read", Question: question}).reading
		last := askFormulas(t, question).last(t)
		if len(reading.Marks) > 0 || strings.Contains(last.Page, "no formula") || !strings.Contains(last.Page, "<svg") {
			t.Errorf("%s: %s, with the marks %+v", name, last.Answer, reading.Marks)
		}
	}
}
