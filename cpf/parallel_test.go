package cpf_test

import (
	"bytes"
	"os"
	"reflect"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/xsdtest"
)

func TestTheParallelSampleKeepsItsMeaning(t *testing.T) {
	document, err := os.ReadFile("testdata/extension3-parallel.xml")
	if err != nil {
		t.Fatal(err)
	}
	for _, version := range []int{2, 3} {
		c, err := cpf.Read(bytes.NewReader(document))
		if err != nil {
			t.Fatal(err)
		}
		tuples, thin := c.Upper.Proof.(*cpf.Reduction).By.Replacements(), c.Lower.Thinning.Replacements()
		if !c.Problem.Strategy.Parallel || len(tuples) != 1 || tuples[0].To.String() != "grow#(s(n)) -> grow#(n)" ||
			len(thin) != 2 || thin[1].To.String() != "grow(s(n)) -> two(stub, grow(n))" {
			t.Fatalf("got the strategy %v, the tuples %v and the thin rules %v", c.Problem.Strategy, tuples, thin)
		}
		var written bytes.Buffer
		c.Version = version
		if err := cpf.Write(&written, c); err != nil {
			t.Fatal(err)
		}
		if again, err := cpf.Read(bytes.NewReader(written.Bytes())); err != nil || !reflect.DeepEqual(again, c) {
			t.Errorf("CPF %d is read differently: %v", version, err)
		}
		t.Run("schema", func(t *testing.T) { xsdtest.Validate(t, written.Bytes()) })
	}
}
