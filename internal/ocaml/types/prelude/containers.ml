(* Mutable containers. As with a reference, what is read from one is any value, and so is its size. Their operations
   count as no call. Those that go over all the elements are left out, since nothing would bound them. *)
open Primitives
open Basics

open struct
  let any_size () = length (any ())
  let any_or e : 'a = match (any () : 'a option) with Some x -> x | None -> raise e
end

module Hashtbl = struct
  module type HashedType = sig type t val equal : t -> t -> bool val hash : t -> int end
  type ('a, 'b) t
  external hash : 'a -> int = "any"
  let create ?random:(_ : bool option) (_ : int) : ('a, 'b) t = any ()
  let copy (table : ('a, 'b) t) = table
  let length (_ : ('a, 'b) t) = any_size ()
  let clear (_ : ('a, 'b) t) = ()
  let reset = clear
  let add (_ : ('a, 'b) t) (_ : 'a) (_ : 'b) = ()
  let remove (_ : ('a, 'b) t) (_ : 'a) = comparison_may_fail ()
  let replace table key value = remove table key; add table key value
  let mem table key : bool = remove table key; any ()
  let find (table : ('a, 'b) t) key : 'b = remove table key; any_or Not_found
  let find_opt (table : ('a, 'b) t) key : 'b option = remove table key; any ()
  let find_all (table : ('a, 'b) t) key : 'b list = remove table key; any ()
end

(* Each application has an exception of its own. *)
open struct
  module Pile () = struct
    type 'a t
    exception Empty
    let create () : 'a t = any ()
    let copy (pile : 'a t) = pile
    let length (_ : 'a t) = any_size ()
    let is_empty (_ : 'a t) : bool = any ()
    let clear (_ : 'a t) = ()
    let push (_ : 'a) (_ : 'a t) = ()
    let pop (_ : 'a t) : 'a = any_or Empty
    let top = pop
  end
end

module Stack = struct
  include Pile ()
  let pop_opt (_ : 'a t) : 'a option = any ()
  let top_opt = pop_opt
end

module Queue = struct
  include Pile ()
  let add = push and take = pop and peek = top
  let take_opt (_ : 'a t) : 'a option = any ()
  let peek_opt = take_opt
  let transfer (_ : 'a t) (_ : 'a t) = ()
end

module Buffer = struct
  type t
  external create : int -> t = "any"
  external contents : t -> string = "any"
  external to_bytes : t -> bytes = "any"
  let length (_ : t) = any_size ()
  let clear (_ : t) = ()
  let reset = clear
  let add_char (_ : t) (_ : char) = () and add_string (_ : t) (_ : string) = () and add_bytes (_ : t) (_ : bytes) = ()
  let add_buffer (_ : t) (_ : t) = ()
  let add_substring (_ : t) (_ : string) (_ : int) (_ : int) = may_raise (Invalid_argument "")
  let truncate (_ : t) (_ : int) = may_raise (Invalid_argument "")
  let nth (_ : t) (_ : int) : char = may_raise (Invalid_argument ""); any ()
end
