(* What the rest of the prelude is made of. Nothing here counts as a call, and programs cannot name it.
   An external without a percent sign is carried out by the translation. *)

exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Division_by_zero
exception Sys_error of string

type 'a ref = { mutable contents : 'a }
type natural = Zero | Succ of natural

(* A let or a match would generalise the type of the result, and so leave it unknown. There it needs an annotation. *)
external any : unit -> 'a = "any"
external raise : exn -> 'a = "raise"

(* True inside a try. Elsewhere an exception only cuts the run short, so a check may be left out. *)
external watched : unit -> bool = "watched"

(* Whether any pattern of the program names this exception, and so might look at its arguments. *)
external caught : exn -> bool = "caught"

(* Counts as so many calls. The number is a literal. *)
external pay : int -> unit = "pay"

(* Says that the model may go on where the library does not, so that its lower bounds mean nothing. *)
external overpay : unit -> unit = "overpay"

(* True if the function that is translated asks for the length of a string, or of bytes. Otherwise those are opaque. *)
external measuring : unit -> bool = "measuring"
external text_length : 'a -> int = "text_length"
external text_of_length : int -> 'a = "text_of_length"

external ( + ) : int -> int -> int = "add"
external ( - ) : int -> int -> int = "subtract"
external ( = ) : 'a -> 'a -> bool = "equal"
external ( == ) : 'a -> 'a -> bool = "same"
external ( < ) : 'a -> 'a -> bool = "less"
external ( <= ) : 'a -> 'a -> bool = "less_equal"
external quotient : int -> int -> int = "quotient"
external remainder : int -> int -> int = "remainder"
external length : 'a array -> int = "array_length"
external array_of_length : int -> 'a array = "array_of_length"

let not b = if b then false else true
let successor i = i + 1
let predecessor i = i - 1
let less_equal a b = a <= b
let greater_equal a b = b <= a
let at_most n = let k = length (any ()) in if k <= n then n - k else 0
let sized length = if measuring () then text_of_length (length ()) else any ()
let checking () = if watched () then true else (overpay (); false)
let may_raise e = if checking () then if any () then raise e
let fail_somewhere make = let e = make ("", 0, 0) in raise (if caught e then make (any ()) else e)
let assertion_fails () = fail_somewhere (fun place -> Assert_failure place)
let match_fails () = fail_somewhere (fun place -> Match_failure place)
let writing _ = if watched () then may_raise (Sys_error "")
let comparison_may_fail () = may_raise (Invalid_argument "")
let check_index i n = if i < 0 then raise (Invalid_argument "") else if n <= i then raise (Invalid_argument "")

(* Arithmetic where no operand is a small constant. *)
let rec add_times n x total = if n <= 0 then total else add_times (n - 1) x (total + x)
let general_product a b = if a < 0 then add_times (0 - a) (0 - b) 0 else add_times a b 0
let magnitude a = if a < 0 then 0 - a else a
let rec fits a b times = if a < b then times else fits (a - b) b (times + 1)
let rec left_over a b = if a < b then a else left_over (a - b) b
let with_sign_of a b = if a < 0 then 0 - b else b
let general_quotient a b = with_sign_of a (with_sign_of b (fits (magnitude a) (magnitude b) 0))
let general_remainder a b = with_sign_of a (left_over (magnitude a) (magnitude b))

let rec count_up n total = match n with Zero -> total | Succ n -> count_up n (total + 1)
let int_of_natural n = count_up n 0
let rec natural_of_int i = if i <= 0 then Zero else Succ (natural_of_int (i - 1))

(* The externals of the compiler, by their names. A program that declares one gets this model, or else the first
   with a prime whose type fits. *)
