package cpf

// Inference is a step of a proof as plain data, for the steps that the verified checker alone knows. Name is the
// local name of its XML element.
type Inference struct {
	Name     string
	Fields   []Field
	Premises []Inference
}

// Field is an argument of an [Inference]: an [Integer] or a [Group], in the proof of a contract a [Formula] or a
// [Measure], and in a [Reduction] a [Symbol], a [Term], a [Rule] or, last, a pointer to [Costs] without prices.
type Field interface{ isField() }

// Integer is a [Field] that holds an index or a small constant.
type Integer int

// Group is a [Field] that holds a list or a record.
type Group []Field

func (Integer) isField() {}
func (Formula) isField() {}
func (Measure) isField() {}
func (Group) isField()   {}
func (Symbol) isField()  {}
func (Term) isField()    {}
func (Rule) isField()    {}
func (*Costs) isField()  {}
