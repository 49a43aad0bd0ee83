package extracted

import (
	"context"
	"errors"
	"fmt"
	"strings"
)

// No verdict depends on this file.

// obtain computes a result of Base/Result.v, and gives its value or its reason.
func obtain(ctx context.Context, compute func(m *meter) *value) (*value, error) {
	result, err := usualLimits().run(ctx, compute)
	if err != nil {
		return nil, err
	}
	if result.head == &Result_Refused {
		return nil, errors.New(result.first.asString())
	}
	return result.first, nil
}

// Show lists the signature and the rules of an ARI file as Coq reads them, with numbers for names.
func Show(ctx context.Context, ari string) (string, error) {
	p, err := obtain(ctx, func(m *meter) *value {
		return Category_read_problem(m, 0, text(ari), text("dc"), optionalText(nil))
	})
	if err != nil {
		return "", err
	}
	const fields = 5
	var listing strings.Builder
	for f := range p.field(0, fields).items() {
		fmt.Fprintf(&listing, "symbol %d %d\n", f.first.asPositive(), f.rest.asNat())
	}
	for i, kind := range []string{"strict", "weak"} {
		for rule := range p.field(1+i, fields).items() {
			listing.WriteString(kind)
			showTerm(&listing, rule.first)
			showTerm(&listing, rule.rest)
			listing.WriteString("\n")
		}
	}
	return listing.String(), nil
}

func showTerm(listing *strings.Builder, t *value) {
	if t.head == &Statement_Var {
		fmt.Fprintf(listing, " ?%d", t.first.asPositive())
		return
	}
	fmt.Fprintf(listing, " [%d", t.first.asPositive())
	for argument := range t.rest.items() {
		showTerm(listing, argument)
	}
	listing.WriteString("]")
}

// Steps lists the steps that have a theorem.
func Steps(ctx context.Context) ([]string, error) {
	list, err := usualLimits().run(ctx, func(m *meter) *value { return Verify_step_names(m, 0) })
	if err != nil {
		return nil, err
	}
	var names []string
	for name := range list.items() {
		names = append(names, name.asString())
	}
	return names, nil
}

// Try applies a step to the problem that a trial of Input/Trial.v states, and says why it does not pass.
func Try(ctx context.Context, trial string) error {
	_, err := obtain(ctx, func(m *meter) *value { return Trial_run_trial(m, 0, readData(m, trial)) })
	return err
}
