open Core

type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

let empty () = Nil
let cons first rest () = Cons (first, rest)
let return only () = Cons (only, empty)
let rec unfold step state () = match step state with Some (x, state) -> Cons (x, unfold step state) | None -> Nil
let rec append front back () = match front () with Cons (x, rest) -> Cons (x, append rest back) | Nil -> back ()
let rec map f s () = match s () with Cons (x, rest) -> Cons (f x, map f rest) | Nil -> Nil

let rec filter keep s () =
  match s () with
  | Cons (x, rest) when keep x -> Cons (x, filter keep rest) | Cons (_, rest) -> filter keep rest () | Nil -> Nil

let rec filter_map f s () =
  match s () with
  | Cons (x, rest) -> ( match f x with Some y -> Cons (y, filter_map f rest) | None -> filter_map f rest ())
  | Nil -> Nil

let rec concat s () = match s () with Cons (first, rest) -> append first (concat rest) () | Nil -> Nil
let rec flat_map f s () = match s () with Cons (x, rest) -> append (f x) (flat_map f rest) () | Nil -> Nil
let concat_map = flat_map

open struct
  let rec fold f acc s = match s () with Cons (x, rest) -> fold f (f acc x) rest | Nil -> acc
  let rec each f s = match s () with Cons (x, rest) -> f x; each f rest | Nil -> ()
end

let fold_left f acc s = fold f acc s
let iter (f : 'a -> unit) s = each f s
