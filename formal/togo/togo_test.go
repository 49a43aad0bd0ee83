package main

import (
	"encoding/json"
	"strings"
	"testing"
)

// The meaning of the output is tested where it runs, against the extraction to OCaml: see package verifiedtest.

func translated(t *testing.T, declaration string) (string, error) {
	t.Helper()
	var m module
	if err := json.Unmarshal([]byte(`{"name": "M", "declarations": [`+declaration+`]}`), &m); err != nil {
		t.Fatal(err)
	}
	source, err := translate(m, globalFunctions([]module{m}))
	return string(source), err
}

func recursive(body string) string {
	return `{"what": "decl:fixgroup", "fixlist": [{"name": "f'", "value":
		{"what": "expr:lambda", "argnames": ["x", "y"], "body": ` + body + `}}]}`
}

const (
	x = `{"what": "expr:rel", "name": "x"}`
	y = `{"what": "expr:rel", "name": "y"}`
)

func call(arguments ...string) string {
	const f = `{"what": "expr:global", "name": "f'"}`
	return `{"what": "expr:apply", "func": ` + f + `, "args": [` + strings.Join(arguments, ",") + `]}`
}

func TestOnlyAFullCallInTailPositionBecomesALoop(t *testing.T) {
	for body, want := range map[string]string{
		call(y, x):          "x_1, y_2 = y_4, x_3\n\t\tcontinue",
		call(call(y, x), y): "x_1, y_2 = M_fʹ(m, d+1, y_4, x_3), y_4\n",
		call(y, x, x):       "return apply1(m, d+1, M_fʹ(m, d+1, y_4, x_3), x_3)",
		call(x):             "return M_fʹ(m, d+1, given_4, missing_5)",
	} {
		if got, err := translated(t, recursive(body)); err != nil || !strings.Contains(got, want) {
			t.Errorf("got %v\n%s\nwant %s", err, got, want)
		}
	}
}

func TestAFixpointThatIsReturnedTakesItsArgumentsAtOnce(t *testing.T) {
	got, err := translated(t, `{"what": "decl:term", "name": "g", "value": {"what": "expr:lambda", "argnames": ["x"],
		"body": {"what": "expr:fix", "funcs": [{"name": "go", "body":
			{"what": "expr:lambda", "argnames": ["y"], "body": `+x+`}}]}}}`)
	if want := "func M_g(m *meter, d int, x_1, argument_0_2 *value)"; err != nil || !strings.Contains(got, want) ||
		strings.Contains(got, "closure") {
		t.Errorf("got %v\n%s\nwant %s", err, got, want)
	}
}

func TestWhatIsNotKnownIsRefused(t *testing.T) {
	match := func(patterns ...string) string {
		cases := `{"pat": ` + strings.Join(patterns, `, "body": `+x+`}, {"pat": `) + `, "body": ` + x + `}`
		return recursive(`{"what": "expr:case", "expr": ` + x + `, "cases": [` + cases + `]}`)
	}
	for declaration, want := range map[string]string{
		`{"what": "decl:new"}`: "decl:new",
		recursive(`{"what": "expr:coerce", "value": ` + x + `}`): "expr:coerce",
		recursive(`{"what": "expr:axiom"}`):                      "expr:axiom",
		recursive(`{"what": "expr:global", "name": "N.g"}`):      "the undefined name N.g",
		recursive(`{"what": "expr:rel", "name": "z"}`):           "the undefined name z",
		match(`{"what": "pat:tuple"}`):                           "pat:tuple",
		match(`{"what": "pat:wild"}`, `{"what": "pat:wild"}`):    "before the last branch",
	} {
		if _, err := translated(t, declaration); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal of %s", err, want)
		}
	}
}
