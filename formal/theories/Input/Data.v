(** The syntax of a prepared certificate. Nothing here is trusted: [check_sound] holds for every certificate.

<<
    data ::= 12 | -12 | word | ( data* ) | term | data! | @3
    term ::= ?1 | [ 4 term* ]
>>
    [?1] is variable 1, and [[4 ?1]] applies symbol 4 to it. [!] remembers a value, and [@3] is the third value
    remembered. Blanks or brackets separate tokens.
    The programs read this syntax with extracted/data.go, which is faster. The OCaml build uses [parse_data], so that
    tests compare the two. *)

From Coq Require Import Ascii ZArith FMapPositive.
From Trsbound Require Export Base.Result Terms.Term.

Inductive data :=
| Number (z : Z)
| Word (w : String.string)
| Term (t : term)
| Group (items : list data).

Inductive number_prefix := NoPrefix | MinusSign | QuestionMark | AtSign.

(** The token that is being read. Lists in this file are in reverse order. *)
Inductive token :=
| NoToken
| Digits (before : number_prefix) (n : N)
| Letters (w : list ascii).

Record parser := {
  current : list data;
  enclosing : list (list data);
  remembered : PositiveMap.t data;
  next_number : positive
}.

Definition inside (p : parser) (items : list data) (outer : list (list data)) : parser :=
  {| current := items; enclosing := outer; remembered := remembered p; next_number := next_number p |}.

Definition push (p : parser) (d : data) : parser := inside p (d :: current p) (enclosing p).

Definition end_token (p : parser) (t : token) : option parser :=
  match t with
  | NoToken => Some p
  | Letters w => Some (push p (Word (String.string_of_list_ascii (rev' w))))
  | Digits NoPrefix n => Some (push p (Number (Z.of_N n)))
  | Digits MinusSign n => Some (push p (Number (- Z.of_N n)))
  | Digits QuestionMark (Npos x) => Some (push p (Term (Var x)))
  | Digits AtSign (Npos x) => option_map (push p) (PositiveMap.find x (remembered p))
  | Digits _ N0 => None
  end.

Fixpoint application (items : list data) (ts : list term) : option data :=
  match items with
  | [Number (Zpos f)] => Some (Term (App f ts))
  | Term t :: earlier => application earlier (t :: ts)
  | _ => None
  end.

Definition close (p : parser) (value : option data) : option parser :=
  match value, enclosing p with
  | Some d, items :: outer => Some (inside p (d :: items) outer)
  | _, _ => None
  end.

Definition remember (p : parser) : option parser :=
  match current p with
  | [] => None
  | d :: _ =>
      Some {| current := current p; enclosing := enclosing p;
              remembered := PositiveMap.add (next_number p) d (remembered p);
              next_number := Pos.succ (next_number p) |}
  end.

Definition punctuation (p : parser) (c : ascii) : option parser :=
  match c with
  | " " | "010" => Some p
  | "(" | "[" => Some (inside p [] (current p :: enclosing p))
  | ")" => close p (Some (Group (rev' (current p))))
  | "]" => close p (application (current p) [])
  | "!" => remember p
  | _ => None
  end%char.

Definition digit (c : ascii) : option N :=
  match c with
  | "0" => Some 0%N | "1" => Some 1%N | "2" => Some 2%N | "3" => Some 3%N | "4" => Some 4%N
  | "5" => Some 5%N | "6" => Some 6%N | "7" => Some 7%N | "8" => Some 8%N | "9" => Some 9%N
  | _ => None
  end%char.

Definition prefix_of (c : ascii) : number_prefix :=
  match c with "-" => MinusSign | "?" => QuestionMark | "@" => AtSign | _ => NoPrefix end%char.

(** The characters from A to DEL, but for the square brackets. *)
Definition is_letter (c : ascii) : bool :=
  match c with
  | "["%char | "]"%char => false
  | Ascii _ _ _ _ _ _ true false => true
  | _ => false
  end.

Definition extend (t : token) (c : ascii) : option token :=
  match t, digit c with
  | NoToken, Some d => Some (Digits NoPrefix d)
  | NoToken, None =>
      match prefix_of c with
      | NoPrefix => if is_letter c then Some (Letters [c]) else None
      | before => Some (Digits before 0)
      end
  | Digits before n, Some d => Some (Digits before (10 * n + d))
  | Digits _ _, None => None
  | Letters w, Some _ => Some (Letters (c :: w))
  | Letters w, None => if is_letter c then Some (Letters (c :: w)) else None
  end.

Fixpoint run (text : String.string) (p : parser) (t : token) : option parser :=
  match text with
  | String.EmptyString => end_token p t
  | String.String c rest =>
      match extend t c with
      | Some longer => run rest p longer
      | None =>
          match match end_token p t with Some ended => punctuation ended c | None => None end with
          | Some after => run rest after NoToken
          | None => None
          end
      end
  end.

Definition parse_data (text : String.string) : result data :=
  match run text {| current := []; enclosing := []; remembered := PositiveMap.empty _; next_number := 1 |} NoToken with
  | Some {| current := [d]; enclosing := [] |} => Ok d
  | _ => Refused "this is not the syntax of a prepared certificate"
  end.
