package cpf

// Step is one inference in the proof of an upper bound, with the proofs of its sub-problems. Its
// implementations are the pointers to the step types of this package.
type Step interface {
	// Element is the local name of the step's XML element.
	Element() string
	// Premises is the proofs of the sub-problems, in document order.
	Premises() []Step
}

// Empty closes a problem without strict rules.
type Empty struct{}

// RuleShifting makes the rules that an interpretation orients strictly weak.
type RuleShifting struct {
	Order   Interpretation
	Shifted []Rule
	// HasUsable says that only the rules in Usable are oriented.
	HasUsable bool
	Usable    []Rule
	Next      Step
}

// UsableRules drops rules that cannot fire from a start term.
type UsableRules struct {
	Dropped []Rule
	Next    Step
}

// RemoveNonApplicable drops rules whose left side has an argument that is never normal.
type RemoveNonApplicable struct {
	Dropped []Rule
	Next    Step
}

// Split counts the rules of Part in First, and the other strict rules in Second.
type Split struct {
	Part          []Rule
	First, Second Step
}

// Replacement is a rule and what a transformation makes of it.
type Replacement struct {
	From, To Rule
}

// DependencyTuples replaces an innermost runtime problem by its dependency tuples.
type DependencyTuples struct {
	Strict, Weak []Replacement
	NormalFor    []Term
	Next         Step
}

// WeakDependencyPairs adds the weak dependency pairs to a runtime problem.
type WeakDependencyPairs struct {
	Compounds    []Symbol
	Strict, Weak []Replacement
	NormalFor    []Term
	Next         Step
}

// Assumption leaves a problem open.
type Assumption struct {
	Problem Problem
	Degree  int
}

// UnknownProof is a step that its author could not express, with the sub-proofs that it relies on.
type UnknownProof struct {
	Description string
	Assumed     Assumption
	SubProofs   []SubProof
}

// SubProof proves the problem that it states itself.
type SubProof struct {
	Stated Assumption
	Proof  Step
}
