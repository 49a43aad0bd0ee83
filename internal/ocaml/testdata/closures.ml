(* Closures, partial application, labels and optional arguments. *)
let rec walk = function [] -> 0 | _ :: rest -> Raml.tick 0.25; 1 + walk rest
let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest

let staged xs = let n = walk xs in fun y -> n + y
let once xs ys = map (staged xs) ys
let each_time xs ys = map (fun y -> staged xs y) ys
let dropped xs = let _unused = staged xs in 0
let nested xsss = map (map (map succ)) xsss
(*> staged [1; 2] 3 *)
(*> once [1; 2; 3] [4; 5] *)
(*> each_time [1; 2; 3] [4; 5] *)
(*> dropped [1; 2; 3] *)
(*> nested [[[1]; [2; 3]]; []] *)

let rec continued xs k = match xs with [] -> k 0 | x :: rest -> continued rest (fun n -> Raml.tick 1.0; k (n + x))
let sum xs = continued xs Fun.id
let compose f g x = f (g x)
let rec builder = function [] -> Fun.id | x :: rest -> compose (builder rest) (List.cons x)
let reverse xs = let f = builder xs in f []
let rec power f n = if n <= 0 then f else power (compose f f) (n - 1)
let doubling n = power (fun x -> x + 1) n 0
(*> sum [1; 2; 3] *)
(*> continued [1; 2] (fun n -> [n]) *)
(*> reverse [1; 2; 3] *)
(*> doubling 3 *)

let chosen b xs = (if b then walk else List.length) xs
let in_list xs = List.fold_left (fun n f -> n + f xs) 0 [ walk; List.length; (fun _ -> 7); List.hd ]
let polymorphic = [ (fun x -> x); (fun x -> ignore (walk [ 1 ]); x) ]
let at_two_types () = (map (fun f -> f 1) polymorphic, map (fun f -> f true) polymorphic)
(*> chosen true [1; 2] *)
(*> chosen false [1; 2] *)
(*> in_list [1; 2] *)
(*> in_list [] *)
(*> at_two_types () *)

type ops = { measure : int list -> int; twice : bool }
type event = Run of (int -> int) | Skip
type knot = Knot of (knot -> int list -> int)

let with_ops ops xs = if ops.twice then ops.measure xs + ops.measure xs else ops.measure xs
let walking = { measure = walk; twice = true }
let by_record xs = with_ops walking xs
let rec events n = function [] -> n | Skip :: rest -> events n rest | Run f :: rest -> events (f n) rest
let own_events xs = events 0 (map (fun _ -> Run (fun n -> n + walk xs)) xs)
let untie (Knot f as k) xs = f k xs
let without_rec xs = untie (Knot (fun k -> function [] -> 0 | _ :: rest -> 1 + untie k rest)) xs
(*> by_record [1; 2] *)
(*> events 1 [Run succ; Skip; Run succ] *)
(*> own_events [1; 2] *)
(*> without_rec [1; 2; 3] *)

exception Later of (unit -> int)
let thrown xs = try raise (Later (fun () -> walk xs)) with Later f -> f () + f ()
(*> thrown [1; 2] *)

let labelled ~front ~back = walk front - back
let swapped xs = labelled ~back:1 ~front:xs
let unlabelled xs = labelled xs 1
let waiting xs = map (fun f -> f ~front:xs) [ labelled ~back:(walk xs); labelled ~back:0 ]
let optional ?(n = walk [ 1; 2; 3 ]) x y = n + x + y
let default_each_time xs = map (optional 1) xs
let annotated ?(n = walk [ 1; 2; 3 ]) x : int -> int = fun y -> n + x + y
let default_behind_annotation xs = map (annotated 1) xs
let scaled ?(by = walk [ 1; 2 ]) x = by * x
let coerced xs = map scaled xs
let forwarded ?by x = scaled ?by x
let rec counts ?(from = 0) = function [] -> from | _ :: rest -> counts ~from:(from + 1) rest
(*> swapped [1; 2] *)
(*> unlabelled [1; 2] *)
(*> waiting [1; 2] *)
(*> optional ~n:1 2 3 *)
(*> optional 2 3 *)
(*> default_each_time [1; 2; 3] *)
(*> default_behind_annotation [1; 2; 3] *)
(*> coerced [1; 2; 3] *)
(*> forwarded 4 *)
(*> forwarded ~by:3 4 *)
(*> counts [1; 2] *)

let piped xs = xs |> map succ |> fun ys -> walk @@ ys @ ys
let ( let* ) = Option.bind
let bound a xs = let* x = a in let* y = List.nth_opt xs x in Some (y + walk xs)
let local_polymorphism xs =
  let twice f x = f (f x) in (twice succ 0, twice (map not) [ true ], twice (twice List.rev) xs)
let mutual xs n =
  let rec ping = function [] -> n | _ :: rest -> pong rest and pong = function [] -> walk xs | _ :: rest -> ping rest in
  ping xs
(*> piped [1; 2] *)
(*> bound (Some 1) [1; 2] *)
(*> local_polymorphism [1; 2] *)
(*> mutual [1; 2; 3] 9 *)

let table = map (fun n -> n * n) [ 1; 2; 3 ]
let first, rest = (List.hd table, staged table)
let uses_constants n = walk table + first + rest n
(*> uses_constants 1 *)

let general_in_match xs = match (fun x -> ignore (walk xs); x) with f -> (f 1, f true)
let rec partly_general : 'a. 'a list -> _ = function [] -> 0 | _ :: rest -> 1 + partly_general rest
(*> general_in_match [1; 2] *)
(*> partly_general [1; 2] *)

(* An annotation does not hide that && is lazy. *)
let lazily xs = if (( && ) : bool -> bool -> bool) false (raise Exit) then 0 else walk xs
(*> lazily [1; 2] *)
