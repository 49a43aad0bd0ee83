package syntax

// Items of structures and signatures. An expression at the top is a ValuesItem that binds _.
type (
	ValuesItem struct {
		Pos
		Recursive bool
		Bindings  []Binding
	}
	// ValItem is a val or, with a Primitive, an external.
	ValItem struct {
		Pos
		Name      string
		Type      Type
		Primitive string
	}
	TypesItem struct {
		Pos
		Recursive bool
		Types     []TypeDeclaration
	}
	// ExtensionItem is type t += ... or, if Extends is nil, an exception.
	ExtensionItem struct {
		Pos
		Extends      Path
		Constructors []ConstructorDeclaration
	}
	// ModuleItem has an Expr in a structure and for an alias, and otherwise a Type.
	ModuleItem struct {
		Pos
		Name string
		Expr ModuleExpr
		Type ModuleType
		// Substituted is true of module M := N, which a signature does not export.
		Substituted bool
	}
	RecursiveModulesItem struct {
		Pos
		Modules []*ModuleItem
	}
	ModuleTypeItem struct {
		Pos
		Name string
		Type ModuleType // nil if it is abstract
	}
	OpenItem struct {
		Pos
		Module ModuleExpr
	}
	// IncludeItem has a Module in a structure, and a Type in a signature.
	IncludeItem struct {
		Pos
		Module ModuleExpr
		Type   ModuleType
	}
	// ClassesItem defines classes or class types.
	ClassesItem struct {
		Pos
		Names []string
	}
)

// Binding is Pattern = Value. The parameters of let f x = e are in Value.
type Binding struct {
	Pattern Pattern
	Value   Expr
}

type TypeDeclaration struct {
	Pos
	Name   string
	Params []string // "" for _
	// Manifest is the type that this one equals, or nil.
	Manifest     Type
	IsVariant    bool
	Constructors []ConstructorDeclaration
	Fields       []FieldDeclaration
	// Substituted is true of type t := u, which a signature does not export.
	Substituted bool
	// Extensible is true of type t = .., and Constrained of one with a constraint clause.
	Extensible, Constrained bool
}

type ConstructorDeclaration struct {
	Pos
	Name   string
	Args   []Type
	Fields []FieldDeclaration // of an inline record
	Result Type               // in GADT syntax, or nil
	Alias  Path               // of exception E = F, or nil
}

type FieldDeclaration struct {
	Pos
	Name    string
	Mutable bool
	Type    Type
}

// Module expressions.
type (
	NamedModule struct {
		Pos
		Path Path
	}
	StructureModule struct {
		Pos
		Items []Item
	}
	FunctorModule struct {
		FunctorParameter
		Body ModuleExpr
	}
	ApplyModule struct {
		Pos
		Functor, Arg ModuleExpr
	}
	ConstraintModule struct {
		Pos
		Module ModuleExpr
		Type   ModuleType
	}
)

// FunctorParameter is (Name : Type), or () if Type is nil.
type FunctorParameter struct {
	Pos
	Name string
	Type ModuleType
}

// Module types.
type (
	NamedModuleType struct {
		Pos
		Path Path
	}
	SignatureModuleType struct {
		Pos
		Items []Item
	}
	FunctorModuleType struct {
		FunctorParameter
		Result ModuleType
	}
	// WithModuleType has one constraint on the part at Path: Type, or else Module.
	WithModuleType struct {
		Pos
		Base        ModuleType
		Path        Path
		Type        *TypeDeclaration
		Module      ModuleExpr
		Substituted bool
	}
	TypeOfModuleType struct {
		Pos
		Module ModuleExpr
	}
)
