package verified_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/extracted"
	"github.com/trsbound/trsbound/internal/verified/prepare"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

const shared = "../../../shared"

var variable = regexp.MustCompile(`\?[^\s\]]+`)

// renumbered numbers the variables of each line from the left.
func renumbered(listing string) string {
	var b strings.Builder
	for line := range strings.Lines(listing) {
		var seen []string
		b.WriteString(variable.ReplaceAllStringFunc(line, func(x string) string {
			if !slices.Contains(seen, x) {
				seen = append(seen, x)
			}
			return fmt.Sprint("?", slices.Index(seen, x))
		}))
	}
	return b.String()
}

func readInCoq(t *testing.T, text string) (shown string, accepted bool) {
	t.Helper()
	shown, err := extracted.Show(t.Context(), text)
	if err != nil {
		shown = "UNSUPPORTED\n" + err.Error()
	}
	verifiedtest.WantFromOracle(t, shown, text, "--show", "/dev/stdin")
	return renumbered(shown), err == nil
}

func readInGo(text string) (shown string, accepted bool) {
	file, err := problem.Read("problem", strings.NewReader(text))
	if err != nil {
		return err.Error(), false
	}
	return listing(file), true
}

// listing shows a problem as cpfverify --show does.
func listing(file *problem.File) string {
	var b strings.Builder
	numbers := map[cpf.Symbol]int{}
	for i, f := range prepare.Signature(file) {
		numbers[f] = i + 1
		fmt.Fprintf(&b, "symbol %d %d\n", i+1, f.Arity)
	}
	var show func(cpf.Term) string
	show = func(t cpf.Term) string {
		if t.IsVar() {
			return fmt.Sprintf("?%x", t.Var)
		}
		text := fmt.Sprint("[", numbers[t.Symbol])
		for _, arg := range t.Args {
			text += " " + show(arg)
		}
		return text + "]"
	}
	for _, r := range file.Strict {
		fmt.Fprintln(&b, "strict", show(r.Left), show(r.Right))
	}
	for _, r := range file.Weak {
		fmt.Fprintln(&b, "weak", show(r.Left), show(r.Right))
	}
	return renumbered(b.String())
}

func wantSameReading(t *testing.T, name, text string) {
	t.Helper()
	inCoq, accepted := readInCoq(t, text)
	if inGo, _ := readInGo(text); !accepted || inCoq != inGo {
		t.Errorf("%q: Coq reads\n%.2000s\nand Go\n%.2000s", name, inCoq, inGo)
	}
}

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestReadersAgreeOnTheDatabase(t *testing.T) {
	count := 0
	err := filepath.WalkDir(shared+"/tpdb", func(path string, _ fs.DirEntry, err error) error {
		if err == nil && filepath.Ext(path) == ".ari" {
			count++
			text := readText(t, path)
			wantSameReading(t, path, text)
			if p, err := verified.ReadProblem(path, strings.NewReader(text)); err != nil || p.Converted {
				t.Errorf("%s is not handed on as it is: %v", path, err)
			}
		}
		return err
	})
	if err != nil || count == 0 {
		t.Skipf("no shared problems: %v", err)
	}
	t.Logf("%d files", count)
}

var oneReading = []string{
	"(format TRS)",
	"(fun f 1)(rule (f x) x)",
	"\uFEFF(fun f 1)\r\n; (rule (f x) (f x))\r\n(rule\t(f x) x :cost 1) ; no line feed",
	"(fun f 1)(rule (f x) x :cost 0)(rule (f x) (f y))",
	"(fun |f| 1)(fun f 1)(rule (f |x|) (|f| x))",
	"(fun |a b;(| 0)(fun |\"| 0)(fun |λ| 0)(fun |:cost| 0)(rule |a b;(| |λ|)(rule |\"| |:cost|)",
	"(fun a 0)(rule (a) a)(fun b 0)(fun B 0)(fun ab 2)(rule b (ab B a))",
	"(fun pair 02)(fun a 0)(fun b 0)(rule a b)",
	"(fun f 1)(meta-info (a \"(rule (f x) (f x))\n;\" |:(|))(rule (f x) x)",
	"(fun f 1)(meta-info ; \"\n)(rule (f x) x)(meta-info ; \"\n)",
	"(fun f 1)(rule (f x;)\n) x) ; é\n",
	"(fun f 2)(rule (f x X) (f X x))(rule (f X X) X)",
	"(fun größe 1)(fun s 1)(fun 長さ 0)(fun 😀 0)(rule (größe (s à)) (größe à))",
	"(fun z 0)(rule (d (s x)) (s (d x)))(fun d 1)(fun s 1)",
	"(format TRS :number 1)(fun f 1)(rule (f x) x :index 1)",
	"(fun f 1)(rule (f x) y :index 1 :cost 0)(rule (f x) z :cost 0 :index 1)",
	"(fun a 0)(fun b 0)(rule a b :cost 00)(rule b a :cost 3)(rule a a :cost 18446744073709551616)",
}

func TestReadersAgreeOnTrickyText(t *testing.T) {
	for _, text := range oneReading {
		wantSameReading(t, text, text)
	}
}

