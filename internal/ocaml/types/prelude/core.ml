(* From here on, each function enters at least as many bodies as the one that it models, and gives the functions that
   it is passed the same arguments. *)
include Basics

let failwith message = raise (Failure message)
let invalid_arg message = raise (Invalid_argument message)
let min x y = if y < x then y else x
let max x y = if x < y then y else x
let abs n = if n < 0 then 0 - n else n
let lnot n = -1 - n
let rec ( @ ) front back = match front with x :: rest -> x :: (rest @ back) | [] -> back
