package ocaml

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// Each use of the library is the body of a function of xs and ys, which are lists of integers, and of the integer n.
// The functions that it passes tick by their arguments, so the model must pass them what the library does.
const libraryUses = `
List.length xs | List.compare_lengths xs ys | List.compare_length_with xs n | List.cons n xs | List.hd xs | List.tl xs
List.nth xs n | List.nth_opt xs n | List.rev xs | List.init n one | List.append xs ys
List.rev_append xs ys | List.concat [xs; ys; xs] | List.flatten [xs; []] | List.equal test2 xs ys
List.compare order xs ys
List.iter act xs | List.iteri act2 xs | List.map one xs | List.mapi two xs | List.rev_map one xs
List.filter_map maybe xs
List.concat_map (fun x -> x :: ys) xs | List.fold_left_map (fun a x -> (two a x, a)) n xs | List.fold_left two n xs
List.fold_right two xs n | List.iter2 act2 xs ys | List.map2 two xs ys | List.rev_map2 two xs ys
List.fold_left2 (fun a x y -> a + two x y) n xs ys | List.fold_right2 (fun x y a -> two x y - a) xs ys n
List.for_all test xs | List.exists test xs | List.for_all2 test2 xs ys | List.exists2 test2 xs ys | List.mem n xs
List.memq n xs | List.find test xs | List.find_opt test xs | List.find_map maybe xs | List.filter test xs
List.find_all test xs | List.filteri test2 xs | List.partition test xs | List.partition_map side xs
List.assoc n (pairs xs) | List.assoc_opt n (pairs xs) | List.assq n (pairs xs) | List.assq_opt n (pairs xs)
List.mem_assoc n (pairs xs) | List.mem_assq n (pairs xs) | List.remove_assoc n (pairs xs)
List.remove_assq n (pairs xs)
List.split (pairs xs) | List.combine xs ys | List.sort order (xs @ ys) | List.stable_sort order (ys @ xs @ xs)
List.fast_sort order xs | List.sort_uniq order (xs @ ys) | List.sort_uniq order xs | List.merge order xs ys
Seq.fold_left two n (List.to_seq xs) | Seq.iter act (Seq.filter test (Seq.map one (List.to_seq xs)))
Seq.iter act (Seq.append (Seq.cons n Seq.empty) (Seq.return n))
Seq.iter act (Seq.unfold (fun i -> if i > 0 then Some (i, i - 1) else None) n)
Array.length (array xs) | Array.init n one | Array.make_matrix (abs n) 2 0 | Array.append (array xs) (array ys)
Array.concat [array xs; array ys] | Array.sub (array xs) 1 n | Array.copy (array xs) | Array.fill (array xs) 0 n 1
Array.blit (array xs) 0 (array ys) 1 n | Array.to_list (array xs) | Array.iter ignore1 (array xs)
Array.iteri (fun i _ -> act i) (array xs) | Array.map ignore1 (array xs) | Array.mapi (fun i _ -> one i) (array xs)
Array.fold_left (fun a _ -> one a) n (array xs) | Array.fold_right (fun _ a -> one a) (array xs) n
Array.fold_left_map (fun a x -> (one a, x)) n (array xs) | Array.iter2 (fun _ -> ignore1) (array xs) (array ys)
Array.map2 (fun _ -> ignore1) (array xs) (array ys) | Array.for_all test (array xs) | Array.exists test (array xs)
Array.for_all2 (fun _ -> test) (array xs) (array xs) | Array.exists2 (fun _ -> test) (array xs) (array ys)
Array.mem n (array xs) | Array.memq n (array xs) | Array.find_opt test (array xs) | Array.find_map maybe (array xs)
Array.sort descending (array (xs @ ys @ xs)) | Array.stable_sort descending (array (xs @ ys @ xs))
Array.fast_sort (fun _ _ -> Raml.tick 1.0; -1) (array xs) | Array.sort (fun _ _ -> Raml.tick 1.0; 0) (Array.make 100 0)
Array.split (array (pairs xs)) | Array.combine (array xs) (array ys)
Option.(some n, is_some (maybe n), is_none (maybe n), value (maybe n) ~default:7)
Option.(join (Some (maybe n)), to_list (maybe n))
Option.(bind (maybe n) maybe, map one (maybe n), iter act (maybe n), fold ~none:0 ~some:one (maybe n))
Option.get (maybe n)
Option.(equal test2 (maybe n) (maybe 2), compare order (maybe n) (maybe 1), to_result ~none:0 (maybe n))
Result.(ok n, error n, is_ok (outcome n), is_error (outcome n), value (outcome n) ~default:7, join (Ok (outcome n)))
Result.(bind (outcome n) outcome, map one (outcome n), map_error one (outcome n))
Result.(to_option (outcome n), to_list (outcome n))
Result.(iter act (outcome n), iter_error act (outcome n), fold ~ok:one ~error:succ (outcome n))
Result.get_ok (outcome n)
Result.(equal ~ok:test2 ~error:test2 (outcome n) (outcome 1), compare ~ok:order ~error:order (outcome n) (outcome 2))
Result.get_error (outcome n) | Seq.iter act (Result.to_seq (outcome n)) | Seq.iter act (Option.to_seq (maybe n))
Either.(left n, right n, is_left (side n), is_right (side n), find_left (side n), find_right (side n))
Either.(map_left one (side n), map_right one (side n), map ~left:one ~right:succ (side n))
Either.fold ~left:succ ~right:one (side n)
Either.(iter ~left:act ~right:act (side n), for_all ~left:test ~right:test (side n))
Either.(equal ~left:test2 ~right:test2 (side n) (side 1), compare ~left:order ~right:order (side n) (side 2))
Fun.(id n, const n 1, flip two n 1, negate test n)
Int.(neg n, add n one, sub n one, mul n n, abs n, compare n 1, max n 1)
Bool.(to_int (test n), compare (test n) true, equal (test n) false)
Fun.protect ~finally:(fun () -> act n) (fun () -> List.nth xs n) | Fun.protect ~finally:(fun () -> raise Exit) ignore
List.(ignore (filter test), ignore (find_all test), ignore (filter_map maybe)) | List.of_seq (List.to_seq xs)
List.of_seq (Seq.filter_map maybe (List.to_seq xs)) | Seq.iter ignore1 (Array.to_seq (array xs))
Seq.iter act (Seq.flat_map (fun _ -> List.to_seq ys) (List.to_seq xs))
Seq.iter act (Seq.concat (Seq.map (fun _ -> List.to_seq ys) (List.to_seq xs)))
Lazy.(force (from_val n), force (from_fun (fun () -> one n)), force (map one (lazy (one n))))
String.(length (text xs ^ "a\n\065é"), sub (text xs) 1 n, init n (fun i -> act i; 'a'), trim (" " ^ text xs))
String.(length (concat "--" [text xs; text ys; ""]), length (uppercase_ascii (text xs)), length empty)
String.(iter ignore1 (text xs), iteri (fun i _ -> act i) (text xs), fold_left (fun a _ -> one a) n (text xs))
String.(map (fun c -> ignore1 c; c) (text xs), mapi (fun i c -> act i; c) (text xs))
String.(fold_right (fun _ -> one) (text xs) n, exists (fun _ -> test n) (text xs), for_all (fun _ -> test n) (text ys))
String.split_on_char ',' (text xs ^ "," ^ text ys) | String.index (text xs) 'a'
Bytes.(length (create n), to_string (sub (of_string (text xs)) 1 n), iter ignore1 (copy (make n 'a')))
Hashtbl.(let t = create 1 in List.iter (fun x -> replace t x 1) xs; (mem t n, find_opt t n, find t n))
Queue.(let q = create () in List.iter (fun x -> add x q) xs; (is_empty q, try pop q with Empty -> one n))
Stack.(let s = create () in List.iter (fun x -> push x s) xs; try top s with Queue.Empty -> 0)
Buffer.(let b = create 1 in add_string b (text xs); length b)
S.mem n (set xs) | S.find_opt n (set xs) | S.find n (set xs) | S.(is_empty (set xs), cardinal (singleton n))
S.(cardinal (add n (set xs))) | S.(cardinal (remove n (set xs))) | S.min_elt_opt (set xs) | S.max_elt (set xs)
S.iter ignore1 (set xs) | S.fold (fun _ -> ignore1) (set xs) () | S.(List.length (elements (of_list xs)))
S.exists (fun _ -> test n) (set xs) | S.for_all (fun _ -> test n) (set xs) | S.filter (fun _ -> test n) (set xs)
S.union (set xs) (set ys) | S.inter (set xs) (set ys) | S.diff (set xs) (set ys) | S.subset (set xs) (set ys)
S.equal (set xs) (set ys) | S.disjoint (set xs) (set ys) | S.(ignore (compare (set xs) (set ys)))
M.mem n (table xs) | M.find_opt n (table xs) | M.find n (table xs) | M.(is_empty (table xs), cardinal (singleton n 1))
M.(cardinal (add n 1 (table xs))) | M.(cardinal (remove n (table xs))) | M.choose_opt (table xs)
M.max_binding (table xs) | M.(cardinal (update n (fun _ -> maybe n) (table xs))) | M.bindings (table xs)
M.iter (fun _ -> ignore1) (table xs) | M.fold (fun _ _ -> ignore1) (table xs) () | M.map ignore1 (table xs)
M.exists (fun _ _ -> test n) (table xs) | M.for_all (fun _ _ -> test n) (table xs)
M.mapi (fun _ -> ignore1) (table xs) | M.filter (fun _ _ -> test n) (table xs)
`

