(* Syntax that the standard library does not use. It parses, and need not have types. *)
[@@@warning "-a"]
# 3 "rare.ml"
let ( .%() ) a i = a.(i) and ( .%{;..}<- ) a i v = a.%{1; 2} <- v; a.M.%[i]; a.{1, 2} <- a.[0]
let ( let+ ) x f = f x let ( and+ ) a b = (a, b) let _ = let+ x = 1 and+ y in x + y
let f : type a b. a -> b = fun (type c d) ?(x : int = 1) ?y:(z, _ = 1, 2) ~(w : int) ~v:_ ?u () : int -> 1
let g : 'a. 'a -> 'a = function[@inline] exception Not_found | lazy (Some -1) -> . | 'a' .. 'z' | #t -> 0
let h (module M : S with type t = int) M.{ a; b = (c : int); _ } [| x; |] (`A | `B _) = (module M : S)
let n = 0x1p-3, 1_0e+3, 0b1L, 0o7n, 1l, '\o101', '\x41', '\'', {id|a|}b|id}, {%sql|a|}, -. 1., ~-1, a ## b
let o = object (self : 'a) inherit! [int] c 1 as super val mutable x = 1 method private m y = x <- y; {< x = 1; y >} end
let p = (new M.c 1)#m#n, (o :> < m : 'a. 'a -> int; t; .. >), (o : #c :> < >), M.[ 1 ], M.{ r with a }, M.( + ), M.()
let%test "name" = match%lwt a with _ -> begin%x [%e f [ 1 ]] end;%x begin end
let q = let exception E of int in let module M = F (struct end) () in let open! M in function C (type a) (x : a) -> x
class virtual ['a, +'b] c x ~y : object method m : int end = let z = 1 in object constraint 'a = int initializer () end
class d = fun x -> (c x : int -> ['a] t) and e = object method virtual m : 'a. 'a val virtual v : int end
class type t = object ('s) inherit u val mutable virtual x : int method private m : int end
type (+'a, -'b, !'c, _) t = private A : int -> ('a, 'b, 'c, int) t | B : { x : int } -> u | C of { mutable y : 'a. 'a }
type nonrec u = [ `A of int | v ] and w = [< `A of & int & bool | `B > `A ] and x = [> ] as 'a constraint 'a = F(X).t
type empty = | and open_ = .. and l = M.l = [] | ( :: ) of int * l and f = ?a:int -> b:int -> (module S) [@@deriving x]
type M.t += private A | B = M.C exception E = M.E exception F : int -> exn
module rec A : S = struct end and B : sig end = (val x : S) module _ = functor (_ : S) () -> struct [%%item] end
module type S = sig type t := int module M := N module F (X : S) : T module A = B class c : int -> t open M end
module type T = functor (X : S) -> S -> (module type of M) with module M = N and type 'a t := int with module type U = V
module type U = sig module type V module type W := V include S module rec A : S and B : S val ( * ) : int end
external e : (int[@untagged]) -> int = "a" "b" [@@noalloc] open struct let x = 1 end include (M : S)
;; for i = 1 downto 0 do () done; while false do () done ;; let x = 1 in x
