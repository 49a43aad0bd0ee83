package main

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

const draftCount = `document.querySelectorAll("#drafts option").length`

// pickDraft picks the one whose first rule begins with a word.
func (p tab) pickDraft(word string) {
	p.t.Helper()
	p.enter("example", p.value(`[...document.querySelectorAll("#drafts option")].find(e => e.text.startsWith(`+
		quote(word)+`)).value`))
}

func typedTextIsKept(t *testing.T, h *host) {
	p := h.open(t, h.home, 1400, 900)
	p.replace("", countDown)
	p.replace("down(x)", "down(down(x))")
	p.enter("category", "rc")
	typed := p.value(editorText)
	p.expect(draftCount, "1")

	p.do(chromedp.Reload())
	p.expect(editorText, typed)
	p.expect(element("category")+".value", "rc")

	p.enter("example", "reverse")
	p.do(chromedp.Reload())
	p.expect(element("example")+".value", "reverse")
	p.replace("(VAR", "(VAR unused")
	p.replace("", "(RULES\n up(0) -> 0\n)") // Typing over a whole text does not lose it either.
	p.expect(draftCount, "3")
	p.pickDraft("down")
	p.expect(editorText, typed)
	p.expect(element("category")+".value", "rc")

	p.click("forget")
	p.expect(draftCount, "2")
	p.expect(editorText, typed)
}

func tabsKeepEachOthersText(t *testing.T, h *host) {
	h.withoutEngine()
	first := h.open(t, h.home, 1400, 900)
	first.replace("", countDown)
	second := h.open(t, h.home, 1400, 900)
	second.await(draftCount, "1")
	second.pickDraft("down")
	second.replace("down(s", "second(s")
	first.enter("text", strings.Replace(countDown, "down(s", "first(s", 1))

	third := h.open(t, h.home, 1400, 900)
	third.await(textOf("drafts"), "first(s")
	third.await(textOf("drafts"), "second(s")
}

func linksLoseNoText(t *testing.T, h *host) {
	p := h.open(t, h.home, 1400, 900)
	p.click("share")
	p.await(element("link")+".value", "#")
	link := p.value(element("link") + ".value")
	p.replace("", countDown)
	p.expect(element("link")+".hidden", "true")
	p.do(chromedp.Reload())
	p.expect(editorText, countDown)

	p.value("location.href = " + quote(link))
	p.await(editorText, "insert")
	p.replace("insert x", "put x")
	edited := p.value(editorText)
	p.do(chromedp.Reload())
	p.expect(editorText, edited)
	p.pickDraft("down")
	p.expect(editorText, countDown)
}

func closedStorageIsAnnounced(t *testing.T, h *host) {
	h.withoutEngine()
	p := h.open(t, h.home, 1400, 900)
	call(p, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{
		Source: `for (const name of ["localStorage", "sessionStorage"])
			Object.defineProperty(window, name, { get() { throw new DOMException("closed", "SecurityError"); } });`,
	})
	p.do(chromedp.Reload())
	p.enter("text", countDown)
	p.expect(element("unsaved")+".hidden", "false")
	p.expect(`dispatchEvent(new Event("beforeunload", {cancelable: true}))`, "false")
	p.enter("example", "reverse")
	p.pickDraft("down")
	p.expect(editorText, countDown)
	p.click("forget")
	p.expect(element("unsaved")+".hidden", "true")
}
