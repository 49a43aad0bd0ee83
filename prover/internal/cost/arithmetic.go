package cost

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// addArithmetic adds the facts about logarithms, powers and squares that a goal may need. Own is what it may draw on.
func (at *attempt) addArithmetic(s *argue.Situation, own, goal []poly.Polynomial) {
	all, facts := append(s.Values(), goal...), s.Facts
	at.addCredits(s, all)
	operand := func(v int) poly.Polynomial { return at.table.Atom(v).Operands[0] }
	ownLogs, ownPowers := at.table.Atoms(cpf.Log2Formula, own...), at.table.Atoms(cpf.PowerFormula, own...)
	for _, v := range at.table.Atoms(cpf.Log2Formula, all...) {
		for _, w := range ownLogs {
			s.CompareLogs(operand(v), operand(w))
		}
		if !slices.Contains(ownLogs, v) {
			s.AddLogBelow(operand(v))
		}
	}
	for _, w := range ownLogs { // A logarithm of 2 or more is at least 1.
		s.CompareLogs(nil, operand(w))
	}
	for _, v := range at.table.Atoms(cpf.PowerFormula, all...) {
		s.AddPowerAbove(at.table.Atom(v).Base, operand(v))
		for _, w := range ownPowers {
			if at.table.Atom(v).Base == at.table.Atom(w).Base {
				s.ComparePowers(at.table.Atom(v).Base, operand(v), operand(w))
			}
		}
	}
	for _, w := range ownPowers {
		s.ComparePowers(at.table.Atom(w).Base, nil, operand(w))
	}
	repeats := at.repeats(goal)
	for _, r := range repeats {
		for i := range int64(r.times - 1) {
			s.AddConsecutive(poly.Variable(r.atom).Minus(poly.Constant(i)))
		}
	}
	for _, f := range facts {
		if len(repeats) > 0 && !f.Alone && at.table.Growth(f.Value) == linear1 &&
			len(at.table.Atoms(cpf.SpentFormula, f.Value)) == 0 {
			s.AddConsecutive(f.Value)
		}
	}
}

type repeat struct{ atom, times int }

// repeats lists the atoms that are multiplied by themselves, with their highest power.
func (at *attempt) repeats(expressions []poly.Polynomial) (found []repeat) {
	highest := map[int]int{}
	for _, e := range expressions {
		for m := range e {
			variables, run := m.Variables(), 1
			for i := 1; i < len(variables); i++ {
				if run++; variables[i] != variables[i-1] {
					run = 1
				} else {
					highest[variables[i]] = max(highest[variables[i]], run)
				}
			}
		}
	}
	for atom, times := range highest {
		found = append(found, repeat{atom, times})
	}
	slices.SortFunc(found, func(a, b repeat) int { return a.atom - b.atom })
	return found
}
