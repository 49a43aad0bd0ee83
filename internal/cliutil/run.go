// Package cliutil holds the command-line conventions that trsbound and cpfcheck share.
package cliutil

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/urfave/cli/v2"
)

// ExitUsage is the exit code for a wrong call, or a file that cannot be used.
const ExitUsage = 4

// Run runs app on args, which start with the program's name, and returns the exit code. Flags may stand before
// and after operands, up to "--". An error from [cli.Exit] gives its own code, and any other [ExitUsage]. Its
// message, if it has one, goes to the app's ErrWriter after the program's name.
//
// A flag that is no list may not be given two values. If a write to the app's Writer fails, the code is [ExitUsage].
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
	out := &output{to: app.Writer}
	app.Writer = out

	args, err := flagsFirst(app, args)
	if err == nil {
		LimitMemory(debug.SetMemoryLimit(-1))
		ctx, release := ownAddressSpace().watch(func(cause error) { report(app, cause) })
		err = app.RunContext(ctx, args)
		release()
	}
	code := report(app, err)
	if lost := out.unreported(err); lost != nil {
		return report(app, lost)
	}
	return code
}

// report prints the message of err, and returns its exit code.
func report(app *cli.App, err error) int {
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
	if typed, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -"); unknown {
		var names []string
		for _, flag := range c.Command.VisibleFlags() {
			names = append(names, flag.Names()...)
		}
		if name := nearest(typed, names); name != "" {
			err = fmt.Errorf("%w; did you mean --%s?", err, name)
		}
	}
	return withHelp(err, c.Command.HelpName)
}

func withHelp(err error, command string) error {
	return fmt.Errorf("%w (see '%s --help')", err, command)
}

func unknownCommand(app *cli.App, typed string) error {
	var names []string
	for _, command := range app.VisibleCommands() {
		names = append(names, command.Name)
	}
	err := fmt.Errorf("unknown command %q", typed)
	if name := nearest(typed, names); name != "" {
		err = fmt.Errorf("%w; did you mean %s?", err, name)
	}
	return withHelp(err, app.HelpName)
}

func noSuchCommand(c *cli.Context) error {
	if c.Args().Present() {
		return unknownCommand(c.App, c.Args().First())
	}
	c.App.Writer = c.App.ErrWriter
	_ = cli.ShowAppHelp(c)
	return cli.Exit("", ExitUsage)
}
