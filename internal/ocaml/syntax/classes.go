package syntax

// The grammar of objects and classes is checked, and nothing of it is kept but the names of classes.

func (p *parser) objectExpr(keyword *token) {
	switch p.extended(); keyword.text {
	case "new":
		p.lowerPath()
	case "{<":
		enclosed(p, keyword, ">}", func() Expr {
			if p.lower(); p.accept("=") {
				return p.expr()
			}
			return nil
		})
	default:
		p.classBody(keyword, false)
	}
}

func (p *parser) classDefinition(isType bool) (name string) {
	defer p.leave(p.deeper())
	p.accept("virtual")
	if opening := p.peek(); p.accept("[") {
		separated(p, ",", p.typeParameter)
		p.close(opening, "]")
	}
	name = p.lower()
	for !p.is(":", "=") {
		p.parameter("=")
	}
	if p.accept(":") {
		p.classType()
	}
	switch {
	case !p.accept("="):
	case isType:
		p.classType()
	default:
		p.classExpr()
	}
	return name
}

func (p *parser) classExpr() {
	defer p.leave(p.deeper())
	switch t := p.peek(); {
	case p.accept("fun"):
		for !p.accept("->") {
			p.parameter("->")
		}
		p.classExpr()
	case t.is("let"):
		p.localItem()
		p.expect("in")
		p.classExpr()
	case p.accept("object"):
		p.classBody(t, false)
	case p.accept("("):
		if p.classExpr(); p.accept(":") {
			p.classType()
		}
		p.close(t, ")")
	case t.kind == extensionNode:
		p.advance()
	default:
		p.className()
	}
	p.arguments()
}

func (p *parser) className() {
	if opening := p.peek(); p.accept("[") {
		separated(p, ",", p.typ)
		p.close(opening, "]")
	}
	p.extendedModules()
	p.lower()
}

func (p *parser) classType() {
	defer p.leave(p.deeper())
	p.typeLabel()
	switch t := p.peek(); {
	case t.is("let"):
		p.localItem()
		p.expect("in")
		p.classType()
	case p.accept("object"):
		p.classBody(t, true)
	case t.is("[") && !p.ahead(1).is("`", "|"):
		p.className()
	default:
		if p.tupleType(); p.accept("->") {
			p.classType()
		}
	}
}

// classBody reads what follows the keyword object.
func (p *parser) classBody(opening *token, isType bool) {
	if p.is("(") && isType {
		p.typeArguments()
	} else if p.is("(") {
		p.simplePattern()
	}
	for p.peek().kind == extensionItem || p.is("inherit", "val", "method", "constraint", "initializer") {
		keyword := p.advance()
		for p.is("!", "mutable", "private", "virtual") {
			p.advance()
		}
		p.classField(keyword, isType)
	}
	p.close(opening, "end")
}

func (p *parser) classField(keyword *token, isType bool) {
	switch {
	case keyword.is("inherit") && isType:
		p.classType()
	case keyword.is("inherit"):
		if p.classExpr(); p.accept("as") {
			p.lower()
		}
	case keyword.is("constraint"):
		p.typeEquation()
	case keyword.is("initializer"):
		p.sequence()
	case keyword.is("val", "method"):
		if p.lower(); p.accept(":") {
			if p.polyType(); !p.is("=", ":>") {
				return
			}
		}
		p.function("=", p.typ)
	}
}
