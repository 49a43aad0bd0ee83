package main

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

const (
	proofText  = `document.getElementById("proof").contentDocument?.body?.textContent`
	editorText = `document.getElementById("text").value`
	quadratic  = "WORST_CASE(Omega(n^2),O(n^2))"
	linear     = "WORST_CASE(Omega(n^1),O(n^1))"
	verified   = "Verified by the checker that is proved correct in Coq."
	countDown  = "(VAR x)\n(STRATEGY INNERMOST)\n(STARTTERM CONSTRUCTOR-BASED)\n(RULES\n  down(s(x)) -> down(x)\n)\n"
)

func TestSite(t *testing.T) {
	b := startBrowser(t)
	t.Run("frames", func(t *testing.T) { framesLeaveRoomToYield(t, b.folder) })
	for name, scenario := range map[string]func(*testing.T, *host){
		"examples":             examplesEndAsOnTheCommandLine,
		"deep terms":           deepTermsAreProvedAndChecked,
		"errors at their line": errorsAtTheirLine,
		"bare rules":           bareRulesAreWrapped,
		"OCaml":                opensOnOCaml,
		"formulas":             formulasBelongToTheirQuestion,
		"link and names":       linkCarriesHostileNames,
		"narrow screen":        narrowScreen,
		"drafts":               typedTextIsKept,
		"drafts of two tabs":   tabsKeepEachOthersText,
		"drafts and links":     linksLoseNoText,
		"no storage":           closedStorageIsAnnounced,
		"while loading":        actionsWaitForTheEngine,
		"old results":          oldResultsAreMarked,
		"choices":              choicesDoNotChangeInSilence,
		"certificates":         certificatesAreChecked,
	} {
		t.Run(name, func(t *testing.T) { scenario(t, b.serve(t)) })
	}
}

// prove waits for the end of the search.
func (p tab) prove(want string) {
	p.t.Helper()
	p.click("prove")
	p.awaitEnd(want)
}

func (p tab) awaitEnd(want string) {
	p.t.Helper()
	p.await(element("stop")+".disabled", "true")
	if answer := p.value(textOf("answer")); answer != want || p.value(element("summary")+".className") != "" {
		p.t.Fatalf("the answer is %q, want %q; the status is %q", answer, want, p.value(textOf("status")))
	}
	p.expect(textOf("verification"), verified)
}

func deepTermsAreProvedAndChecked(t *testing.T, h *host) {
	const depth = 5000
	p := h.ready(t, 1400, 900)
	deep := strings.Repeat("s(", depth) + "x" + strings.Repeat(")", depth)
	p.enter("text", "(VAR x)(RULES f(s(x)) -> f(x) g(x) -> "+deep+")")
	p.prove(linear)
	p.drop("drop", p.download("save-certificate", "certificate.xml"))
	p.awaitEnd("CERTIFIED " + linear)
}

func bareRulesAreWrapped(t *testing.T, h *host) {
	p := h.ready(t, 1400, 900)
	p.replace("", "add(0,y) -> y\nadd(s(x),y) -> s(add(x,y))")
	p.await(textOf("marks"), "(VAR y x)")
	p.photograph("bare")
	p.do(chromedp.Click(chromedp.CSS("#marks .fix")))
	p.prove(linear)
}

func errorsAtTheirLine(t *testing.T, h *host) {
	p := h.ready(t, 1400, 900)
	p.enter("text", "(VAR x y)\n(RULES\n  f(x) -> y\n)")
	p.await(`document.querySelector("#lines .warning")?.textContent`, "3")
	p.enter("text", "(VAR x)\n(RULES\n  f(x) -> x\n  g(x) -> ,\n)")
	p.click("prove")
	p.await(textOf("status"), "cannot be read")
	p.expect(`document.querySelector("#lines .error").textContent`, "4")
	p.expect(textOf("answer"), "")
	p.do(chromedp.Click(chromedp.CSS("#marks .error")))
	p.expect(element("text")+".value["+element("text")+".selectionStart]", ",")
	p.photograph("error")
	// The edit and the look are one task, so that no new reading comes between them.
	p.expect(`document.execCommand("insertText", false, "x") && `+element("marks")+".className", "old")
}

func linkCarriesHostileNames(t *testing.T, h *host) {
	const name = `<img src=x onerror=alert(1)>é𝛌`
	rules := strings.ReplaceAll(
		"(format TRS)\n(fun F 1)\n(fun g 1)\n(fun s 1)\n(rule (F (s x)) (F x))\n(rule (g x) (g x))\n",
		"F", "|"+name+"|")
	p := h.ready(t, 1400, 900)
	p.enter("text", rules)
	p.await(textOf("entry"), name)
	p.enter("category", "rc")
	p.enter("entry", name)
	p.click("share")
	p.await(element("link")+".value", "#category=rc")
	p.await(textOf("link-note"), "link")
	link := p.value(element("link") + ".value")

	q := h.open(t, link, 1400, 900)
	q.await(textOf("answer"), linear)
	q.expect(element("text")+".value", rules)
	q.expect(element("category")+".value", "rc")
	q.await(proofText, name)
	q.expect(`[document, `+element("proof")+`.contentDocument].some(page => page.querySelector("img"))`, "false")

	h.open(t, link[:len(link)-12], 1400, 900).await(textOf("link-note"), "link is damaged")
}

func narrowScreen(t *testing.T, h *host) {
	p := h.ready(t, 360, 700)
	p.enter("example", "reverse")
	p.awaitEnd(quadratic)
	p.await(proofText, "Verified")
	p.expectNoOverflow()
	p.photograph("narrow")
}

// expectNoOverflow also expects the summary to be in view.
func (p tab) expectNoOverflow() {
	p.t.Helper()
	p.expect("document.documentElement.scrollWidth <= document.documentElement.clientWidth", "true")
	p.expect(`[...document.querySelectorAll("button, select, textarea, iframe, a")].
		filter(e => e.getBoundingClientRect().right > innerWidth).map(e => e.id)`, "")
	p.expect(`(box => box.top >= 0 && box.bottom <= innerHeight)(`+element("summary")+`.getBoundingClientRect())`,
		"true")
}

func (p tab) resize(width, height int64) {
	p.t.Helper()
	p.do(chromedp.EmulateViewport(width, height))
}

func (p tab) darken() {
	p.t.Helper()
	dark := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}
	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: dark})
}
