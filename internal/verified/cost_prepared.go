package verified

// Reading a certificate's XML and the text of its rules takes longer than verifying it. So whoever verifies one again
// and again may keep a prepared form, in three lines: the symbols in the order of their numbers, the rules, and the
// proof.
//
//	0/0 f/1 s/1
//	((([2 [3 ?1]] [2 ?1]) 1)(([2 [1]] [1]) 1))
//	(() ...)
//
// Nothing in it is trusted. The theorem holds for every proof, any numbers do as long as each symbol has its own, and
// the rules that are checked always come from the caller. Trusted is numberedRules, in place of the conversion to ARI.

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified/extracted"
	"github.com/trsbound/trsbound/internal/verified/prepare"
)

// PrepareCosts translates c for the rules of a file. The result is text without a ">", in a syntax that any release may
// change.
func PrepareCosts(file *problem.File, c *cpf.Certificate) ([]byte, error) {
	file = declaring(*file, symbolsOfClaims(c.Costs.Claims))
	proof, err := prepareCosts(file, c)
	if err != nil {
		return nil, err
	}
	var names []string
	numbers := map[cpf.Symbol]int{}
	for i, f := range prepare.Signature(file) {
		names, numbers[f] = append(names, fmt.Sprint(url.QueryEscape(f.Name), "/", f.Arity)), i+1
	}
	rules, _ := numberedRules(file, numbers)
	return fmt.Appendf(nil, "%s\n%s\n%s", strings.Join(names, " "), rules, proof), nil
}

// CheckPreparedCosts is [CheckCosts] for what [PrepareCosts] has made. It rejects a form that was made for other rules,
// even if its proof fits.
func CheckPreparedCosts(ctx context.Context, file *problem.File, form []byte) CostOutcome {
	names, rest, _ := strings.Cut(string(form), "\n")
	stated, proof, _ := strings.Cut(rest, "\n")
	symbols, numbers := map[int]cpf.Symbol{}, map[cpf.Symbol]int{}
	for i, field := range strings.Fields(names) {
		escaped, digits, _ := strings.Cut(field, "/")
		name, badName := url.QueryUnescape(escaped)
		arity, badArity := strconv.Atoi(digits)
		f := cpf.Symbol{Name: name, Arity: arity}
		if badName != nil || badArity != nil || numbers[f] != 0 {
			return rejectedCosts(fmt.Errorf("%.40q is no further symbol", field))
		}
		symbols[i+1], numbers[f] = f, i+1
	}
	rules, complete := numberedRules(file, numbers)
	if !complete || rules != strings.TrimSpace(stated) {
		return rejectedCosts(errors.New("it was prepared for other rules"))
	}
	return readCostOutcome(extracted.VerifyNumberedCosts(ctx, rules, strings.TrimSpace(proof)), symbols)
}

// numberedRules writes what as_priced of Contract/VerifyCosts.v reads. It is complete if each symbol has a number.
func numberedRules(file *problem.File, numbers map[cpf.Symbol]int) (rules string, complete bool) {
	text, variables, complete := []byte("("), map[string]int{}, true
	var write func(t cpf.Term)
	write = func(t cpf.Term) {
		if t.IsVar() {
			if variables[t.Var] == 0 {
				variables[t.Var] = len(variables) + 1
			}
			text = strconv.AppendInt(append(text, '?'), int64(variables[t.Var]), 10)
			return
		}
		number := numbers[t.Symbol]
		text, complete = strconv.AppendInt(append(text, '['), int64(number), 10), complete && number > 0
		for _, arg := range t.Args {
			text = append(text, ' ')
			write(arg)
		}
		text = append(text, ']')
	}
	for i, r := range slices.Concat(file.Strict, file.Weak) {
		clear(variables)
		text = append(text, "(("...)
		write(r.Left)
		text = append(text, ' ')
		write(r.Right)
		text = append(file.Cost(i).Append(append(text, ") "...), 10), ')')
	}
	return string(append(text, ')')), complete
}
