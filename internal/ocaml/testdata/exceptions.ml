(* Exceptions, and the order of evaluation. *)
exception Stop
exception Carry of int list
exception Halt = Stop

let rec walk = function [] -> 0 | _ :: rest -> Raml.tick 1.0; 1 + walk rest
let walk_and_stop xs : int = ignore (walk xs); raise Stop
let second _ y = y

let right_first xs = (raise Stop, walk xs)
let left_first xs = let _a = walk xs and _b = raise Stop in ()
let arguments xs = second (raise Stop) (walk xs)
let function_last xs = (raise Stop) (walk xs)
let in_cons xs = raise Stop :: [ walk xs ]
let both_raise xs = walk_and_stop xs + walk_and_stop (0 :: xs)
(*> right_first [1; 2; 3] *)
(*> left_first [1; 2; 3] *)
(*> arguments [1; 2; 3] *)
(*> function_last [1; 2; 3] *)
(*> in_cons [1; 2; 3] *)
(*> both_raise [1; 2; 3] *)

let which_wins xs = try second (raise Stop) (raise (Carry xs)) with Stop -> 0 | Carry ys -> walk ys
let alias xs = try raise Halt with Stop -> walk xs
let passes_on xs = try (try raise (Carry xs) with Stop -> 0) with Carry (_ :: ys) -> walk ys
let only_the_subject xs = match walk xs with 0 -> raise Stop | n -> n | exception Stop -> -1
let either_way xs = match List.hd xs with 0 | (exception Failure _) -> walk [ 1; 2 ] | n -> n
(*> which_wins [1; 2; 3] *)
(*> alias [1; 2] *)
(*> passes_on [1; 2] *)
(*> passes_on [] *)
(*> only_the_subject [] *)
(*> either_way [] *)
(*> either_way [0] *)

let divides a b xs = try a / b + (a mod b) with Division_by_zero -> walk xs
let indexes a i xs = try a.(i) with Invalid_argument _ -> walk xs
let stores a xs = try a.(3) <- 0; 0 with _ -> walk xs
let makes n xs = try Array.length (Array.make n 0) with _ -> walk xs
let parses s xs = try int_of_string s with Failure _ -> walk xs
let asserts n xs = try assert (n > 0); 0 with Assert_failure _ -> walk xs
let compares xs = try if (fun x -> x) = (fun x -> x + 1) then 0 else 1 with Invalid_argument _ -> walk xs
let calls_unknown f xs = try f 1 with Carry ys -> walk ys | _ -> walk xs
let applies_partly f xs = try ignore (f 1 : int -> int); 0 with _ -> walk xs
(*> divides 7 0 [1; 2] *)
(*> divides 7 (-2) [1; 2] *)
(*> indexes [| 1 |] 1 [1; 2] *)
(*> indexes [| 1 |] (-1) [1; 2] *)
(*> stores [| 1 |] [1; 2] *)
(*> makes (-1) [1; 2] *)
(*> makes 3 [1; 2] *)
(*> parses "x" [1; 2] *)
(*> asserts 0 [1; 2] *)
(*> compares [1; 2] *)
(*> calls_unknown (fun _ -> raise Exit) [1; 2] *)
(*> calls_unknown (fun _ -> raise (Carry [1; 2])) [] *)
(*> applies_partly (fun _ -> raise Exit) [1; 2] *)

(* Each call has an exception of its own, which the inner handlers do not catch. *)
let rec generative (outer : exn option) xs =
  let exception Mine in
  match outer with
  | None -> ( try generative (Some Mine) xs with Mine -> walk xs) | Some e -> ( try raise e with Mine -> 0)
(*> generative None [1; 2; 3] *)

module Make () = struct exception E end
module A = Make ()
module B = Make ()
let two_copies xs = try raise A.E with B.E -> 0 | A.E -> walk xs
(*> two_copies [1; 2] *)

let rec even = function [] -> raise Stop | _ :: rest -> 1 + odd rest
and odd = function [] -> 0 | _ :: rest -> ( try even rest with Stop -> walk [ 1; 2; 3 ])
let rec retry = function [] -> raise Not_found | _ :: rest -> ( try retry rest with Not_found -> retry rest)
(*> even [1; 2] *)
(*> even [1; 2; 3] *)
(*> retry [1; 2; 3] *)

let given (e : exn) xs = try raise e with Stop -> 0 | Carry ys -> walk ys + walk xs
(*> given (Carry [1]) [2; 3] *)

let where xs = try assert false with Assert_failure (_, _, column) -> if column > 0 then walk xs else 0
(*> where [1; 2] *)

(* OCaml raises before it gets to the operand that would never end. *)
let hang () = while true do () done
let skipped xs = try ignore (hang (), raise Stop); 0 with Stop -> walk xs
let skipped_after xs = try let _ = raise Stop and _ = hang () in 0 with Stop -> walk xs
let skipped_raiser xs = try ignore ((hang (); raise Exit), raise Stop); 0 with Stop -> walk xs
(*> skipped [1; 2] *)
(*> skipped_after [1; 2] *)
(*> skipped_raiser [1; 2] *)