const libraryHelpers = `
let rec act x = if x > 0 then (Raml.tick 1.0; act (x - 1))
let act2 x y = act x; act y; act y
let ignore1 _ = Raml.tick 1.0
let one x = act x; x + 1
let two x y = act2 x y; x - y
let test x = act x; x > 1
let test2 x y = act2 x y; x <= y
let order x y = act2 x y; compare (x / 2) (y / 2)
let maybe x = if test x then Some (x - 1) else None
let outcome x = if test x then Ok x else Error x
let side x = if test x then Either.Left x else Either.Right x
let rec pairs = function [] -> [] | x :: rest -> (x, x + 1) :: pairs rest
let descending (x : int) y = Raml.tick 1.0; compare y x
let array = Array.of_list
let text xs = String.make (List.length xs) 'a'
module Key = struct type t = int let compare a b = Raml.tick 1.0; a - b end
module S = Set.Make (Key)
module M = Map.Make (Key)
let set xs = List.fold_left (fun s x -> S.add x s) S.empty xs
let table xs = List.fold_left (fun m x -> M.add x 1 m) M.empty xs
`

func TestPreludeAgainstTheLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	list := func(length int) string {
		var items []string
		for range length {
			items = append(items, fmt.Sprint(random.IntN(6)))
		}
		return "[" + strings.Join(items, "; ") + "]"
	}
	s, text := subject{}, libraryHelpers
	for i, use := range strings.FieldsFunc(libraryUses, func(r rune) bool { return r == '|' || r == '\n' }) {
		f := fmt.Sprint("use", i, "_", strings.Map(func(r rune) rune {
			if r < 'A' {
				return -1
			}
			return r
		}, strings.Fields(use)[0]))
		text += fmt.Sprintf("let %s (xs : int list) (ys : int list) (n : int) = %s\n", f, use)
		tries := [][3]int{{0, 0, 0}, {3, 3, 2}, {2, 3, -1}, {3, 1, 3}}
		for k := 0; k < 12 && strings.Contains(use, "sort"); k++ {
			tries = append(tries, [3]int{k%5 + 2, k % 4, 0})
		}
		for _, sizes := range tries {
			s.calls = append(s.calls, fmt.Sprintf("%s %s %s (%d)", f, list(sizes[0]), list(sizes[1]), sizes[2]))
		}
	}
	s.Source = Source{"uses.ml", []byte(text)}
	if total := compare(t, []subject{s}); total.exact < total.calls/3 {
		t.Errorf("only %d of %d calls were counted exactly", total.exact, total.calls)
	}
}
