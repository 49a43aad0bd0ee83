package problem

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// warnOfSlips warns of names that are well formed and probably not what their author meant. The first so many
// symbols of the signature were declared.
func (r *resolver) warnOfSlips(rules []*rawRule, declared int) {
	f := newSlipFinder(r, rules)
	f.warnOfRightOnlyVariables()
	f.warnOfLookalikes()
	for _, variable := range f.variables {
		if isNumeral(variable.name) {
			f.warnf(variable.at, "%s is read as a variable: %s", source.Quote(variable.name), r.whyVariable)
		}
	}
	isDeclared := map[string]bool{}
	for _, symbol := range r.signature[:declared] {
		isDeclared[symbol.Name] = true
	}
	twins := newTwinFinder(f)
	twins.warnOfVariableTwins()
	for _, u := range f.inOrder {
		name, mayBeMisread := source.Quote(u.name), r.howToMakeVariable != "" && !isDeclared[u.name]
		switch {
		case f.warned[u.name] && !u.defined:
		case mayBeMisread && f.notationSlip(u) != "":
			f.warnOfStuckf(u.first, u.name, "%s", f.notationSlip(u))
		case mayBeMisread && f.seemsVariable(u):
			f.warnOfStuckf(u.first, u.name, "%s is read as a constant: if it is a variable, %s",
				name, r.howToMakeVariable)
		case declared > 0 && !isDeclared[u.name]:
			f.warnf(u.first, "%s is missing from the declared signature", name)
		default:
			twins.warnOfTwin(u)
		}
	}
}

func (f *slipFinder) warnf(at place, format string, args ...any) {
	f.remarks.warnf(at.Offset(), format, args...)
}

// warnOfStuckf is for a slip that leaves evaluation stuck at a symbol.
func (f *slipFinder) warnOfStuckf(at place, symbol, format string, args ...any) {
	f.warned[symbol] = true
	remark := Remark{Warning: true, Text: fmt.Sprintf(format, args...), StuckAt: symbol}
	f.remarks.add(at.Offset(), &f.remarks.warnings, remark)
}

func (f *slipFinder) warnOfRightOnlyVariables() {
	if len(f.rightOnly) == 0 {
		return
	}
	first := f.rightOnly[0]
	others := ""
	if len(f.rightOnly) > 1 {
		others = fmt.Sprintf(" (the first of %d such cases)", len(f.rightOnly))
	}
	f.warnf(first.at, "the variable %s occurs on the right only, so the rule may put any term there%s",
		source.Quote(first.name), others)
}

var (
	variableName = regexp.MustCompile(`^([u-zU-Z]s{0,2}|[mnMN])_?[0-9]?'*$`)
	constantName = regexp.MustCompile(
		`(?i)^([^a-z].*|[a-eo][0-9]*'*|nil|null|empty|leaf|zero|one|true|false|tt|ff|none|nothing|unit)$`)
)

// seemsVariable holds for a constant that left sides match and no rule produces, if it is named like a
// variable, or is handed to the right side from arguments where no rule tells cases apart.
func (f *slipFinder) seemsVariable(u *usage) bool {
	if u.arity > 0 || u.defined || u.onLeft == 0 || u.produced {
		return false
	}
	contested := slices.ContainsFunc(u.slots, func(s slot) bool { return f.contested[s] })
	if variableName.MatchString(u.name) && !strings.EqualFold(u.name, "z") { // z often is zero.
		return u.passedOn || !contested || len(f.variables) == 0
	}
	return u.passedOn && !contested && !constantName.MatchString(u.name) && !f.seemsTag(u)
}

// seemsTag holds for a constant that stays in its field of a constructor, and whose name is well longer than those
// of the variables. Only the name tells it from a variable for that field.
func (f *slipFinder) seemsTag(u *usage) bool {
	return !u.moved && len(f.variables) > 0 && len(u.name) > f.longestVariable+2 &&
		!slices.ContainsFunc(u.slots, func(s slot) bool { return f.usages[s.parent].defined })
}
