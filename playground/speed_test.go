package main

import "testing"

// BenchmarkFirstAnswer measures from the press of Prove in a new tab until the best answer is shown.
func BenchmarkFirstAnswer(b *testing.B) {
	site := startBrowser(b).serve(b)
	for _, example := range []struct{ name, path, answer string }{
		{"sort.ml", "../examples/sort.ml", "Formulas for 6 of 6 functions"},
		{"reverse", "../examples/reverse.trs", quadratic},
		{"multiplication", "../testdata/problems/multiplication.ari", quadratic},
		{"insertion-sort", "../examples/insertion-sort.trs", quadratic},
		{"quicksort", "../examples/quicksort.trs", quadratic},
		{"merge-sort", "../examples/merge-sort.trs", "WORST_CASE(Omega(n^1),O(n^2))"},
	} {
		b.Run(example.name, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				p := site.ready(b, 1400, 900)
				p.enter("text", readFile(b, example.path))
				b.StartTimer()
				p.click("prove")
				p.await(textOf("answer"), example.answer)
			}
		})
	}
}
