package syntax

import "slices"

// pattern reads left to right, since an alias takes all that is before it and can be followed by any operator.
func (p *parser) pattern() Pattern {
	defer p.leave(p.deeper())
	left := p.tuplePattern(p.appliedPattern())
	for {
		switch at := p.pos(); {
		case p.accept("|"):
			left = &OrPattern{left.Position(), left, p.tuplePattern(p.appliedPattern())}
		case p.accept("as"):
			left = p.tuplePattern(&NamePattern{at, p.valueName(), left})
		default:
			return left
		}
		p.deeper()
	}
}

func (p *parser) tuplePattern(first Pattern) Pattern {
	first = p.consPattern(first)
	if !p.accept(",") {
		return first
	}
	rest := separated(p, ",", func() Pattern { return p.consPattern(p.appliedPattern()) })
	return &TuplePattern{first.Position(), append([]Pattern{first}, rest...)}
}

func (p *parser) consPattern(head Pattern) Pattern {
	if !p.accept("::") {
		return head
	}
	defer p.leave(p.deeper())
	return cons(head, p.consPattern(p.appliedPattern()))
}

func cons(head, tail Pattern) Pattern {
	return &ConstructPattern{head.Position(), Path{"::"}, &TuplePattern{head.Position(), []Pattern{head, tail}}}
}

func (p *parser) appliedPattern() Pattern {
	defer p.leave(p.deeper())
	start := p.peek()
	switch {
	case p.accept("exception"):
		return &ExceptionPattern{start.Pos, p.appliedPattern()}
	case p.accept("lazy"):
		return unsupported(start.Pos, "a lazy pattern", p.simplePattern())
	}
	head := p.simplePattern()
	constructor, isConstructor := head.(*ConstructPattern)
	switch {
	case isConstructor && constructor.Arg == nil && p.accept("(", "type"):
		for !p.accept(")") {
			p.lower()
		}
		return unsupported(start.Pos, "an existential type", p.simplePattern())
	case isConstructor && constructor.Arg == nil && (p.atSimplePattern() || p.is("lazy")):
		constructor.Arg = p.appliedPattern()
	case start.is("`") && p.atSimplePattern():
		return unsupported(start.Pos, aVariant, p.appliedPattern())
	}
	return head
}

func (p *parser) atSimplePattern() bool {
	switch t := p.peek(); t.kind {
	case lowerName, upperName, literal, extensionNode:
		return true
	default:
		return t.is("_", "(", "[", "[|", "{", "`", "#", "true", "false", "-", "+")
	}
}

func (p *parser) simplePattern() Pattern {
	defer p.leave(p.depth)
	at := p.pos()
	if p.peek().kind == lowerName || p.atOperatorName() {
		return &NamePattern{Pos: at, Name: p.valueName()}
	}
	modules := p.modules()
	if modules != nil && p.is("(", "[", "[|", "{") && !p.ahead(1).is("::") {
		return &OpenPattern{at, modules, p.simplePattern()}
	}
	if name, found := p.constructorName(); found {
		return &ConstructPattern{Pos: at, Path: append(modules, name)}
	}
	if modules != nil || !p.atSimplePattern() {
		p.unexpected("a pattern")
	}
	if p.peek().kind == literal || p.is("-", "+") {
		constant := p.signedConstant()
		if p.accept("..") {
			p.signedConstant()
			return &RangePattern{at}
		}
		return constant
	}
	switch t := p.advance(); t.text {
	case "_":
		return &AnyPattern{at}
	case "(":
		return p.parenthesisedPattern(t)
	case "[":
		var list Pattern = &ConstructPattern{Pos: at, Path: Path{"[]"}}
		for _, item := range slices.Backward(enclosed(p, t, "]", p.pattern)) {
			p.deeper()
			list = cons(item, list)
		}
		return list
	case "[|":
		return &ArrayPattern{at, enclosed(p, t, "|]", p.pattern)}
	case "{":
		return p.recordPattern(t)
	case "`":
		p.anyName()
		return unsupported(at, aVariant)
	case "#":
		p.lowerPath()
		return unsupported(at, aVariant)
	}
	return unsupported(at, anExtension)
}

func (p *parser) signedConstant() *Constant {
	negative := p.accept("-")
	p.accept("+")
	constant := p.constant()
	if negative {
		constant.Text = "-" + constant.Text
	}
	return constant
}

func (p *parser) parenthesisedPattern(opening *token) Pattern {
	if p.accept("module") {
		p.moduleName()
		if p.accept(":") {
			p.moduleType()
		}
		p.close(opening, ")")
		return unsupported(opening.Pos, aPackedModule)
	}
	inner := p.annotatedPattern(p.pattern())
	p.close(opening, ")")
	return inner
}

func (p *parser) annotatedPattern(inner Pattern) Pattern {
	if p.accept(":") {
		return &ConstraintPattern{inner.Position(), inner, p.typ()}
	}
	return inner
}

func (p *parser) recordPattern(opening *token) Pattern {
	record := &RecordPattern{Pos: opening.Pos}
	for more := true; more; more = p.accept(";") && !p.is("}", "_") {
		field := Field[Pattern]{Pos: p.pos(), Path: p.lowerPath()}
		field.Value = p.annotatedPattern(&NamePattern{Pos: field.Pos, Name: field.Path.Last()})
		if p.accept("=") {
			if annotated, is := field.Value.(*ConstraintPattern); is {
				annotated.Inner = p.pattern()
			} else {
				field.Value = p.pattern()
			}
		}
		record.Fields = append(record.Fields, field)
	}
	if p.accept("_") {
		p.accept(";")
	}
	p.close(opening, "}")
	return record
}
