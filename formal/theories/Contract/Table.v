(** Lists with numbers for their items, and maps for finding them. *)

From Coq Require Export NArith FMapPositive.
From Trsbound Require Export Base.Lists.

Fixpoint numbered {A} (first : N) (l : list A) : list (N * A) :=
  match l with
  | [] => []
  | a :: rest => (first, a) :: numbered (N.succ first) rest
  end.

Lemma numbered_items {A} first (l : list A) : map snd (numbered first l) = l.
Proof. revert first. induction l; simpl; congruence. Qed.

Lemma in_numbered {A} first (l : list A) a : In a l <-> exists n, In (n, a) (numbered first l).
Proof.
  rewrite <- (numbered_items first l) at 1. rewrite in_map_iff. split.
  - intros ([n b] & <- & Hin). eauto.
  - intros [n Hin]. now exists (n, a).
Qed.

(** For each key, the items that have it, in their order. *)
Definition table (A : Type) : Type := PositiveMap.t (list A).

Definition under {A} (t : table A) (key : positive) : list A :=
  match PositiveMap.find key t with Some items => items | None => [] end.

Definition table_of {A} (entries : list (positive * A)) : table A :=
  fold_left (fun t '(key, a) => PositiveMap.add key (a :: under t key) t) (rev' entries) (PositiveMap.empty _).

Lemma in_under {A} (entries : list (positive * A)) key a : In a (under (table_of entries) key) <-> In (key, a) entries.
Proof.
  unfold table_of, rev'. rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
  induction entries as [|[other b] entries IH]; simpl; unfold under at 1.
  - now rewrite PositiveMap.gempty.
  - destruct (Pos.eq_dec key other) as [<-|Hdiffers].
    + rewrite PositiveMap.gss. simpl. rewrite IH. intuition congruence.
    + rewrite PositiveMap.gso, <- IH by exact Hdiffers. unfold under at 3. intuition congruence.
Qed.
