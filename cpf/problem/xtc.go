package problem

import (
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
	"github.com/trsbound/trsbound/cpf/internal/xmltree"
)

// xtcFeatures names what XTC's other elements stand for.
var xtcFeatures = map[string]string{
	"conditions":           "conditional",
	"conditiontype":        "conditional",
	"theory":               "equational",
	"replacementmap":       "context-sensitive",
	"higherOrderSignature": "higher-order",
	"lambda":               "higher-order",
	"application":          "higher-order",
}

func readXTC(text source.Text) *File {
	return xmltree.Read(text, cpf.Namespace, func(root *xmltree.Element) *File {
		if root.Name == "certificationProblem" {
			root.Failf("this is a certificate, where a problem belongs")
		}
		if root.Name != "problem" {
			root.Failf("this is no XTC problem: expected <problem>, found %s", root)
		}
		file := xtcSystem(text, root.Child("trs"))
		file.Category = xtcCategory(root)
		for _, remark := range []string{"status", "metainformation"} {
			for e := range root.Each(remark) {
				e.Skip()
			}
		}
		return file
	})
}

// refuseFeature fails if the next child of e belongs to another kind of rewriting.
func refuseFeature(e *xmltree.Element) {
	if feature, ok := xtcFeatures[e.Peek()]; ok {
		e.Next("").Failf("%s", outOfScope(feature))
	}
}

func xtcSystem(text source.Text, trs *xmltree.Element) *File {
	list := trs.Child("rules")
	rules := xtcRules(nil, list, false)
	if weak := list.Optional("relrules"); weak != nil {
		rules = xtcRules(rules, weak, true)
	}
	names := newResolver(text, "it stands in <var>", func(t *rawTerm) bool { return !t.bracketed })
	if signature := trs.Optional("signature"); signature != nil {
		for symbol := range signature.Each("funcsym") {
			names.declare(symbol, symbol.Child("name").Identifier(), symbol.Child("arity").Natural(limit.Arity))
			refuseFeature(symbol)
		}
	}
	if comment := trs.Optional("comment"); comment != nil {
		comment.Skip()
	}
	refuseFeature(trs)
	return names.file(rules)
}

func xtcRules(rules []*rawRule, list *xmltree.Element, weak bool) []*rawRule {
	for rule := range list.Each("rule") {
		left, right := xtcTerm(rule.Child("lhs"), 1), xtcTerm(rule.Child("rhs"), 1)
		rules = append(rules, &rawRule{left: left, right: right, weak: weak, at: rule})
		refuseFeature(rule)
	}
	return rules
}

func xtcTerm(parent *xmltree.Element, depth int) rawTerm {
	if depth > limit.TermDepth {
		parent.Failf("a term is nested deeper than the limit of %d", limit.TermDepth)
	}
	refuseFeature(parent)
	if variable := parent.Optional("var"); variable != nil {
		return rawTerm{name: variable.Text(), at: variable}
	}
	application := parent.Child("funapp")
	t := rawTerm{name: application.Child("name").Text(), bracketed: true, at: application}
	for arg := range application.Each("arg") {
		t.args = append(t.args, xtcTerm(arg, depth+1))
	}
	return t
}

func xtcCategory(root *xmltree.Element) cpf.Category {
	element := root.Child("strategy")
	strategy := element.Text()
	if strategy == "OUTERMOST" {
		element.Failf("%s", outOfScope("outermost"))
	}
	if strategy != "FULL" && strategy != "INNERMOST" && strategy != parallelInnermost {
		element.Failf("the strategy %s is not supported: expected %s", source.Quote(strategy), strategies.expected)
	}
	runtime := false
	if start := root.Optional("startterm"); start != nil {
		kind := start.Next("a kind of start term")
		if runtime = kind.Name == "constructor-based"; !runtime && kind.Name != "full" {
			kind.Failf("start terms given by %s are not supported: expected <constructor-based> or <full>", kind)
		}
	}
	if strategy == parallelInnermost {
		if !runtime {
			element.Failf("parallel innermost rewriting is supported for <constructor-based> start terms only")
		}
		return cpf.RCP
	}
	return category(runtime, strategy == "INNERMOST")
}
