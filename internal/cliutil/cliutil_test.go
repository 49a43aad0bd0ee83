package cliutil

import (
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"
)

// runEcho runs a program that prints what it parsed, as the command "echo" or as the program's own action.
func runEcho(withCommands bool, line string) (code int, stdout, stderr string) {
	flags := []cli.Flag{
		&cli.StringFlag{Name: "text", Aliases: []string{"t"}}, &cli.BoolFlag{Name: "on"}, &cli.StringSliceFlag{Name: "list"},
	}
	action := func(c *cli.Context) error {
		switch c.Args().First() {
		case "refuse":
			return cli.Exit("", 2)
		case "break":
			return errors.New("broken")
		}
		_, err := fmt.Fprint(c.App.Writer, c.String("text"), " ", c.Bool("on"), " ", c.Args().Slice(), c.StringSlice("list"))
		return err
	}
	var out, errOut strings.Builder
	app := &cli.App{Name: "demo", HelpName: "demo", Version: "1.2.3", Writer: &out, ErrWriter: &errOut}
	if withCommands {
		app.Commands = []*cli.Command{{Name: "echo", Flags: flags, Action: action}, CompletionCommand("demo")}
	} else {
		app.Flags, app.Action = append(flags, CompletionFlag()), action
	}
	code = Run(app, strings.Fields("demo "+line))
	return code, out.String(), errOut.String()
}

func TestFlagsAndExitCodes(t *testing.T) {
	for _, test := range []struct {
		line   string
		code   int
		output string
	}{
		{"--text a --on x y", 0, "a true [x y]"},
		{"x --text=a y --on", 0, "a true [x y]"},
		{"--on - -t a", 0, "a true [-]"},
		{"x --text --on", 4, "--text needs a value, but --on follows it; write --text=--on"},
		{"x --text -on", 4, "needs a value"},
		{"x -t --no-such-flag", 4, "needs a value"},
		{"x --text=--on", 0, "--on false [x]"},
		{"x --text -1", 0, "-1 false [x]"},
		{"x --text -", 0, "- false [x]"},
		{"x --txet a", 4, "did you mean --text?"},
		{"x --textual=a", 4, "did you mean --text?"},
		{"x -- --on -y", 0, " false [x --on -y]"},
		{"--text a x --text b", 4, `--text is given twice, as "a" and as "b"`},
		{"-t a -text=b", 4, "--text is given twice"},
		{"--text= --text b", 4, "--text is given twice"},
		{"--on --on=false", 4, "--on is given twice"},
		{"--on -t a --on --text=a", 0, "a true []"},
		{"--list a,b x --list c", 0, "[x] [a b c]"},
		{"--text a -- --text b", 0, "a false [--text b]"},
		{"help", 0, " false [help]"},
		{"x --help", 0, "USAGE"},
		{"refuse", 2, ""},
		{"break", 4, "demo: broken"},
		{"x --text", 4, "needs an argument"},
		{"x --nope", 4, "not defined: -nope (see"},
	} {
		for withCommands, prefix := range map[bool]string{false: "", true: "echo "} {
			code, output, stderr := runEcho(withCommands, prefix+test.line)
			if code != 0 {
				if output != "" {
					t.Errorf("%s%s: a failure printed %q", prefix, test.line, output)
				}
				output = stderr
			}
			if code != test.code || !strings.Contains(output, test.output) {
				t.Errorf("%s%s: exit %d with %q, want %d with %q", prefix, test.line, code, output, test.code, test.output)
			}
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestLostOutputFails(t *testing.T) {
	for name, ending := range map[string]func(writeErr error) error{
		"ignores it": func(error) error { return nil },
		"returns it": func(err error) error { return err },
		"exits 1":    func(error) error { return cli.Exit("", 1) },
	} {
		for _, args := range [][]string{{"demo"}, {"demo", "--help"}, {"demo", "--version"}} {
			var stderr strings.Builder
			app := &cli.App{Name: "demo", Version: "1", Writer: fullDisk{}, ErrWriter: &stderr}
			app.Action = func(c *cli.Context) error {
				_, err := fmt.Fprintln(c.App.Writer, "the answer")
				return ending(err)
			}
			if code := Run(app, args); code != ExitUsage || strings.Count(stderr.String(), "no space left") != 1 {
				t.Errorf("%v, with an action that %s: exit %d with %q", args, name, code, &stderr)
			}
		}
	}
}

func TestCallsWithoutACommand(t *testing.T) {
	for line, want := range map[string]int{"": 4, "ehco x": 4, "help ehco": 4, "completion csh": 4, "help echo": 0, "--version": 0} {
		if code, stdout, stderr := runEcho(true, line); code != want || (code == 0) == (stdout == "") {
			t.Errorf("%q: exit %d, want %d; printed %q and %q", line, code, want, stdout, stderr)
		}
	}
}

func TestMistypedCommandGetsASuggestion(t *testing.T) {
	for line, want := range map[string]string{
		"ehco --on x": `unknown command "ehco"; did you mean echo?`,
		"comp bash":   "did you mean completion?",
		"shout":       `unknown command "shout" (see 'demo --help')`,
	} {
		if code, _, stderr := runEcho(true, line); code != ExitUsage || !strings.Contains(stderr, want) {
			t.Errorf("%q: exit %d with %q, want %q", line, code, stderr, want)
		}
	}
}

func TestBashCompletes(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("bash is not installed")
	}
	_, withCommands, _ := runEcho(true, "completion bash")
	_, without, _ := runEcho(false, "--completion bash")
	for _, test := range []struct{ script, typed, want string }{
		{withCommands, "ec", "echo"},
		{withCommands, "echo file --te", "--text"},
		{withCommands, "echo ec", ""},
		{without, "--o", "--on"},
	} {
		driver := fmt.Sprintf(`COMP_WORDS=(demo %s); COMP_CWORD=$((${#COMP_WORDS[@]}-1)); _demo; printf %%s "${COMPREPLY[*]}"`, test.typed)
		if got, err := exec.Command("bash", "-c", test.script+driver).CombinedOutput(); err != nil || string(got) != test.want {
			t.Errorf("%q completes to %q (%v), want %q", test.typed, got, err, test.want)
		}
	}
}

func TestChooseVersion(t *testing.T) {
	for _, test := range []struct{ linked, module, want string }{
		{"v2.0.0", "v1.0.0", "2.0.0"},
		{"", "v1.0.0", "1.0.0"},
		{"", "(devel)", unreleased},
		{"", "v0.0.0-20260101000000-0123456789ab", unreleased},
	} {
		if got := chooseVersion(test.linked, test.module); got != test.want {
			t.Errorf("chooseVersion(%q, %q) = %q, want %q", test.linked, test.module, got, test.want)
		}
	}
}
