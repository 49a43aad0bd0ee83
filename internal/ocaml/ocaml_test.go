package ocaml

import (
	"errors"
	"fmt"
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

func TestErrorsShowTheirLine(t *testing.T) {
	_, err := Read([]Source{{"t.ml", []byte("\xef\xbb\xbflet f x =\r\n\tx + \"é\" ^ x\r\n")}}, Calls)
	want := "t.ml:2:6: type error: this has type string, but int is expected\n     x + \"é\" ^ x\n         ^"
	if fault, is := errors.AsType[*Error](err); !is || fault.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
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
