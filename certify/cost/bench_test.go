package cost_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/certify/cost"
)

// library has modules of five functions on lists and numbers, of which two are quadratic.
func library(modules int) string {
	var rules strings.Builder
	for i := range modules {
		rules.WriteString(strings.ReplaceAll(`
			app#(nil,y) -> y  app#(cons(z,x),y) -> cons(z,app#(x,y))
			rev#(nil) -> nil  rev#(cons(z,x)) -> app#(rev#(x),cons(z,nil))
			len#(nil) -> 0  len#(cons(z,x)) -> s(len#(x))
			add#(0,y) -> y  add#(s(x),y) -> s(add#(x,y))
			mul#(0,y) -> 0  mul#(s(x),y) -> add#(y,mul#(x,y))`, "#", fmt.Sprint(i)))
	}
	return rules.String()
}

func BenchmarkSave(b *testing.B) {
	p := rules(b, library(100))
	for b.Loop() {
		save(b, b.TempDir(), p)
	}
}

func BenchmarkCheck(b *testing.B) {
	p, folder := rules(b, library(100)), b.TempDir()
	save(b, folder, p)
	for b.Loop() {
		if comparison, err := cost.Check(b.Context(), folder, []*cost.Program{p}, cost.Options{}); err != nil || !comparison.Passed {
			b.Fatal(comparison, err)
		}
	}
}
