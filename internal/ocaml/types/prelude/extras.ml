(* The primitives of Resource Aware ML. *)
open Primitives
open Basics

module Raml = struct
  external tick : float -> unit = "tick"
  let consume _ = () and stat x = x
  let ref_swap r x = let old = !r in r := x; old
end

module Rnat = struct
  type t = natural
  let zero = Zero and succ n = Succ n and to_int = int_of_natural
  let of_int i = if i < 0 then raise (Invalid_argument "") else natural_of_int i
  let ifz n if_zero otherwise = match n with Zero -> if_zero () | Succ m -> otherwise m
  let rec add a b = match a with Zero -> b | Succ a -> Succ (add a b)
  let rec mult a b = match a with Zero -> Zero | Succ a -> add b (mult a b)

  (* RaML's analysis lets a - a be 0, and its library raises, so either can happen. *)
  let rec minus a b =
    match (a, b) with
    | Zero, Zero -> may_raise (Invalid_argument ""); (Zero, Zero)
    | Succ _, Zero -> (a, Zero)
    | Zero, Succ _ -> raise (Invalid_argument "")
    | Succ a, Succ b -> let d, b = minus a b in (d, Succ b)

  let minusc c n = minus n (natural_of_int c)

  open struct
    (* The divisor is r + 1 + missing, where r counts the units since the quotient last grew. *)
    let rec divide a q r missing =
      match (a, missing) with
      | Zero, _ -> (q, r)
      | Succ a, Zero -> divide a (Succ q) Zero r
      | Succ a, Succ missing -> divide a q (Succ r) missing
  end

  let div_mod a b =
    match b with
    | Zero -> raise Division_by_zero
    | Succ missing -> let q, r = divide a Zero Zero missing in (q, r, b)
end

module Rarray = struct
  open struct
    type 'a rarray = { length : natural; mutable element : 'a }
  end
  type 'a t = 'a rarray
  let make length element = { length; element }
  let create = make and length a = a.length
  let get a (_ : natural) = may_raise (Invalid_argument ""); a.element
  let set a (_ : natural) x = may_raise (Invalid_argument ""); a.element <- x
end
