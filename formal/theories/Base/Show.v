(** Messages that name what is at fault. No theorem says anything about their text.
    A symbol is shown as its number in square brackets, as in a prepared certificate. Whoever prepared that knows the
    user's name for it. *)

From Coq Require Import DecimalString NArith.
From Trsbound Require Export Base.Result Base.Lists.

(** [show a later] puts the text of [a] before [later]. *)
Class Showable (A : Type) := show : A -> String.string -> String.string.

Definition saying (words later : String.string) : String.string := String.append words later.
Arguments saying (words later)%string.

Definition digits_of (n : N) : String.string -> String.string := saying (NilZero.string_of_uint (N.to_uint n)).

(** The reason, and the first of the culprits if there is one. *)
Definition naming {A} `{Showable A} (reason : String.string) (culprits : list A) : String.string :=
  match culprits with
  | [] => reason
  | culprit :: _ => saying reason (saying ": " (show culprit String.EmptyString))
  end.
Arguments naming {A _} reason%string culprits.

Definition blaming {A B} `{Showable A} (culprit : A) (outcome : result B) : result B :=
  match outcome with Ok _ => outcome | Refused reason => Refused (naming reason [culprit]) end.

(** Blame changes only the message. *)
Lemma blaming_ok {A B} `{Showable A} (culprit : A) (outcome : result B) b :
  blaming culprit outcome = Ok b -> outcome = Ok b.
Proof. now destruct outcome. Qed.

Definition failing {A} (test : A -> bool) (l : list A) : list A :=
  match find (fun a => negb (test a)) l with Some culprit => [culprit] | None => [] end.

(** [require] for each element of a list. The refusal names the first that fails. *)
Notation "'require' test 'of_each' l 'otherwise' reason ;; rest" :=
  (if forallb test l then rest else Refused (naming reason%string (failing test l)))
  (at level 200, test at level 100, l at level 100, reason at level 99, rest at level 200, only parsing).

(** For a test of a whole list: an element that fails alone, found by halving. *)
Fixpoint failing_within {A} (rounds : nat) (test : list A -> bool) (l : list A) : list A :=
  match rounds, l with
  | S rounds, _ :: _ :: _ =>
      let half := Nat.div2 (length l) in
      if test (firstn half l) then failing_within rounds test (skipn half l)
      else failing_within rounds test (firstn half l)
  | _, _ => if test l then [] else l
  end.

Definition failing_alone {A} (test : list A -> bool) (l : list A) : list A :=
  if test [] then failing_within (length l) test l else [].
