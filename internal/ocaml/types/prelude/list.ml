open Core
open Variants

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

let cons first rest = first :: rest
let hd = function first :: _ -> first | [] -> failwith ""
let tl = function _ :: rest -> rest | [] -> failwith ""
let append = ( @ )
let rec rev_append front back = match front with x :: rest -> rev_append rest (x :: back) | [] -> back
let rev items = rev_append items []
let rec concat = function first :: rest -> first @ concat rest | [] -> []
let flatten = concat

(* The loops behind functions that take one call to start. Those named onto collect their results backwards. *)
open struct
  let rec count n = function _ :: rest -> count (n + 1) rest | [] -> n
  let rec at i = function x :: rest -> if i <= 0 then x else at (i - 1) rest | [] -> failwith ""
  let rec at_opt i = function x :: rest -> if i <= 0 then Some x else at_opt (i - 1) rest | [] -> None
  let rec tabulate f i stop = if stop <= i then [] else let x = f i in x :: tabulate f (i + 1) stop
  let rec each_from i f = function x :: rest -> f i x; each_from (i + 1) f rest | [] -> ()
  let rec map_from i f = function x :: rest -> let y = f i x in y :: map_from (i + 1) f rest | [] -> []
  let rec map_onto out f = function x :: rest -> map_onto (f x :: out) f rest | [] -> out
  let rec lists_onto out f = function x :: rest -> lists_onto (rev_append (f x) out) f rest | [] -> out
  let rec map2_onto out f xs ys =
    match (xs, ys) with x :: xs, y :: ys -> map2_onto (f x y :: out) f xs ys | [], [] -> out | _ -> invalid_arg ""
  let rec sequence items () = match items with x :: rest -> Seq.Cons (x, sequence rest) | [] -> Seq.Nil
end

(* The library collects these results backwards, and turns them round. Here each pays for its share of that. *)
open struct
  let pay = Primitives.pay
  let turned = Primitives.turned
  let rec keep f = function
    | x :: rest -> if f x then (pay 1; x :: keep f rest) else keep f rest
    | [] -> turned []
  let rec keep_from i f = function
    | x :: rest -> if f i x then (pay 1; x :: keep_from (i + 1) f rest) else keep_from (i + 1) f rest
    | [] -> turned []
  let rec somes f = function
    | x :: rest -> ( match f x with Some y -> pay 1; y :: somes f rest | None -> somes f rest)
    | [] -> turned []
  let rec thread f acc = function
    | x :: rest -> pay 1; let acc, y = f acc x in let acc, ys = thread f acc rest in (acc, y :: ys)
    | [] -> (acc, turned [])
  let rec part f = function
    | x :: rest when f x -> pay 1; let ins, outs = part f rest in (x :: ins, outs)
    | x :: rest -> pay 1; let ins, outs = part f rest in (ins, x :: outs)
    | [] -> (turned [], turned [])
  let rec drain s = match s () with Seq.Cons (x, rest) -> pay 2; x :: drain rest | Nil -> pay 1; turned []
  let rec sides f = function
    | [] -> (turned [], turned [])
    | x :: rest -> (
        pay 1;
        match f x with
        | Either.Left a -> let lefts, rights = sides f rest in (a :: lefts, rights)
        | Right b -> let lefts, rights = sides f rest in (lefts, b :: rights))
end

let length items = count 0 items
let nth items i = if i >= 0 then at i items else invalid_arg ""
let nth_opt items i = if i >= 0 then at_opt i items else invalid_arg ""

(* The library builds a long list backwards, and then turns it round. *)
let init n f =
  if n < 0 then invalid_arg ""
  else
    let items = tabulate f 0 n in
    if n > 10_000 then ignore (rev items);
    items

