(** Tells Go the goals that a step leaves, so that it can set the proof out. No verdict of CERTIFIED depends on this.

<<
    question ::= ( goal proof ), as in Trial.v; the proof need not have premises
>>
    In the answer each goal has a line "goal" with its degree or "finite", and a line "runtime" if it is RC. Then it
    has a line for each strict rule, weak rule, term of Q, and symbol of its start terms. *)

From Coq Require Import NArith.
From Trsbound Require Import Input.Certificate Input.Trial.

Definition new_line : String.string -> String.string := String.String (Ascii.ascii_of_N 10).

Definition listing {A} `{Showable A} (kind : String.string) (items : list A) (later : String.string) : String.string :=
  fold_right (fun a rest => saying kind (show a (new_line rest))) later items.
Arguments listing {A _} kind%string items later.

#[local] Instance showable_growth : Showable growth :=
  fun g => match g with Degree d => digits_of (N.of_nat d) | AnyGrowth => saying "finite" end.

Definition show_goal (g : goal) (later : String.string) : String.string :=
  let parts := listing "strict " (strict_rules g) (listing "weak " (weak_rules g) (listing "normal " (normal_for g)
                 (listing "root " (roots g) (listing "below " (below g) later)))) in
  listing "goal " [claim g] (if runtime g then saying "runtime" (new_line parts) else parts).

(** The outer refusal says that the question cannot be read, and the inner one that the step is wrong. *)
Definition premises_of (question : data) : result (result String.string) :=
  obtain asked <- as_pair as_goal as_proof question ;;
  let '(g, Node _ s _) := asked in
  Ok (obtain goals <- apply s g ;; Ok (fold_right show_goal String.EmptyString goals)).
