(** Terms, rules and symbols in messages, in the syntax of a prepared certificate. *)

From Coq Require Import NArith.
From Trsbound Require Export Base.Show Terms.Term.

Fixpoint show_term (t : term) (later : String.string) : String.string :=
  match t with
  | Var x => saying "?" (digits_of (Npos x) later)
  | App f ts =>
      saying "[" (digits_of (Npos f) (fold_right (fun u rest => saying " " (show_term u rest)) (saying "]" later) ts))
  end.

#[export] Instance showable_term : Showable term := show_term.

#[export] Instance showable_rule : Showable rule := fun r later => show (fst r) (saying " -> " (show (snd r) later)).

#[export] Instance showable_symbol : Showable symbol := fun f => show_term (App (fst f) []).

#[export] Instance showable_position : Showable (symbol * nat) :=
  fun p later => saying "argument " (digits_of (N.of_nat (S (snd p))) (saying " of " (show (fst p) later))).

(** A rule with its pair or its new form. *)
#[export] Instance showable_replacement : Showable (rule * rule) := fun forms => show (fst forms).
