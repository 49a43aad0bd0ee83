package cpf

// Problem asks how many Strict steps a derivation from a start term can take.
type Problem struct {
	Strict, Weak []Rule
	Strategy     Strategy
	Start        StartTerms
}

// Strategy restricts rewriting. The zero value is full rewriting.
type Strategy struct {
	// Innermost asks that the arguments of a redex be normal for all strict and weak rules.
	Innermost bool
	// NormalFor asks that they contain no instance of these terms (CPF's innermostLhss).
	NormalFor []Term
	// Parallel counts rounds, each of which contracts all innermost redexes. It needs Innermost and [Namespace3].
	Parallel bool
}

// StartTerms is the set of terms that derivations start from. They may contain variables.
type StartTerms struct {
	// Runtime selects basic terms: a root from Defined over arguments built from Constructors. Otherwise
	// the start terms are all terms over Symbols.
	Runtime bool
	// Derived says that the signatures are not listed but follow from the rules: Defined is the roots of
	// all left sides, Constructors is every other symbol of the rules, and Symbols is both.
	Derived                        bool
	Symbols, Constructors, Defined []Symbol
	// Entry says that the question is about the calls of one function, which is all of Defined. [Problem.CallsOf]
	// sets it. It needs [Namespace2].
	Entry bool
}

// Certificate claims bounds for a problem and proves them.
type Certificate struct {
	// Version is the CPF version, 2 or 3.
	Version int
	Problem Problem
	// NoInput, NoProperty and NoAnswer say that a CPF 3 document leaves the rules and strategy, the start
	// terms, or the degree of Upper to whoever checks it.
	NoInput, NoProperty, NoAnswer bool
	// Upper and Lower are nil where nothing is claimed.
	Upper *UpperBound
	Lower *LowerBound
	// Costs, if set, claims cost formulas. Upper and Lower are then nil, Version is 3, and Problem is innermost
	// runtime complexity.
	Costs *Costs
	// AnswerLine is the answer that stood before the document, or nil. [Write] leaves it out.
	AnswerLine *Answer
	// Tool and ToolVersion name the author. No verdict depends on them.
	Tool, ToolVersion string
}

// UpperBound claims O(n^Degree) or, if Degree is [Finite], that at each size some number bounds the steps.
type UpperBound struct {
	Degree int
	Proof  Step
}
