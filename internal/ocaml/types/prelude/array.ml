(* Only the length of an array is followed, so a function that fills one need only make the calls. *)
open Primitives
open Core

type 'a t = 'a array

let length = length and make = Compiler.caml_make_vect and create = Compiler.caml_make_vect
let get = Compiler.array_safe_get and set = Compiler.array_safe_set
let unsafe_get = element and unsafe_set = Compiler.array_unsafe_set
let create_float = float_array
let make_float = create_float
let concat : 'a array list -> 'a array = concatenation

let init n (f : int -> 'a) : 'a array =
  if n < 0 then invalid_arg "";
  for i = 0 to n - 1 do ignore (f i) done;
  array_of_length n

let make_matrix rows columns x = make rows (make (if rows > 0 then columns else 0) x)
let create_matrix = make_matrix
let copy (a : 'a array) = a
let append (a : 'a array) b : 'a array = array_of_length (length a + length (copy (b : 'a array)))
let sub (a : 'a array) start n : 'a array = if outside a start n then invalid_arg "" else array_of_length n
let fill (a : 'a array) start n (_ : 'a) = if outside a start n then invalid_arg ""
let blit (a : 'a array) from (b : 'a array) start n = if outside a from n || outside b start n then invalid_arg ""

let iter (f : 'a -> unit) a = for i = 1 to length a do f (element a i) done
let iteri (f : int -> 'a -> unit) a = for i = 0 to length a - 1 do f i (element a i) done

let iter2 (f : 'a -> 'b -> unit) a b =
  if length a <> length b then invalid_arg "";
  for i = 1 to length a do f (element a i) (element b i) done

let map (f : 'a -> 'b) a : 'b array =
  for i = 1 to length a do ignore (f (element a i)) done;
  array_of_length (length a)

let mapi (f : int -> 'a -> 'b) a : 'b array =
  for i = 0 to length a - 1 do ignore (f i (element a i)) done;
  array_of_length (length a)

let map2 (f : 'a -> 'b -> 'c) a b : 'c array =
  if length a <> length b then invalid_arg "";
  for i = 1 to length a do ignore (f (element a i) (element b i)) done;
  array_of_length (length a)

let fold_left f acc a = fold_up (left_step f a) 0 (length a) acc
let fold_right f a acc = fold_down (right_step f a) (length a - 1) acc

let fold_left_map (f : 'a -> 'b -> 'a * 'c) acc a : 'a * 'c array =
  (fold_up (mapping_step f a) 0 (length a) acc, array_of_length (length a))

open struct
  let rec listed a n = if n <= 0 then [] else element a n :: listed a (n - 1)
  let rec first_some f a n = if n <= 0 then None else match f (element a n) with None -> first_some f a (n - 1) | y -> y
  let rec first test a n =
    if n <= 0 then None else let x = element a n in if test x then Some x else first test a (n - 1)
  let rec gives wanted test a n = n > 0 && (test (element a n) = wanted || gives wanted test a (n - 1))
  let rec gives2 wanted test a b n =
    n > 0 && (test (element a n) (element b n) = wanted || gives2 wanted test a b (n - 1))
end

open struct
  let rec sequence a n () = if n <= 0 then Seq.Nil else Seq.Cons (element a n, sequence a (n - 1))
end

let to_seq a = sequence a (length a)
let to_list a = listed a (length a)

(* The library goes over the list twice: to count, and to fill. *)
let of_list (items : 'a list) : 'a array = ignore (List.length items); array_of_length (List.length items)

let find_opt test a = first test a (length a)
let find_map f a = first_some f a (length a)
let exists test a = gives true test a (length a)
let for_all test a = not (gives false test a (length a))
let mem x a = gives true (( = ) x) a (length a)
let memq x a = gives true (( == ) x) a (length a)
let exists2 test a b = if length a = length b then gives2 true test a b (length a) else invalid_arg ""
let for_all2 test a b = if length a = length b then not (gives2 false test a b (length a)) else invalid_arg ""
let split (a : ('a * 'b) array) : 'a array * 'b array = (array_of_length (length a), array_of_length (length a))

let combine (a : 'a array) (b : 'b array) : ('a * 'b) array =
  if length a = length b then array_of_length (length a) else invalid_arg ""

(* No sort of the library makes more than four calls and four comparisons for each element and each halving. *)
open struct
  let probe (order : 'a -> 'a -> int) a = ignore (order (element a 0) (element a 0))
  let rec sift order a n =
    if n > 0 then (probe order a; probe order a; probe order a; probe order a; sift order a (n / 2))
end

let stable_sort order a = overpay (); for _ = 0 to length a do sift order a (length a + 1) done
let sort = stable_sort and fast_sort = stable_sort
