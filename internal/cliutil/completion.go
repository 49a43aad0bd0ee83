package cliutil

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"
)

// CompletionCommand is the command "completion SHELL", for a program that has commands.
func CompletionCommand(program string) *cli.Command {
	return &cli.Command{
		Name:        "completion",
		Usage:       "print a completion script for bash, zsh or fish",
		ArgsUsage:   "SHELL",
		Description: fmt.Sprintf("Load it with: source <(%s completion bash)", program),
		Action: func(c *cli.Context) error {
			if c.NArg() != 1 {
				return errors.New("completion takes one shell: bash, zsh or fish")
			}
			return printCompletion(c.App, c.Args().First())
		},
	}
}

// CompletionFlag is the flag "--completion SHELL", for a program without commands. It prints the script and
// ends the program before its action runs.
func CompletionFlag() cli.Flag {
	return &cli.StringFlag{
		Name:  "completion",
		Usage: "print a completion script for `SHELL` (bash, zsh or fish) and exit",
		Action: func(c *cli.Context, shell string) error {
			if err := printCompletion(c.App, shell); err != nil {
				return err
			}
			return cli.Exit("", 0)
		},
	}
}

func printCompletion(app *cli.App, shell string) (err error) {
	var script string
	switch shell {
	case "bash":
		script = bashCompletion(app)
	case "zsh":
		script = "autoload -U +X compinit bashcompinit\n(( $+functions[compdef] )) || compinit\nbashcompinit\n" +
			bashCompletion(app)
	case "fish":
		script = fishCompletion(app)
	default:
		return fmt.Errorf("no completion for the shell %q: use bash, zsh or fish", shell)
	}
	_, err = io.WriteString(app.Writer, script)
	return err
}

// bashCompletion offers commands and flags, and leaves every other word to the shell's file completion.
func bashCompletion(app *cli.App) string {
	var commands []string
	var cases strings.Builder
	for _, command := range app.VisibleCommands() {
		commands = append(commands, command.Name)
		fmt.Fprintf(&cases, "      %s) offered='%s' ;;\n", command.Name, flagWords(command.VisibleFlags()))
	}
	return fmt.Sprintf(`_%[1]s() {
  local typed="${COMP_WORDS[COMP_CWORD]}" offered=''
  if [[ $typed == -* ]]; then
    case "${COMP_WORDS[1]}" in
%[2]s      *) offered='%[3]s' ;;
    esac
  elif [[ $COMP_CWORD == 1 ]]; then
    offered='%[4]s'
  fi
  COMPREPLY=($(compgen -W "$offered" -- "$typed"))
}
complete -o default -F _%[1]s %[1]s
`, app.Name, cases.String(), flagWords(app.VisibleFlags()), strings.Join(commands, " "))
}

func flagWords(flags []cli.Flag) string {
	words := make([]string, len(flags))
	for i, flag := range flags {
		words[i] = "--" + flag.Names()[0]
	}
	return strings.Join(words, " ")
}

// fishCompletion stands in for the library's, whose script turns file completion off.
func fishCompletion(app *cli.App) string {
	var script strings.Builder
	offer := func(condition string, flags []cli.Flag) {
		for _, flag := range flags {
			fmt.Fprintf(&script, "complete -c %s -n '%s' -l %s\n", app.Name, condition, flag.Names()[0])
		}
	}
	if len(app.Commands) == 0 {
		offer("true", app.VisibleFlags())
		return script.String()
	}
	offer("__fish_use_subcommand", app.VisibleFlags())
	for _, command := range app.VisibleCommands() {
		fmt.Fprintf(&script, "complete -c %s -n __fish_use_subcommand -f -a %s\n", app.Name, command.Name)
		offer("__fish_seen_subcommand_from "+command.Name, command.VisibleFlags())
	}
	return script.String()
}
