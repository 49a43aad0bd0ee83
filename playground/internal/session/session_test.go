package session

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
)

// reply is all that a request sent.
type reply struct {
	reading  Reading
	subject  string
	outcomes []Outcome
	failure  string
}

func ask(t *testing.T, request Request) (r reply) {
	t.Helper()
	done := false
	Serve(t.Context(), request, func(event Event) {
		if done {
			t.Error("an event follows the last one")
		}
		if event.Reading != nil {
			r.reading = *event.Reading
		}
		if event.Outcome != nil {
			r.outcomes = append(r.outcomes, *event.Outcome)
		}
		r.subject = cmp.Or(event.Subject, r.subject)
		done, r.failure = event.Done, event.Failure
	})
	if !done {
		t.Error("no event is the last")
	}
	return r
}

func (r reply) last(t *testing.T) Outcome {
	t.Helper()
	if len(r.outcomes) == 0 || r.failure != "" {
		t.Fatalf("%d outcomes, failure %q", len(r.outcomes), r.failure)
	}
	return r.outcomes[len(r.outcomes)-1]
}

func multiplication(t *testing.T, entry string) Question {
	t.Helper()
	text, err := os.ReadFile("../../../testdata/problems/multiplication.ari")
	if err != nil {
		t.Fatal(err)
	}
	return Question{Text: string(text), Category: "rci", Entry: entry}
}

func TestEachBoundIsSentWithItsCertificate(t *testing.T) {
	question := multiplication(t, "")
	proved := ask(t, Request{Action: "prove", Question: question})
	if last := proved.last(t); last.Answer != "WORST_CASE(Omega(n^2),O(n^2))" || last.Provisional {
		t.Errorf("the answer is %s, provisional: %v", last.Answer, last.Provisional)
	}
	if got := proved.last(t).Verification; !strings.HasPrefix(got, "Verified") {
		t.Errorf("the last answer is %q", got)
	}
	if len(proved.outcomes) < 2 || !proved.outcomes[0].Provisional {
		t.Errorf("of %d outcomes, the first should be a provisional lower bound", len(proved.outcomes))
	}
	for _, outcome := range proved.outcomes {
		if outcome.Answer == "MAYBE" {
			continue
		}
		request := Request{Action: "check", Question: question, Tied: true, Certificate: []byte(outcome.Certificate)}
		checked := ask(t, request).last(t)
		if checked.Verdict != checker.Certified || checked.Answer != outcome.Answer {
			t.Errorf("the certificate of %s is %s for %s", outcome.Answer, checked.Verdict, checked.Answer)
		}
	}
}

func TestACheckThatIsStoppedKeepsItsVerdictUnverified(t *testing.T) {
	certificate := []byte(ask(t, Request{Action: "prove", Question: multiplication(t, "")}).last(t).Certificate)
	for _, question := range []Question{multiplication(t, ""), {}} {
		checked := ask(t, Request{Action: "check", Question: question, Certificate: certificate})
		first, last := checked.outcomes[0], checked.last(t)
		if first.Verdict != checker.Certified || !first.Provisional || !strings.Contains(first.Verification, "no time") {
			t.Errorf("at first it is %s: %s", first.Verdict, first.Verification)
		}
		if last.Provisional || !strings.HasPrefix(last.Verification, "Verified") ||
			!strings.Contains(last.Page, "Verified") {
			t.Errorf("at last it is %s: %s", last.Verdict, last.Verification)
		}
	}
}

func TestCertificateAnswersOnlyItsQuestion(t *testing.T) {
	certificate := []byte(ask(t, Request{Action: "prove", Question: multiplication(t, "plus")}).last(t).Certificate)
	for entry, want := range map[string]checker.Verdict{
		"plus": checker.Certified, "times": checker.Rejected, "": checker.Rejected,
	} {
		got := ask(t, Request{Action: "check", Question: multiplication(t, entry), Tied: true,
			Certificate: certificate}).last(t)
		if got.Verdict != want {
			t.Errorf("for the entry %q: %s %s", entry, got.Verdict, got.Reason)
		}
	}
}

func TestVerdictSaysWhichProblemItIsAbout(t *testing.T) {
	certificate := []byte(ask(t, Request{Action: "prove", Question: multiplication(t, "plus")}).last(t).Certificate)
	for want, question := range map[string]Question{
		"proves this for the question in the editor.": multiplication(t, "plus"),
		"not for the question in the editor: ":        multiplication(t, "times"),
		"the editor holds no question":                {},
	} {
		got := ask(t, Request{Action: "check", Question: question, Certificate: certificate})
		if !strings.Contains(got.last(t).Reason, want) || got.subject != "calls of plus, in category rci" {
			t.Errorf("want %q, got %q about %q", want, got.last(t).Reason, got.subject)
		}
	}
}

func TestCostFormulasAreNotCalledMaybe(t *testing.T) {
	certificate, err := os.ReadFile("../../../cpf/testdata/extension3.xml")
	if err != nil {
		t.Fatal(err)
	}
	got := ask(t, Request{Action: "check", Certificate: certificate}).last(t)
	if got.Verdict != checker.Certified || got.Answer != "cost formulas" ||
		!strings.HasPrefix(got.Verification, "Verified") {
		t.Errorf("%s %s: %s %s", got.Verdict, got.Answer, got.Reason, got.Verification)
	}
}