func TestCoqRefusesWhatItDoesNotUnderstand(t *testing.T) {
	for text, reason := range map[string]string{
		"":                                              "empty",
		"(fun a 0)(rule a a":                            "never closed",
		"(fun a 0)(rule a a))":                          "never opened",
		"(fun a 0)\n; why\r(rule a a)":                  "line break",
		"(fun a 0)\n; why\u2028(rule a a)":              "line break",
		"(fun f 2)(rule (f x\u00a0y z) x)":              "invisible character",
		"(fun f 2)(rule (f x\u200by z) x)":              "invisible character",
		"(fun f 2)(rule (f x\u3000y z) x)":              "invisible character",
		"(fun gr\xf6\xdfe 0)":                           "not UTF-8",
		"(fun a\xe0\x83\xa0 0)":                         "not UTF-8",
		"(fun a\xed\xa0\x80 0)":                         "not UTF-8",
		"(fun a\xc3 0)":                                 "not UTF-8",
		"(fun a\v0)":                                    "control character",
		"(fun f 2)(rule (f a|b c|) a)":                  "a name without bars",
		"(fun f 2)(rule (f |a|b) a)":                    "must follow a closing quote",
		"(fun |a\n| 0)":                                 "line break",
		"(fun || 0)":                                    "name is empty",
		`(fun "a" 0)`:                                   "found a string",
		`(meta-info "\" ) (rule a a) (meta-info \"")`:   "backslash",
		`(meta-info 3.5") (rule a a) (meta-info 5.25")`: "a name without bars",
		`(meta-info "a) (rule a a)`:                     "string is never closed",
		"(meta-info :( )\n(rule a a) why)":              "holds a rule",
		"(format CTRS oriented)":                        "(format TRS)",
		"(format TRS)(format TRS)":                      "more than one system",
		"(fun f 1 :replacement-map ())":                 "(fun name arity)",
		"(fun f -1)":                                    "expected a number",
		"(fun f 99999999999999999999)":                  "too large",
		"(fun f 1)(fun f 2)":                            "two arities",
		"(fun f 1)(rule (f x) x)(fun x 0)":              "x is declared after its use",
		"(fun f 1)(rule (f x) x :cost -1)":              "expected a number",
		"(fun f 1)(rule (f x) x :cost 1 :cost 0)":       "only :cost",
		"(fun f 1)(rule (f x) x :index 2)":              "only :cost",
		"(fun f 1)(rule (f x) x :index 0 :cost 1)":      "only :cost",
		"(format TRS :number 2)":                        "(format TRS)",
		"(fun f 1)(rule (f x) x)(fun x 1)":              "wrong number of arguments",
		"(fun f 1)(rule (f x) x |:cost| 0)":             "only :cost",
		"(fun f 1)(rule (f x) x (= x x))":               "only :cost",
		"(fun f 1)(rule (f x) :cost 0)":                 "only :cost",
		"(fun f 1)(rule (f x) :weak)":                   "found :weak",
		"(fun f 1)(rule (f x))":                         "two sides",
		"(fun f 1)(rule (f x) f)":                       "wrong number of arguments",
		"(fun f 1)(rule (f x) (g x))":                   "not declared",
		"(fun f 1)(rule (f x) (x))":                     "not declared",
		"(fun f 1)(rule x (f x))":                       "left side is a variable",
		"(fun a 0)(|rule| a a)":                         "expected a bracket with",
		"(fun a 0) rule":                                "expected a bracket with",
		"(sort nat)":                                    "found sort",
		"(VAR x)(RULES f(x) -> x)":                      "found VAR",
	} {
		if got, accepted := readInCoq(t, text); accepted || !strings.Contains(got, reason) {
			t.Errorf("%q: got %q, want a refusal with %q", text, got, reason)
		}
	}
}

func TestCoqNamesTheLineOfARefusal(t *testing.T) {
	for text, line := range map[string]int{
		"(fun a 0)\r\n; (\r\n(rule a\r\n a":             3,
		"(fun a 0)\n\n)":                                3,
		"(fun a 0)\n(rule a\n\u00a0a)":                  3,
		"(meta-info \"\n\")\n(meta-info \"a)\n\n":       3,
		"(fun a 0)\n(fun a 1)":                          2,
		"(format TRS)\n(fun a 0)\n\n(format TRS)":       4,
		"(rule (f x) x)\n(rule (f x) (g x))\n(fun f 1)": 2,
		strings.Repeat("\n", 120) + "word":              121,
	} {
		if got, _ := readInCoq(t, text); !strings.HasPrefix(got, fmt.Sprintf("UNSUPPORTED\nline %d: ", line)) {
			t.Errorf("%q: got %q, want line %d", text, got, line)
		}
	}
}

// Either reader may refuse a damaged text, but they never read it in two ways.
func TestReadersNeverDifferOnDamagedText(t *testing.T) {
	samples := slices.Clone(oneReading)
	paths, _ := filepath.Glob("../../cpf/problem/testdata/inputs/*.ari")
	for _, path := range paths {
		samples = append(samples, readText(t, path))
	}
	pieces := []string{"", "", "(", ")", ";", "|", `"`, `\`, " ", "\n", "\r", "\v", "\x85", "\u0085", "\u00a0", "\u200b", "\uFEFF", "\xff",
		"x", "0", ":", "é", "\xc3", "\xa0", " :cost 0", " :cost 3", " :index 1", "(meta-info ", "(fun x 0)", "(rule (f x) x)"}
	random, both := rand.New(rand.NewPCG(1, 2)), 0
	for range 1000 {
		text := []byte(samples[random.IntN(len(samples))])
		for range 1 + random.IntN(2) {
			at := random.IntN(len(text))
			text = slices.Replace(text, at, at+random.IntN(2), []byte(pieces[random.IntN(len(pieces))])...)
		}
		inGo, goAccepts := readInGo(string(text))
		if !goAccepts {
			continue
		}
		if inCoq, accepted := readInCoq(t, string(text)); accepted {
			if both++; inCoq != inGo {
				t.Errorf("%q: Coq reads\n%s\nand Go\n%s", text, inCoq, inGo)
			}
		}
	}
	if both < 100 {
		t.Errorf("only %d texts were read by both", both)
	}
}
