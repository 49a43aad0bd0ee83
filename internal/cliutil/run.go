// Package cliutil holds the command-line conventions that trsbound and cpfcheck share.
package cliutil

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// ExitUsage is the exit code for a wrong call, or a file that cannot be used.
const ExitUsage = 4

// Run runs app on args, which start with the program's name, and returns the exit code. Flags may stand before
// and after operands, up to "--". An error from [cli.Exit] gives its own code, and any other [ExitUsage]. Its
// message, if it has one, goes to the app's ErrWriter after the program's name.
func Run(app *cli.App, args []string) int {
	app.ExitErrHandler = func(*cli.Context, error) {}
	app.OnUsageError = usageError
	if app.Action == nil {
		app.Action = noSuchCommand
	}
	// Without this, a file called "help" or "h" would be taken for a command.
	app.HideHelpCommand = app.HideHelpCommand || len(app.Commands) == 0
	for _, command := range app.Commands {
		command.OnUsageError = usageError
		command.HideHelpCommand = true
	}
	app.Setup()

	err := app.Run(flagsFirst(app, args))
	if err == nil {
		return 0
	}
	if err.Error() != "" {
		_, _ = fmt.Fprintf(app.ErrWriter, "%s: %v\n", app.Name, err)
	}
	if coder, ok := errors.AsType[cli.ExitCoder](err); ok && !strings.HasPrefix(err.Error(), "No help topic") {
		return coder.ExitCode()
	}
	return ExitUsage
}

func usageError(c *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w (see '%s --help')", err, c.Command.HelpName)
}

func noSuchCommand(c *cli.Context) error {
	if c.Args().Present() {
		return usageError(c, fmt.Errorf("unknown command %q", c.Args().First()), false)
	}
	c.App.Writer = c.App.ErrWriter
	_ = cli.ShowAppHelp(c)
	return cli.Exit("", ExitUsage)
}

// flagsFirst moves the flags before the operands, since package flag stops at the first operand.
func flagsFirst(app *cli.App, args []string) []string {
	if len(args) < 2 {
		return args
	}
	known, fixed := app.Flags, 1
	if command := app.Command(args[1]); command != nil {
		known, fixed = command.Flags, 2
	}
	ordered := slices.Clone(args[:fixed])
	var operands []string
	for i := fixed; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			operands = append(operands, args[i+1:]...)
			i = len(args)
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			operands = append(operands, arg)
		case arg == "--help" || arg == "-h":
			return append(slices.Clone(args[:fixed]), arg) // An operand would be taken for a help topic.
		case !needsValue(known, arg):
			ordered = append(ordered, arg)
		case i+1 == len(args):
			return append(ordered, arg) // Package flag reports the missing value.
		default:
			ordered = append(ordered, arg, args[i+1])
			i++
		}
	}
	return slices.Concat(ordered, []string{"--"}, operands)
}

func needsValue(known []cli.Flag, arg string) bool {
	return slices.ContainsFunc(known, func(flag cli.Flag) bool {
		documented, ok := flag.(cli.DocGenerationFlag)
		return ok && documented.TakesValue() && slices.Contains(flag.Names(), strings.TrimLeft(arg, "-"))
	})
}
