package proof

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// renumbered copies a proof with other numbers in its steps of one name. A step whose number becomes -1 is dropped.
func renumbered(proof cpf.Inference, name string, number func(int) int) cpf.Inference {
	if proof.Name == name {
		proof.Fields = slices.Clone(proof.Fields)
		proof.Fields[0] = cpf.Integer(number(int(proof.Fields[0].(cpf.Integer))))
	}
	premises := proof.Premises
	proof.Premises = nil
	for _, premise := range premises {
		if premise = renumbered(premise, name, number); premise.Name != name || premise.Fields[0] != cpf.Integer(-1) {
			proof.Premises = append(proof.Premises, premise)
		}
	}
	return proof
}

// The steps that refer to a rule, and to a contract.
const byRule, use = "byRule", "use"

func renumber(costs *cpf.Costs, name string, number func(int) int) {
	for i, contract := range costs.Contracts {
		costs.Contracts[i].Proof = renumbered(contract.Proof, name, number)
	}
	for i, claim := range costs.Claims {
		costs.Claims[i].Proof = renumbered(claim.Proof, name, number)
	}
}

// Carry tries the verified proof of a formula on rules that have changed. A branch goes to the new rule with its old
// left side, so the proof often survives an edit that leaves calls and sizes alone. The finding is empty if it does not.
func Carry(ctx context.Context, saved Finding, part *program.Part, e Effort) Finding {
	c, err := cpf.Read(bytes.NewReader(saved.Certificate))
	if err != nil || c.Costs == nil {
		return Finding{}
	}
	byLeft := map[string][]int{}
	for i, r := range part.Rules() {
		byLeft[r.Left.String()] = append(byLeft[r.Left.String()], i)
	}
	var places []int
	for _, r := range slices.Concat(c.Problem.Strict, c.Problem.Weak) {
		free := append(byLeft[r.Left.String()], -1)
		places, byLeft[r.Left.String()] = append(places, free[0]), free[1:]
	}
	renumber(c.Costs, byRule, func(i int) int { return places[i] })
	certificate, err := write(part.File, *c.Costs, "")
	return e.verify(ctx, part, certificate, err)
}

// Proved is a certificate of one formula, and the numbers in the program of the rules that it states.
type Proved struct {
	Certificate []byte
	Numbers     []int
}

// Join makes one certificate of many, and has it verified for the whole program. It states the rules that they state.
func Join(ctx context.Context, p *program.Program, all []Proved, toolVersion string) ([]byte, error) {
	places := map[int]int{}
	for _, proved := range all {
		for _, number := range proved.Numbers {
			places[number] = 0
		}
	}
	numbers := slices.Sorted(maps.Keys(places))
	for place, number := range numbers {
		places[number] = place
	}
	var joined cpf.Costs
	for _, proved := range all {
		c, err := cpf.Read(bytes.NewReader(proved.Certificate))
		if err != nil {
			return nil, err
		}
		renumber(c.Costs, byRule, func(i int) int { return places[proved.Numbers[i]] })
		renumber(c.Costs, use, func(i int) int { return len(joined.Contracts) + i })
		joined.Contracts = append(joined.Contracts, c.Costs.Contracts...)
		joined.Claims, joined.Free = append(joined.Claims, c.Costs.Claims...), append(joined.Free, c.Costs.Free...)
	}
	slices.SortFunc(joined.Free, func(f, g cpf.Symbol) int {
		return cmp.Or(cmp.Compare(f.String(), g.String()), f.Arity-g.Arity)
	})
	joined.Free = slices.Compact(joined.Free)
	if err := mergeEqualContracts(&joined); err != nil {
		return nil, err
	}
	certificate, err := write(p.Select(numbers), joined, toolVersion)
	if err != nil {
		return nil, err
	}
	whole := p.File.Problem(cpf.RCI)
	options := checker.Options{Problem: &whole, Prices: p.File.Costs, Costs: true}
	if report := checker.CheckContext(ctx, bytes.NewReader(certificate), options); report.Verdict != checker.Certified {
		return nil, errors.New("the checker did not accept the joined certificate: " + report.Reason)
	}
	return certificate, nil
}

// mergeEqualContracts keeps one of the contracts that read alike and use contracts that are alike. Contracts use each
// other in circles, so it begins with those that read alike, and splits these classes until they are stable.
func mergeEqualContracts(costs *cpf.Costs) error {
	keys, uses := make([]string, len(costs.Contracts)), make([][]int, len(costs.Contracts))
	for i, contract := range costs.Contracts {
		contract.Proof = renumbered(contract.Proof, use, func(used int) int {
			uses[i] = append(uses[i], used)
			return 0
		})
		text, err := json.Marshal(contract)
		if keys[i] = string(text); err != nil {
			return err
		}
	}
	class, firsts := classes(keys)
	for before := 0; before < len(firsts); {
		for i := range keys {
			keys[i] = fmt.Sprint(class[i])
			for _, used := range uses[i] {
				keys[i] += fmt.Sprint(" ", class[used])
			}
		}
		before = len(firsts)
		class, firsts = classes(keys)
	}
	all := costs.Contracts
	costs.Contracts = nil
	for _, first := range firsts {
		costs.Contracts = append(costs.Contracts, all[first])
	}
	renumber(costs, use, func(i int) int { return class[i] })
	return nil
}

// classes numbers the different keys, and lists where each occurs first.
func classes(keys []string) (class, firsts []int) {
	numbers := map[string]int{}
	for i, key := range keys {
		if _, known := numbers[key]; !known {
			numbers[key], firsts = len(firsts), append(firsts, i)
		}
		class = append(class, numbers[key])
	}
	return class, firsts
}
