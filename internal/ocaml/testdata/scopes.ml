(* Shadowing, modules and functors. *)
let rec walk = function [] -> 0 | _ :: rest -> Raml.tick 1.0; 1 + walk rest
let slow = [ 1; 2; 3; 4 ]

let ( &&& ) = ( && )
let strict_alias xs = false &&& (walk xs > 0)
let short xs = (false && walk xs > 0) || true || walk xs > 0
let strict_partial xs = (( && ) false) (walk xs > 0)
module Hidden : sig val ( || ) : bool -> bool -> bool end = Stdlib
let strict_behind_val xs = Hidden.(true || walk xs > 0)
(*> strict_alias [1; 2] *)
(*> short [1; 2] *)
(*> strict_partial [1; 2] *)
(*> strict_behind_val [1; 2] *)

let own_operators a = let ( + ) a b = a - b - walk slow and ( ~- ) _ = walk slow in (a + 1, -a, -1)
let own_raise xs = let raise _ = 0 in raise Exit + walk xs
let own_array a = let module Array = struct let get xs _ = walk xs end in a.(0)
(*> own_operators 5 *)
(*> own_raise [1; 2] *)
(*> own_array [1; 2] *)

module Slow = struct
  module List = struct
    include List
    let hd xs = ignore (walk xs); hd xs
  end
  let cheap _ = 0
  let secret _ = 0
end
module Public : sig val cheap : int list -> int end = Slow
let secret = walk
let length xs = walk xs + walk xs

let opened xs = Slow.(List.hd xs + List.length xs)
let not_hidden xs = Public.(secret xs + cheap xs)
let hidden_by_library xs = List.(length xs)
(*> opened [1; 2] *)
(*> not_hidden [1; 2] *)
(*> hidden_by_library [1; 2] *)

let version xs = walk xs
let older xs = version xs
let version xs = version xs + version xs
(*> older [1; 2] *)
(*> version [1; 2] *)

module type ORDER = sig type t val before : t -> t -> bool end

module Sorted (O : ORDER) : sig
  type t
  val empty : t
  val add : O.t -> t -> t
  val items : t -> O.t list
end = struct
  open O
  type t = O.t list
  let empty = []
  let rec add x = function y :: rest when before y x -> y :: add x rest | rest -> x :: rest
  let items t = ignore (secret t); t
end

module Up = Sorted (struct type t = int let before a b = a < b let secret _ = 0 end)
module Long = Sorted (struct type t = int list let before a b = walk a > walk b end)
let sort_up xs = Up.items (List.fold_right Up.add xs Up.empty)
let sort_long xss = Long.items (List.fold_right Long.add xss Long.empty)
let sort_local flip xs =
  let module S = Sorted (struct type t = int let before a b = if flip then a > b else a < b end) in
  S.(items (List.fold_right add xs empty))
(*> sort_up [2; 3; 1] *)
(*> sort_long [[1]; [1; 2; 3]; []] *)
(*> sort_local true [2; 3; 1] *)

module Tree : sig
  type label
  type t = Leaf | Node of { left : t; label : label }
  exception Empty
  val make : int -> t
  val top : t -> label
end = struct
  type label = int
  type t = Leaf | Node of { left : t; label : label }
  exception Empty
  let rec make n = if n <= 0 then Leaf else Node { left = make (n - 1); label = n }
  let top = function Leaf -> raise Empty | Node n -> n.label
end

let rec depth = function Tree.Leaf -> 0 | Node { left; _ } -> 1 + depth left
let through_signature n = try let t = Tree.make n in ignore (Tree.top t); depth t with Tree.Empty -> walk slow
(*> through_signature 3 *)
(*> through_signature 0 *)

type first = A | B of int list
type second = B of int list | A
let disambiguated (x : first) = match x with A -> 0 | B xs -> walk xs
(*> disambiguated (B [1; 2]) *)

module Own = struct
  type t = [] | ( :: ) of int * t
  let rec size = function [] -> 0 | _ :: rest -> 1 + size rest
  let three () = size [ 1; 2; 3 ]
end
(*> Own.three () *)
