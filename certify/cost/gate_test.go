package cost_test

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/certify/cost"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/baseline"
)

// brisk is for programs in which some function has no bound. The gate waits longer than this for a formula.
var brisk = cost.Options{Timeout: 3 * time.Second, Jobs: 2}

func save(t testing.TB, folder string, programs ...*cost.Program) string {
	t.Helper()
	if _, err := cost.Save(t.Context(), folder, programs, brisk); err != nil {
		t.Fatal(err)
	}
	return folder
}

// check sums a comparison up, as in "SLOWER f! g, 1 searched". The mark is for a witness.
func check(t *testing.T, folder string, p *cost.Program, options cost.Options) string {
	t.Helper()
	comparison := must(cost.Check(t.Context(), folder, []*cost.Program{p}, options))
	summary, fails := "", false
	for _, c := range comparison.Changes {
		name := strings.TrimSuffix(c.Function+":"+c.CallsOf, ":")
		summary += fmt.Sprintf("%s %s%s, ", c.Kind, name, map[bool]string{true: "!"}[c.Witness != nil])
		fails = fails || c.Kind == cost.Slower || c.Kind == cost.Lost || c.Kind == cost.Invalid
	}
	if comparison.Passed == fails {
		t.Errorf("%s has Passed = %v", summary, comparison.Passed)
	}
	return fmt.Sprint(summary, comparison.Searched, " searched")
}

func contentOf(folder string) map[string]string {
	files := map[string]string{}
	_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() {
			files[name] = string(must(os.ReadFile(filepath.Join(folder, name))))
		}
		return nil
	})
	return files
}

const (
	quick = `main(xs) -> reverse(xs)  reverse(xs) -> onto(xs, nil)
		onto(nil, ys) -> ys  onto(cons(x, xs), ys) -> onto(xs, cons(x, ys))  record(xs, ys) -> onto(xs, ys) `
	quickReverse = "reverse(xs) -> onto(xs, nil)"
	slowReverse  = "reverse(nil) -> nil  reverse(cons(x, xs)) -> onto(onto(reverse(xs), nil), cons(x, nil))"
)

func TestEditsOfRules(t *testing.T) {
	folder := save(t, t.TempDir(), rules(t, quick))
	before := contentOf(folder)
	for _, edit := range []struct{ from, to, want string }{
		{"xs", "z", "0 searched"},
		{"onto(nil, ys) -> ys  onto(cons(x, xs), ys) -> onto(xs, cons(x, ys))",
			"onto(cons(x, xs), ys) -> onto(xs, cons(x, ys))  onto(nil, ys) -> ys", "0 searched"},
		{"cons", "link", "4 searched"},
		{"main(xs)", "other(x) -> x  main(xs)", "NEW other, 1 searched"},
		{"main(xs) -> reverse(xs)", "", "GONE main, 0 searched"},
		{"main(xs) -> reverse(xs)", "main(xs) -> xs", "FASTER main, 1 searched"},
		{"main(xs) ->", "main(y, xs) ->", "1 searched"},
		{"main(xs) -> reverse(xs)", "main(xs) -> c(reverse(xs), reverse(xs))", "SLOWER main!, 1 searched"},
		{"record(xs, ys) -> onto(xs, ys)", "record(xs, ys) -> onto(ys, xs)", "SLOWER record!, 1 searched"},
		{quickReverse, slowReverse, "SLOWER reverse!, SLOWER main!, 2 searched"},
		{quickReverse, "reverse(xs) -> reverse(xs)", "LOST reverse!, LOST main!, 2 searched"},
	} {
		if got := check(t, folder, rules(t, strings.ReplaceAll(quick, edit.from, edit.to)), brisk); got != edit.want {
			t.Errorf("%s into %s: got %s, want %s", edit.from, edit.to, got, edit.want)
		}
	}
	if !maps.Equal(before, contentOf(folder)) {
		t.Error("a check has written to the baseline")
	}
}

func TestEditsOfOCaml(t *testing.T) {
	const source = `let go x = x
		let rec insert x l = match l with [] -> [x] | y :: ys -> Raml.tick 1.; if x <= y then x :: l else y :: insert x ys
		let sort l = List.fold_left (fun sorted x -> insert x sorted) [] l
		let rec count n = if n <= 0 then 0 else (Raml.tick 1.; count (n - 1))`
	folder := save(t, t.TempDir(), inOCaml(source, cost.Ticks))
	for _, edit := range []struct{ from, to, want string }{
		{"sorted", "(* so far *)\n\n done_", "0 searched"},
		{"let go x = x", "let go x = x\nlet other l = List.fold_left (fun a _ -> Raml.tick 0.25; a) 0 l", "NEW other, 1 searched"},
		{"let sort", "let go l = insert 1 l\nlet sort", "NEW go, 1 searched"},
		{"-> Raml.tick 1.", "-> Raml.tick 1.5", "SLOWER insert!, SLOWER sort!, 2 searched"},
		{"(Raml.tick 1.", "(Raml.tick 0.5", "FASTER count, 1 searched"},
		{"n <= 0", "n = 0", "LOST count!, 1 searched"},
		{"then 0", "then Obj.magic n", "LOST count, 1 searched"},
	} {
		edited := inOCaml(strings.ReplaceAll(source, edit.from, edit.to), cost.Ticks)
		if got := check(t, folder, edited, brisk); got != edit.want {
			t.Errorf("%s into %s: got %s, want %s", edit.from, edit.to, got, edit.want)
		}
	}
}

