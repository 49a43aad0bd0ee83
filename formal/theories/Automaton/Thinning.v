(** Lists without covered elements, and sets of states. These need no stack: an automaton may have 100,000
    transitions. *)

From Trsbound Require Export Base.Lists Base.Table.

(** [flat_map], in another order. The first part is not copied: often it is the only one. *)
Fixpoint collect_onto {A B} (f : A -> list B) (l : list A) (found : list B) : list B :=
  match l with
  | [] => found
  | a :: rest => collect_onto f rest (match found with [] => f a | _ => rev_append (f a) found end)
  end.

Definition collect {A B} (f : A -> list B) (l : list A) : list B := collect_onto f l [].

(** It has the elements of [flat_map]. *)
Lemma in_collect {A B} (f : A -> list B) l b : In b (collect f l) <-> exists a, In a l /\ In b (f a).
Proof.
  enough (Hgeneral : forall found, In b (collect_onto f l found) <-> In b found \/ In b (flat_map f l)).
  { unfold collect. rewrite Hgeneral, in_flat_map. simpl. tauto. }
  induction l as [|a l IH]; intros found; simpl; [tauto|].
  destruct found; rewrite IH, ?rev_append_rev, !in_app_iff, <- ?in_rev; simpl; tauto.
Qed.

(** * Thinning out a list *)

Section Thinning.
  Context {A : Type}.

  Fixpoint thin_from (key : A -> positive) (covers : A -> A -> bool) (seen : table A) (kept l : list A) : list A :=
    match l with
    | [] => kept
    | a :: rest =>
        if existsb (fun b => covers b a) (row seen (key a)) then thin_from key covers seen kept rest
        else thin_from key covers (enter key seen a) (a :: kept) rest
    end.

  (** Leaves out each element that an earlier one with the same key covers. A short list needs no keys. *)
  Definition thin (key : A -> positive) (covers : A -> A -> bool) (l : list A) : list A :=
    match l with
    | [] | [_] => l
    | _ => thin_from (if is_short l then fun _ => 1%positive else key) covers empty_table [] l
    end.

  (** Thinning adds nothing. *)
  Lemma thin_incl key covers l : incl (thin key covers l) l.
  Proof.
    assert (Hgeneral : forall key l seen kept a, In a (thin_from key covers seen kept l) -> In a kept \/ In a l).
    { clear key l. induction l as [|b l IH]; simpl; intros seen kept a Hin; [auto|].
      destruct (existsb _ _); apply IH in Hin; simpl in Hin; tauto. }
    destruct l as [|first [|second l]]; try apply incl_refl. now intros a [[]|Hin]%Hgeneral.
  Qed.

  (** The invariant for the next lemma. *)
  Lemma thin_from_covers key covers l a : forall seen kept,
    (forall k, incl (row seen k) kept) -> In a kept \/ In a l ->
    exists b, In b (thin_from key covers seen kept l) /\ (b = a \/ covers b a = true).
  Proof.
    assert (Hkept : forall l seen kept, incl kept (thin_from key covers seen kept l)).
    { clear l. induction l as [|b l IH]; simpl; intros seen kept c Hin; [exact Hin|].
      destruct (existsb _ _); apply IH; simpl; auto. }
    induction l as [|c l IH]; simpl; intros seen kept Hseen Hin; [exists a; tauto|].
    destruct (existsb _ _) eqn:Hcovered.
    - destruct Hin as [Hin|[->|Hin]]; auto.
      apply existsb_exists in Hcovered as (b & Hb%Hseen & Hcovers). exists b. split; [now apply Hkept|auto].
    - apply IH; [|simpl; tauto]. intros k b [Hb%Hseen|[-> _]]%in_row_enter; simpl; auto.
  Qed.

  (** What is left out is covered. *)
  Lemma thin_covers key covers l a : In a l -> exists b, In b (thin key covers l) /\ (b = a \/ covers b a = true).
  Proof.
    intros Hin. destruct l as [|first [|second l]]; [eauto|eauto|].
    apply thin_from_covers; [|auto]. intros k. now rewrite row_empty.
  Qed.
End Thinning.

(** * Sets of numbers *)

Definition once_each (l : list positive) : list positive := thin (fun q => q) Pos.eqb l.

(** Only repetitions are dropped. *)
Lemma in_once_each l q : In q (once_each l) <-> In q l.
Proof.
  split; [apply thin_incl|]. now intros (p & Hp & [<-|<-%Pos.eqb_eq])%(thin_covers (fun q => q) Pos.eqb).
Qed.

Definition set_of (l : list positive) : table positive := table_by (fun q => q) l.

Definition contains (s : table positive) (q : positive) : bool := negb (is_empty (row s q)).

(** A set has only the numbers that it was built from. *)
Lemma contains_sound l q : contains (set_of l) q = true -> In q l.
Proof.
  unfold contains. destruct (row (set_of l) q) as [|p rest] eqn:Hrow; [discriminate|]. intros _.
  assert (Hp : In p (row (set_of l) q)) by (rewrite Hrow; now left). now apply in_row in Hp as [Hp <-].
Qed.
