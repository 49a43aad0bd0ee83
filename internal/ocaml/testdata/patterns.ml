(* Matches: first match wins, guards, or-patterns, aliases, records, and what is not followed. *)
let rec walk = function [] -> () | _ :: rest -> Raml.tick 1.5; walk rest

let overlapping xs ys = match (xs, ys) with [], _ -> walk ys; 0 | _, [] -> 1 | [ _ ], _ -> 2 | _ -> walk xs; 3
(*> overlapping [] [] *)
(*> overlapping [] [1; 2] *)
(*> overlapping [1] [] *)
(*> overlapping [1] [2] *)
(*> overlapping [1; 2; 3] [2] *)

(* A guard that fails does not try the other side of the or-pattern. *)
let guarded pair xs = match pair with (x, _ | _, x) when x > 0 -> x | _ -> walk xs; -1
(*> guarded (0, 5) [1; 2; 3] *)
(*> guarded (4, 5) [1; 2; 3] *)

let costly_guard xs = match xs with _ :: rest when walk rest; false -> 0 | _ :: _ when walk xs; true -> 1 | _ -> 2
(*> costly_guard [1; 2; 3] *)
(*> costly_guard [] *)

let numbers n m = match (n, m) with 0, 0 -> 1 | (1 | -1), _ -> 2 | _, 300 -> 3 | 0, _ -> 4 | n, m -> n - m
(*> numbers 0 0 *)
(*> numbers (-1) 0 *)
(*> numbers 0 300 *)
(*> numbers 0 3 *)
(*> numbers 5 7 *)

let partial (Some x) xs = walk xs; x
let catches_early o xs = try let f = partial o in ignore f; 0 with Match_failure _ -> walk xs; 1
(*> partial None [1] *)
(*> catches_early None [1; 2] *)
(*> catches_early (Some 1) [1; 2] *)

let words s c xs = match (s, c) with "a", _ -> 0 | _, 'a' .. 'f' -> 1 | _ -> walk xs; 2
(*> words "b" 'z' [1; 2] *)
(*> words "b" 'c' [1; 2] *)

let arrays a = match a with [||] -> 0 | [| [] |] -> 1 | [| _; x |] -> walk x; 2 | _ -> 3
(*> arrays [| []; [1; 2] |] *)
(*> arrays [| [1] |] *)

type account = { owner : string; history : int list; mutable notes : int list }
type shape = Dot | Box of { width : int; items : int list } | Pair of (int * int) | Two of int * int

let audit { history; _ } = walk history
let renew a h = { a with history = h @ a.history }
let annotate a xs = a.notes <- xs; walk a.notes
let shapes = function Dot -> 0 | Box b -> walk b.items; b.width | Pair p -> fst p | Two (_, y) -> y
(*> audit { owner = ""; history = [1; 2]; notes = [] } *)
(*> renew { owner = ""; history = [1; 2]; notes = [3] } [4] *)
(*> annotate { owner = ""; history = []; notes = [] } [1; 2; 3] *)
(*> shapes (Box { width = 2; items = [1] }) *)
(*> shapes (Pair (1, 2)) *)
(*> shapes (Two (1, 2)) *)

(* The field changes between the two cases. *)
let changing a xs = match a with { notes = []; _ } when a.notes <- xs; false -> () | _ -> walk a.notes
(*> changing { owner = ""; history = []; notes = [] } [1; 2] *)

let convert f = function Ok x -> Ok (f x) | Error _ as e -> e
(*> convert (fun x -> [x]) (Error 2) *)

let is_empty xs = xs = []
let same_or_walk (xs : int list) ys = if xs == ys then () else walk xs
let differ (a : bool) b = a <> b
(*> is_empty [1] *)
(*> is_empty [] *)
(*> same_or_walk [1; 2] [1; 2] *)
(*> differ true false *)
(*> differ true true *)
