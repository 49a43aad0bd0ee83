(* Only the length of a string is followed. Its functions count as no call, but those that they are passed do. *)
open Primitives
open Basics

open struct
  let out_of_bounds () = may_raise (Invalid_argument "")
  let character () : char = any ()
  let like s = sized (fun () -> text_length s)
  let part (_ : int) n = out_of_bounds (); sized (fun () -> n)
  let made n = part 0 n
  let tabulated n (f : int -> char) = out_of_bounds (); for i = 0 to n - 1 do ignore (f i) done; sized (fun () -> n)
  let each (f : int -> char -> unit) s = for i = 0 to text_length s - 1 do f i (character ()) done
  let rec gives wanted test n = n > 0 && (test (character ()) = wanted || gives wanted test (n - 1))
  let folded f s acc = fold_up (fun _ acc -> f acc (character ())) 0 (text_length s) acc

  let rec joined gap n = function
    | [] -> n
    | [ last ] -> n + text_length last
    | first :: rest -> joined gap (n + gap + text_length first) rest

  let rec pieces left size =
    if left <= 0 then [ text_of_length size ]
    else if any () then text_of_length size :: pieces (left - 1) 0
    else pieces (left - 1) (size + 1)
end

module String = struct
  type t = string
  let empty : t = made 0
  let length = Compiler.string_length and get = Compiler.string_safe_get and unsafe_get = Compiler.string_unsafe_get
  let compare (a : t) b = compare a b and equal (a : t) b = a = b and cat = ( ^ )
  let make n (_ : char) : t = made n
  let init n f : t = tabulated n f
  let sub (_ : t) start n : t = part start n
  let concat (gap : t) (items : t list) : t = sized (fun () -> joined (length gap) 0 items)
  let split_on_char (_ : char) s : t list = pieces (length s) 0
  let trim s : t = sized (fun () -> at_most (length s))
  let lowercase_ascii (s : t) : t = like s
  let uppercase_ascii = lowercase_ascii and capitalize_ascii = lowercase_ascii and uncapitalize_ascii = lowercase_ascii
  let iter f (s : t) = each (fun _ c -> f c) s
  let iteri f (s : t) = each f s
  let map f s : t = tabulated (length s) (fun _ -> f (character ()))
  let mapi f s : t = tabulated (length s) (fun i -> f i (character ()))
  let fold_left f acc (s : t) = folded f s acc
  let fold_right f (s : t) acc = folded (fun acc c -> f c acc) s acc
  let exists test s = gives true test (length s)
  let for_all test s = not (gives false test (length s))
  external escaped : t -> t = "any"
  external contains : t -> char -> bool = "any"
  external starts_with : prefix:t -> t -> bool = "any"
  external ends_with : suffix:t -> t -> bool = "any"
  external index_opt : t -> char -> int option = "any"
  let index_from_opt s (_ : int) c = out_of_bounds (); index_opt s c
  let index_from s i c = match index_from_opt s i c with Some i -> i | None -> raise Not_found
  let index s c = match index_opt s c with Some i -> i | None -> raise Not_found
  let rindex_opt = index_opt and rindex = index and rindex_from_opt = index_from_opt and rindex_from = index_from
end

module Bytes = struct
  type t = bytes
  let length = Compiler.bytes_length and get = Compiler.bytes_safe_get and set = Compiler.bytes_safe_set
  let unsafe_get = Compiler.bytes_unsafe_get and unsafe_set = Compiler.bytes_unsafe_set
  let unsafe_blit = Compiler.caml_blit_bytes and unsafe_blit_string = Compiler.caml_blit_string
  let compare (a : t) b = compare a b and equal (a : t) b = a = b
  let create n : t = made n
  let make n (_ : char) = create n
  let init n f : t = tabulated n f
  let copy (b : t) : t = like b
  let of_string = Compiler.bytes_of_string and to_string = Compiler.bytes_to_string
  let unsafe_of_string = of_string and unsafe_to_string = to_string
  let sub (_ : t) start n : t = part start n
  let sub_string (_ : t) start n : string = part start n
  let fill (_ : t) (_ : int) (_ : int) (_ : char) = out_of_bounds ()
  let blit (_ : t) (_ : int) (_ : t) (_ : int) (_ : int) = out_of_bounds ()
  let blit_string (_ : string) (_ : int) (_ : t) (_ : int) (_ : int) = out_of_bounds ()
  let iter f (b : t) = each (fun _ c -> f c) b
  let iteri f (b : t) = each f b
end
