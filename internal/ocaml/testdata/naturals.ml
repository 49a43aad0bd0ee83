(* RaML's natural numbers. *)
let rec count n = Rnat.ifz n (fun () -> ()) (fun m -> Raml.tick 1.0; count m)
let polynomial a b = let n = Rnat.(add (mult a b) (succ zero)) in count n; n
let difference a b = try fst (Rnat.minus a b) with Invalid_argument _ -> count b; b
let divided a b = Rnat.div_mod a b
let converted i = count (Rnat.of_int i); Rnat.to_int (Rnat.succ Rnat.zero) + i
(*> polynomial 2 3 *)
(*> difference 5 2 *)
(*> difference 2 2 *)
(*> difference 1 2 *)
(*> divided 7 3 *)
(*> divided 6 1 *)
(*> divided 6 0 *)
(*> converted 2 *)
(*> converted (-1) *)
