(* Programs in which a name, a label or a type does not mean what it seems to. *)
let rec walk = function [] -> 0 | _ :: rest -> Raml.tick 1.0; 1 + walk rest

let half_and xs = try if (( && ) false) (raise Exit) then 0 else 0 with Exit -> walk xs
let piped_and xs = try if (raise Exit) |> ( && ) false then 0 else 0 with Exit -> walk xs
let applied_or xs = try if ( || ) true @@ raise Exit then 0 else 0 with Exit -> walk xs
let piped_and2 xs = if (raise Exit) |> ( && ) false then 0 else walk xs
let prefix_and xs = if Stdlib.( && ) false (raise Exit) then 0 else walk xs
(*> half_and [1; 2] *)
(*> piped_and [1; 2] *)
(*> applied_or [1; 2] *)
(*> piped_and2 [1; 2] *)
(*> prefix_and [1; 2] *)

module Arr = struct
  module Array = struct let get xs _ = walk xs let set xs _ _ = ignore (walk xs) end
  module String = struct let get xs _ = walk xs end
  let index xs = xs.(0) <- 1; xs.(0) + xs.[1]
end
(*> Arr.index [1; 2] *)

module Minus = struct
  let ( ~- ) xs = walk xs and ( ! ) xs = walk xs and ( := ) a b = walk a + walk b
  let use xs = -xs + !xs + (xs := xs) + -1
  let ( .%() ) xs i = walk xs + i and ( .%()<- ) xs _ _ = walk xs
  let own xs = xs.%(1) + (xs.%(1) <- 2)
end
(*> Minus.use [1; 2] *)
(*> Minus.own [1; 2] *)

module Bools = struct
  type t = true | false
  let swapped xs = match (true : t) with true -> walk xs | false -> 0
  let real xs = if 1 < 2 then walk xs else 0
  let asserted xs = assert (1 < 2); walk xs
  type 'a option = Some of 'a | None
  let default ?(o = 0) xs = o + walk xs
  let call xs = default ~o:1 xs + default xs
end
(*> Bools.swapped [1] *)
(*> Bools.real [1] *)
(*> Bools.call [1] *)

module Fields = struct
  type a = { mutable n : int list } and b = { m : int list }
  let alias r xs = let s = r in s.n <- xs; walk r.n
  let in_guard r xs = match r with { n = [] } when (r.n <- xs; false) -> 0 | _ -> walk r.n
  let late { n } () = walk n
  let copy r xs = let s = { r with n = r.n } in s.n <- xs; walk s.n
  type c = C of { mutable items : int list }
  let inline (C r as c) xs = r.items <- xs; match c with C { items } -> walk items
end
(*> Fields.alias { n = [] } [1; 2] *)
(*> Fields.in_guard { n = [] } [1; 2] *)
(*> Fields.copy { n = [] } [1; 2] *)
(*> Fields.inline (C { items = [] }) [1; 2] *)

module Raising = struct
  exception Not_found
  let own xs = try (try List.assoc 1 [] with Not_found -> 0) with Stdlib.Not_found -> walk xs
  let failwith _ = 0
  let not_raising xs = failwith "" + walk xs
  exception Alias = Stdlib.Failure
  let alias xs = try List.hd [] with Alias _ -> walk xs
  let message xs = try List.hd [] with Failure "tl" -> 0 | Failure _ -> walk xs
  let closures xs = try if (succ, 1) = (pred, 1) then 0 else 0 with Invalid_argument _ -> walk xs
  let sorted xs = try ignore (max succ pred); 0 with _ -> walk xs
  let member xs = try ignore (List.mem succ [ pred ]); 0 with _ -> walk xs
  let modulo n xs = try 1 mod n with Division_by_zero -> walk xs
  let in_let xs = try let [ x ] = xs in x with Match_failure _ -> walk xs
  let in_param xs = try ignore ((fun (Some x) y -> x + y) None); 0 with Match_failure _ -> walk xs
  let in_handler xs = try (try raise Exit with Exit when List.hd [] -> 0) with _ -> walk xs
  let in_bound xs = try for _ = walk xs to raise Exit do () done; 0 with Exit -> walk xs
  let in_case xs = match walk xs with exception Exit -> 0 | _ -> (try raise Exit with Exit -> walk xs)
  let in_module xs = try let module M = struct let () = raise Exit end in 0 with Exit -> walk xs
  let in_default xs = let f ?(o = raise Exit) () = o in try f () with Exit -> walk xs
  let in_string xs = try ignore "".[0]; 0 with _ -> walk xs
  let boxed xs = try ignore (Int64.div 1L 0L); 0 with Division_by_zero -> walk xs
end
(*> Raising.own [1] *)
(*> Raising.not_raising [1] *)
(*> Raising.alias [1] *)
(*> Raising.message [1] *)
(*> Raising.closures [1] *)
(*> Raising.sorted [1] *)
(*> Raising.member [1] *)
(*> Raising.modulo 0 [1] *)
(*> Raising.in_let [1; 2] *)
(*> Raising.in_param [1] *)
(*> Raising.in_handler [1] *)
(*> Raising.in_bound [1] *)
(*> Raising.in_case [1] *)
(*> Raising.in_module [1] *)
(*> Raising.in_default [1] *)
(*> Raising.in_string [1] *)
(*> Raising.boxed [1] *)

(* What a profiler counts as a body. *)
let annotated x : int -> int = fun y -> x + y
let opened x = let open List in fun y -> x + y
let attributed x = (fun y -> x + y) [@inline]
let bodies n = ignore (annotated n); ignore (opened n); ignore (attributed n); attributed n n
let guards = function Some x when x > 2 -> 1 | Some x when x > 1 -> 2 | (None | Some _) when false -> 3 | _ -> 4
let rec staged n = if n <= 0 then fun x -> x else let g = staged (n - 1) in fun x -> g (g x)
let labelled ~a = let _ = walk a in fun ~b ~c -> b + c
let out_of_order xs = let f = labelled ~c:1 in let g = f ~b:2 in g ~a:xs + g ~a:xs
let in_order xs = let f = labelled ~c:1 ~a:xs in ignore f
let erased xs = let f ?(o = walk xs) x = o + x in List.map f xs
let piped xs = let f ?(o = walk xs) x = o + x in (1 |> f) + (f @@ 2)
let operators xs = let ( let+ ) x f = ignore (walk xs); f x and ( and+ ) a b = (a, b) in let+ a = 1 and+ b = 2 in a + b
(*> bodies 1 *)
(*> guards (Some 0) *)
(*> staged 3 1 *)
(*> out_of_order [1; 2] *)
(*> in_order [1; 2] *)
(*> erased [1; 2] *)
(*> piped [1; 2] *)
(*> operators [1; 2] *)

(* Values whose type is general where they are made. *)
let pair xs = let first, same = ((fun a -> a.(0)), fun a b -> a = b) in if same 1 1 then walk (first [| xs |]) else 0
let chosen c xs = let get = if c then fun r -> !r else fun r -> r.contents in walk (get (ref xs)) + get (ref 1)
let nested xs = let outer x = let r = ref x in let inner y = (!r, y) in fst (inner 1) in walk (outer xs) + outer 1
let not_a_number xs = if nan = nan then 0 else if compare nan nan = 0 then walk xs else 0
let physical xs = if xs == xs && not ([ 1 ] == List.rev [ 1 ]) then walk xs else 0
(*> pair [1; 2] *)
(*> chosen true [1; 2] *)
(*> nested [1; 2] *)
(*> not_a_number [1] *)
(*> physical [1] *)
