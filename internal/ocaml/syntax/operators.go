package syntax

import "strings"

// The precedences of infix operators, loosest first.
const (
	assignment = iota + 1
	comma
	disjunction
	conjunction
	comparison
	concatenation
	consing
	addition
	multiplication
	power
)

// precedence is 0 for what is no infix operator.
func (t *token) precedence() int {
	if t.kind != symbol {
		return 0
	}
	switch t.text {
	case "|", "->", "<-", "|]", ">]", ">}":
		return 0
	case ":=":
		return assignment
	case ",":
		return comma
	case "or", "||":
		return disjunction
	case "&", "&&":
		return conjunction
	case "!=":
		return comparison
	case "::":
		return consing
	case "mod", "land", "lor", "lxor":
		return multiplication
	case "lsl", "lsr", "asr":
		return power
	}
	if strings.HasPrefix(t.text, "**") {
		return power
	}
	switch t.text[0] {
	case '=', '<', '>', '|', '&', '$':
		return comparison
	case '@', '^':
		return concatenation
	case '+', '-':
		return addition
	case '*', '/', '%':
		return multiplication
	}
	return 0
}

func call(at Pos, function Path, args ...Expr) Expr {
	apply := &Apply{Pos: at, Function: &Ident{at, function}}
	for _, arg := range args {
		apply.Args = append(apply.Args, Argument{Value: arg})
	}
	return apply
}

// sequence reads a whole expression, and expr one without a semicolon.
func (p *parser) sequence() Expr {
	defer p.leave(p.deeper())
	first := p.expr()
	if !p.accept(";") {
		return first
	}
	if p.extended() {
		return unsupported(p.sequence().Position(), anExtension)
	}
	if !p.atExpr() {
		return first
	}
	return &Sequence{first.Position(), first, p.sequence()}
}

func (p *parser) expr() Expr { return p.infix(assignment) }

// infix reads an expression whose operators have at least the given precedence.
func (p *parser) infix(least int) Expr {
	defer p.leave(p.depth)
	left := p.operand()
	for {
		operator := p.peek()
		level := operator.precedence()
		if level < least || operator.afterAttribute && least > consing {
			return left
		}
		p.deeper()
		p.advance()
		switch level {
		case comma:
			rest := separated(p, ",", func() Expr { return p.infix(comma + 1) })
			left = &Tuple{left.Position(), append([]Expr{left}, rest...)}
		case consing:
			left = &Construct{left.Position(), Path{"::"}, &Tuple{left.Position(), []Expr{left, p.infix(level)}}}
		case comparison, addition, multiplication:
			left = call(operator.Pos, Path{operator.text}, left, p.infix(level+1))
		default:
			left = call(operator.Pos, Path{operator.text}, left, p.infix(level))
		}
	}
}

// signed reads an operand behind a sign. The sign of a literal is a part of it, whatever ~- means.
func (p *parser) signed() Expr {
	defer p.leave(p.deeper())
	sign := p.advance()
	operand := p.operand()
	number, isConstant := operand.(*Constant)
	if !isConstant || number.Kind > Float || number.Kind != Float && sign.is("-.", "+.") {
		return call(sign.Pos, Path{"~" + sign.text}, operand)
	}
	text := number.Text
	if sign.text[0] == '-' {
		text = strings.TrimPrefix("-"+text, "--")
	}
	return &Constant{sign.Pos, number.Kind, text}
}

func (p *parser) application() Expr {
	start := p.peek()
	head := p.simple()
	if p.accept("<-") {
		return p.assign(head)
	}
	constructor, isConstructor := head.(*Construct)
	switch bare := start.kind == upperName && !p.tokens[p.next-1].is(")") || p.tokens[max(p.next-2, 0)].is("::"); {
	case isConstructor && constructor.Arg == nil && bare && p.atSimple():
		constructor.Arg = p.simple()
		return constructor
	case start.is("`") && p.atSimple():
		p.simple()
		return head
	}
	if args := p.arguments(); args != nil {
		return &Apply{start.Pos, head, args}
	}
	return head
}

func (p *parser) arguments() (args []Argument) {
	for {
		switch {
		case p.peek().kind == label:
			args = append(args, Argument{Label(p.advance().text), p.simple()})
		case p.is("~", "?"):
			mark := p.advance()
			name := p.lower()
			args = append(args, Argument{Label(mark.text + name), &Ident{mark.Pos, Path{name}}})
		case p.atSimple():
			args = append(args, Argument{Value: p.simple()})
		default:
			return args
		}
	}
}

// assign reads the right side of target <- value.
func (p *parser) assign(target Expr) Expr {
	defer p.leave(p.deeper())
	value := p.expr()
	switch target := target.(type) {
	case *GetField:
		return &SetField{target, value}
	case *Ident:
		return unsupported(target.Pos, "an assignment to an instance variable")
	case *Unsupported:
		return target
	case *Apply:
		if getter, named := target.Function.(*Ident); named {
			if name := &getter.Path[len(getter.Path)-1]; *name == "get" {
				*name = "set"
			} else {
				*name += "<-"
			}
			target.Args = append(target.Args, Argument{Value: value})
			return target
		}
	}
	fail(target.Position(), "syntax error: only a field or an element can stand before `<-`")
	return nil
}
