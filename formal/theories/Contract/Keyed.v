(** Lists with numbers for their items, and tables for finding items by a key. *)

From Coq Require Export NArith FMapPositive.
From Trsbound Require Export Base.Lists.
From Trsbound Require Import Base.Table.

Fixpoint numbered {A} (first : N) (l : list A) : list (N * A) :=
  match l with
  | [] => []
  | a :: rest => (first, a) :: numbered (N.succ first) rest
  end.

(** Numbering keeps the items. *)
Lemma numbered_items {A} first (l : list A) : map snd (numbered first l) = l.
Proof. revert first. induction l; simpl; congruence. Qed.

(** The same for one item. *)
Lemma in_numbered {A} first (l : list A) a : In a l <-> exists n, In (n, a) (numbered first l).
Proof.
  rewrite <- (numbered_items first l) at 1. rewrite in_map_iff. split.
  - intros ([n b] & <- & Hin). eauto.
  - intros [n Hin]. now exists (n, a).
Qed.

(** For each key, the items that have it, in their order. *)
Definition keyed (A : Type) : Type := table (positive * A).

Definition table_of {A} (entries : list (positive * A)) : keyed A := table_by fst (rev' entries).

Definition under {A} (t : keyed A) (key : positive) : list A := map snd (row t key).

Definition has_key {A} (t : keyed A) (key : positive) : bool := negb (is_empty (row t key)).

(** A table holds just its entries. *)
Lemma in_under {A} (entries : list (positive * A)) key a : In a (under (table_of entries) key) <-> In (key, a) entries.
Proof.
  unfold under, table_of, rev'. rewrite <- rev_alt, in_map_iff. setoid_rewrite in_row. setoid_rewrite <- in_rev. split.
  - now intros ([other b] & <- & Hin & <-).
  - intros Hin. now exists (key, a).
Qed.

(** And just their keys. *)
Lemma has_key_iff {A} (t : keyed A) key : has_key t key = true <-> exists a, In a (under t key).
Proof. unfold has_key, under. destruct (row t key); simpl; split; eauto; [discriminate|now intros [a []]]. Qed.
