package ocaml

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	randomPrograms = flag.Int("programs", 6, "how many random programs to compare with OCaml")
	firstSeed      = flag.Uint64("seed", 1, "the seed of the first random program")
)

// The types of random programs, by the letters that templates use for them.
var typeLetters = map[byte]string{
	'i': "int", 'b': "bool", 'l': "int list", 'o': "int option", 'p': "(int * int list)", 't': "tree",
	'f': "(int -> int)",
	's': "(int -> int) list", 'r': "box",
}

const randomPreamble = `type tree = Leaf | Node of tree * int * tree
type box = { size : int; action : int -> int }
type cell = Gap | Cell of { weight : int; mutable seen : bool; items : int list }
exception A
exception B of int
`

// A template is an expression with holes. $i is any expression of type int, and $* one of the template's own type.
// @i binds a name of type int, for the holes after it and up to the next |, or the end.
var templates = map[byte][]string{
	'*': {
		"if $b then $* else $*", "let @i = $i in $*", "let @l = $l in $*", "let @f = $f in $*", "let @p = $p in $*",
		"let (@i, @l) = $p in $*", "Raml.tick 1.5; $*", "ignore $l; $*", "try $* with A -> $*",
		"try $* with B @i -> $*",
		"try $* with _ -> $*", "if $b then raise A else $*", "if $b then $* else raise (B $i)",
		"match $l with [] -> $* | @i :: @l -> $*", "match $o with Some @i when $b -> $* | _ -> $*",
		"match $l, $l with [], _ | _, [ _ ] -> $* | [ @i ], _ -> $* | _ :: _ :: @l, _ -> $*",
		"match $t with Node (Node (_, @i, _), _, _) -> $* | Node (Leaf, 1, @t) -> $* | _ -> $*",
		"match $i with 0 | 2 -> $* | -1 -> $* | @i -> $*", "match $l with exception A -> $* | @l -> $*",
		"(fun @i @l -> $*) | $i $l", "for @i = 1 to 2 do ignore $i done |; $*", "snd ($i, $*)",
		"let rec go l = match l with [] -> $* | @i :: rest -> if $b then go rest else (ignore $i; go rest) | in go $l",
		"let g ?(o = $i) ~k () = ignore (o + k); $* in g ~k:$i ()",
		"let twice f x = f (f x) in twice (fun x -> ignore $i; x) $*",
		"try (fun _ x -> x) (while true do () done) (ignore $i; raise A) with _ -> $*",
		"let z = lazy $* in if $b then Lazy.force z else $*", "ignore (List.filter (fun @i -> $b)) |; $*",
		"match if $b then Gap else Cell { weight = $i; seen = true; items = $l } with Cell { weight = 1; _ } -> $* | " +
			"Cell c when c.weight > 0 -> ignore (List.length c.items); $* | _ -> $*",
		"let exception A in try $* with A -> $*", "let ( && ) = ( && ) in ignore ($b && $b); $*",
		"let open struct let ( + ) a b = Raml.tick 0.5; a - b end in $*",
		"let module F (X : sig val x : int end) = struct let y = X.x + $i end in " +
			"let module M = F (struct let x = $i end) in ignore M.y; $*",
		"let g ?(o = $i) (x : int) y = ignore (o + x + y); $* in let h = g $i in ignore (h 1); h 2",
		"let r = ref $i in r := $i; ignore !r; $*", "try ignore [| 1; 2 |].($i); $* with Invalid_argument _ -> $*",
		"Fun.protect ~finally:(fun () -> Raml.tick 2.) (fun () -> $*)",
	},
	'i': {
		"$i + $i", "$i - $i", "$i * 2", "$i / $i", "$i mod 3", "$i asr 1", "$f $i", "List.length $l", "List.hd $l",
		"$r.action $i",
		"List.fold_left (fun @i @i -> $i) | $i $l", "List.fold_left (fun x f -> f x) $i $s", "$i |> $f", "min $i $i",
		"$r.size", "String.length (if $b then \"ab\\n\" ^ \"c\" else \"\")", "Array.length (Array.of_list $l)",
		"let rec size = function Leaf -> $i | Node (a, _, b) -> size a + size b in size $t",
		"let rec go k = function [] -> k 0 | x :: r -> go (fun n -> k (n + x)) r in go $f $l",
	},
	'b': {"$i < $i", "$i = $i", "$i >= $i", "$b && $b", "$b || $b", "not $b", "$l = []",
		"List.exists (fun @i -> $b) | $l", "$o <> None"},
	'l': {"$i :: $l", "[ $i; $i ]", "$l @ $l", "List.map $f $l", "List.filter (fun @i -> $b) | $l", "List.rev $l",
		"List.tl $l", "List.sort compare $l"},
	'o': {"Some $i", "Option.map $f $o", "List.nth_opt $l $i"},
	'p': {"($i, $l)"},
	't': {"Node ($t, $i, $t)"},
	'f': {"fun @i -> $i", "( + ) $i", "let @i = $i in fun @i -> $i", "(fun f g x -> f (g x)) $f $f", "$r.action",
		"(fun ~a ~b x -> a - b + x) ~b:$i ~a:$i"},
	's': {"$f :: $s", "List.map (fun @i -> $f) | $l"},
	'r': {"{ size = $i; action = $f }", "{ $r with size = $i }"},
}

