package syntax

import "slices"

func (p *parser) moduleName() string {
	if p.accept("_") {
		return "_"
	}
	return p.upper()
}

func (p *parser) functorParameters() []FunctorParameter {
	var parameters []FunctorParameter
	for p.is("(") {
		p.deeper()
		opening := p.advance()
		parameter := FunctorParameter{Pos: opening.Pos, Name: "_"}
		if !p.is(")") {
			parameter.Name = p.moduleName()
			p.expect(":")
			parameter.Type = p.moduleType()
		}
		p.close(opening, ")")
		parameters = append(parameters, parameter)
	}
	return parameters
}

func functor(parameters []FunctorParameter, body ModuleExpr) ModuleExpr {
	for _, parameter := range slices.Backward(parameters) {
		body = &FunctorModule{parameter, body}
	}
	return body
}

func functorType(parameters []FunctorParameter, result ModuleType) ModuleType {
	for _, parameter := range slices.Backward(parameters) {
		result = &FunctorModuleType{parameter, result}
	}
	return result
}

func (p *parser) moduleExpr() ModuleExpr {
	defer p.leave(p.deeper())
	var m ModuleExpr
	switch t := p.peek(); {
	case p.accept("functor"):
		parameters := p.functorParameters()
		p.expect("->")
		return functor(parameters, p.moduleExpr())
	case p.accept("struct"):
		m = &StructureModule{t.Pos, p.structure()}
		p.close(t, "end")
	case p.accept("("):
		m = p.annotatedModule(t)
	case t.kind == extensionNode:
		m = unsupported(p.advance().Pos, anExtension)
	default:
		m = &NamedModule{t.Pos, p.upperPath()}
	}
	for p.is("(") {
		p.deeper()
		m = &ApplyModule{m.Position(), m, p.annotatedModule(p.advance())}
	}
	return m
}

// annotatedModule reads a module after its opening parenthesis.
func (p *parser) annotatedModule(opening *token) ModuleExpr {
	var m ModuleExpr = &StructureModule{Pos: opening.Pos}
	if p.accept("val") {
		p.expr()
		m = unsupported(opening.Pos, aPackedModule)
	} else if !p.is(")") {
		m = p.moduleExpr()
	}
	for p.accept(":") || p.accept(":>") {
		m = &ConstraintModule{opening.Pos, m, p.moduleType()}
	}
	p.close(opening, ")")
	return m
}

func (p *parser) moduleType() ModuleType {
	defer p.leave(p.deeper())
	if p.accept("functor") || p.is("(") && (p.ahead(1).is(")") || p.ahead(2).is(":")) {
		parameters := p.functorParameters()
		p.expect("->")
		return functorType(parameters, p.moduleType())
	}
	t := p.simpleModuleType()
	for p.accept("with") {
		t = p.withConstraint(t)
		for p.is("and") && p.ahead(1).is("type", "module") {
			p.advance()
			t = p.withConstraint(t)
		}
	}
	if p.accept("->") {
		return &FunctorModuleType{FunctorParameter{t.Position(), "_", t}, p.moduleType()}
	}
	return t
}

func (p *parser) simpleModuleType() ModuleType {
	switch t := p.peek(); {
	case p.accept("sig"):
		items := p.signature()
		p.close(t, "end")
		return &SignatureModuleType{t.Pos, items}
	case p.accept("module", "type", "of"):
		return &TypeOfModuleType{t.Pos, p.moduleExpr()}
	case p.accept("("):
		inner := p.moduleType()
		p.close(t, ")")
		return inner
	case t.kind == extensionNode:
		return unsupported(p.advance().Pos, anExtension)
	default:
		modules, applied := p.extendedModules()
		if name := p.anyName(); !applied {
			return &NamedModuleType{t.Pos, append(modules, name)}
		}
		return unsupported(t.Pos, anAppliedPath)
	}
}

func (p *parser) withConstraint(base ModuleType) ModuleType {
	p.deeper()
	with := &WithModuleType{Pos: p.pos(), Base: base}
	if p.accept("type") {
		declaration, path := p.typeHead()
		if with.Substituted = p.accept(":="); !with.Substituted {
			p.expect("=")
		}
		p.accept("private")
		declaration.Manifest = p.typ()
		p.typeConstraints(&declaration)
		with.Path, with.Type = path, &declaration
		return with
	}
	p.expect("module")
	ofModuleType := p.accept("type")
	with.Path = append(p.modules(), p.anyName())
	if with.Substituted = p.accept(":="); !with.Substituted {
		p.expect("=")
	}
	if ofModuleType {
		p.simpleModuleType()
		return unsupported(with.Pos, aModuleTypeSub)
	}
	if with.Module = p.moduleExpr(); p.accept(".") {
		p.moduleExpr()
		return unsupported(with.Pos, anAppliedPath)
	}
	return with
}
