package problem

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// This file finds the notation of programming languages in names, where it means nothing.

var wildcardName = regexp.MustCompile(`^(_.*|[?*]|\.\.\.?|…|otherwise)$`)

// notationSlip says what foreign notation an undeclared symbol seems to be, or is empty.
func (f *slipFinder) notationSlip(u *usage) string {
	quoted, kind := source.Quote(u.name), "one name"
	if u.arity == 0 {
		kind = "a constant"
	}
	switch stem := strings.TrimRight(u.name, ";."); {
	case u.defined && u.onLeft+u.onRight == 0 && f.seemsCommentedOut(u):
		return fmt.Sprintf("%s is read as a name, so its rule counts: a comment cannot stand inside RULES", quoted)
	case u.defined && (u.arity > 0 || u.onRight > 0):
	case u.arity == 0 && u.onLeft > 0 && !u.produced && wildcardName.MatchString(u.name):
		return fmt.Sprintf("%s is read as a constant, which matches only itself: there are no wildcards; "+
			"write a variable and %s", quoted, f.howToMakeVariable)
	case u.arity == 0 && u.onRight == u.occurrences() && stem != u.name && stem != "":
		return fmt.Sprintf("%s is read as a constant, not as %s: rules need nothing between them",
			quoted, source.Quote(stem))
	case f.seemsExpression(u):
		return fmt.Sprintf("%s is read as %s, not as an expression: there are no operators; "+
			"write each in front of its arguments, as in +(x, y)", quoted, kind)
	}
	return ""
}

// seemsCommentedOut holds for the name of another symbol after the mark of a comment, as in #f(x) -> x.
func (f *slipFinder) seemsCommentedOut(u *usage) bool {
	mark := commentMark(u.name)
	other := f.usages[strings.TrimPrefix(u.name, mark)]
	return mark != "" && other != nil && other.arity == u.arity
}

func isOperator(r rune) bool {
	return strings.ContainsRune("+-*/%^<>=!&|~:;.[]{}@≤≥≠×÷·−∧∨¬", r)
}

// seemsExpression holds for a name with operators and an operand that is a variable, as in k+1 and [x], or a function
// that takes the arguments, as in 1+len(xs). Hyphens and dots also join words, so there all operands must be known.
func (f *slipFinder) seemsExpression(u *usage) bool {
	if !strings.ContainsFunc(u.name, isOperator) {
		return false
	}
	joinsWords := !strings.ContainsFunc(u.name, func(r rune) bool { return isOperator(r) && r != '-' && r != '.' })
	operands, telling := strings.FieldsFunc(u.name, isOperator), false
	for i, operand := range operands {
		symbol := f.usages[operand]
		switch takesArguments := u.arity > 0 && i == len(operands)-1 && strings.HasSuffix(u.name, operand); {
		case takesArguments && (symbol == nil || symbol.arity != u.arity):
			return false
		case takesArguments:
			telling = telling || symbol.defined
		case f.isVariable(&rawTerm{name: operand}):
			telling = true
		case joinsWords && !isNumeral(operand) && (symbol == nil || symbol.arity > 0):
			return false
		}
	}
	return telling
}

func isNumeral(name string) bool { return strings.Trim(name, "0123456789") == "" }

// warnOfRepeatedWildcard is for a variable that its left side has had before.
func (f *slipFinder) warnOfRepeatedWildcard(t *rawTerm) {
	if strings.Trim(t.name, "_") == "" || t.name == "?" {
		f.warnf(t.at, "%s is a variable, not a wildcard: the rule applies only if all its places hold the same term",
			source.Quote(t.name))
	}
}
