(** Trusted: the problem that a category asks about a file. *)

From Coq Require Import PArith.
From Trsbound Require Export Reader.Ari.

Definition read_category (name : string) : result (start_terms * strategy) :=
  if name =? "rci" then Ok (Runtime, Innermost)
  else if name =? "rc" then Ok (Runtime, Full)
  else if name =? "dci" then Ok (Derivational, Innermost)
  else if name =? "dc" then Ok (Derivational, Full)
  else Refused (append "expected the category rci, rc, dci or dc, found " name).

(** An entry without rules would leave no start term, and make every upper bound true. *)
Definition read_entry (f : file) (name : string) : result symbol :=
  match find_name name (symbols_of f) with
  | None => Refused (append "the entry is not declared: " name)
  | Some entry =>
      let defines (r : rule) := match fst r with App root _ => (root =? fst entry)%positive | Var _ => false end in
      require existsb defines (strict_of f ++ weak_of f) otherwise append "the entry has no rule: " name ;; Ok entry
  end.

Definition problem_of (f : file) (category : string) (entry : option string) : result problem :=
  obtain asked <- read_category category ;;
  obtain from <-
    match entry, fst asked with
    | None, all => Ok all
    | Some name, Runtime => obtain root <- read_entry f name ;; Ok (RuntimeOf root)
    | Some _, _ => Refused "only runtime complexity has an entry"
    end ;;
  Ok {| signature := signature_of f; strict := strict_of f; weak := weak_of f;
        evaluation := snd asked; starts := from |}.

Definition read_problem (ari category : string) (entry : option string) : result problem :=
  obtain f <- read_ari ari ;; problem_of f category entry.
