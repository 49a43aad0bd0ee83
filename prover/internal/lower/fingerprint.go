package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// variableCode is the ID of no symbol.
const variableCode = powerID - 1

// fingerprint is equal for lists of patterns that differ only in the names of variables. A collision only
// costs the search a candidate.
func fingerprint(patterns ...*trs.Term) uint64 {
	var hash uint64
	order := make([]int, 0, 16)
	var add func(*trs.Term)
	add = func(t *trs.Term) {
		if t.IsVar() {
			order = appendNew(order, t.Var)
			hash = mix(mix(hash, variableCode), slices.Index(order, t.Var))
			return
		}
		hash = mix(hash, t.Sym.ID)
		for _, b := range []byte(t.Sym.Exponent) {
			hash = mix(hash, int(b))
		}
		for _, arg := range t.Args {
			add(arg)
		}
	}
	for _, t := range patterns {
		add(t)
	}
	return hash
}

func mix(hash uint64, code int) uint64 {
	hash = (hash + uint64(code) + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	return hash ^ hash>>31
}
