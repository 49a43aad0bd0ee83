(* A search costs the height of the tree, and a walk its nodes. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec mem key tree =
  match tree with
  | Leaf -> false
  | Node (left, here, right) -> key = here || mem key (if key < here then left else right)

let rec add key tree =
  match tree with
  | Leaf -> Node (Leaf, key, Leaf)
  | Node (left, here, right) ->
    if key < here then Node (add key left, here, right) else Node (left, here, add key right)

let of_list keys = List.fold_left (fun tree key -> add key tree) Leaf keys

let rec fold f tree start =
  match tree with
  | Leaf -> start
  | Node (left, here, right) -> fold f left (f here (fold f right start))

let to_list tree = fold (fun key keys -> key :: keys) tree []
