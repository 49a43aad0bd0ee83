package syntax

// typeItem reads what follows the keyword type.
func (p *parser) typeItem(at Pos) Item {
	item := &TypesItem{Pos: at, Recursive: !p.accept("nonrec")}
	for more := true; more; more = p.accept("and") {
		declaration, path := p.typeHead()
		if p.accept("+=") {
			p.accept("private")
			p.accept("|")
			return &ExtensionItem{at, path, separated(p, "|", p.constructorDeclaration)}
		}
		p.typeDefinition(&declaration)
		item.Recursive = item.Recursive && !declaration.Substituted
		item.Types = append(item.Types, declaration)
	}
	return item
}

func (p *parser) typeHead() (TypeDeclaration, Path) {
	var d TypeDeclaration
	if opening := p.peek(); p.accept("(") {
		d.Params = separated(p, ",", p.typeParameter)
		p.close(opening, ")")
	} else if opening.kind == symbol {
		d.Params = []string{p.typeParameter()}
	}
	d.Pos = p.pos()
	path := p.lowerPath()
	d.Name = path.Last()
	return d, path
}

func (p *parser) typeParameter() string {
	for p.is("+", "-", "!", "+!", "-!", "!+", "!-") {
		p.advance()
	}
	if p.accept("_") {
		return ""
	}
	if !p.accept("'") {
		p.unexpected("the name of a type")
	}
	return p.anyName()
}

func (p *parser) typeDefinition(d *TypeDeclaration) {
	if d.Substituted = p.accept(":="); d.Substituted || p.accept("=") {
		if !p.representation(d) {
			if d.Manifest = p.typ(); p.accept("=") && !p.representation(d) {
				p.unexpected("constructors or fields")
			}
		}
	}
	p.typeConstraints(d)
}

func (p *parser) typeConstraints(d *TypeDeclaration) {
	for p.accept("constraint") {
		p.typeEquation()
		d.Constrained = true
	}
}

func (p *parser) typeEquation() {
	p.typ()
	p.expect("=")
	p.typ()
}

// atConstructor tells a constructor from a type that begins with a module or a bracket.
func (p *parser) atConstructor() bool {
	return p.peek().kind == upperName && !p.ahead(1).is(".", "(") || p.is("true", "false") ||
		p.is("[") && p.ahead(1).is("]") || p.is("(") && p.ahead(1).is(")", "::")
}

// representation reads constructors, fields or two dots, if they come next.
func (p *parser) representation(d *TypeDeclaration) bool {
	p.accept("private")
	switch {
	case p.accept(".."):
		d.Extensible = true
	case p.is("{"):
		d.Fields = p.fieldDeclarations()
	case p.accept("|") || p.atConstructor():
		if d.IsVariant = true; p.atConstructor() {
			d.Constructors = separated(p, "|", p.constructorDeclaration)
		}
	default:
		return false
	}
	return true
}

func (p *parser) fieldDeclarations() []FieldDeclaration {
	opening := p.advance()
	if p.is("}") {
		p.unexpected("a field")
	}
	return enclosed(p, opening, "}", func() FieldDeclaration {
		field := FieldDeclaration{Pos: p.pos(), Mutable: p.accept("mutable"), Name: p.lower()}
		p.expect(":")
		field.Type = p.polyType()
		return field
	})
}

func (p *parser) constructorDeclaration() ConstructorDeclaration {
	c := ConstructorDeclaration{Pos: p.pos()}
	var found bool
	if c.Name, found = p.constructorName(); !found {
		p.unexpected("a constructor")
	}
	switch {
	case p.accept("="):
		c.Alias = p.upperPath()
	case p.accept("of"):
		p.constructorArguments(&c)
	case p.accept(":"):
		if p.constructorArguments(&c); len(c.Args) == 1 && !p.is("->") {
			c.Args, c.Result = nil, c.Args[0]
		} else {
			p.expect("->")
			c.Result = p.appliedType()
		}
	}
	return c
}

func (p *parser) constructorArguments(c *ConstructorDeclaration) {
	if p.is("{") {
		c.Fields = p.fieldDeclarations()
	} else {
		c.Args = separated(p, "*", p.appliedType)
	}
}
