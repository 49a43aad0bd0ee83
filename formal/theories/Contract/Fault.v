(** The outcome of checking a part of a proof: no fault, or a broken condition and the way to it. *)

From Coq Require Export NArith.
From Trsbound Require Export Base.Result Base.Lists.

(** The name of a part, and its number if it has one. *)
Definition place : Type := String.string * option N.

Inductive finding :=
| Faultless
| Fault (path : list place) (reason : String.string).
Arguments Fault path reason%string.

Definition within (name : String.string) (number : option N) (found : finding) : finding :=
  match found with Faultless => Faultless | Fault path reason => Fault ((name, number) :: path) reason end.
Arguments within name%string number found.

Definition granted {A} (outcome : result A) (next : A -> finding) : finding :=
  match outcome with Ok a => next a | Refused reason => Fault [] reason end.

Fixpoint first_fault {A} (check : A -> finding) (l : list A) : finding :=
  match l with
  | [] => Faultless
  | a :: rest => match check a with Faultless => first_fault check rest | fault => fault end
  end.

Notation "first 'and_then' second" :=
  (match first with Faultless => second | Fault path reason => Fault path reason end)
  (at level 100, right associativity, only parsing).

(** These take a faultless check apart. *)
Lemma within_faultless name number found : within name number found = Faultless -> found = Faultless.
Proof. now destruct found. Qed.

Lemma granted_faultless {A} (outcome : result A) next :
  granted outcome next = Faultless -> exists a, outcome = Ok a /\ next a = Faultless.
Proof. destruct outcome; [eauto|discriminate]. Qed.

Lemma both_faultless first second : (first and_then second) = Faultless -> first = Faultless /\ second = Faultless.
Proof. now destruct first. Qed.

Lemma all_faultless {A} (check : A -> finding) l a : first_fault check l = Faultless -> In a l -> check a = Faultless.
Proof.
  induction l as [|b l IH]; simpl; [tauto|]. destruct (check b) eqn:Hb; [|discriminate]. intros Hrest [<-|Hin]; auto.
Qed.