let rec iter (f : 'a -> unit) = function x :: rest -> f x; iter f rest | [] -> ()
let iteri (f : int -> 'a -> unit) items = each_from 0 f items
let rec map f = function x :: rest -> let y = f x in y :: map f rest | [] -> []
let mapi f items = map_from 0 f items
let rev_map f items = map_onto [] f items
let filter f = keep f
let find_all = filter
let filteri f items = keep_from 0 f items
let filter_map f = somes f
let concat_map f items = rev (lists_onto [] f items)
let fold_left_map f acc items = thread f acc items
let partition f items = part f items
let partition_map f items = sides f items
let rec fold_left f acc = function x :: rest -> fold_left f (f acc x) rest | [] -> acc
let rec fold_right f items acc = match items with x :: rest -> f x (fold_right f rest acc) | [] -> acc
let to_seq items = sequence items
let of_seq s = drain s

let rec for_all test = function x :: rest -> if test x then for_all test rest else false | [] -> true
let rec exists test = function x :: rest -> if test x then true else exists test rest | [] -> false
let rec find test = function x :: _ when test x -> x | _ :: rest -> find test rest | [] -> raise Not_found
let rec find_opt test = function x :: _ when test x -> Some x | _ :: rest -> find_opt test rest | [] -> None
let rec find_map f = function x :: rest -> (match f x with None -> find_map f rest | found -> found) | [] -> None

let rec mem key = function x :: _ when x = key -> true | _ :: rest -> mem key rest | [] -> false
let rec memq key = function x :: _ when x == key -> true | _ :: rest -> memq key rest | [] -> false
let rec mem_assoc key = function (k, _) :: _ when k = key -> true | _ :: rest -> mem_assoc key rest | [] -> false
let rec mem_assq key = function (k, _) :: _ when k == key -> true | _ :: rest -> mem_assq key rest | [] -> false
let rec assoc key = function (k, v) :: _ when k = key -> v | _ :: rest -> assoc key rest | [] -> raise Not_found
let rec assq key = function (k, v) :: _ when k == key -> v | _ :: rest -> assq key rest | [] -> raise Not_found
let rec assoc_opt key = function (k, v) :: _ when k = key -> Some v | _ :: rest -> assoc_opt key rest | [] -> None
let rec assq_opt key = function (k, v) :: _ when k == key -> Some v | _ :: rest -> assq_opt key rest | [] -> None

let rec remove_assoc key = function
  | (k, _) :: rest when k = key -> rest
  | other :: rest -> other :: remove_assoc key rest
  | [] -> []

let rec remove_assq key = function
  | (k, _) :: rest when k == key -> rest
  | other :: rest -> other :: remove_assq key rest
  | [] -> []

let rec split =
  function (a, b) :: rest -> let firsts, seconds = split rest in (a :: firsts, b :: seconds) | [] -> ([], [])
let rev_map2 f xs ys = map2_onto [] f xs ys

let rec combine xs ys =
  match (xs, ys) with x :: xs, y :: ys -> (x, y) :: combine xs ys | [], [] -> [] | _ -> invalid_arg ""

let rec map2 f xs ys =
  match (xs, ys) with x :: xs, y :: ys -> let z = f x y in z :: map2 f xs ys | [], [] -> [] | _ -> invalid_arg ""

let rec iter2 (f : 'a -> 'b -> unit) xs ys =
  match (xs, ys) with x :: xs, y :: ys -> f x y; iter2 f xs ys | [], [] -> () | _ -> invalid_arg ""

let rec fold_left2 f acc xs ys =
  match (xs, ys) with x :: xs, y :: ys -> fold_left2 f (f acc x y) xs ys | [], [] -> acc | _ -> invalid_arg ""

let rec fold_right2 f xs ys acc =
  match (xs, ys) with x :: xs, y :: ys -> f x y (fold_right2 f xs ys acc) | [], [] -> acc | _ -> invalid_arg ""

let rec for_all2 test xs ys =
  match (xs, ys) with x :: xs, y :: ys -> test x y && for_all2 test xs ys | [], [] -> true | _ -> invalid_arg ""

let rec exists2 test xs ys =
  match (xs, ys) with x :: xs, y :: ys -> test x y || exists2 test xs ys | [], [] -> false | _ -> invalid_arg ""

let rec equal same (xs : 'a list) (ys : 'a list) =
  match (xs, ys) with x :: xs, y :: ys -> same x y && equal same xs ys | [], [] -> true | _ -> false

let rec compare order (xs : 'a list) (ys : 'a list) =
  match (xs, ys) with
  | x :: xs, y :: ys -> ( match order x y with 0 -> compare order xs ys | decided -> decided)
  | [], [] -> 0
  | [], _ -> -1
  | _ -> 1

let rec compare_lengths xs ys =
  match (xs, ys) with _ :: xs, _ :: ys -> compare_lengths xs ys | [], [] -> 0 | [], _ -> -1 | _ -> 1

let rec compare_length_with items n =
  match items with _ :: rest -> if n > 0 then compare_length_with rest (n - 1) else 1 | [] -> Core.compare 0 n

let rec merge order xs ys =
  match (xs, ys) with
  | x :: xs', y :: ys' -> if order x y > 0 then y :: merge order xs ys' else x :: merge order xs' ys
  | [], rest | rest, [] -> rest

(* Merging onto an accumulator turns the order round, so each level sorts the other way than the one above it. *)
open struct
  let rec merge_onto out first xs ys =
    match (xs, ys) with
    | x :: xs', y :: ys' -> if first x y then merge_onto (x :: out) first xs' ys else merge_onto (y :: out) first xs ys'
    | [], rest | rest, [] -> rev_append rest out

  let rec sort_front this other n = function
    | a :: b :: rest when n = 2 -> ((if this a b then [ a; b ] else [ b; a ]), rest)
    | a :: b :: c :: rest when n = 3 ->
        Primitives.((if this a b then insert_third this a b c else insert_third this b a c), rest)
    | items ->
        let half = n asr 1 in
        let xs, items = sort_front other this half items in
        let ys, items = sort_front other this (n - half) items in
        (merge_onto [] other xs ys, items)

  let rec union_onto out order xs ys =
    match (xs, ys) with
    | [], rest | rest, [] -> rev_append rest out
    | x :: xs', y :: ys' ->
        let o = order x y in
        if o > 0 then union_onto (y :: out) order xs ys'
        else union_onto (x :: out) order xs' (if o < 0 then ys else ys')

  let rec distinct_front this other n = function
    | a :: b :: rest when n = 2 -> (Primitives.two_distinct this a b, rest)
    | a :: b :: c :: rest when n = 3 -> (Primitives.three_distinct this a b c, rest)
    | items ->
        let half = n asr 1 in
        let xs, items = distinct_front other this half items in
        let ys, items = distinct_front other this (n - half) items in
        (union_onto [] other xs ys, items)
end

let stable_sort order items =
  let n = length items in
  if n <= 1 then items else fst (sort_front (Primitives.in_order order) (Primitives.out_of_order order) n items)

let sort = stable_sort and fast_sort = stable_sort

let sort_uniq order items =
  let n = length items in
  if n <= 1 then items else fst (distinct_front (Primitives.sign order) (Primitives.opposite_sign order) n items)
