package syntax

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

// outline writes a tree without its positions.
func outline(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if v.IsNil() {
			return "nil"
		}
		return outline(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, outline(v.Index(i)))
		}
	case reflect.Struct:
		if v.Type() == reflect.TypeFor[Pos]() {
			return ""
		}
		for i := range v.NumField() {
			parts = append(parts, outline(v.Field(i)))
		}
	default:
		return fmt.Sprint(v)
	}
	return v.Type().Name() + "(" + strings.Join(parts, " ") + ")"
}

func TestGrouping(t *testing.T) {
	for _, pair := range [][2]string{
		{"a + b * c - d", "(a + (b * c)) - d"},
		{"a :: b @ c :: d", "(a :: b) @ (c :: d)"},
		{"a || b && c = d", "a || (b && (c = d))"},
		{"a lsl b lsl c mod d", "(a lsl (b lsl c)) mod d"},
		{"a |> f |> g @@ x", "(a |> f) |> (g @@ x)"},
		{"- f x ** 2.", "(- (f x)) ** 2."},
		{"f -1", "f - 1"},
		{"!a.b", "(!a).b"},
		{"f !a b.c", "f (!a) (b.c)"},
		{"a := b, c", "a := (b, c)"},
		{"if a then b := c; d", "(if a then (b := c)); d"},
		{"if a then if b then c else d", "if a then (if b then c else d)"},
		{"if a then b else c + 1, d", "if a then b else ((c + 1), d)"},
		{"if a then let x = b in c; d", "if a then (let x = b in (c; d))"},
		{"1 + match a with b -> c; d | e -> f", "1 + (match a with b -> (c; d) | e -> f)"},
		{"match a with b -> match c with d -> e | f -> g", "match a with b -> (match c with d -> e | f -> g)"},
		{"[fun x -> a; b]", "[(fun x -> (a; b))]"},
		{"Some a :: b", "(Some a) :: b"},
		{"f Some a", "f (Some) (a)"},
		{"a.(i) <- b + c", "Array.set a i (b + c)"},
		{"a + b [@x] * c", "(a + b) * c"},
		{"M.(a) b", "(let open M in a) b"},
		{"let* x = a in b", "( let* ) a (fun x -> b)"},
		{"let f x ~y = a in b", "let f = fun x -> fun ~y:y -> a in b"},
		{"function a, b as c | d :: e, f -> g", "function (((a, b) as c) | ((d :: e), f)) -> g"},
		{"function Some A x :: [y] -> g", "function (Some (A x)) :: (y :: []) -> g"},
		{"(a : b * c list -> d -> e)", "(a : (b * (c list)) -> (d -> e))"},
		{`a (* "*)" '"' (* it's *) {|*)|} *) b`, "a b"},
	} {
		var trees [2]string
		for i, text := range pair {
			e, err := ParseExpr(&Source{"test", text})
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			trees[i] = outline(reflect.ValueOf(e))
		}
		if trees[0] != trees[1] {
			t.Errorf("%s is not read as %s:\n%s\n%s", pair[0], pair[1], trees[0], trees[1])
		}
	}
}

func TestErrors(t *testing.T) {
	deep := "nested more than"
	for text, want := range map[string]string{
		"let f x =\n  (x + 1\nlet g = 2":                   "3:1: syntax error: expected `)` for the `(` of line 2",
		"let f x = match x with\n | 1 => 2":                "test:2:6: syntax error: expected `->`, but found `=>`",
		"let x = 1 (* é":                                   "test:1:11: this comment is never closed",
		"let s = \"é\" ^ “a”":                              "test:1:15: the character '“' (U+201C)",
		"let x = 12abc":                                    "test:1:9: 12abc is not a number",
		"let x =\n":                                        "test:1:7: syntax error: expected an expression",
		"let x = " + strings.Repeat("(", 1e5):              deep,
		"let x = 1" + strings.Repeat("+1", 1e4):            deep,
		"let x = " + strings.Repeat("a.b <- ", 1e4):        deep,
		"let " + strings.Repeat("[", 1e4):                  deep,
		"type t = a" + strings.Repeat(" list", 1e4):        deep,
		strings.Repeat("module M = struct ", 1e4):          deep,
		"let x = 1" + strings.Repeat(" ", MaxBytes) + "\n": "larger than 4 MiB",
	} {
		if _, err := ParseStructure(&Source{"test", text}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func parseFile(t *testing.T, name string) {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	read := ParseStructure
	if strings.HasSuffix(name, ".mli") {
		read = ParseSignature
	}
	if _, err := read(&Source{name, string(text)}); err != nil {
		t.Error(err)
	}
}

func TestRareSyntax(t *testing.T) {
	const name = "testdata/rare.ml"
	parseFile(t, name)
	if compiler, err := exec.LookPath("ocamlc"); err == nil {
		if out, err := exec.Command(compiler, "-stop-after", "parsing", "-c", name).CombinedOutput(); err != nil {
			t.Errorf("the sample is not OCaml: %s", out)
		}
	}
}

func TestStandardLibrary(t *testing.T) {
	where, err := exec.Command("ocamlc", "-where").Output()
	if err != nil {
		t.Skip("needs ocamlc")
	}
	for _, pattern := range []string{"*.ml", "*.mli", "*/*.mli"} {
		names, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(where)), pattern))
		for _, name := range names {
			parseFile(t, name)
		}
	}
}

func FuzzParse(f *testing.F) {
	sample, err := os.ReadFile("testdata/rare.ml")
	if err != nil {
		f.Fatal(err)
	}
	for line := range strings.Lines(string(sample)) {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, read := range []func(*Source) ([]Item, error){ParseStructure, ParseSignature} {
			var fault *Error
			_, err := read(&Source{"test", text})
			if err != nil && (!errors.As(err, &fault) || fault.Line < 1 || fault.Line > strings.Count(text, "\n")+1) {
				t.Errorf("the error has no place in the text: %v", err)
			}
		}
	})
}
