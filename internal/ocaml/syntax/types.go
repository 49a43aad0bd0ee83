package syntax

// polyType reads a type, perhaps behind 'a 'b. or type a b.
func (p *parser) polyType() Type {
	poly := &PolyType{Pos: p.pos(), Abstract: p.accept("type")}
	n := 0
	for p.ahead(n).is("'") {
		n += 2
	}
	if !poly.Abstract && (n == 0 || !p.ahead(n).is(".")) {
		return p.typ()
	}
	for !p.accept(".") {
		p.accept("'")
		poly.Names = append(poly.Names, p.anyName())
	}
	poly.Body = p.typ()
	return poly
}

func (p *parser) typ() Type {
	defer p.leave(p.depth)
	t := p.arrowType()
	for p.accept("as", "'") {
		p.deeper()
		t = &AliasType{t.Position(), t, p.anyName()}
	}
	return t
}

func (p *parser) arrowType() Type {
	defer p.leave(p.deeper())
	at, name := p.pos(), p.typeLabel()
	from := p.tupleType()
	if name == "" && !p.is("->") {
		return from
	}
	p.expect("->")
	return &ArrowType{at, name, from, p.arrowType()}
}

func (p *parser) typeLabel() Label {
	if p.peek().kind == label {
		return Label(p.advance().text)
	}
	mark := "~"
	if p.accept("?") {
		mark = "?"
	} else if p.peek().kind != lowerName || !p.ahead(1).is(":") {
		return ""
	}
	name := p.lower()
	p.expect(":")
	return Label(mark + name)
}

func (p *parser) tupleType() Type {
	items := separated(p, "*", p.appliedType)
	if len(items) == 1 {
		return items[0]
	}
	return &TupleType{items[0].Position(), items}
}

func (p *parser) atTypeName() bool {
	return p.peek().kind == lowerName || p.peek().kind == upperName || p.is("#") && p.peek().Column > 1
}

// appliedType reads a type such as (int, 'a) result list.
func (p *parser) appliedType() Type {
	defer p.leave(p.depth)
	var args []Type
	if !p.atTypeName() {
		args = p.typeArguments()
	}
	for len(args) != 1 || p.atTypeName() {
		p.deeper()
		at, class := p.pos(), p.accept("#")
		modules, applied := p.extendedModules()
		var t Type = &NamedType{at, append(modules, p.lower()), args}
		if class {
			t = unsupported(at, anObject)
		} else if applied {
			t = unsupported(at, anAppliedPath)
		}
		args = []Type{t}
	}
	return args[0]
}

// extendedModules reads the A.F(B). before the name of a type, and tells whether a functor is applied in it.
func (p *parser) extendedModules() (path Path, applied bool) {
	for path = p.modules(); p.peek().kind == upperName && p.ahead(1).is("("); path = p.modules() {
		p.advance()
		for p.is("(") {
			p.annotatedModule(p.advance())
		}
		p.expect(".")
		applied = true
	}
	return path, applied
}

func (p *parser) typeArguments() []Type {
	if p.peek().kind != extensionNode && !p.is("'", "_", "(", "<", "[", "[<", "[>") {
		p.unexpected("a type")
	}
	t := p.advance()
	what := anExtension
	switch {
	case t.is("'"):
		return []Type{&VarType{t.Pos, p.anyName()}}
	case t.is("_"):
		return []Type{&VarType{Pos: t.Pos}}
	case t.is("(") && p.accept("module"):
		p.moduleType()
		p.close(t, ")")
		what = aPackedModule
	case t.is("("):
		args := separated(p, ",", p.typ)
		p.close(t, ")")
		return args
	case t.is("<"):
		enclosed(p, t, ">", p.methodType)
		what = anObject
	case t.is("[", "[<", "[>"):
		p.variantType(t)
		what = aVariant
	}
	return []Type{unsupported(t.Pos, what)}
}

func (p *parser) methodType() Type {
	if p.accept("..") {
		return nil
	}
	p.typeLabel()
	return p.polyType()
}

func (p *parser) variantType(opening *token) {
	for p.accept("|"); !p.is("]", ">", ">]"); {
		if !p.accept("`") {
			p.typ()
		} else if p.anyName(); p.accept("of") {
			p.accept("&")
			separated(p, "&", p.typ)
		}
		if !p.accept("|") {
			break
		}
	}
	if p.accept(">") {
		for p.accept("`") {
			p.anyName()
		}
	}
	p.close(opening, "]")
}
