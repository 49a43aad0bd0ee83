package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/cliutil"
	"github.com/trsbound/trsbound/prover"
)

const problems = "../../testdata/problems/"

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"trsbound": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			root, err := filepath.Abs("../..")
			env.Setenv("PROBLEMS", filepath.Join(root, "testdata", "problems"))
			env.Setenv("COMPETITION", filepath.Join(root, "competition"))
			return err
		},
	})
}

// runInProcess is for calls that start no search.
func runInProcess(stdin string, args ...string) (code int, stdout, stderr string) {
	var out, errOut strings.Builder
	app := newApp()
	app.Reader, app.Writer, app.ErrWriter = strings.NewReader(stdin), &out, &errOut
	code = cliutil.Run(app, append([]string{"trsbound"}, args...))
	return code, out.String(), errOut.String()
}

func TestWrongCallsExitWithFour(t *testing.T) {
	t.Chdir(problems)
	for line, want := range map[string]string{
		"prove":                              "takes one problem file",
		"prove p1.ari p1.ari":                "takes one problem file",
		"prove p1.ari --category ri":         `unknown category "ri"`,
		"prove p1.ari --timeout soon":        "give a positive time",
		"prove p1.ari --timeout 0":           "give a positive time",
		"prove p1.ari --timeout NaN":         "give a positive time",
		"prove p1.ari --jobs 0":              "at least 1",
		"prove p1.ari --cpf 0":               "use 3 or 2",
		"prove p1.ari --solver yices":        "use one of auto, builtin",
		"prove p1.ari --format pdf":          "use one of text, json, html",
		"prove p1.ari --max-degree -1":       "at least 0",
		"prove p1.ari --without pairs,luck":  `unknown technique "luck"`,
		"prove p1.ari --cert missing/p.xml":  "there is no folder missing",
		"prove p1.ari --cert .":              "it is a folder",
		"prove p1.ari --cert ./p1.ari":       "it is the input",
		"prove p1.ari --cert -":              "/dev/stdout",
		"prove p1.ari --cert --ceta":         "--cert needs a value, but --ceta follows it",
		"prove p1.ari --ceta --termination":  "cannot be combined",
		"prove p1.ari --timout 5":            "did you mean --timeout?",
		"prove p1.ari --verbose":             "not defined",
		"prove p1.ari --ceta --entry f":      "cannot be combined",
		"prove p1.ari --entry=":              "needs the name of a function",
		"functions":                          "takes one problem file",
		"functions p1.ari --format html":     "use one of text, json",
		"run p1.ari":                         "takes a problem file and one term",
		"run - -":                            "cannot both come from standard input",
		"run p1.ari a --max-steps 0":         "at least 1",
		"run p1.ari a --redex any":           "use one of innermost, outermost",
		"run p1.ari a --trace --format json": "needs --format text",
		"solver p1.ari":                      "needs --category",
		"solver p1.ari --category=rci":       "Runtime_Complexity_Full_Rewriting",
		"explain":                            "takes one certificate file",
		"explain missing.xml":                "missing.xml",
		"explain .":                          "is a folder",
		"explain - --format json":            "use one of text, html",
		"explain - --answer quadratic":       "cannot read the answer",
		"explain - --problem missing.ari":    "missing.ari",
		"porve p1.ari":                       `unknown command "porve"; did you mean prove?`,
	} {
		if code, stdout, stderr := runInProcess("", strings.Fields(line)...); code != 4 || stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d with %q and %q, want 4 and %q", line, code, stdout, stderr, want)
		}
	}
}

func TestExcludedTechniques(t *testing.T) {
	all := []string{"a", "b", "c"}
	for _, test := range []struct{ only, without, want string }{
		{"", "", ""}, {"", "c a", "a c"}, {"b", "", "a c"}, {"a b", "b", "b c"},
	} {
		got, err := excludedTechniques(all, strings.Fields(test.only), strings.Fields(test.without))
		if err != nil || !slices.Equal(got, strings.Fields(test.want)) {
			t.Errorf("only %q without %q excludes %v (%v), want %q", test.only, test.without, got, err, test.want)
		}
	}
}

func TestManualListsEveryFlagAndTechnique(t *testing.T) {
	flagsOf := func(commands ...*cli.Command) (names []string) {
		for _, command := range commands {
			for _, flag := range command.Flags {
				names = append(names, "--"+flag.Names()[0])
			}
		}
		return names
	}
	for page, names := range map[string][]string{
		"proving.md":   slices.Concat(prover.Techniques(), flagsOf(proveCommand(), explainCommand())),
		"functions.md": flagsOf(functionsCommand()),
		"cost.md":      flagsOf(costCommand(), convertCommand()),
		"running.md":   flagsOf(runCommand()),
		"audit.md":     flagsOf(auditCommand()),
		"batch.md":     flagsOf(batchCommand(), compareCommand()),
	} {
		manual, err := os.ReadFile("../../docs/" + page)
		for _, name := range names {
			if !strings.Contains(string(manual), "`"+name) {
				err = errors.Join(err, errors.New(page+" lacks "+name))
			}
		}
		if err != nil {
			t.Error(err)
		}
	}
}

func TestATermMayHaveAByteOrderMark(t *testing.T) {
	for _, term := range []string{"\uFEFFnil\r\n", "\xff\xfen\x00i\x00l\x00"} {
		code, stdout, stderr := runInProcess(term, "run", "../../examples/reverse.trs", "-")
		if code != 0 || !strings.HasPrefix(stdout, "nil\n") {
			t.Errorf("%q: exit %d with %q and %q", term, code, stdout, stderr)
		}
	}
}

func TestDescribeProgress(t *testing.T) {
	rules := make([]cpf.Rule, 5)
	stuck := &certify.Result{Problem: cpf.Problem{Strict: rules}, Answer: cpf.Answer{Upper: cpf.Unknown}, Status: prover.Status{Unbounded: rules[:2]}}
	bounded := &certify.Result{Certificate: []byte("proof"), Answer: cpf.Answer{Upper: 2}}
	for result, want := range map[*certify.Result]string{
		nil:     "1.5s of 1m0s: searching",
		stuck:   "1.5s of 1m0s: 2 of 5 rules unbounded",
		bounded: "1.5s of 1m0s: WORST_CASE(?,O(n^2)) so far, looking for better (Ctrl-C stops)",
	} {
		if got := describeProgress(result, 1500*time.Millisecond, time.Minute); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
