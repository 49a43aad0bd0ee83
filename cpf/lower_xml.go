package cpf

// lowerBound reads the content of e, the lowerBound element.
func (r *reader) lowerBound(e *element) *LowerBound {
	return &LowerBound{Degree: e.Child("x:degree").Natural(NonPoly)}
}

// lowerBound writes the content of the lowerBound element.
func (w *writer) lowerBound(b *LowerBound) {
	w.naturals("x:degree", b.Degree)
}
