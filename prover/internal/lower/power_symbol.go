package lower

import (
	"sync"

	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Terms compare their symbols as pointers, so each exponent must have exactly one. Like hole and blank, these symbols
// are constants, the same for every problem and every search.
var (
	// counterSymbols is those of s^n, s^m and so on, which nearly all powers have.
	counterSymbols = func() (all [maxCounters]*trs.Symbol) {
		for c := range all {
			all[c] = newPowerSymbol(counter(c).monomial())
		}
		return all
	}()
	// otherSymbols maps a monomial to its symbol. There are too many products to make them beforehand.
	otherSymbols sync.Map
)

func newPowerSymbol(m monomial) *trs.Symbol {
	return &trs.Symbol{ID: powerID, Exponent: poly.Monomial(m)}
}

func powerSymbol(m monomial) *trs.Symbol {
	if m.isCounter() {
		return counterSymbols[m.counter()]
	}
	f, known := otherSymbols.Load(m)
	if !known {
		f, _ = otherSymbols.LoadOrStore(m, newPowerSymbol(m))
	}
	return f.(*trs.Symbol)
}
