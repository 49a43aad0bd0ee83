package extracted

import "context"

// CostOutcome is a verdict on cost formulas.
type CostOutcome struct {
	// Outcome has no Path.
	Outcome
	// Places leads to the part of the proof that is rejected. Each has a name and a list of at most one number.
	Places []Tree
	// Claims is what is certified, as the checker has read it: the records claim of Contract/Claims.v.
	Claims []Tree
	// Names says which symbol a number in Claims stands for.
	Names map[int]string
}

// VerifyCosts decides whether the prepared certificate proves its cost formulas for the rules of an ARI text. Its
// theorem is verify_costs_sound. The checker is asked for its numbers of the given names.
func VerifyCosts(ctx context.Context, ari, prepared string, names []string) CostOutcome {
	return judgeCosts(ctx, names, func(m *meter) *value {
		return VerifyCosts_verify_costs(m, 0, text(ari), readData(m, prepared))
	})
}

// VerifyNumberedCosts is [VerifyCosts] for rules in the syntax of prepared certificates, each with its price. Its
// theorem is verify_numbered_costs_sound.
func VerifyNumberedCosts(ctx context.Context, rules, prepared string) CostOutcome {
	return judgeCosts(ctx, nil, func(m *meter) *value {
		return VerifyCosts_verify_numbered_costs(m, 0, readData(m, rules), readData(m, prepared))
	})
}

func judgeCosts(ctx context.Context, names []string, judge func(m *meter) *value) CostOutcome {
	certified := CostOutcome{Outcome: Outcome{Verdict: Certified}, Names: map[int]string{}}
	verdict, err := usualLimits().run(ctx, func(m *meter) *value {
		verdict := judge(m)
		if verdict.head != &VerifyCosts_CostsHold {
			return verdict
		}
		certified.Claims = verdict.rest.asTree().Items
		for _, name := range names {
			if found := Names_find_name(m, 0, text(name), verdict.first); found.head == &Datatypes_Some {
				certified.Names[found.first.first.asPositive()] = name
			}
		}
		return verdict
	})
	switch {
	case err != nil:
		return CostOutcome{Outcome: Outcome{Verdict: Unsupported, Reason: err.Error(), Stopped: ctx.Err() != nil}}
	case verdict.head == &VerifyCosts_CostsHold:
		return certified
	case verdict.head == &VerifyCosts_CostsRejected:
		rejected := Outcome{Verdict: Rejected, Reason: verdict.rest.asString()}
		return CostOutcome{Outcome: rejected, Places: verdict.first.asTree().Items}
	}
	return CostOutcome{Outcome: Outcome{Verdict: Unsupported, Reason: verdict.first.asString()}}
}
