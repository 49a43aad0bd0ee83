package cpf

// Bounds closes a problem by match-bounds.
type Bounds struct {
	// Type is the name of the enrichment, such as "match" or "roof".
	Type  string
	Bound int
	// StartStates is CPF's outer finalStates: the states of the arguments of start terms.
	StartStates []string
	Automaton   Automaton
	// Criterion is the name of the criterion's element, or empty. Relation goes with stateCompatibility.
	Criterion string
	Relation  []StatePair
}

// RelativeBounds makes the rules in Shifted weak by match-bounds.
type RelativeBounds struct {
	Bounds  Bounds
	Shifted []Rule
	Next    Step
}

// Automaton is a bottom-up tree automaton over symbols with heights.
type Automaton struct {
	Final       []string
	Transitions []Transition
	Epsilons    []StatePair
}

// Transition is Symbol_Height(Args) -> Target.
type Transition struct {
	Symbol Symbol
	Height int
	Args   []string
	Target string
}

// StatePair is an epsilon transition, or an entry of a relation on states.
type StatePair struct {
	From, To string
}
