let rec append xs ys = match xs with
  | [] -> ys
  | x :: rest -> x :: append rest ys

let rec insert x sorted = match sorted with
  | [] -> [x]
  | y :: rest -> if x <= y then x :: sorted else y :: insert x rest
let rec insertion_sort items = match items with
  | [] -> []
  | x :: rest -> insert x (insertion_sort rest)

let rec split items = match items with
  | [] -> [], []
  | x :: rest -> let a, b = split rest in x :: b, a
let rec merge xs ys = match xs, ys with
  | [], rest | rest, [] -> rest
  | x :: a, y :: b -> if x <= y then x :: merge a ys else y :: merge xs b
let rec merge_sort items = match items with
  | [] | [_] -> items
  | _ -> let a, b = split items in merge (merge_sort a) (merge_sort b)
