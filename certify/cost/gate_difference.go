package cost

import (
	"slices"
	"strings"

	"github.com/trsbound/trsbound/certify/cost/internal/order"
	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/cpf"
)

// difference goes by growth alone unless both are formulas.
func (f *guarded) difference(a, b scaled) order.Difference {
	switch {
	case a.Certificate == nil || b.Certificate == nil:
		return order.Difference{Narrower: a.Certificate != nil, Wider: b.Certificate != nil}
	case a.Claim != nil && b.Claim != nil:
		return order.Compare(f.restated(a, b), f.bound(b))
	}
	sign := b.Growth().Compare(a.Growth())
	return order.Difference{Higher: sign > 0, Lower: sign < 0, Narrower: b.Claim != nil && len(b.Claim.Given) > 0}
}

// restated is the bound of a in the measures of b, wherever those have the same words. So neither a new name of a
// constructor nor a further parameter makes a measure a different one.
func (f *guarded) restated(a, b scaled) program.Bound {
	naming := f.program.Naming(f.function.Parameters)
	var today []cpf.Formula
	if b.Claim != nil {
		today = f.bound(b).Measures()
	}
	earlier := f.bound(a)
	sameWords := func(measures []cpf.Formula, v cpf.Formula) []cpf.Formula {
		return slices.DeleteFunc(slices.Clone(measures), func(w cpf.Formula) bool {
			return w.Index != v.Index || naming.Describe(*w.Measure, w.Index) != naming.Describe(*v.Measure, v.Index)
		})
	}
	return earlier.Map(func(v cpf.Formula) cpf.Formula {
		unique := len(sameWords(earlier.Measures(), v)) == 1
		for i := range f.function.Parameters {
			named := strings.Contains(f.entry.Text+";", " = "+naming.Describe(*v.Measure, i)+";")
			if named && a.Claim.Entry.Arity != len(f.function.Parameters) {
				v.Index = i
			}
		}
		for _, w := range today {
			if w.Index == v.Index && program.SameMeasure(*w.Measure, *v.Measure) {
				return w
			}
		}
		if same := sameWords(today, v); unique && len(same) == 1 {
			return same[0]
		}
		return v
	})
}
