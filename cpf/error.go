package cpf

import "fmt"

// Error says where and why a document cannot be read.
type Error struct {
	// Line and Column count from 1. Both are 0 for a fault of the whole file, such as its size.
	Line, Column int
	Cause        string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
}
