(* The types that the compiler knows by itself. *)
type int and int32 and int64 and nativeint and float and char and string and bytes and exn
type 'a array and ('a, 'b, 'c) format
type unit = ()
type bool = false | true
type 'a list = [] | ( :: ) of 'a * 'a list
type 'a option = None | Some of 'a

(* A lazy value is computed again each time that it is forced, which errs towards more. *)
open struct type 'a lazy_t = Lazy of (unit -> 'a) end
type nonrec 'a lazy_t = 'a lazy_t
