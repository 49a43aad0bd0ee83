(* Integers, loops and references. *)
let rec count n = if n = 0 then 0 else (Raml.tick 1.0; 1 + count (n - 1))
let by_constants n = [ n / 2; n mod 3; n asr 1; n land 3; n lsl 2; n * -3; 10 * n / 16; -n; abs n; lnot n; n / 1 ]
let by_variables a b = [ a * b; a / b; a mod b; compare a b; min a b; max a b; a / 17; a mod -2 ]
let bits a = (a lsr 1, a lor 1, a lxor a, a land 5)
let large n = (n + 1000 - 999, n < 1_000_000, 0x7fff_ffff_ffff_ffff, 3 * 4 - (1 lsl 3))
(*> count 4 *)
(*> by_constants 7 *)
(*> by_constants (-7) *)
(*> by_constants (-8) *)
(*> by_constants 0 *)
(*> by_variables 7 2 *)
(*> by_variables (-7) 2 *)
(*> by_variables 20 (-3) *)
(*> by_variables (-6) (-3) *)
(*> by_variables 1 0 *)
(*> bits 9 *)
(*> bits (-9) *)
(*> large 3 *)

let triangle n = for i = 1 to n do for j = i downto 1 do ignore (count j) done done
let bounds_once n = for _ = count 1 to count n do Raml.tick 2.0 done
let through_ref n = let r = ref 0 in r := n; count (abs !r)
let until n = let i = ref 0 in while !i < n do Raml.tick 1.0; incr i done
let over_array a = Array.iteri (fun i _ -> ignore (count i)) a
let prints n = Printf.sprintf "%d%% of %s: %*.2f" (count n) "all" 3 1.0
let halves n = let rec go n = if n <= 1 then 0 else 1 + go (n / 2) in go n
let delayed n = ignore (lazy (count n)); 0
(*> triangle 3 *)
(*> triangle (-1) *)
(*> bounds_once 3 *)
(*> through_ref 3 *)
(*> until 3 *)
(*> over_array [| 1; 2; 3 |] *)
(*> prints 2 *)
(*> halves 37 *)
(*> delayed 3 *)
