(* When the default of an optional parameter is computed depends on the patterns of the later parameters. *)
let rec walk = function [] -> 0 | _ :: rest -> Raml.tick 1.; 1 + walk rest
let costly () = walk [ 1; 2; 3 ]

type point = { x : int }
type only = Only

(* Each of these pays at a partial application. *)
let annotated ?(n = costly ()) (x : int) y = n + x + y
let aliased ?(n = costly ()) (_ as x) y = n + x + y
let record ?(n = costly ()) { x } y = n + x + y
let refutable ?(n = costly ()) (Some x) y = n + x + y
let later ?(n = costly ()) w (x : int) y = n + w + x + y
let constructed ?n:((n, ()) = (costly (), ())) x y = n + x + y
let chained ?(m = 1) ?(n = m + costly ()) (x : int) y = n + x + y

let early () =
  let _ = (annotated 1, aliased 1, record { x = 1 }, refutable (Some 1), later 1 2, constructed 1, chained 1) in
  0
(*> early () *)

(* Each of these waits, and so pays at every call. *)
let unnamed ?(n = costly ()) (_ : int) y = n + y
let tupled ?(n = costly ()) (x, _) y = n + x + y
let constant ?(n = costly ()) Only y = n + y
let paired ?n:((m, n) = (costly (), 1)) x y = m + n + x + y
let twice f = f 1 + f 2
let late () = twice (unnamed 1) + twice (tupled (1, 2)) + twice (constant Only) + twice (paired 1)
(*> late () *)

(* A default comes before the match that makes it due. *)
let last ?(n = costly ()) (Some x) = n + x
let unmatched () = try last None with Match_failure _ -> 0
(*> unmatched () *)
