(* The part of Stdlib that costs nothing: primitives, floats, strings, input and output. *)
open Primitives
open Compiler

exception Match_failure = Match_failure
exception Assert_failure = Assert_failure
exception Invalid_argument = Invalid_argument
exception Failure = Failure
exception Division_by_zero = Division_by_zero

(* Stack_overflow and Out_of_memory are left out: no rule raises them, so a handler for them is not modelled. *)
exception Exit
exception Not_found
exception End_of_file
exception Sys_error = Sys_error
exception Sys_blocked_io
exception Undefined_recursive_module of (string * int * int)

type 'a ref = 'a Primitives.ref = { mutable contents : 'a }
type ('a, 'b) result = Ok of 'a | Error of 'b
type in_channel and out_channel
type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

external raise : exn -> 'a = "%raise"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( & ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external ( or ) : bool -> bool -> bool = "%sequor"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"

let raise_notrace = raise and ignore = ignore and not = not and compare = compare
let ( = ) = equal and ( <> ) = notequal and ( == ) = eq and ( != ) = noteq
let ( < ) = lessthan and ( <= ) = lessequal and ( > ) = greaterthan and ( >= ) = greaterequal
let ( ~- ) = negint and ( ~+ ) (a : int) = a and succ = succint and pred = predint
let ( + ) = addint and ( - ) = subint and ( * ) = mulint and ( / ) = divint and ( mod ) = modint
let ( land ) = andint and ( lor ) = orint and ( lxor ) = xorint
let ( lsl ) = lslint and ( lsr ) = lsrint and ( asr ) = asrint
let max_int = 0x3fff_ffff_ffff_ffff and min_int = -0x4000_0000_0000_0000
let fst (a, _) = a and snd (_, b) = b

let ref contents = { contents }
let ( ! ) r = r.contents
let ( := ) r x = r.contents <- x
let incr (_ : int ref) = () and decr (_ : int ref) = ()

open struct
  let unary (x : float) = if true then any () else x
  let binary (_ : float) (_ : float) : float = any ()
  let failing x = may_raise (Failure ""); x
  let reading x = may_raise End_of_file; x
  let opening (_ : string) = may_raise (Sys_error ""); any ()
end

let ( +. ) = binary and ( -. ) = binary and ( *. ) = binary and ( /. ) = binary and ( ** ) = binary
let atan2 = binary and hypot = binary and copysign = binary and mod_float = binary
let ( ~-. ) = unary and ( ~+. ) = unary and sqrt = unary and exp = unary and expm1 = unary
let log = unary and log10 = unary and log1p = unary and ceil = unary and floor = unary and abs_float = unary
let cos = unary and sin = unary and tan = unary and acos = unary and asin = unary and atan = unary
let cosh = unary and sinh = unary and tanh = unary and acosh = unary and asinh = unary and atanh = unary
let infinity = unary 0. and neg_infinity = unary 0. and nan = unary 0.
let max_float = unary 0. and min_float = unary 0. and epsilon_float = unary 0.

external float : int -> float = "any"
external truncate : float -> int = "any"
external frexp : float -> float * int = "any"
external ldexp : float -> int -> float = "any"
external modf : float -> float * float = "any"
external classify_float : float -> fpclass = "any"
let float_of_int = float and int_of_float = truncate

let ( ^ ) (a : string) (b : string) : string = sized (fun () -> text_length a + text_length b)
external int_of_char : char -> int = "any"
external string_of_bool : bool -> string = "any"
external string_of_int : int -> string = "any"
external string_of_float : float -> string = "any"
external bool_of_string_opt : string -> bool option = "any"
external int_of_string_opt : string -> int option = "any"
external float_of_string_opt : string -> float option = "any"
let char_of_int (_ : int) : char = may_raise (Invalid_argument ""); any ()
let bool_of_string (_ : string) : bool = may_raise (Invalid_argument ""); any ()
let int_of_string (_ : string) : int = failing (any ())
let float_of_string (_ : string) : float = failing (any ())

let stdin : in_channel = any () and stdout : out_channel = any () and stderr : out_channel = any ()
let print_char : char -> unit = writing and print_string : string -> unit = writing
let print_int : int -> unit = writing and print_float : float -> unit = writing
let print_newline : unit -> unit = writing and flush : out_channel -> unit = writing
let print_endline = print_string and prerr_endline = print_string and prerr_string = print_string
let prerr_char = print_char and prerr_int = print_int and prerr_float = print_float and prerr_newline = print_newline
let output_string (_ : out_channel) = print_string and output_char (_ : out_channel) = print_char
let open_in : string -> in_channel = opening and open_out : string -> out_channel = opening
let open_in_bin = open_in and open_out_bin = open_out
let close_in : in_channel -> unit = writing and close_out = flush
let close_in_noerr (_ : in_channel) = () and close_out_noerr (_ : out_channel) = ()
let input_char (_ : in_channel) : char = writing (); reading (any ())
let read_line () : string = writing (); reading (any ())
let input_line (_ : in_channel) = read_line ()
let read_int () = int_of_string (read_line ()) and read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ()) and read_float_opt () = float_of_string_opt (read_line ())
let __LOC__ = "" and __FILE__ = "" and __MODULE__ = "" and __FUNCTION__ = "" and __LINE__ : int = any ()
