open Primitives
open Trees

module Set = struct
  module type OrderedType = sig type t val compare : t -> t -> int end

  module type S = sig
    type elt and t
    val empty : t val singleton : elt -> t val of_list : elt list -> t
    val is_empty : t -> bool val cardinal : t -> int val elements : t -> elt list
    val mem : elt -> t -> bool val find : elt -> t -> elt val find_opt : elt -> t -> elt option
    val add : elt -> t -> t val remove : elt -> t -> t
    val min_elt : t -> elt val max_elt : t -> elt val choose : t -> elt
    val min_elt_opt : t -> elt option val max_elt_opt : t -> elt option val choose_opt : t -> elt option
    val iter : (elt -> unit) -> t -> unit val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
    val exists : (elt -> bool) -> t -> bool val for_all : (elt -> bool) -> t -> bool
    val filter : (elt -> bool) -> t -> t
    val union : t -> t -> t val inter : t -> t -> t val diff : t -> t -> t
    val subset : t -> t -> bool val equal : t -> t -> bool val disjoint : t -> t -> bool val compare : t -> t -> int
  end

  module Make (Ord : OrderedType) = struct
    type elt = Ord.t
    type t = elt set
    open struct
      let size : t -> int = set_size and sized : int -> t = set
    end
    let empty = sized 0
    let singleton (_ : elt) = sized 1
    let is_empty s = size s <= 0
    let cardinal s = tour (size s); size s
    let elements s : elt list = listed (size s)
    let mem x s = search Ord.compare x (size s); if size s <= 0 then false else any ()
    let find x s : elt = search Ord.compare x (size s); present (found (size s))
    let find_opt x s : elt option = search Ord.compare x (size s); found (size s)
    let add x s = sized (insert Ord.compare x (size s))
    let remove x s = sized (delete Ord.compare x (size s))
    let of_list (items : elt list) = let n = count 0 items in build Ord.compare n; sized (at_most n)
    let min_elt s : elt = present (extreme (size s))
    let min_elt_opt s : elt option = extreme (size s)
    let max_elt = min_elt and choose = min_elt and max_elt_opt = min_elt_opt and choose_opt = min_elt_opt
    let iter (f : elt -> unit) s = each (size s) (fun () -> f (any ()))
    let fold (f : elt -> 'a -> 'a) s acc = visit (size s) (fun acc -> f (any ()) acc) acc
    let exists (test : elt -> bool) s = any_gives (size s) (fun () -> test (any ()))
    let for_all (test : elt -> bool) s = not (any_gives (size s) (fun () -> not (test (any ()))))
    let filter (test : elt -> bool) s = sized (kept (size s) (fun () -> test (any ())))
    let union a b = let n = size a + size b in combine Ord.compare n; sized (at_most n)
    let inter a b = combine Ord.compare (size a + size b); sized (at_most (size a))
    let diff = inter
    let subset a b : bool = pay 4; combine Ord.compare (size a + size b); any ()
    let equal = subset and disjoint = subset
    let compare a b : int = pay 3; combine Ord.compare (size a + size b); any ()
  end
end

module Map = struct
  module type OrderedType = Set.OrderedType

  module type S = sig
    type key and 'a t
    val empty : 'a t val singleton : key -> 'a -> 'a t
    val is_empty : 'a t -> bool val cardinal : 'a t -> int val bindings : 'a t -> (key * 'a) list
    val mem : key -> 'a t -> bool val find : key -> 'a t -> 'a val find_opt : key -> 'a t -> 'a option
    val add : key -> 'a -> 'a t -> 'a t val remove : key -> 'a t -> 'a t
    val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
    val min_binding : 'a t -> key * 'a val max_binding : 'a t -> key * 'a val choose : 'a t -> key * 'a
    val min_binding_opt : 'a t -> (key * 'a) option val max_binding_opt : 'a t -> (key * 'a) option
    val choose_opt : 'a t -> (key * 'a) option
    val iter : (key -> 'a -> unit) -> 'a t -> unit val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val map : ('a -> 'b) -> 'a t -> 'b t val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
    val exists : (key -> 'a -> bool) -> 'a t -> bool val for_all : (key -> 'a -> bool) -> 'a t -> bool
    val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  end

  module Make (Ord : OrderedType) = struct
    type key = Ord.t
    type 'a t = (key, 'a) map
    open struct
      let size : 'a t -> int = map_size and sized : int -> 'a t = map
    end
    let empty : 'a t = sized 0
    let singleton (_ : key) (_ : 'a) : 'a t = sized 1
    let is_empty m = size m <= 0
    let cardinal m = tour (size m); size m
    let bindings (m : 'a t) : (key * 'a) list = listed (size m)
    let mem x m = search Ord.compare x (size m); if size m <= 0 then false else any ()
    let find x (m : 'a t) : 'a = search Ord.compare x (size m); present (found (size m))
    let find_opt x (m : 'a t) : 'a option = search Ord.compare x (size m); found (size m)
    let add x (_ : 'a) (m : 'a t) : 'a t = sized (insert Ord.compare x (size m))
    let remove x (m : 'a t) : 'a t = sized (delete Ord.compare x (size m))

    let update x (f : 'a option -> 'a option) (m : 'a t) : 'a t =
      let n = delete Ord.compare x (size m) in
      match f (found (size m)) with None -> sized n | Some _ -> sized (if any () then size m else size m + 1)

    let min_binding (m : 'a t) : key * 'a = present (extreme (size m))
    let min_binding_opt (m : 'a t) : (key * 'a) option = extreme (size m)
    let max_binding = min_binding and choose = min_binding
    let max_binding_opt = min_binding_opt and choose_opt = min_binding_opt
    let iter (f : key -> 'a -> unit) (m : 'a t) = each (size m) (fun () -> f (any ()) (any ()))
    let fold (f : key -> 'a -> 'b -> 'b) (m : 'a t) acc = visit (size m) (fun acc -> f (any ()) (any ()) acc) acc
    let map (f : 'a -> 'b) (m : 'a t) : 'b t = each (size m) (fun () -> f (any ())); sized (size m)
    let mapi (f : key -> 'a -> 'b) (m : 'a t) : 'b t = each (size m) (fun () -> f (any ()) (any ())); sized (size m)
    let exists (test : key -> 'a -> bool) (m : 'a t) = any_gives (size m) (fun () -> test (any ()) (any ()))
    let for_all (test : key -> 'a -> bool) (m : 'a t) =
      not (any_gives (size m) (fun () -> not (test (any ()) (any ()))))
    let filter (test : key -> 'a -> bool) (m : 'a t) : 'a t = sized (kept (size m) (fun () -> test (any ()) (any ())))
  end
end
