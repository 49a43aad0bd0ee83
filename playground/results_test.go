package main

import (
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/trsbound/trsbound/checker"
)

func actionsWaitForTheEngine(t *testing.T, h *host) {
	h.engineBroken.Store(true)
	h.engineHeld.Lock()
	letGo := sync.OnceFunc(h.engineHeld.Unlock)
	defer letGo()
	p := h.open(t, h.home, 1400, 900)
	p.enter("example", "reverse")
	p.replace("", countDown)
	p.click("prove")
	p.drop("drop", writeFile(t, "first.xml", ""))
	p.drop("drop", writeFile(t, "second.xml", " "))
	letGo()
	p.await(textOf("loading"), "could not be loaded")
	p.photograph("not-loaded")

	h.engineBroken.Store(false)
	p.click("retry")
	p.awaitEnd(linear)
	p.expect(editorText, countDown)
	p.await(textOf("results"), "first.xml: UNSUPPORTED")
	p.await(textOf("results"), "second.xml: UNSUPPORTED")
}

func oldResultsAreMarked(t *testing.T, h *host) {
	p := h.ready(t, 1400, 900)
	p.replace("", countDown)
	p.await(textOf("entry"), "down")
	p.enter("entry", "down")
	p.prove(linear)
	p.expect(textOf("subject"), "calls of down, in category rci")
	p.expect(textOf("old"), "")

	p.replace("-> down(x)", "-> down(s(x))")
	p.await(textOf("old"), "changed the rules.")
	p.photograph("old")
	p.value(`document.execCommand("undo")`)
	p.expect(textOf("old"), "")

	p.enter("category", "dci")
	p.await(textOf("old"), "changed the category and function.")
	p.expect(element("entry")+".value", "")
	p.click("again")
	p.awaitEnd(linear)
	p.expect(textOf("subject"), "all terms, in category dci")
	p.enter("category", "rci")
	p.expect(element("entry")+".value", "down")

	p.replace("(RULES", "(RULES ,")
	p.click("prove")
	p.await(textOf("status"), "cannot be read")
	p.replace("(RULES ,", "(RULES")
	p.await(textOf("old"), "changed the rules.")
}

func choicesDoNotChangeInSilence(t *testing.T, h *host) {
	p := h.ready(t, 1400, 900)
	p.replace("", countDown)
	p.replace("(STRATEGY INNERMOST)", " ")
	p.await(textOf("choices"), "from rci to rc")
	p.value(`document.execCommand("undo")`)
	p.await(textOf("choices"), "from rc to rci")

	p.enter("category", "rc")
	p.enter("entry", "down")
	p.replace("down(s(x)) -> down(x)", "fall(s(x)) -> fall(x)")
	p.await(textOf("choices"), "The rules declare rci, but rc is chosen. The chosen function down has no rule.")
	p.expect(element("entry")+".value", "down")
	p.click("prove")
	p.await(textOf("status"), `"down" has no rule`)
	p.photograph("choices")
}

func certificatesAreChecked(t *testing.T, h *host) {
	p := h.ready(t, 1400, 900)
	p.enter("text", readFile(t, "../testdata/problems/multiplication.ari"))
	p.prove(quadratic)
	p.await(proofText, "times")
	p.photograph("wide")
	good, page := p.download("save-certificate", "certificate.xml"), p.download("save-proof", "proof.html")
	certificate := readFile(t, good)
	report := checker.Check(strings.NewReader(certificate), checker.Options{})
	if report.Answer().String() != quadratic {
		t.Errorf("the download is %s: %s", report.Verdict, report.Reason)
	}

	p.drop("drop", writeFile(t, "<b>empty.txt", ""), page)
	p.awaitEnd(quadratic)
	p.await(textOf("results"), "<b>empty.txt: UNSUPPORTED. The file is empty.")
	p.await(textOf("results"), "proof.html: UNSUPPORTED. This is a web page.")
	p.await(proofText, "times")

	bad := writeFile(t, "bad.xml", strings.Replace(certificate, "<name>times</name>", "<name>plus</name>", 1))
	p.drop("proof", good, bad)
	p.awaitEnd("CERTIFIED " + quadratic)
	p.await(textOf("status"), "proves this for the question in the editor")
	p.await(textOf("results"), "bad.xml: REJECTED")
	p.photograph("certificates")

	p.enter("entry", "plus")
	p.await(textOf("old"), "changed the function")
	p.await(textOf("results"), "bad.xml (old)")
	p.darken()
	p.photograph("certificates-old-dark")
	p.do(chromedp.SetUploadFiles(chromedp.ID("file"), []string{good}))
	p.await(textOf("status"), "states itself")
	p.click("tied")
	p.await(textOf("answer"), "REJECTED")

	p.drop("text", writeFile(t, "down.trs", countDown))
	p.await(textOf("results"), "holds rules")
	p.do(chromedp.Click(chromedp.CSS("#results .failed")))
	p.click("again")
	p.await(editorText, "down(s(x))")
}