module Compiler = struct
  external raise : exn -> 'a = "raise"
  let raise_notrace = raise
  let identity x = x
  let identity' (_ : char) : int = any () and identity'' (_ : int) : char = any ()
  let ignore _ = ()
  let apply f x = f x
  let revapply x f = f x
  let sequand a b = if a then b else false
  let sequor a b = if a then true else b
  let boolnot = not
  let equal = ( = )
  let notequal a b = not (a = b)
  let eq = ( == )
  let noteq a b = not (a == b)
  let lessthan = ( < )
  let lessequal = ( <= )
  let greaterthan a b = b < a
  let greaterequal = greater_equal
  external compare : 'a -> 'a -> int = "compare"
  let negint a = 0 - a
  let succint = successor
  let predint = predecessor
  let addint = ( + )
  let subint = ( - )
  external mulint : int -> int -> int = "multiply"
  let divint a b = if b = 0 then raise Division_by_zero else quotient a b
  let modint a b = if b = 0 then raise Division_by_zero else remainder a b
  external andint : int -> int -> int = "bit_and"
  external orint : int -> int -> int = "any"
  external xorint : int -> int -> int = "any"
  external lslint : int -> int -> int = "shift_left"
  external lsrint : int -> int -> int = "shift_right_logical"
  external asrint : int -> int -> int = "shift_right"
  let array_length = length
  let array_unsafe_get (_ : 'a array) (_ : int) : 'a = any ()
  let array_unsafe_set (_ : 'a array) (_ : int) (_ : 'a) = ()
  let array_safe_get a i = if checking () then check_index i (length a); array_unsafe_get a i
  let array_safe_set a i x = if checking () then check_index i (length a); array_unsafe_set a i x
  let caml_make_vect n (_ : 'a) : 'a array =
    if checking () then if n < 0 then raise (Invalid_argument "");
    array_of_length n
  let string_length (s : string) = text_length s
  let string_unsafe_get (_ : string) (_ : int) : char = any ()
  let string_safe_get s i = may_raise (Invalid_argument ""); string_unsafe_get s i
  let bytes_length (b : bytes) = text_length b
  let bytes_unsafe_get (_ : bytes) (_ : int) : char = any () and bytes_unsafe_set (_ : bytes) (_ : int) (_ : char) = ()
  let bytes_safe_get b i = may_raise (Invalid_argument ""); bytes_unsafe_get b i
  let bytes_safe_set b i c = may_raise (Invalid_argument ""); bytes_unsafe_set b i c
  let bytes_to_string b : string = sized (fun () -> bytes_length b)
  let bytes_of_string s : bytes = sized (fun () -> string_length s)
  let caml_create_bytes n : bytes = may_raise (Invalid_argument ""); sized (fun () -> n)
  let caml_fill_bytes (_ : bytes) (_ : int) (_ : int) (_ : char) = ()
  let caml_blit_bytes (_ : bytes) (_ : int) (_ : bytes) (_ : int) (_ : int) = ()
  let caml_blit_string (_ : string) (_ : int) (_ : bytes) (_ : int) (_ : int) = ()
  let caml_array_sub (_ : 'a array) (_ : int) n : 'a array = array_of_length n
  let caml_array_append (a : 'a array) (b : 'a array) : 'a array = array_of_length (length a + length b)
  let caml_array_fill (_ : 'a array) (_ : int) (_ : int) (_ : 'a) = ()
  let caml_array_blit (_ : 'a array) (_ : int) (_ : 'a array) (_ : int) (_ : int) = ()
  let negfloat (_ : float) : float = any () and addfloat (_ : float) (_ : float) : float = any ()
  let absfloat = negfloat and subfloat = addfloat and mulfloat = addfloat and divfloat = addfloat
  let floatofint (_ : int) : float = any () and intoffloat (_ : float) : int = any ()
end

(* Parts of library functions that have no call of their own in the real library. *)
let rec fold_up f i stop acc = if stop <= i then acc else fold_up f (i + 1) stop (f i acc)
let rec fold_down f i acc = if i < 0 then acc else fold_down f (i - 1) (f i acc)
let element = Compiler.array_unsafe_get
let left_step f a i acc = f acc (element a i)
let right_step f a i acc = f (element a i) acc
let mapping_step f a i acc = match f acc (element a i) with acc, _ -> acc
let rec total_length arrays n = match arrays with [] -> n | a :: rest -> total_length rest (n + length a)
let turned items = pay 2; items
let in_order cmp a b = cmp a b <= 0
let out_of_order cmp a b = 0 < cmp a b
let sign cmp a b : int = cmp a b
let opposite_sign cmp a b = 0 - cmp a b

let insert_third first low high c =
  if first high c then [ low; high; c ] else if first low c then [ low; c; high ] else [ c; low; high ]

let two_distinct order a b =
  let o = order a b in
  if o < 0 then [ a; b ] else if 0 < o then [ b; a ] else [ a ]

let insert_distinct order low high c =
  let o = order high c in
  if o < 0 then [ low; high; c ]
  else if o = 0 then [ low; high ]
  else
    let o = order low c in
    if o < 0 then [ low; c; high ] else if o = 0 then [ low; high ] else [ c; low; high ]

let three_distinct order a b c =
  let o = order a b in
  if o < 0 then insert_distinct order a b c else if 0 < o then insert_distinct order b a c else two_distinct order b c

let concatenation (arrays : 'a array list) : 'a array = array_of_length (total_length arrays 0)
let outside a start n = if start < 0 then true else if n < 0 then true else length a < start + n
let float_array n = Compiler.caml_make_vect n 0.