func TestOtherFilesAreCalledWhatTheyAre(t *testing.T) {
	for content, want := range map[string]string{
		"": "empty", " \r\n": "empty", "<!DOCTYPE html><html>": "web page", "\ufeff\n<html>": "web page",
		"(RULES a -> b())": "holds rules", "let f x = x": "holds OCaml", "some notes": "XML",
	} {
		got := ask(t, Request{Action: "check", Certificate: []byte(content)}).last(t)
		if got.Verdict != checker.Unsupported || got.Page != "" || !strings.Contains(got.Reason, want) {
			t.Errorf("%q is %s: %s", content, got.Verdict, got.Reason)
		}
	}
}

func TestBareRulesGetAFixThatCanBeRead(t *testing.T) {
	for text, want := range map[string]string{
		"add(0,y) -> y\nadd(s(x),y) -> s(add(x,y))\n":               "(VAR y x)\n(RULES\nadd(0,y)",
		"len(nil) -> z\nlen(cons(h,xs)) -> s(len(xs))\nf(z) ->= z":  "(VAR h xs)\n(RULES\n",
		"(VAR number)\nhalf(s(s(number))) -> s(half(number))\n\n\n": "(VAR number)\n(RULES\nhalf",
	} {
		marks := ask(t, Request{Action: "read", Question: Question{Text: text}}).reading.Marks
		if len(marks) != 1 || marks[0].Fix == nil {
			t.Fatalf("%q has the marks %+v", text, marks)
		}
		if _, err := readRules(marks[0].Fix.Text); err != nil || !strings.HasPrefix(marks[0].Fix.Text, want) {
			t.Errorf("%q becomes %q: %v", text, marks[0].Fix.Text, err)
		}
	}
	if mark, bare := bareRules("(RULES\n f(x) -> ,\n)"); bare {
		t.Errorf("an error within a section is hidden by %+v", mark)
	}
}

func TestReadingPlacesErrorsAndWarnings(t *testing.T) {
	broken := ask(t, Request{Action: "read", Question: Question{Text: "(VAR x)\n(RULES\n f(x) -> ,\n)"}})
	if marks := broken.reading.Marks; len(marks) != 1 || marks[0].Kind != "error" || marks[0].Line != 3 {
		t.Errorf("got %+v", broken)
	}
	slip := ask(t, Request{Action: "read", Question: Question{Text: "(VAR x y)\n(RULES\n f(x) -> x\n g(x) -> y\n)"}})
	if marks := slip.reading.Marks; len(marks) != 1 || marks[0].Kind != "warning" || marks[0].Line != 4 {
		t.Errorf("got %+v", marks)
	}
	if !slices.Equal(slip.reading.Functions, []string{"f", "g"}) || slip.failure != "" {
		t.Errorf("got %+v", slip)
	}
}

func TestABoundThatRestsOnASlipSaysSo(t *testing.T) {
	question := Question{Category: "rci", Text: `(VAR x xs ys)
		(RULES
			append(nil,ys) -> ys
			append(Cons(x,xs),ys) -> cons(x,append(xs,ys))
			walk(nil) -> nil
			walk(cons(x,xs)) -> append(cons(x,xs),walk(xs))
		)`}
	marks := ask(t, Request{Action: "read", Question: question}).reading.Marks
	if !slices.ContainsFunc(marks, func(m Mark) bool { return m.Kind == "warning" && m.Line == 6 }) {
		t.Errorf("the call that gets stuck is not among %+v", marks)
	}
	proved := ask(t, Request{Action: "prove", Question: question}).last(t)
	checked := ask(t, Request{Action: "check", Question: question, Certificate: []byte(proved.Certificate)}).last(t)
	if !strings.Contains(proved.Caveat, "stuck") || checked.Caveat != proved.Caveat {
		t.Errorf("the search says %q, and the check %q", proved.Caveat, checked.Caveat)
	}
}

func TestWrongRequestsFailWithTheirCause(t *testing.T) {
	for cause, request := range map[string]Request{
		"has no rule":      {Action: "prove", Question: multiplication(t, "minus")},
		"Unknown category": {Action: "prove", Question: Question{Text: "(RULES a -> b())", Category: "x"}},
		"cannot be read":   {Action: "check", Tied: true},
		"category rci":     {Action: "formulas", Question: Question{Text: "(RULES a -> b())", Category: "dc"}},
		"no other bounds":  {Action: "prove", Question: inOCaml(lengths)},
		"read: line 1":     {Action: "formulas", Question: inOCaml("let f = 1 + true")},
		"Cannot serve":     {Action: "dance"},
	} {
		if got := ask(t, request).failure; !strings.Contains(got, cause) {
			t.Errorf("want %q, got %q", cause, got)
		}
	}
}

func TestAParallelBoundNamesItsCategory(t *testing.T) {
	question := multiplication(t, "plus")
	question.Category = "rcp"
	proved := ask(t, Request{Action: "prove", Question: question})
	checked := ask(t, Request{Action: "check", Certificate: []byte(proved.last(t).Certificate)})
	if want := "calls of plus, in category rcp"; proved.subject != want || checked.subject != want {
		t.Errorf("the search is about %q, and the check about %q", proved.subject, checked.subject)
	}
}
