package cliutil

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// flagsFirst moves the flags before the operands, since package flag stops at the first operand.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	if len(args) < 2 {
		return args, nil
	}
	known, fixed := app.Flags, 1
	if command := app.Command(args[1]); command != nil {
		known, fixed = command.Flags, 2
	} else if len(app.Commands) > 0 && !strings.HasPrefix(args[1], "-") {
		return nil, unknownCommand(app, args[1]) // or its flags would get the blame
	}
	ordered, seen := slices.Clone(args[:fixed]), given{}
	var operands []string
	for i := fixed; i < len(args); i++ {
		arg := args[i]
		name, value, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		flag := flagNamed(known, name)
		switch {
		case arg == "--":
			return slices.Concat(ordered, []string{"--"}, operands, args[i+1:]), nil
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			operands = append(operands, arg)
			continue
		case arg == "--help" || arg == "-h":
			return append(slices.Clone(args[:fixed]), arg), nil // An operand would be taken for a help topic.
		case flag == nil:
			return append(ordered, arg), nil // Package flag reports it.
		case hasValue:
		case !takesValue(flag):
			value = "true"
		case i+1 == len(args):
			return append(ordered, arg), nil // Package flag reports the missing value.
		case looksLikeFlag(known, args[i+1]):
			return nil, fmt.Errorf("%s needs a value, but %s follows it; write %[1]s=%[2]s if that is the value",
				arg, args[i+1])
		default:
			i++
			value = args[i]
		}
		if err := seen.add(flag, value); err != nil {
			return nil, err
		}
		ordered = append(ordered, "--"+flag.Names()[0]+"="+value)
	}
	return slices.Concat(ordered, []string{"--"}, operands), nil
}

// given holds the value of each flag so far.
type given map[string]string

// add refuses a second value for a flag that is no list, since package flag would drop the first in silence.
func (g given) add(flag cli.Flag, value string) error {
	if list, ok := flag.(cli.DocGenerationSliceFlag); ok && list.IsSliceFlag() {
		return nil
	}
	name := flag.Names()[0]
	if earlier, seen := g[name]; seen && earlier != value {
		return fmt.Errorf("--%s is given twice, as %q and as %q: it takes only one value", name, earlier, value)
	}
	g[name] = value
	return nil
}

func flagNamed(known []cli.Flag, name string) cli.Flag {
	for _, flag := range known {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

func takesValue(flag cli.Flag) bool {
	documented, ok := flag.(cli.DocGenerationFlag)
	return ok && documented.TakesValue()
}

// looksLikeFlag leaves "-" and negative numbers to be values.
func looksLikeFlag(known []cli.Flag, arg string) bool {
	name, _, _ := strings.Cut(arg, "=")
	name, dashed := strings.CutPrefix(name, "-")
	return dashed && (strings.HasPrefix(name, "-") || name == "h" || flagNamed(known, name) != nil)
}