func TestCallsOfFunctionalArgumentsAreGuarded(t *testing.T) {
	const source = `let rec each step stop l = match l with [] -> stop () | x :: rest -> step x; each step stop rest
		let all h l = each h ignore l`
	folder := save(t, t.TempDir(), inOCaml(source, cost.Calls))
	if text := contentOf(folder)[baseline.CostsName]; !strings.Contains(text, "\n  calls of step <= n where n = length of l  #") {
		t.Errorf("the baseline is\n%s", text)
	}
	for want, edit := range map[string]*strings.Replacer{
		"0 searched": strings.NewReplacer("step", "stop", "stop", "step"),
		"SLOWER each:step!, SLOWER all:h!, 2 searched": strings.NewReplacer("step x;", "step x; step x;"),
		"SLOWER each:stop!, 1 searched":                strings.NewReplacer("step x;", "step x; stop ();"),
		"SLOWER each:k!, SLOWER all:h!, 2 searched":    strings.NewReplacer("step x;", "k x; k x;", "step", "k"),
	} {
		if got := check(t, folder, inOCaml(edit.Replace(source), cost.Calls), brisk); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestRenamingAConstructorIsNoChange(t *testing.T) {
	const source = `type e = Num | Neg of e | Abs of e | Add of e * e
		let rec signs e = match e with Neg x -> signs x | _ -> 0
		let rec ( ++ ) e n = match e with Num -> n | Neg x | Abs x -> x ++ n | Add (a, b) -> a ++ (b ++ n)`
	folder := save(t, t.TempDir(), inOCaml(source, cost.Calls))
	for want, edit := range map[string]*strings.Replacer{
		"2 searched":                 strings.NewReplacer("Neg", "Minus", "Abs", "Size"),
		"SLOWER signs!, 1 searched":  strings.NewReplacer("Neg x -> signs", "Abs x -> signs"),
		"SLOWER ( ++ )!, 2 searched": strings.NewReplacer("Neg", "Minus", "-> x ++ n", "-> Num ++ (Num ++ (x ++ n))"),
	} {
		if got := check(t, folder, inOCaml(edit.Replace(source), cost.Calls), brisk); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	const tree = "f(a(x)) -> f(x)  f(b(x, y)) -> c(f(x), f(y))  g(a(x)) -> x"
	folder = save(t, t.TempDir(), rules(t, tree))
	for edited, want := range map[string]string{
		strings.ReplaceAll(tree, "a(", "k("): "2 searched",
		strings.Replace(tree, "a(", "k(", 1): "SLOWER f!, 1 searched",
	} {
		if got := check(t, folder, rules(t, edited), brisk); got != want {
			t.Errorf("%s: got %s, want %s", edited, got, want)
		}
	}
}

func TestASecondFileRenamesNothing(t *testing.T) {
	const walk = "let rec walk l = match l with [] -> () | _ :: rest -> walk rest"
	folder := save(t, t.TempDir(), inOCaml(walk, cost.Calls))
	sources := []cost.Source{{Name: "p.ml", Content: []byte(walk)}, {Name: "a.ml", Content: []byte("let walk l = P.walk l")}}
	if got := check(t, folder, must(cost.FromOCaml(sources, cost.Calls)), brisk); got != "NEW A.walk, 1 searched" {
		t.Errorf("got %s", got)
	}
}

func TestAHarmlessEditNeedsNoLuck(t *testing.T) {
	folder := save(t, t.TempDir(), rules(t, lists))
	edited := rules(t, strings.Replace(lists, "cons(x, append", "cons(s(x), append", 1))
	if got := check(t, folder, edited, cost.Options{Timeout: time.Nanosecond}); got != "2 searched" {
		t.Errorf("with no time to search: %s", got)
	}
}

func TestSavingDependsOnTheRulesAlone(t *testing.T) {
	folder := save(t, t.TempDir(), rules(t, quick))
	first := contentOf(folder)
	moved := strings.Replace(quick, "main(xs) -> reverse(xs)", "", 1) + "main(xs) -> reverse(xs)"
	if !maps.Equal(first, contentOf(save(t, folder, rules(t, moved)))) ||
		!maps.Equal(first, contentOf(save(t, t.TempDir(), rules(t, quick)))) {
		t.Error("saving again gives other bytes")
	}
	edited := contentOf(save(t, folder, rules(t, strings.Replace(quick, "-> reverse(xs)", "-> xs", 1))))
	for name, content := range first {
		if affected := strings.Contains(name, "main") || name == baseline.CostsName; affected == (edited[name] == content) {
			t.Errorf("%s: an edit of main should change it: %v", name, affected)
		}
	}
	if len(edited) != len(first) {
		t.Errorf("%d files have become %d", len(first), len(edited))
	}
	ctx, cancel := context.WithCancel(t.Context())
	_, err := cost.Save(ctx, folder, []*cost.Program{rules(t, lists)}, cost.Options{Progress: func(p cost.Progress) {
		if p.Done == 1 {
			cancel()
		}
	}})
	if cancel(); err == nil || !maps.Equal(edited, contentOf(folder)) {
		t.Errorf("an interrupted save gives %v, or changes the baseline", err)
	}
}

func TestAnEditAnywhereInACertificateFails(t *testing.T) {
	folder := save(t, t.TempDir(), rules(t, lists))
	path := must(filepath.Glob(filepath.Join(folder, "certificates", "append-*")))[0]
	saved := must(os.ReadFile(path))
	if !bytes.Contains(saved, []byte("</certificationProblem>\n<?trsbound-prepared ")) {
		t.Fatalf("there is no prepared form in\n%s", saved)
	}
	for at := 0; at < len(saved); at += 41 {
		edited := slices.Clone(saved)
		edited[at] ^= 1
		if err := os.WriteFile(path, edited, 0o666); err != nil {
			t.Fatal(err)
		}
		if got := check(t, folder, rules(t, lists), brisk); got != "INVALID append, 0 searched" {
			t.Fatalf("byte %d: got %s", at, got)
		}
	}
}

// A forger can seal whatever entry they like, so verification must stand by itself.
func TestTheBaselineIsNotTrusted(t *testing.T) {
	const tight, loose = "<x:number>2</x:number></x:sum></x:atMost>", "<x:number>1</x:number></x:sum></x:atMost>"
	for name, forge := range map[string]func(e *baseline.Entry, certificate []byte) []byte{
		"formula": func(e *baseline.Entry, c []byte) []byte {
			e.Text = strings.Replace(e.Text, "n + 2", "n + 20", 1)
			return c
		},
		"certificate": func(_ *baseline.Entry, c []byte) []byte { return c[:len(c)/2] },
		"both": func(e *baseline.Entry, c []byte) []byte {
			e.Text = strings.Replace(e.Text, "n + 2", "n + 1", 1)
			return bytes.Replace(c, []byte(tight), []byte(loose), 1)
		},
		"proof": func(_ *baseline.Entry, c []byte) []byte { return bytes.Replace(c, []byte(tight), []byte(loose), 1) },
		"formula and prepared form": func(e *baseline.Entry, c []byte) []byte {
			e.Text = strings.Replace(e.Text, "n + 2", "n + 1", 1)
			claim := bytes.LastIndex(c, []byte(" 0) 2)"))
			return slices.Concat(c[:claim], []byte(" 0) 1)"), c[claim+len(" 0) 2)"):])
		},
	} {
		folder := save(t, t.TempDir(), rules(t, quick))
		saved := must(baseline.ReadCosts(folder))
		var certificates [][]byte
		for i, e := range saved.Entries {
			if certificates = append(certificates, must(saved.Certificate(e))); e.Function == "reverse" {
				certificates[i] = forge(&saved.Entries[i], certificates[i])
			}
		}
		if err := saved.Save(t.Context(), certificates); err != nil {
			t.Fatal(err)
		}
		if got := check(t, folder, rules(t, quick), brisk); got != "INVALID reverse, 0 searched" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	named := func(right string) *cost.Program {
		file := must(problem.Read("p.trs", strings.NewReader("(VAR x) (RULES g(x) -> x\n f(x) -> "+right+")")))
		file.Strict[1].Left.Symbol.Name = "`<a>,%::f"
		return cost.FromRules("a,b.ari", file)
	}
	folder := save(t, t.TempDir(), named("x"))
	comparison := must(cost.Check(t.Context(), folder, []*cost.Program{named("g(x)")}, brisk))
	var markdown, github, junit strings.Builder
	if comparison.WriteMarkdown(&markdown) != nil || comparison.WriteGitHub(&github) != nil || comparison.WriteJUnit(&junit) != nil {
		t.Fatal("cannot write")
	}
	if !strings.Contains(markdown.String(), "- **SLOWER** `` `<a>,%::f `` at") {
		t.Errorf("Markdown:\n%s", &markdown)
	}
	if !strings.HasPrefix(github.String(), "::error file=a%2Cb.ari,line=2,title=SLOWER `<a>%2C%25%3A%3Af::") ||
		strings.Count(github.String(), "\n") != 2 {
		t.Errorf("GitHub:\n%s", &github)
	}
	var report struct {
		Cases []struct {
			Name string `xml:"name,attr"`
		} `xml:"testsuite>testcase"`
	}
	if err := xml.Unmarshal([]byte(junit.String()), &report); err != nil || len(report.Cases) != 2 || report.Cases[0].Name != "`<a>,%::f" {
		t.Errorf("JUnit: %v\n%s", err, &junit)
	}
}

// The sample stays as it is, so that later releases go on reading it.
func TestABaselineInFormat1StillHolds(t *testing.T) {
	if got := check(t, "testdata/format1", rules(t, lists), brisk); got != "0 searched" {
		t.Errorf("got %s", got)
	}
}
