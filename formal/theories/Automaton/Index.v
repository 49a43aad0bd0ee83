(** Finds transitions by their symbol and their first source, and epsilon steps by their source. *)

From Coq Require Import FMapPositive.
From Trsbound Require Export Automaton.Automaton.

(** Constants are filed under state 1. *)
Definition first_source (e : transition) : state := hd 1%positive (sources e).

(** The transitions of one symbol. *)
Record symbol_index := { first_sources : list state; by_first_source : table transition }.

Record index := { by_label : PositiveMap.t symbol_index; by_source : table (state * state) }.

Definition index_symbol (es : list transition) : symbol_index :=
  {| first_sources := once_each (collect (fun e => [first_source e]) es);
     by_first_source := table_by first_source es |}.

Definition index_of (A : automaton) : index :=
  {| by_label := PositiveMap.map index_symbol (table_by label (transitions A));
     by_source := table_by fst (epsilons A) |}.

Definition of_symbol (ix : index) (f : positive) : symbol_index :=
  match PositiveMap.find f (by_label ix) with Some found => found | None => index_symbol [] end.

Definition leaving (of_f : symbol_index) (q : state) : list transition := row (by_first_source of_f) q.

(** [p] and its epsilon successors. *)
Definition successors (ix : index) (p : state) : list state :=
  p :: map snd (row (by_source ix) p).

Definition is_transitive (A : automaton) (ix : index) : bool :=
  forallb (fun p =>
    let direct := successors ix p in
    let known := set_of direct in
    forallb (fun q => forallb (contains known) (successors ix q)) direct)
  (once_each (collect (fun step => [fst step]) (epsilons A))).

Section Index.
  Variable A : automaton.

  (** The index of a symbol is built from just its transitions. *)
  Lemma of_symbol_row f : of_symbol (index_of A) f = index_symbol (row (table_by label (transitions A)) f).
  Proof.
    unfold of_symbol, row, index_of, PositiveMap.map. cbn [by_label]. rewrite PositiveMap.gmapi.
    now destruct (PositiveMap.find f _).
  Qed.

  (** [leaving] gives just the transitions with this symbol and first source. *)
  Lemma in_leaving e f q :
    In e (leaving (of_symbol (index_of A) f) q) <-> In e (transitions A) /\ label e = f /\ first_source e = q.
  Proof. rewrite of_symbol_row. unfold leaving. simpl. rewrite !in_row. tauto. Qed.

  (** No first source is missed. *)
  Lemma in_first_sources e :
    In e (transitions A) -> In (first_source e) (first_sources (of_symbol (index_of A) (label e))).
  Proof. intros He. rewrite of_symbol_row. apply in_once_each, in_collect. exists e. rewrite in_row. simpl. auto. Qed.

  (** [successors] computes [leads]. *)
  Lemma in_successors p q : In q (successors (index_of A) p) <-> leads A p q.
  Proof.
    unfold leads. simpl. rewrite in_map_iff. setoid_rewrite in_row. apply or_iff_compat_l. split.
    - now intros ([from to] & <- & Hin & <-).
    - exists (p, q). simpl. auto.
  Qed.

  (** What the test for closed epsilon steps shows. *)
  Lemma is_transitive_sound : is_transitive A (index_of A) = true -> transitive A.
  Proof.
    intros Hall p q r [->|Hpq] Hqr; [exact Hqr|]. apply (forallb_in _ _ p) in Hall.
    - apply (forallb_in _ _ q) in Hall; [|apply in_successors; now right].
      apply (forallb_in _ _ r) in Hall; [|now apply in_successors]. now apply in_successors, contains_sound.
    - apply in_once_each, in_collect. exists (p, q). simpl. auto.
  Qed.
End Index.
