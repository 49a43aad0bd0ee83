open Core

module Option = struct
  type 'a t = 'a option = None | Some of 'a
  let none = None and some x = Some x
  let is_some = function Some _ -> true | None -> false
  let is_none = function Some _ -> false | None -> true
  let fold ~none ~some = function Some x -> some x | None -> none
  let value option ~default = match option with Some x -> x | None -> default
  let get = function Some x -> x | None -> invalid_arg ""
  let bind option next = match option with Some x -> next x | None -> None
  let join = function Some inner -> inner | None -> None
  let map f = function Some x -> Some (f x) | None -> None
  let iter f = function Some x -> f x | None -> ()
  let equal same (a : 'a t) (b : 'a t) = match (a, b) with Some x, Some y -> same x y | None, None -> true | _ -> false
  let compare order (a : 'a t) (b : 'a t) =
    match (a, b) with Some x, Some y -> order x y | None, None -> 0 | None, _ -> -1 | _ -> 1
  let to_result ~none = function Some x -> Ok x | None -> Error none
  let to_list = function Some x -> [ x ] | None -> []
  let to_seq = function Some x -> Seq.return x | None -> Seq.empty
end

module Result = struct
  type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e
  let ok x = Ok x and error e = Error e
  let is_ok = function Error _ -> false | _ -> true
  let is_error = function Error _ -> true | _ -> false
  let fold ~ok ~error = function Error e -> error e | Ok x -> ok x
  let value result ~default = match result with Error _ -> default | Ok x -> x
  let get_ok = function Error _ -> invalid_arg "" | Ok x -> x
  let get_error = function Error e -> e | Ok _ -> invalid_arg ""
  let bind result next = match result with Error e -> Error e | Ok x -> next x
  let join = function Error e -> Error e | Ok inner -> inner
  let map f = function Error e -> Error e | Ok x -> Ok (f x)
  let map_error f = function Error e -> Error (f e) | Ok x -> Ok x
  let iter f = function Error _ -> () | Ok x -> f x
  let iter_error f = function Error e -> f e | Ok _ -> ()
  let equal ~ok ~error (a : ('a, 'e) t) (b : ('a, 'e) t) =
    match (a, b) with Error d, Error e -> error d e | Ok x, Ok y -> ok x y | _ -> false
  let compare ~ok ~error (a : ('a, 'e) t) (b : ('a, 'e) t) =
    match (a, b) with Error d, Error e -> error d e | Ok x, Ok y -> ok x y | Ok _, _ -> -1 | _ -> 1
  let to_option = function Error _ -> None | Ok x -> Some x
  let to_list = function Error _ -> [] | Ok x -> [ x ]
  let to_seq = function Error _ -> Seq.empty | Ok x -> Seq.return x
end

module Either = struct
  type ('a, 'b) t = Left of 'a | Right of 'b
  let left a = Left a and right b = Right b
  let is_left = function Left _ -> true | _ -> false
  let is_right = function Left _ -> false | _ -> true
  let find_left = function Left a -> Some a | _ -> None
  let find_right = function Right b -> Some b | _ -> None
  let fold ~left ~right = function Left a -> left a | Right b -> right b
  let iter : left:_ -> right:_ -> _ -> unit = fold and for_all : left:_ -> right:_ -> _ -> bool = fold
  let map ~left ~right = function Left a -> Left (left a) | Right b -> Right (right b)
  let map_left f = function Left a -> Left (f a) | Right b -> Right b
  let map_right f = function Left a -> Left a | Right b -> Right (f b)
  let equal ~left ~right (x : ('a, 'b) t) (y : ('a, 'b) t) =
    match (x, y) with Left a, Left c -> left a c | Right b, Right d -> right b d | _ -> false
  let compare ~left ~right (x : ('a, 'b) t) (y : ('a, 'b) t) =
    match (x, y) with Left a, Left c -> left a c | Right b, Right d -> right b d | Left _, _ -> -1 | _ -> 1
end

module Fun = struct
  external id : 'a -> 'a = "%identity"
  let const x _ = x and flip f a b = f b a and negate test x = not (test x)
  exception Finally_raised of exn
  let protect ~(finally : unit -> unit) work =
    let finish () = try finally () with e -> raise (Finally_raised e) in
    match work () with result -> finish (); result | exception e -> finish (); raise e
end

module Int = struct
  type t = int
  let zero = 0 and one = 1 and minus_one = -1 and max_int = max_int and min_int = min_int
  let neg = ( ~- ) and add = ( + ) and sub = ( - ) and mul = ( * ) and div = ( / ) and rem = ( mod )
  let succ = succ and pred = pred and abs = abs and lognot = lnot
  let logand = ( land ) and logor = ( lor ) and logxor = ( lxor )
  let shift_left = ( lsl ) and shift_right = ( asr ) and shift_right_logical = ( lsr )
  let equal : t -> t -> bool = ( = ) and compare : t -> t -> int = compare
  let min : t -> t -> t = min and max : t -> t -> t = max
  let to_float = float and of_float = truncate and to_string n = string_of_int n
end
