(* Programs whose cost depends on what the model of the library follows: lengths of strings, lazy values, and sets. *)
let rec down n = if n > 0 then (Raml.tick 1.0; down (n - 1))

let message () = try List.hd [] with Failure m -> down (String.length m)
let escapes () = down (String.length "a\tb\\n\x41\u{e9}\
   c" + String.length {|\n|})
let named () = down (String.length __MODULE__)
let greeting = "hello" ^ "!"
let plain s = s ^ greeting
let measured s = down (String.length (plain s))
let stored s = let r = ref "" in r := s; down (String.length !r)
let printed n = down (String.length (Printf.sprintf "%d" n))
(*> message () *)
(*> escapes () *)
(*> named () *)
(*> plain "ab" *)
(*> measured "ab" *)
(*> stored "ab" *)
(*> printed 12 *)

let table = lazy (down 5; 3)
let first_use () = down (Lazy.force table)
let unforced n = ignore (lazy (down n))
let raises_late n = let z = lazy (raise Exit) in down n; try Lazy.force z with Exit -> down n
type stream = Nil | Cons of int * stream Lazy.t
let rec from n = Cons (n, lazy (down 1; from (n + 1)))
let rec nth n = function Nil -> 0 | Cons (x, rest) -> if n <= 0 then x else nth (n - 1) (Lazy.force rest)
let far n = nth n (from 0)
(*> first_use () *)
(*> unforced 3 *)
(*> raises_late 2 *)
(*> far 4 *)

(* Large enough for rotations on several levels. *)
module Key = struct type t = int let compare a b = Raml.tick 1.0; a - b end
module S = Set.Make (Key)
module M = Map.Make (Key)
let rec set step n = if n <= 0 then S.empty else S.add (n * step) (set step (n - 1))
let rec map n = if n <= 0 then M.empty else M.add (if n mod 2 = 0 then n else -n) () (map (n - 1))
let rec drain n m = if n > 0 then drain (n - 1) (M.remove n m)
let grow n = ignore (set 1 n); ignore (map n)
let shrink n = drain n (map n)
let algebra n = let a = set 2 n and b = set 3 n in ignore (S.union a b); ignore (S.diff a b); ignore (S.subset a b)
let local xs = let module L = Set.Make (Key) in ignore (List.fold_right L.add xs L.empty)
(*> grow 40 *)
(*> shrink 30 *)
(*> algebra 12 *)
(*> local [3; 1; 2] *)

external code : char -> int = "%identity"
external create : int -> bytes = "caml_create_bytes"
external size : bytes -> int = "%bytes_length"
external frozen : bytes -> string = "%bytes_to_string"
external append : 'a array -> 'a array -> 'a array = "caml_array_append"
external part : 'a array -> int -> int -> 'a array = "caml_array_sub"
let by_code c = down (code c)
let by_size n = try down (size (create n) + String.length (frozen (create n))) with Invalid_argument _ -> down 2
let by_length a = down (Array.length (part (append a a) 1 3))
(*> by_code '\002' *)
(*> by_size 3 *)
(*> by_size (-1) *)
(*> by_length [| 1; 2 |] *)