var literals = map[byte][]string{
	'i': {"0", "1", "2", "3", "(-1)"}, 'b': {"true", "false"}, 'l': {"[]", "[ 1 ]", "[ 2; 0 ]", "[ 3; -1; 2 ]"},
	'o': {"None", "(Some 2)"}, 'p': {"(1, [ 2 ])"},
	't': {"Leaf", "(Node (Node (Leaf, 2, Leaf), 1, Leaf))", "(Node (Leaf, 1, Leaf))"},
	'f': {"succ", "(fun x -> 1 - x)"}, 's': {"[]", "[ pred ]"}, 'r': {"{ size = 1; action = succ }"},
}

type name struct {
	text string
	typ  byte
	// parameters is set for a function of the program.
	parameters []byte
}

type generator struct{ *rand.Rand }

func pick[T any](g generator, from []T) T { return from[g.IntN(len(from))] }

var hole = regexp.MustCompile(`[$@][a-z*]\b|\$\*| \|[ ;]`)

func (g generator) expr(typ byte, depth int, scope []name) string {
	var fitting []name
	for i, n := range scope {
		shadowed := slices.ContainsFunc(scope[i+1:], func(later name) bool { return later.text == n.text })
		if n.typ == typ && !shadowed && (n.parameters == nil || depth > 0) {
			fitting = append(fitting, n)
		}
	}
	if stop := depth <= 0 || g.IntN(4) == 0; stop && (fitting == nil || g.IntN(5) == 0) {
		return pick(g, literals[typ])
	} else if stop {
		n := pick(g, fitting)
		for _, parameter := range n.parameters {
			n.text += " " + g.expr(parameter, depth-1, scope)
		}
		return "(" + n.text + ")"
	}
	template, inner := pick(g, templates[pick(g, []byte{typ, '*'})]), scope
	var text strings.Builder
	var bound []name // in the pattern that is being written
	for rest := template; ; {
		at := hole.FindStringIndex(rest)
		if at == nil {
			return "(" + text.String() + rest + ")"
		}
		before, mark := rest[:at[0]], rest[at[0]:at[1]]
		text.WriteString(before)
		switch rest = rest[at[1]:]; mark[0] {
		case '@':
			n := name{text: fmt.Sprintf("v%d%d", len(bound), g.IntN(2)), typ: mark[1]}
			bound = append(bound, n)
			text.WriteString(n.text)
		case '$':
			if strings.HasSuffix(before, "= ") && bound != nil { // the right side of a let, or the start of a loop
				text.WriteString(g.expr(strings.ReplaceAll(mark, "*", string(typ))[1], depth-1, inner))
				continue
			}
			inner, bound = slices.Concat(inner, bound), nil
			text.WriteString(g.expr(strings.ReplaceAll(mark, "*", string(typ))[1], depth-1, inner))
		default:
			// The bar is kept only between the cases of a match.
			if inner, bound = scope, nil; strings.Contains(rest, "->") && !strings.HasPrefix(template, "for") {
				text.WriteString(mark)
			} else {
				text.WriteString(" " + mark[2:])
			}
		}
	}
}

func randomProgram(seed uint64) subject {
	g := generator{rand.New(rand.NewPCG(seed, 0))}
	s, text := subject{}, randomPreamble
	var scope []name
	for i := range 12 {
		f := name{text: fmt.Sprint("f", i), typ: pick(g, []byte("iiillbopt"))}
		inner := slices.Clone(scope)
		text += "let " + f.text
		for j := range 1 + g.IntN(3) {
			f.parameters = append(f.parameters, pick(g, []byte("iilllbopt")))
			inner = append(inner, name{text: fmt.Sprint("a", j), typ: f.parameters[j]})
			text += fmt.Sprintf(" (a%d : %s)", j, typeLetters[f.parameters[j]])
		}
		text += fmt.Sprintf(" : %s = %s\n", typeLetters[f.typ], g.expr(f.typ, 4, inner))
		scope = append(scope, f)
		for range 3 {
			call := f.text
			for _, parameter := range f.parameters {
				call += " " + pick(g, literals[parameter])
			}
			s.calls = append(s.calls, call)
		}
	}
	s.Source = Source{fmt.Sprintf("random%d.ml", seed), []byte(text)}
	return s
}

func TestRandomProgramsAgainstOCaml(t *testing.T) {
	var subjects []subject
	for i := range *randomPrograms {
		subjects = append(subjects, randomProgram(*firstSeed+uint64(i)))
	}
	if total := compare(t, subjects); 2*total.exact < total.calls {
		t.Errorf("only %d of %d calls were counted exactly", total.exact, total.calls)
	}
}
