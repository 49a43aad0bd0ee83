(* Modules whose values are not followed. They call no function of the program, and cost nothing. *)
open Primitives
open Basics

module Char = struct
  type t = char
  let code = int_of_char and chr = char_of_int
  let compare a b = code a - code b and equal (a : t) b = a = b
  external lowercase_ascii : char -> char = "any"
  let uppercase_ascii = lowercase_ascii
end

module String = struct
  type t = string
  let length = Compiler.string_length and get = Compiler.string_safe_get and unsafe_get = Compiler.string_unsafe_get
  let compare (a : t) b = compare a b and equal (a : t) b = a = b
  let make (_ : int) (_ : char) : t = may_raise (Invalid_argument ""); any ()
  let sub (_ : t) (_ : int) (_ : int) : t = may_raise (Invalid_argument ""); any ()
  external concat : t -> t list -> t = "any"
  external contains : t -> char -> bool = "any"
  external index_opt : t -> char -> int option = "any"
  external split_on_char : char -> t -> t list = "any"
  external trim : t -> t = "any"
  let escaped = trim and lowercase_ascii = trim and uppercase_ascii = trim and capitalize_ascii = trim
end

module Float = struct
  type t = float
  let compare (a : t) b = compare a b and equal (a : t) b = a = b
  let of_int = float and to_int = truncate and to_string = string_of_float
  let add = ( +. ) and sub = ( -. ) and mul = ( *. ) and div = ( /. ) and min = ( +. ) and max = ( +. )
  let abs = abs_float and sqrt = sqrt and pi = sqrt 0.
end

module Printf = struct
  external printf : ('a, out_channel, unit) format -> 'a = "print"
  external sprintf : ('a, unit, string) format -> 'a = "print"
  let eprintf = printf and fprintf (_ : out_channel) = printf
end

module Sys = struct
  type backend_type = Native | Bytecode | Other of string
  let backend_type : backend_type = any () and argv : string array = any ()
  let word_size : int = any () and int_size : int = any ()
  let max_array_length : int = any () and max_string_length : int = any ()
  let opaque_identity x = x
  external time : unit -> float = "any"
end

module Random = struct
  let int (_ : int) : int = may_raise (Invalid_argument ""); any ()
  external bool : unit -> bool = "any"
  external float : float -> float = "any"
  let init (_ : int) = () and self_init () = ()
end

module Lazy = struct
  type 'a t = 'a lazy_t
end

module Map = struct
  module type OrderedType = sig type t val compare : t -> t -> int end
end

module Set = struct include Map end

module Hashtbl = struct
  module type HashedType = sig type t val equal : t -> t -> bool val hash : t -> int end
  external hash : 'a -> int = "any"
end
