package main

import (
	"strings"
	"testing"
)

const (
	plotCount = `document.getElementById("proof").contentDocument?.querySelectorAll("svg").length`
	ticking   = "let rec walk items =\n  match items with [] -> () | _ :: rest -> Raml.tick 3.0; walk rest\n"
)

func opensOnOCaml(t *testing.T, h *host) {
	p := h.ready(t, 1400, 900)
	p.expect(editorText, readFile(t, "../examples/sort.ml"))
	p.photograph("opening")
	p.await(textOf("entry"), "insertion_sort")
	p.enter("entry", "insert")
	p.prove("A formula for insert")
	p.await(plotCount, "1")
	p.await(textOf("caveat"), "outside the proof")
	p.await(proofText, "Integers do not overflow")
	p.expect(element("save-proof")+".download", "table.html")
	p.resize(360, 700)
	p.value(element("result") + ".scrollIntoView()")
	p.expectNoOverflow()
	p.photograph("formulas-narrow")
	p.resize(1400, 900)

	p.drop("drop", p.download("save-certificate", "certificate.xml"))
	p.awaitEnd("CERTIFIED cost formulas")
	p.await(textOf("status"), "the program in the editor")

	p.replace("x :: sorted", "x + sorted")
	p.await(textOf("old"), "changed the program.")
	p.await(textOf("marks"), "Line 7: ")
	p.expect(`document.querySelector("#lines .error").textContent`, "7")
	p.replace("| [] -> ys", "| [] ys")
	p.await(textOf("marks"), "Line 2: ")
	p.click("prove")
	p.await(textOf("status"), "cannot be read: line 2")
	p.enter("text", "let f x = "+strings.Repeat("(", 5000))
	p.await(textOf("marks"), "Line 1: ")
}

func formulasBelongToTheirQuestion(t *testing.T, h *host) {
	p := h.ready(t, 1400, 900)
	p.replace("", countDown)
	p.prove(linear)
	p.click("formulas")
	p.awaitEnd("A formula for down")
	p.await(textOf("results"), "Search: "+linear)
	p.enter("category", "dc")
	p.click("again")
	p.await(textOf("status"), "choose the category rci")

	p.replace("", ticking)
	p.await(textOf("choices"), "OCaml has rci, but dc is chosen.")
	p.enter("category", "rci")
	p.enter("metric", "ticks")
	p.prove("A formula for walk")
	p.await(proofText, "<= 3n")
	p.expect(element("results")+".hidden", "true")
	p.click("share")
	p.await(element("link")+".value", "metric=ticks")
	link := p.value(element("link") + ".value")
	p.enter("metric", "calls")
	p.await(textOf("old"), "changed the count.")

	p.value("location.href = " + quote(link))
	p.await(element("metric")+".value", "ticks")
	p.awaitEnd("A formula for walk")
	p.expect(textOf("subject"), "the cost of each function, counting ticks")

	// The search for a formula of the second function goes on until it is stopped.
	ackermann := readFile(t, "../examples/ackermann.trs")
	p.enter("text", strings.Replace(ackermann, "(RULES", "(RULES\n down(s(x)) -> down(x)", 1))
	p.click("formulas")
	p.await(textOf("status"), "Working on ack")
	p.click("stop")
	p.await(proofText, "Interrupted")
	p.await(proofText, "n = value of x")
	p.expect(textOf("answer"), "Formulas for 1 of 2 functions")
}
