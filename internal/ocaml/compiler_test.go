package ocaml

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// subject is a program, and calls whose arguments use no function with a body.
type subject struct {
	Source
	calls []string
}

// observation is what OCaml did on a call.
type observation struct {
	// result is Ok or Error around the value, with _ for what the toplevel does not print.
	result syntax.Expr
	text   string
	cost   map[Metric]float64
}

const counters = `
let ticks = ref 0.
let tick amount = ticks := !ticks +. amount
let reset () = ticks := 0.; List.iter (fun (_, (_, a)) -> Array.fill a 0 (Array.length a) 0) !Profiling.counters
let report () =
  let calls = List.fold_left (fun n (_, (_, a)) -> Array.fold_left ( + ) n a) 0 !Profiling.counters in
  Printf.printf "cost %d %f\n%!" calls !ticks
`

const naturals = `
type t = int
let zero = 0 and succ = succ and add = ( + ) and mult = ( * ) and to_int (n : t) = n
let of_int n = if n >= 0 then n else invalid_arg ""
let ifz n if_zero otherwise = match n with 0 -> if_zero () | _ -> otherwise (pred n)
let minus a b = if a > b then (a - b, b) else invalid_arg ""
let div_mod a b = (a / b, a mod b, b)
`

var (
	printedCall = regexp.MustCompile(`(?ms)^- :[^=]*=\s+((?:Stdlib\.)?(?:Ok|Error)\s.*?)\ncost (\S+) (\S+)$`)
	unprinted   = regexp.MustCompile(`<(fun|abstr|poly|lazy)>`)
)

func compilerVersion() string {
	version, _ := exec.Command("ocamlc", "-version").Output()
	return string(version)
}

// observe makes the calls in OCaml's toplevel. The subjects, and copies of the library's modules, count their bodies.
func observe(t *testing.T, subjects []subject) [][]observation {
	t.Helper()
	where, err := exec.Command("ocamlcp", "-where").Output()
	if _, missing := exec.LookPath("ocaml"); err != nil || missing != nil {
		t.Skip("needs ocaml and ocamlcp")
	}
	if !strings.HasPrefix(compilerVersion(), "4.13") {
		t.Skip("needs the library of OCaml 4.13")
	}
	library, _, _ := strings.Cut(string(where), "\n")
	folder := t.TempDir()
	write := func(name string, content []byte) string {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
		return name
	}
	run := func(input string, command ...string) string {
		c := exec.Command(command[0], command[1:]...)
		c.Dir, c.Stdin = folder, strings.NewReader(input)
		out, err := c.CombinedOutput()
		if err != nil || strings.Contains(string(out), "Syntax error") { // on which ocamlcp does not fail
			t.Fatalf("%s: %v\n%s", command[0], err, out)
		}
		return string(out)
	}
	run("", "ocamlc", "-c", write("raml.ml", []byte(counters)), write("rnat.ml", []byte(naturals)))
	compile, load := strings.Fields("ocamlcp -P f -w -a -c"),
		strings.Fields("ocaml -noinit -noprompt -w -a profiling.cmo raml.cmo rnat.cmo")
	for name := range strings.FieldsSeq("either seq list array option result fun int set map") {
		for _, file := range []string{name + ".mli", name + ".ml"} {
			content, err := os.ReadFile(filepath.Join(library, file))
			if err != nil {
				t.Skip("needs the sources of OCaml's library")
			}
			compile = append(compile, write(file, content))
		}
		load = append(load, name+".cmo")
	}
	script := "#print_length 100000;; #print_depth 10000;; Format.set_margin 1000000; Format.set_max_indent 999999;;\n"
	for _, s := range subjects {
		name := filepath.Base(s.Name)
		compile, load = append(compile, write(name, s.Content)), append(load, strings.TrimSuffix(name, "ml")+"cmo")
		for _, call := range s.calls {
			script += fmt.Sprintf("Raml.reset (); try Stdlib.Ok (let open %s in %s) with e -> Stdlib.Error e;;\n",
				types.ModuleName(name), call) + "Raml.report ();;\n"
		}
	}
	run("", compile...)
	return readObservations(t, run(script, load...), subjects)
}

func readObservations(t *testing.T, out string, subjects []subject) (all [][]observation) {
	t.Helper()
	if i := strings.Index(out, "Error: "); i >= 0 {
		t.Fatalf("OCaml refuses a call:\n%s", out[max(0, i-400):min(len(out), i+400)])
	}
	printed := printedCall.FindAllStringSubmatch(out, -1)
	for _, s := range subjects {
		if len(printed) < len(s.calls) {
			t.Fatalf("OCaml printed too few results:\n%s", out[max(0, len(out)-1000):])
		}
		var observations []observation
		for _, parts := range printed[:len(s.calls)] {
			result, err := syntax.ParseExpr(&syntax.Source{Name: "result",
				Text: unprinted.ReplaceAllString(parts[1], "unprinted")})
			var calls, ticks float64
			if _, unread := fmt.Sscan(parts[2]+" "+parts[3], &calls, &ticks); err != nil || unread != nil {
				t.Fatalf("%s: %v, %v", parts[0], err, unread)
			}
			observations = append(observations,
				observation{result, parts[1], map[Metric]float64{Calls: calls, Ticks: ticks}})
		}
		all, printed = append(all, observations), printed[len(s.calls):]
	}
	return all
}
