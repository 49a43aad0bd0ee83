(* What sets and maps are made of. Only the number of their elements is followed, as the length of an array.

   The library's trees have at most two levels for each halving of that number. A search enters one body on a level,
   an insertion two, and 11 more for its one rotation. A removal may rotate on every level, and so enters up to 14. *)
open Primitives
open Basics

type 'element set = Set of unit array
type ('key, 'value) map = Map of unit array

let set n = Set (array_of_length n) and set_size (Set elements) = length elements
let map n = Map (array_of_length n) and map_size (Map bindings) = length bindings

let rec halvings n step = if n > 0 then (step (); halvings (n / 2) step)
let probe (order : 'a -> 'a -> int) key = ignore (order key (any ())); ignore (order key (any ()))

let descend n = halvings n (fun () -> pay 2)
let search order key n = halvings n (fun () -> pay 2; probe order key)
let insert order key n = pay 11; halvings n (fun () -> pay 4; probe order key); if any () then n else n + 1
let delete order key n = pay 1; halvings n (fun () -> pay 28; probe order key); if any () then n - 1 else n

(* Splitting and joining take no more than a removal for each element. *)
let rebuild n = for _ = 1 to n do halvings n (fun () -> pay 28) done
let combine order n = for _ = 1 to n do halvings n (fun () -> pay 28; probe order (any ())) done
let build order n = for _ = 1 to n do ignore (insert order (any ()) n) done

(* The way round the tree is paid first, since a visit may raise. *)
let tour n = for _ = 1 to n do pay 2 done
let visit n step acc = tour n; fold_up (fun _ acc -> step acc) 0 n acc
let rec some_of n test = n > 0 && (test () || some_of (n - 1) test)
let any_gives n test = tour n; some_of n test
let rec any_items n = if n <= 0 then [] else any () :: any_items (n - 1)
let listed n = pay 1; tour n; any_items n
let rec count n = function [] -> n | _ :: rest -> count (n + 1) rest

let found n = if n <= 0 then None else any ()
let extreme n = descend n; if n <= 0 then None else Some (any ())
let present = function Some x -> x | None -> raise Not_found
let each n step = visit n (fun () -> step (); ()) ()
let kept n test = pay 1; rebuild n; each n (fun () -> ignore (test () : bool)); at_most n
