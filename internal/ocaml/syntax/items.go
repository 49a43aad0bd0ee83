package syntax

func (p *parser) structure() []Item { return p.items(false) }
func (p *parser) signature() []Item { return p.items(true) }

func (p *parser) items(inSignature bool) []Item {
	var items []Item
	for mayEvaluate := !inSignature; ; {
		var item Item
		switch t := p.peek(); {
		case p.accept(";;"):
			mayEvaluate = !inSignature
			continue
		case t.is("#"):
			item = p.directive()
		case t.kind == extensionItem:
			item = unsupported(p.advance().Pos, anExtension)
		case t.is("let") && !inSignature:
			if item = p.localItem(); mayEvaluate && p.is("in") {
				item = evaluation(p.letBody(item))
			}
		case t.is("val", "external", "type", "exception", "module", "open", "include", "class"):
			item = p.item(inSignature)
		case mayEvaluate && p.atExpr():
			item = evaluation(p.sequence())
		default:
			return items
		}
		if mayEvaluate = false; item != nil {
			items = append(items, item)
		}
	}
}

func evaluation(e Expr) Item {
	return &ValuesItem{Pos: e.Position(), Bindings: []Binding{{&AnyPattern{e.Position()}, e}}}
}

// directive reads a line for the toplevel, such as #require "str". Those that define names are a module not known.
func (p *parser) directive() Item {
	at := p.advance().Pos
	name := p.anyName()
	if p.atSimple() {
		p.atom()
	}
	if name == "use" || name == "mod_use" || name == "use_output" {
		return &IncludeItem{Pos: at, Module: unsupported(at, "the directive #"+name)}
	}
	return nil
}

// item reads an item that begins with its keyword.
func (p *parser) item(inSignature bool) Item {
	defer p.leave(p.deeper())
	keyword := p.advance()
	p.accept("!")
	extended := p.extended()
	item := p.afterItemKeyword(keyword, inSignature)
	if values, is := item.(*ValuesItem); is && extended {
		for i := range values.Bindings {
			values.Bindings[i].Value = unsupported(keyword.Pos, anExtension)
		}
	}
	return item
}

func (p *parser) afterItemKeyword(keyword *token, inSignature bool) Item {
	at := keyword.Pos
	switch keyword.text {
	case "let":
		return &ValuesItem{at, p.accept("rec"), separated(p, "and", p.binding)}
	case "type":
		return p.typeItem(at)
	case "exception":
		return &ExtensionItem{Pos: at, Constructors: []ConstructorDeclaration{p.constructorDeclaration()}}
	case "module":
		return p.moduleItem(at)
	case "open":
		return &OpenItem{at, p.moduleExpr()}
	case "include":
		if inSignature {
			return &IncludeItem{Pos: at, Type: p.moduleType()}
		}
		return &IncludeItem{Pos: at, Module: p.moduleExpr()}
	case "class":
		isType := p.accept("type")
		return &ClassesItem{at, separated(p, "and", func() string { return p.classDefinition(isType) })}
	}
	item := &ValItem{Pos: at, Name: p.valueName()}
	p.expect(":")
	if item.Type = p.typ(); keyword.is("external") {
		p.expect("=")
		for item.Primitive = p.constant().Text; p.peek().kind == literal; {
			p.advance()
		}
	} else if !inSignature {
		fail(at, "syntax error: `val` belongs in a signature")
	}
	return item
}

func (p *parser) moduleItem(at Pos) Item {
	switch {
	case p.accept("type"):
		item := &ModuleTypeItem{Pos: at, Name: p.anyName()}
		if p.accept("=") || p.accept(":=") {
			item.Type = p.moduleType()
		}
		return item
	case p.accept("rec"):
		return &RecursiveModulesItem{at, separated(p, "and", p.moduleBinding)}
	}
	return p.moduleBinding()
}

func (p *parser) moduleBinding() *ModuleItem {
	item := &ModuleItem{Pos: p.pos(), Name: p.moduleName()}
	if item.Substituted = p.accept(":="); item.Substituted {
		item.Expr = p.moduleExpr()
		return item
	}
	parameters := p.functorParameters()
	if p.accept(":") {
		item.Type = p.moduleType()
	}
	if item.Type != nil && !p.is("=") {
		item.Type = functorType(parameters, item.Type)
		return item
	}
	p.expect("=")
	body := p.moduleExpr()
	if item.Type != nil {
		body = &ConstraintModule{item.Pos, body, item.Type}
	}
	item.Expr, item.Type = functor(parameters, body), nil
	return item
}
