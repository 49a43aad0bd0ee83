package verified_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/internal/verified/extracted"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

// leavesProofOpen has the steps that prove nothing. The prover does not write them.
var leavesProofOpen = []string{"complexityAssumption", "unknownProof"}

// stepTypes finds every implementation of cpf.Step in the source, so that a new one cannot be overlooked. It maps
// the name of the element to that of the type.
func stepTypes(t *testing.T) map[string]string {
	t.Helper()
	types := map[string]string{}
	paths, _ := filepath.Glob("../../cpf/*.go")
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			if method, isFunction := declaration.(*ast.FuncDecl); isFunction && method.Recv != nil && method.Name.Name == "Element" {
				name, isFixed := method.Body.List[0].(*ast.ReturnStmt).Results[0].(*ast.BasicLit)
				if !isFixed {
					continue // Nothing but the verified checker accepts a cpf.Reduction.
				}
				element, _ := strconv.Unquote(name.Value)
				types[element] = method.Recv.List[0].Type.(*ast.StarExpr).X.(*ast.Ident).Name
			}
		}
	}
	if types["rIsEmpty"] != "Empty" {
		t.Fatalf("found only the steps %v", types)
	}
	return types
}

// The prover can write nothing but the steps of package cpf and lower bounds.
func TestEveryStepHasATheorem(t *testing.T) {
	proved, err := extracted.Steps(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	encoders := readText(t, "prepare/steps.go")
	covered := map[string]bool{"lowerBound": slices.Contains(proved, "lowerBound")}
	for element, goType := range stepTypes(t) {
		covered[element] = slices.Contains(proved, element) && strings.Contains(encoders, "case *cpf."+goType+":")
	}
	for element, got := range covered {
		if want := !slices.Contains(leavesProofOpen, element); got != want {
			t.Errorf("%s: has a theorem and an encoder: %t, want %t", element, got, want)
		}
	}
}

func TestTheDifferencesAreDocumented(t *testing.T) {
	manual := readText(t, "../../docs/trust.md")
	for _, d := range slices.Concat(verifiedtest.OnlyGoAccepts, verifiedtest.OnlyCoqAccepts) {
		if !strings.Contains(manual, "\n| "+d.Name+" |") {
			t.Errorf("docs/trust.md has no row for %q", d.Name)
		}
	}
}
