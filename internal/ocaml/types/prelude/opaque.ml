(* Modules whose values are not followed. They cost nothing themselves. *)
open Primitives
open Basics

module Char = struct
  type t = char
  let code = int_of_char and chr = char_of_int and unsafe_chr = Compiler.identity''
  let compare a b = code a - code b and equal (a : t) b = a = b
  external lowercase_ascii : char -> char = "any"
  let uppercase_ascii = lowercase_ascii
  external escaped : char -> string = "any"
end

module Float = struct
  type t = float
  let compare (a : t) b = compare a b and equal (a : t) b = a = b
  let of_int = float and to_int = truncate and to_string = string_of_float
  let add = ( +. ) and sub = ( -. ) and mul = ( *. ) and div = ( /. ) and min = ( +. ) and max = ( +. )
  let rem = mod_float and pow = ( ** ) and neg = ( ~-. ) and abs = abs_float and sqrt = sqrt
  let exp = exp and log = log and sin = sin and cos = cos and tan = tan and atan2 = atan2 and hypot = hypot
  let floor = floor and ceil = ceil and round = floor and trunc = floor
  let pi = sqrt 0. and infinity = infinity and neg_infinity = neg_infinity and nan = nan and epsilon = epsilon_float
  let zero = pi and one = pi and of_string = float_of_string and of_string_opt = float_of_string_opt
  external is_nan : t -> bool = "any"
  let is_finite = is_nan and is_integer = is_nan
end

module Printf = struct
  external printf : ('a, out_channel, unit) format -> 'a = "print"
  external sprintf : ('a, unit, string) format -> 'a = "print"
  open struct external buffered : ('a, Containers.Buffer.t, unit) format -> 'a = "print" end
  let bprintf (_ : Containers.Buffer.t) = buffered
  let eprintf = printf and fprintf (_ : out_channel) = printf
end

module Sys = struct
  type backend_type = Native | Bytecode | Other of string
  let backend_type : backend_type = any () and argv : string array = any ()
  let word_size : int = any () and int_size : int = any ()
  let max_array_length : int = any () and max_string_length : int = any ()
  let big_endian : bool = any () and os_type : string = any ()
  external getenv_opt : string -> string option = "any"
  let getenv name = match getenv_opt name with Some value -> value | None -> raise Not_found
  external file_exists : string -> bool = "any"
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
  let force (suspended : 'a t) = overpay (); match suspended with Lazy compute -> compute ()
  let from_fun f = lazy (f ()) and from_val x = lazy x
  let map f suspended = lazy (f (force suspended))
  external is_val : 'a t -> bool = "any"
end

module Bool = struct
  type t = bool = false | true
  let not = not and equal (a : t) b = a = b and to_string = string_of_bool
  let to_int b = if b then 1 else 0
  let compare a b = to_int a - to_int b
end

open struct
  module Boxed (Number : sig type t end) = struct
    type t = Number.t
    let zero : t = any ()
    let one = zero and minus_one = zero and max_int = zero and min_int = zero
    let compare (a : t) b = compare a b and equal (a : t) b = a = b
    let neg (a : t) = a and add (a : t) (_ : t) = a and shift_left (a : t) (_ : int) = a
    let abs = neg and succ = neg and pred = neg and lognot = neg
    let sub = add and mul = add and logand = add and logor = add and logxor = add and min = add and max = add
    let shift_right = shift_left and shift_right_logical = shift_left
    let div a b = may_raise Division_by_zero; add a b
    let rem = div
    external of_int : int -> t = "any"
    external to_int : t -> int = "any"
    external of_float : float -> t = "any"
    external to_float : t -> float = "any"
    external to_string : t -> string = "any"
  end
end

module Int32 = Boxed (struct type t = int32 end)
module Int64 = Boxed (struct type t = int64 end)
