package types

import (
	"fmt"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// The limits on the steps of inference. Types can grow exponentially, and so can the copies of functors. When the
// program has used up its total, each definition still gets enough for an ordinary function.
const (
	maxDefinitionWork = 2_000_000
	maxProgramWork    = 50_000_000
	minDefinitionWork = 50_000
	// signatureWork is how many steps it is worth to make the tables of a signature.
	signatureWork = 100
)

// checker is the state of inference in one file.
type checker struct {
	*Program
	file *syntax.Source
	// prefix is the modules around the current definition, as in "Heap.".
	prefix string
	// level is how many lets are open.
	level int
	// typeVariables is the 'a of annotations, which last for a whole definition.
	typeVariables map[string]*Type
	// outerLevel is the level around that definition, which is not 0 in a local module.
	outerLevel int
	// promises is the open bindings with an explicit scheme.
	promises []promise
	// local collects the definitions of a module inside an expression. It is nil elsewhere.
	local *[]wrapper
	// at is the current definition, and work what it has taken.
	at   syntax.Pos
	work int
	// unsure says that a clash of types may be our fault, so that it stops one definition and not the program.
	unsure bool
	// revealing makes unification look behind signatures.
	revealing bool
	// copying is true while the body of a functor is read again for an application.
	copying bool
	// uncounted is true in the files of the prelude that model primitives.
	uncounted bool
	// private is true in the parts of the prelude that programs cannot name.
	private bool
}

// wrapper puts definitions around an expression.
type wrapper func(body Expr) Expr

func obstacleAt(at syntax.Pos, format string, args ...any) *Obstacle {
	return &Obstacle{Pos: at, Cause: fmt.Sprintf(format, args...)}
}

// stop abandons the current definition.
func (c *checker) stop(at syntax.Pos, format string, args ...any) {
	panic(obstacleAt(at, format, args...))
}

func notModelled(u *syntax.Unsupported) *Obstacle {
	return obstacleAt(u.Pos, "%s is not modelled", u.What)
}

// reject reports that the program is not OCaml.
func (c *checker) reject(at syntax.Pos, format string, args ...any) {
	if c.unsure || c.copying {
		c.stop(at, "its types could not be inferred: "+format, args...)
	}
	fault := obstacleAt(at, "type error: "+format, args...)
	if c.fault == nil {
		c.fault = fault
	}
	panic(fault)
}

func (c *checker) spend() {
	c.work++
	if c.totalWork++; c.work > maxDefinitionWork || c.totalWork > maxProgramWork && c.work > minDefinitionWork {
		c.stop(c.at, "its types are too large to infer")
	}
}

// attempt runs one definition, and returns what stopped it. Inside an expression, that stops the definition around it.
func (c *checker) attempt(at syntax.Pos, define func()) (obstacle *Obstacle) {
	if c.local != nil {
		define()
		return nil
	}
	saved := *c
	c.at, c.work, c.unsure, c.typeVariables = at, 0, false, map[string]*Type{}
	defer func() {
		*c = saved
		switch r := recover().(type) {
		case nil:
		case *Obstacle:
			obstacle = r
		default:
			panic(r)
		}
	}()
	define()
	return nil
}
