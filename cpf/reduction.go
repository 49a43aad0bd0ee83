package cpf

// Reduction is a step of an upper bound as plain data, for the steps that the verified checker alone knows. Its
// premises have ordinary proofs. Such a step needs no code of its own to be read, written or checked.
type Reduction struct {
	// By has the name and the fields, and no premises.
	By Inference
	// Degree is the bound that the step itself adds to those of its premises. It may be [Finite].
	Degree int
	Next   []Step
}

// CostFormulas names the [Reduction] that makes rules weak whose steps are bounded by formulas. Its fields are a
// [Group] of these rules, a Group of the other rules, and the [Costs] in which the former cost 1 and the latter 0.
const CostFormulas = "costFormulas"

// Element implements [Step].
func (s *Reduction) Element() string { return s.By.Name }

// Premises implements [Step].
func (s *Reduction) Premises() []Step { return s.Next }

func (r *reader) reduction(name string, e *element) *Reduction {
	s := &Reduction{}
	if degree := e.Optional("x:ownBound"); degree != nil {
		s.Degree = upperDegree(degree)
	}
	s.By = r.namedFields(name, e)
	if costs := e.Optional("x:costs"); costs != nil {
		outer := r.places.Places
		s.By.Fields = append(s.By.Fields, r.contractsAndClaims(costs))
		r.places.Places, r.measureTable = outer, nil // Only the step has a place.
	}
	s.Next = rest(e, r.proof)
	return s
}

func (w *writer) reduction(s *Reduction) {
	if !isReductionName(s.By.Name) {
		w.failf("%q cannot be the name of a step", s.By.Name)
	}
	if s.Degree != 0 {
		w.inline("x:ownBound", func() { w.upperDegree(s.Degree) })
	}
	fields := s.By.Fields
	for i, field := range fields {
		if costs, isCosts := field.(*Costs); isCosts && i == len(fields)-1 && costs.Prices == nil {
			w.line("x:costs", func() { w.contractsAndClaims(costs) })
		} else {
			w.fields(fields[i : i+1])
		}
	}
}

// isReductionName reports whether name is new in the last version of the extension, which alone may gain steps.
func isReductionName(name string) bool {
	return isStepName(name) && firstVersionWith(name) == len(extensionVersions)
}
