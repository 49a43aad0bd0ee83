package ocaml

import (
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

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
