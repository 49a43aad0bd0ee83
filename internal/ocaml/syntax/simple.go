package syntax

func (p *parser) atSimple() bool {
	switch t := p.peek(); t.kind {
	case lowerName, upperName, literal, extensionNode:
		return true
	default:
		return t.is("(", "[", "[|", "{", "{<", "`", "begin", "true", "false", "new", "object") || t.isPrefixOperator()
	}
}

// simple reads an expression that can be an argument.
func (p *parser) simple() Expr {
	defer p.leave(p.depth)
	e := p.selections(p.atom())
	for {
		switch t := p.peek(); {
		case t.is("#") && t.Column > 1: // in the first column it begins a directive
			p.advance()
			p.lower()
			e = p.selections(unsupported(t.Pos, "a method call"))
		case t.isHashOperator():
			p.deeper()
			p.advance()
			e = call(t.Pos, Path{t.text}, e, p.selections(p.atom()))
		default:
			return e
		}
	}
}

// selections reads the fields and indices after e.
func (p *parser) selections(e Expr) Expr {
	for p.is(".") || p.peek().isIndexOperator() {
		p.deeper()
		at := p.pos()
		var modules Path
		if p.accept(".") && p.peek().kind == upperName {
			if modules = p.modules(); p.peek().kind == upperName {
				modules = append(modules, p.upper())
			}
		}
		switch t := p.peek(); {
		case t.isIndexOperator():
			e = p.userIndex(e, modules)
		case modules == nil && t.is("(", "[", "{"):
			index := p.sequenceBefore(p.advance(), closers[t.text])
			container := map[string]string{"(": "Array", "[": "String", "{": "Bigarray"}[t.text]
			e = call(at, Path{container, "get"}, e, index)
		default:
			e = &GetField{at, e, append(modules, p.lower())}
		}
	}
	return e
}

// userIndex reads .%(i) or .%(i; j).
func (p *parser) userIndex(e Expr, modules Path) Expr {
	operator := p.advance()
	if !p.is("(", "[", "{") {
		p.unexpected("an index in brackets")
	}
	opening := p.advance()
	indices := separated(p, ";", p.expr)
	p.close(opening, closers[opening.text])
	index, several := indices[0], ""
	if len(indices) > 1 {
		index, several = &Array{opening.Pos, indices}, ";.."
	}
	return call(operator.Pos, append(modules, operator.text+opening.text+several+closers[opening.text]), e, index)
}

func (p *parser) atom() Expr {
	defer p.leave(p.depth)
	at := p.pos()
	modules := p.modules()
	if p.peek().kind == lowerName || p.atOperatorName() {
		return &Ident{at, append(modules, p.valueName())}
	}
	if modules != nil && p.is("(", "[", "[|", "{", "{<") && !p.ahead(1).is("::") {
		p.deeper()
		return &Let{at, &OpenItem{at, &NamedModule{at, modules}}, p.atom()}
	}
	if name, found := p.constructorName(); found {
		return &Construct{Pos: at, Path: append(modules, name)}
	}
	if modules != nil || !p.atSimple() {
		p.unexpected("an expression")
	}
	if p.peek().kind == literal {
		return p.constant()
	}
	if p.is("(", "begin") {
		return p.parenthesised(p.advance())
	}
	p.deeper()
	switch t := p.advance(); {
	case t.kind == extensionNode:
		return unsupported(at, anExtension)
	case t.is("["):
		return &List{at, enclosed(p, t, "]", p.expr)}
	case t.is("[|"):
		return &Array{at, enclosed(p, t, "|]", p.expr)}
	case t.is("{"):
		return p.record(t)
	case t.is("`"):
		p.anyName()
		return unsupported(at, aVariant)
	case t.is("new", "object", "{<"):
		p.objectExpr(t)
		return unsupported(at, anObject)
	default:
		return call(at, Path{t.text}, p.atom())
	}
}

func (p *parser) parenthesised(opening *token) Expr {
	switch {
	case opening.is("begin") && p.accept("end"):
		return &Construct{Pos: opening.Pos, Path: Path{"()"}}
	case opening.is("begin") && p.extended():
		p.sequenceBefore(opening, "end")
		return unsupported(opening.Pos, anExtension)
	case opening.is("begin"):
		return p.sequenceBefore(opening, "end")
	case p.accept("module"):
		p.extended()
		p.annotatedModule(opening)
		return unsupported(opening.Pos, aPackedModule)
	}
	e := p.sequence()
	e = p.annotation(p.typ)(e)
	p.close(opening, ")")
	return e
}

func (p *parser) record(opening *token) Expr {
	e := &Record{Pos: opening.Pos}
	n := 0
	for p.ahead(n).kind == upperName && p.ahead(n+1).is(".") {
		n += 2
	}
	if p.ahead(n).kind != lowerName || !p.ahead(n+1).is("=", ";", "}", ":", ":>") {
		e.Base = p.simple()
		p.expect("with")
	}
	if p.is("}") {
		p.unexpected("a field")
	}
	e.Fields = enclosed(p, opening, "}", func() Field[Expr] {
		field := Field[Expr]{Pos: p.pos(), Path: p.lowerPath()}
		annotate := p.annotation(p.typ)
		if field.Value = (&Ident{field.Pos, Path{field.Path.Last()}}); p.accept("=") {
			field.Value = p.expr()
		}
		field.Value = annotate(field.Value)
		return field
	})
	return e
}
