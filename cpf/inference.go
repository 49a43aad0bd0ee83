package cpf

// Inference is a step of a proof as plain data, for the steps that the verified checker alone knows. Name is the
// local name of its XML element.
type Inference struct {
	Name     string
	Fields   []Field
	Premises []Inference
}

// Field is an argument of an [Inference]: an [Integer], a [Formula], a [Measure], a [Rule] or a [Group].
type Field interface{ isField() }

// Integer is a [Field] that holds an index or a small constant.
type Integer int

// Group is a [Field] that holds a list or a record.
type Group []Field

func (Integer) isField() {}
func (Formula) isField() {}
func (Measure) isField() {}
func (Group) isField()   {}
