package syntax

func (p *parser) atExpr() bool {
	return p.atSimple() || p.peek().isBindingOperator("let") ||
		p.is("let", "fun", "function", "match", "try", "if", "while", "for", "assert", "lazy", "-", "-.", "+", "+.")
}

// operand reads what stands between infix operators. What begins with a keyword reaches as far right as it can.
func (p *parser) operand() Expr {
	switch t := p.peek(); {
	case t.is("-", "-.", "+", "+."):
		return p.signed()
	case t.isBindingOperator("let"):
		return p.bindingOperators()
	case t.is("let"):
		return p.letBody(p.localItem())
	case t.is("fun", "function", "match", "try", "if", "while", "for", "assert", "lazy"):
		defer p.leave(p.deeper())
		p.advance()
		extended := p.extended()
		if e := p.afterKeyword(t); !extended {
			return e
		}
		return unsupported(t.Pos, anExtension)
	}
	return p.application()
}

func (p *parser) afterKeyword(keyword *token) Expr {
	at := keyword.Pos
	switch keyword.text {
	case "fun":
		return p.function("->", p.appliedType)
	case "function":
		return &Fun{Pos: at, Cases: p.cases()}
	case "match":
		return &Match{at, p.sequenceBefore(keyword, "with"), p.cases()}
	case "try":
		return &Try{at, p.sequenceBefore(keyword, "with"), p.cases()}
	case "if":
		e := &If{Pos: at, Condition: p.sequenceBefore(keyword, "then"), Then: p.expr()}
		if p.accept("else") {
			e.Else = p.expr()
		}
		return e
	case "while":
		return &While{at, p.sequenceBefore(keyword, "do"), p.sequenceBefore(keyword, "done")}
	case "for":
		e := &For{Pos: at, Index: p.pattern()}
		p.expect("=")
		e.From = p.sequence()
		if e.Down = p.accept("downto"); !e.Down {
			p.expect("to")
		}
		e.To, e.Body = p.sequenceBefore(keyword, "do"), p.sequenceBefore(keyword, "done")
		return e
	case "assert":
		return &Assert{at, p.simple()}
	}
	return &Lazy{at, p.simple()}
}

func (p *parser) sequenceBefore(opening *token, closing string) Expr {
	e := p.sequence()
	p.close(opening, closing)
	return e
}

func (p *parser) cases() []Case {
	p.accept("|")
	return separated(p, "|", func() Case {
		c := Case{Pattern: p.pattern()}
		if p.accept("when") {
			c.Guard = p.sequence()
		}
		p.expect("->")
		if at := p.pos(); p.accept(".") {
			c.Body = &Assert{at, &Construct{Pos: at, Path: Path{"false"}}}
		} else {
			c.Body = p.sequence()
		}
		return c
	})
}

// localItem reads from let up to in.
func (p *parser) localItem() Item {
	if p.ahead(1).is("module", "open", "exception") {
		p.advance()
	}
	return p.item(false)
}

func (p *parser) letBody(item Item) Expr {
	p.expect("in")
	return &Let{item.Position(), item, p.sequence()}
}

// bindingOperators reads let* x = a and* y = b in e as ( let* ) (( and* ) a b) (fun (x, y) -> e).
func (p *parser) bindingOperators() Expr {
	defer p.leave(p.deeper())
	let := p.advance()
	all := p.binding()
	for p.peek().isBindingOperator("and") {
		p.deeper()
		and, next := p.advance(), p.binding()
		all.Pattern = &TuplePattern{and.Pos, []Pattern{all.Pattern, next.Pattern}}
		all.Value = call(and.Pos, Path{and.text}, all.Value, next.Value)
	}
	p.expect("in")
	return call(let.Pos, Path{let.text}, all.Value, &Fun{Pos: let.Pos, Cases: []Case{{all.Pattern, nil, p.sequence()}}})
}

func (p *parser) binding() Binding {
	at := p.pos()
	named := p.atOperatorName() || p.peek().kind == lowerName && !p.ahead(1).is(",", "::", "as", "|")
	if !named {
		pattern := p.pattern()
		if p.accept(":") {
			pattern = &ConstraintPattern{at, pattern, p.typ()}
		}
		p.expect("=")
		return Binding{pattern, p.sequence()}
	}
	name := &NamePattern{Pos: at, Name: p.valueName()}
	switch {
	case p.is("in") || p.peek().isBindingOperator("and"):
		return Binding{name, &Ident{at, Path{name.Name}}}
	case p.accept(":"):
		annotated := &ConstraintPattern{at, name, p.polyType()}
		return Binding{annotated, p.function("=", p.typ)}
	}
	return Binding{name, p.function("=", p.typ)}
}

// function reads any parameters, perhaps the type of the result, the arrow or equals sign, and the body.
func (p *parser) function(arrow string, resultType func() Type) Expr {
	defer p.leave(p.depth)
	at := p.pos()
	switch {
	case p.is(":", ":>", arrow):
		annotate := p.annotation(resultType)
		p.expect(arrow)
		return annotate(p.sequence())
	case p.accept("(", "type"):
		return p.newTypes(func() Expr { return p.function(arrow, resultType) })
	}
	p.deeper()
	f, pattern := p.parameter(arrow)
	f.Pos, f.Cases = at, []Case{{Pattern: pattern, Body: p.function(arrow, resultType)}}
	return f
}

func (p *parser) newTypes(body func() Expr) Expr {
	p.deeper()
	e := &NewType{Pos: p.pos(), Name: p.lower()}
	if p.accept(")") {
		e.Body = body()
	} else {
		e.Body = p.newTypes(body)
	}
	return e
}

// annotation reads : t, :> t, both or neither, and returns how to put that around an expression.
func (p *parser) annotation(typ func() Type) func(Expr) Expr {
	var is, becomes Type
	if p.accept(":") {
		is = typ()
	}
	if p.accept(":>") {
		becomes = typ()
	}
	return func(e Expr) Expr {
		if is != nil {
			e = &Constraint{e.Position(), e, is, false}
		}
		if becomes != nil {
			e = &Constraint{e.Position(), e, becomes, true}
		}
		return e
	}
}

// parameter returns a Fun that has only its label and default.
func (p *parser) parameter(arrow string) (*Fun, Pattern) {
	f, mark := &Fun{}, p.peek()
	switch {
	case mark.kind == label:
		if f.Label = Label(p.advance().text); !f.Label.Optional() || !p.is("(") || p.ahead(1).is(")", "module") {
			return f, p.simplePattern()
		}
	case mark.is("~", "?"):
		if p.advance(); !p.is("(") {
			name := &NamePattern{Pos: p.pos(), Name: p.lower()}
			f.Label = Label(mark.text + name.Name)
			return f, name
		}
		f.Label = Label(mark.text + p.ahead(1).text)
	case p.atSimplePattern():
		return f, p.simplePattern()
	default:
		p.unexpected("a parameter or `" + arrow + "`")
	}
	opening := p.advance()
	pattern := p.annotatedPattern(p.pattern())
	if f.Label.Optional() && p.accept("=") {
		f.Default = p.sequence()
	}
	p.close(opening, ")")
	return f, pattern
}
