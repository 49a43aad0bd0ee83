package ocaml

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func read(t *testing.T, metric Metric, text string) *Program {
	t.Helper()
	p, err := Read([]Source{{"t.ml", []byte(text)}}, metric)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func rulesText(p *Program) string {
	var lines []string
	for i, rule := range slices.Concat(p.File.Strict, p.File.Weak) {
		lines = append(lines, fmt.Sprintf("%s  cost %s line %d", rule, p.File.Cost(i), p.File.Line(i)))
	}
	return strings.Join(lines, "\n")
}

func TestRulesReadLikeTheSource(t *testing.T) {
	p := read(t, Calls, `let rec append xs ys = match xs with
  | [] -> ys
  | x :: rest -> x :: append rest ys
let twice (numbers : int list) = append numbers numbers
let rec last = function [] -> raise Not_found | [ x ] -> x | _ :: rest -> last rest`)
	want := `append(nil, ys) -> ys  cost 1 line 1
append(cons(x, rest), ys) -> cons(x, append(rest, ys))  cost 1 line 3
twice(numbers) -> append(numbers, numbers)  cost 1 line 4
last(nil) -> raised(Not_found)  cost 1 line 5
last(cons(x, nil)) -> ok(x)  cost 1 line 5
last(cons(x, cons(x2, x3))) -> last(cons(x2, x3))  cost 1 line 5`
	if got := rulesText(p); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestRows(t *testing.T) {
	p := read(t, Calls, `let size items = List.length items
let size (front, rear) = size front + size rear
let limit = 3
module M = struct let reverse = let rec go out todo = match todo with [] -> out | x :: r -> go (x :: out) r in go [] end
let pick ?(default = 0) ~test = function [] -> default | x :: _ -> if test x then x else default
module F (X : sig val step : int -> int end) = struct let twice n = X.step (X.step n) end
let ( +++ ) (xs, ys) xs = xs @ ys
let ( mod ) n n = n + 1
let ( .%() ) items = List.nth items
module S = Set.Make (struct type t = int let compare a b = a - b end)`)
	var rows []string
	for _, f := range p.Functions {
		row := fmt.Sprint(f.Line, " ", f.Name, " as ", f.Symbol.Name, " shadowed=", f.Shadowed)
		for _, parameter := range f.Parameters {
			row += fmt.Sprintf(" [%s: %s]", parameter.Name, parameter.Type)
		}
		for _, unknown := range f.Unknowns {
			row += " calls " + unknown.Name
		}
		if rows = append(rows, row); f.Symbol.Arity != len(f.Parameters) {
			t.Errorf("%s has arity %d", f.Name, f.Symbol.Arity)
		}
	}
	want := []string{
		"1 size as size_2 shadowed=true [items: 'a list]",
		"2 size as size shadowed=false [(front, rear): 'a list * 'b list]",
		"4 M.reverse as M.reverse shadowed=false [todo: 'a list]",
		"5 pick as pick shadowed=false [default: int option] [test: int -> bool] [arg3: int list] calls test",
		"6 F.twice as F.twice shadowed=false [n: int] calls X.step",
		"7 ( +++ ) as plusplusplus shadowed=false [(_, ys): 'a * 'b list] [xs: 'b list]",
		"8 ( mod ) as mod shadowed=false [arg1: 'a] [n: int]",
		"9 ( .%() ) as .percent shadowed=false [items: 'a list] [i: int]",
		"10 S.Ord.compare as S.Ord.compare shadowed=false [a: int] [b: int]",
	}
	if !slices.Equal(rows, want) {
		t.Errorf("got\n%s", strings.Join(rows, "\n"))
	}
	if p.Find("size") != &p.Functions[1] || p.Find("size_2") != &p.Functions[0] || p.Find("limit") != nil ||
		p.Find("+++") != &p.Functions[5] || p.Find("(+++)") != &p.Functions[5] {
		t.Error("Find gives the wrong row")
	}
	unknown := p.Find("pick").Unknowns[0]
	if counting := p.Counting(unknown); len(counting.Strict) != 1 || counting.Strict[0].Left.Symbol != unknown.Symbol {
		t.Errorf("the calls of test are counted by %v", counting.Strict)
	}
}

func TestTicksAreScaled(t *testing.T) {
	for text, want := range map[string]string{
		"let f () = Raml.tick 1.2; Raml.tick 0.5; Raml.tick (-3.)":                            "17/10",
		"let price = 2.5 let tick = Raml.tick let f () = tick price":                          "5/2",
		"module Raml = struct let tick (_ : float) = () end let f () = Raml.tick 3.":          "3/1",
		"module Raml = struct let tick : float -> unit = ignore end let f () = Raml.tick 1e3": "1000/1",
	} {
		p := read(t, Ticks, text)
		if got := fmt.Sprint(p.File.Cost(len(p.File.Strict)-1), "/", p.Scale); len(p.File.Strict) == 0 || got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// Each program has a function f that must be stopped by its second line. What stands around it must not be.
func TestObstacles(t *testing.T) {
	for _, c := range [][2]string{
		{"let f t =\n Hashtbl.iter (fun _ _ -> ()) t", "Hashtbl.iter is not modelled"},
		{"module M = Map.Make (Int) let f m =\n M.split 1 m", "M.split is not modelled"},
		{"let f t =\n Hashtbl.find t 1 ()", "read from a reference"},
		{"let g t =\n Obj.magic t let f x = g x", "Obj.magic is not"},
		{"let f xs =\n let rec cycle = 1 :: cycle in List.length cycle", "cyclic value"},
		{"\nlet rec ones = 1 :: ones let f () = List.length ones", "cyclic value"},
		{"let f g xs =\n g (lazy (List.length xs))", "passed to g"},
		{"let f g xs = let r = ref (fun () -> List.length xs) in\n g r", "passed to g"},
		{"let f g xs = let a = [| fun () -> List.length xs |] in\n g (Some a)", "passed to g"},
		{"let f g xs = let t = Queue.create () in Queue.add (fun () -> List.length xs) t;\n g t", "passed to g"},
		{"module M = Map.Make (Int) let f g xs =\n g (M.singleton 1 (fun () -> List.length xs))", "passed to g"},
		{"exception E of (unit -> int) let rec pass g (e : exn) =\n g e let f g = pass g (E (fun () -> 1))", "passed to g"},
		{"let f\n (lazy x) = x", "a lazy pattern"},
		{"let hook = ref ignore let f x =\n !hook (x : int)", "read from a reference"},
		{"type t = { mutable run : unit -> unit } let f t =\n t.run ()", "read from a reference"},
		{"let f (a : (int -> int) list array) =\n List.map (fun g -> g 1) a.(0)", "read from a reference"},
		{"let f g xs =\n g (fun () -> List.length xs)", "passed to g"},
		{"let f g xs =\n g [ (fun () -> List.length xs) ]", "passed to g"},
		{"type a = A | B type b = A let r = ref None let () = ignore `X; r := Some B let f () = match !r with\n" +
			"Some A | None -> () | _ -> Raml.tick 1.", "A belongs to several types"},
		{"let f x =\n x#size", "a method call"},
		{"let f x =\n `Tag x", "a polymorphic variant"},
		{"module type S = sig end let f\n (module M : S) = 1", "a first-class module"},
		{"\ntype _ t = I : int t let f : type a. a t -> a = function I -> 1", "a GADT"},
		{"\nmodule rec A : sig val g : int -> int end = A let f x = A.g x", "a recursive module"},
		{"let f g = let module M =\n (val g ()) in 1", "a first-class module"},
		{"let f g = let module M = struct\n module rec A : sig end = struct let () = g () end end in 1", "a recursive"},
		{"let f g = let module M = struct\n class c = let () = g () in object end end in 1", "a class"},
		{"let f () = let module M =\n Other.Make (struct end) in 1", "Other.Make is not defined"},
		{"module M (F :\n functor () -> sig end) = struct let f () = let module N = F () in 1 end", "unknown functor"},
		{"\nexternal cast : 'a -> 'b = \"%identity\" let f x = cast x", `the external "%identity"`},
		{"\nexternal c : int -> int = \"succint\" let f x = c x", `the external "succint"`},
		{"let f x =\n try x with Stack_overflow -> x", "Stack_overflow is not modelled"},
		{"let f g x =\n Printf.printf \"%a\" g x", "the conversion %a"},
		{"let f n =\n Raml.tick (float n)", "not a constant"},
		{"module C = struct let tick _ = () end\nmodule Raml = C let f () = Raml.tick 1.", "a Raml.tick that no"},
		{"let f () =\n let module Raml = struct let tick _ = () end in Raml.tick 1.", "a Raml.tick that no"},
		{"let f a =\n Array.to_seqi a", "Array.to_seqi is not modelled"},
		{"let to_seqi _ = () let f a =\n Array.(to_seqi a)", "to_seqi is not modelled"},
		{"let iter _ _ = () let f s =\n Queue.(iter ignore s)", "iter is not modelled"},
		{"module M = struct let g x = x\n include Other end let f x = M.g x", "Other is not defined"},
		{"let g x = x module M = struct\n open Other let f x = g x end", "and it may define g"},
		{"let rec f : 'a. 'a -> int -> int = fun x n ->\n if n = 0 then 0 else f [ x ] (n - 1)", "polymorphic recursion"},
	} {
		text, want := c[0], c[1]
		p := read(t, Ticks, "let before x = x "+text+"\nlet after x = x")
		i := slices.IndexFunc(p.Functions, func(f Function) bool { return f.Name == "f" || f.Name == "M.f" })
		if got := p.Functions[i].Obstacle; got == nil || got.Line != 2 || !strings.Contains(got.Cause, want) {
			t.Errorf("%s: got %v, want line 2 and %s", text, got, want)
		}
		if p.Find("before").Obstacle != nil || p.Find("after").Obstacle != nil {
			t.Errorf("%s stops other functions", text)
		}
	}
}

// A lower bound of the rules is one of the program only where they do just what it does.
func TestRulesThatRunMoreAreMarked(t *testing.T) {
	for body, want := range map[string]bool{
		"walk xs + walk xs":                            false,
		"List.hd xs :: xs":                             false,
		"print_int 1; walk xs":                         false,
		"(walk xs, raise Exit)":                        true,
		"[||].(0) <- 1; walk xs":                       true,
		"ignore (Array.make (-1) 0); walk xs":          true,
		"let n = lazy (walk xs) in Lazy.force n":       true,
		"Array.sort (fun _ _ -> 0) (Array.of_list xs)": true,
	} {
		p := read(t, Calls, "let rec walk = function [] -> 0 | _ :: r -> walk r let f (xs : int list) = "+body)
		if got := p.Find("f").Chooses; got != want {
			t.Errorf("%s: Chooses is %t", body, got)
		}
	}
}

// Whichever operand OCaml starts with, some derivation must get to the ticks.
func TestOperandThatHangsHidesNoOther(t *testing.T) {
	p := read(t, Ticks, `let rec spin (n : int) : int = spin n
let rec forever (n : int) : int = Raml.tick 1.; 1 + forever n
let left () = spin 0 + forever 0 let right () = forever 0 + spin 0
let rec copy = function [] -> [] | x :: rest -> x :: copy rest
let rec idle () : unit = idle ()
let paid _ _ = Raml.tick 1.
let before () = let xs = copy [] in paid xs xs; idle ()`)
	for _, name := range []string{"left", "right", "before"} {
		m, unit := newMachine(&p.Rules), cpf.Term{Symbol: cpf.Symbol{Name: "unit"}}
		for tries := 0; tries < 20 && m.cost == 0; tries++ {
			m.run(cpf.Term{Symbol: p.Find(name).Symbol, Args: []cpf.Term{unit}})
		}
		if m.cost == 0 {
			t.Errorf("%s never ticks", name)
		}
	}
}

func TestOpenedLibraryHidesOnlyItsNames(t *testing.T) {
	p := read(t, Calls, `let split x = x open Format open Hashtbl include Set.Make (Int)
let rec fine n = if n < 1 then [] else n :: fine (n - 1) let stopped x = split x`)
	if p.Find("fine").Obstacle != nil || p.Find("stopped").Obstacle == nil {
		t.Errorf("fine has %v, and stopped has %v", p.Find("fine").Obstacle, p.Find("stopped").Obstacle)
	}
}

func TestErrorsShowTheirLine(t *testing.T) {
	_, err := Read([]Source{{"t.ml", []byte("\xef\xbb\xbflet f x =\r\n\tx + \"é\" ^ x\r\n")}}, Calls)
	want := "t.ml:2:6: type error: this has type string, but int is expected\n     x + \"é\" ^ x\n         ^"
	if fault, is := errors.AsType[*Error](err); !is || fault.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestFolderIsOneProgram(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"a.ml":          "let hidden xs = List.length xs open Tools let run xs = hidden xs + shown xs + List.count xs",
		"lib/tools.ml":  "type t = A let hidden _ = 0 let shown _ = match Kinds.Kind 0 with Kind n -> n",
		"lib/tools.mli": "val shown : 'a -> int",
		"list.ml":       "include List let count xs = length xs",
		"_build/a.ml":   "not OCaml (",
		"kinds.mli":     "type t = Kind of int",
		"notes.txt":     "not OCaml (",
	} {
		name = filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700),
			os.WriteFile(name, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(folder)
	// The interface of tools.ml counts even where it is not named.
	for _, paths := range [][]string{{folder}, {"a.ml", "kinds.mli", "lib/tools.ml", "list.ml"}} {
		sources, err := Load(paths...)
		if err != nil {
			t.Fatal(err)
		}
		p, err := Read(sources, Calls)
		if err != nil {
			t.Fatal(err)
		}
		var names []string
		for _, f := range p.Functions {
			names = append(names, f.Name)
		}
		if got := strings.Join(names, " "); got != "A.hidden A.run Tools.hidden Tools.shown List.count" {
			t.Errorf("the rows are %s", got)
		}
		if result, _ := runCall(t, p, "A.run [1; 2]"); result != "4" {
			t.Errorf("the result is %s", result)
		}
	}
}

func TestDuneKeepsLibrariesApart(t *testing.T) {
	var sources []Source
	for _, file := range [][2]string{
		{"bin/dune", "(executable (name main) (libraries shop)) ; (library (name commented))"},
		{"bin/main.ml", "let real xs = List.length xs open Shop let own xs = List.length xs + Cart.size xs"},
		{"bin/old/list.ml", "let length _ = 100"},
		{"scripts/list.ml", "let length _ = 1000"},
		{"lib/dune", "(include_subdirs unqualified) (library\n (public_name the.shop)\n (name shop))"},
		{"lib/list.ml", "let length _ = 10"},
		{"lib/more/cart.ml", "let size xs = List.length xs + Flat.one"},
		{"flat/dune", "(library (name unused) (wrapped false))"},
		{"flat/flat.ml", "let one = 1"},
		{"test/dune", "(test (name main) (flags (:standard -open Base)))"},
		{"test/main.ml", "let foreign xs = List.length xs"},
	} {
		sources = append(sources, Source{filepath.FromSlash(file[0]), []byte(file[1])})
	}
	p, err := Read(sources, Calls)
	if err != nil {
		t.Fatal(err)
	}
	for call, want := range map[string]string{"real [1]": "1", "own [1]": "21"} {
		if got, _ := runCall(t, p, call); got != want {
			t.Errorf("%s gives %s, not %s", call, got, want)
		}
	}
	if got := p.Find("Main.foreign").Obstacle; got == nil || !strings.Contains(got.Cause, "Base") {
		t.Errorf("the flag that opens Base gives %v", got)
	}
}

func runCall(t *testing.T, p *Program, text string) (result string, start cpf.Term) {
	t.Helper()
	call, err := p.Call(text)
	if err != nil {
		t.Fatal(err)
	}
	m := newMachine(&call.Rules)
	if start, err = call.Start(func(t cpf.Term) (cpf.Term, error) { return m.run(t).term(), nil }); err != nil {
		t.Fatal(err)
	}
	return call.Show(m.run(call.Run).term()), start
}

func TestCalls(t *testing.T) {
	p := read(t, Calls, `type r = { a : int; b : string } exception E of int type v = V of { c : int }
let id x = x let add ~a b = a + b let fail n : int = raise (E n)`)
	for text, want := range map[string]string{
		`id [{ a = 300; b = "" }]`:  "[{ a = 300; b = _ }]",
		"id (Ok (Some (-1)), true)": "(Ok (Some (-1)), true)",
		"id (Some (V { c = 1 }))":   "Some (V { c = 1 })",
		"id ([| 1 |], succ)":        "(<array of 1>, <fun>)",
		"List.init 3 succ |> id":    "[1; 2; 3]",
		"(add ~a:1) 2;;":            "3",
		"fail 2":                    "exception E 2",
	} {
		if got, _ := runCall(t, p, text); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	_, start := runCall(t, p, "add 1 ~a:(List.hd [0])")
	if start.String() != "add(int(zero, zero), int(s(zero), zero))" {
		t.Errorf("the start term is %s", start)
	}
	for text, want := range map[string]string{
		"add ~a:1": "takes 2 arguments, not 1", "List.rev []": "the program's own functions", "fail true": "type error",
		"id (": "syntax error", "nothing 1": "nothing is not defined",
	} {
		if _, err := p.Call(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
