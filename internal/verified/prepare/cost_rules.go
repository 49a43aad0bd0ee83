package prepare

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// RulePlaces has, for each rule of a certificate, the numbers of that rule in a file. If the certificate lists a rule
// twice, the first copy has them all. Rules count from 0, through the strict and then the weak ones.
type RulePlaces [][]int

// FindRules finds the rules of a certificate's own problem in file, which may have them in another order, with other
// variables, and among others. The error names a rule that it lacks, or has at another price.
func FindRules(own, file *problem.File) (RulePlaces, error) {
	e := &encoder{symbolNumbers: numbering[cpf.Symbol]{}, sharedValues: map[string]*shared{}}
	inFile := map[*shared][]int{}
	for i, r := range slices.Concat(file.Strict, file.Weak) {
		key := e.rule(r).shared
		inFile[key] = append(inFile[key], i)
	}
	var places RulePlaces
	taken := map[int]bool{}
	for i, r := range slices.Concat(own.Strict, own.Weak) {
		copies := inFile[e.rule(r).shared]
		if len(copies) == 0 {
			return nil, fmt.Errorf("it has the further rule %s", r)
		}
		price := own.Cost(i)
		same := slices.DeleteFunc(slices.Clone(copies), func(at int) bool { return file.Cost(at).Cmp(price) != 0 })
		if len(same) == 0 {
			return nil, fmt.Errorf("the rule %s costs %s in it, and %s in the problem", r, price, file.Cost(copies[0]))
		}
		if taken[same[0]] {
			same = nil
		} else {
			taken[same[0]] = true
		}
		places = append(places, same)
	}
	return places, nil
}
