let rec fact n = if n = 0 then 1 else n * fact (n - 1)
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
let rec range a b = if a > b then [] else a :: range (a + 1) b
let rec log2 n = if n <= 1 then 0 else 1 + log2 (n / 2)
let rec gcd a b = if b = 0 then a else gcd b (a mod b)

let rec search p lo hi =
  if lo >= hi then lo
  else
    let mid = (lo + hi) / 2 in
    if p mid then search p lo mid else search p (mid + 1) hi

let rec down n = if n <= 0 then 0 else 1 + down (n - 1)
let triangle n = for i = 1 to n do ignore (down i) done
let square n = down (n * n)

let rec inc = function [] -> [ true ] | false :: t -> true :: t | true :: t -> false :: inc t
let rec count n = if n <= 0 then [] else inc (count (n - 1))

let rec take n l = match l with x :: t when n > 0 -> x :: take (n - 1) t | _ -> []
let rec drop n l = match l with _ :: t when n > 0 -> drop (n - 1) t | _ -> l

let rec halves l =
  let n = List.length l in
  if n <= 1 then l else List.merge compare (halves (take (n / 2) l)) (halves (drop (n / 2) l))

let sorted items = List.sort compare items

let rec qsort (l : int list) = match l with
  | [] -> []
  | p :: r -> qsort (List.filter (fun x -> x < p) r) @ (p :: qsort (List.filter (fun x -> x >= p) r))

module S = Set.Make (Int)
let to_set l = List.fold_left (fun s x -> S.add x s) S.empty l

let middle (a : int array) = let n = Array.length a in let rec go i = i >= n / 2 || go (i + 1) in go 0

let rec pop = function [], [] -> None | [], b -> pop (List.rev b, []) | x :: f, b -> Some (x, (f, b))
