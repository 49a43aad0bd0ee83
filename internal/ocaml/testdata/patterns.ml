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

(* A constructor and its inline record are one value. *)
type rope = Piece of { text : int list } | Join of { left : rope; right : rope; mutable uses : int list } | Gap
module Sealed : sig type t = Cell of { items : int list } | Blank val blank : t end = struct
  type t = Cell of { items : int list } | Blank
  let blank = Blank
end
exception Cut of { rest : int list; at : int }
let rec flat = function Piece p -> p.text | Join { left; right; _ } -> flat left @ flat right | Gap -> []
let mirror = function Join j -> Join { j with left = j.right; right = j.left } | Piece p -> Piece p | other -> other
let delayed r = match r with Piece p -> (fun () -> List.length p.text) | _ -> fun () -> 0
let either a b = match (a, b) with Piece p, _ | _, Piece p -> List.length p.text | _ -> 0
let stored r = let cell = ref Gap in cell := r; match !cell with Piece p -> List.length p.text | _ -> 0
let sealed xs = match Sealed.Cell { items = xs } with Sealed.Cell c -> List.length c.items | Blank -> 0
let cut xs = try raise (Cut { rest = xs; at = 1 }) with Cut { at = 0; _ } -> 0 | Cut c -> List.length c.rest
(*> flat (Join { left = Piece { text = [1] }; right = Piece { text = [2; 3] }; uses = [] }) *)
(*> mirror (Join { left = Piece { text = [1] }; right = Gap; uses = [] }) *)
(*> mirror (Piece { text = [1] }) *)
(*> delayed (Piece { text = [1] }) () *)
(*> either Gap (Piece { text = [1] }) *)
(*> stored (Piece { text = [1] }) *)
(*> sealed [1; 2] *)
(*> cut [1; 2] *)
module Hidden : sig exception Stop of { rest : int list } val stop : int list -> int end = struct
  exception Stop of { rest : int list }
  let stop rest = raise (Stop { rest })
end
exception Same = Cut
let hidden xs = try Hidden.stop xs with Hidden.Stop s -> List.length s.rest
let same xs = try raise (Same { rest = xs; at = 1 }) with Cut { rest; _ } -> List.length rest
(*> hidden [1; 2] *)
(*> same [1; 2] *)
