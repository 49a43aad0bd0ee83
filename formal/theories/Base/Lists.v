(** Lists: sums, and what the standard library lacks about [Forall2]. *)

From Trsbound Require Export Base.Sets.

(** * Sums *)

Fixpoint total {A} (weight : A -> nat) (l : list A) : nat :=
  match l with
  | [] => 0
  | a :: rest => weight a + total weight rest
  end.

Section Sums.
  Context {A : Type}.
  Implicit Types (weight other : A -> nat) (l : list A).

  (** A sum splits with its list. *)
  Lemma total_app weight l l' : total weight (l ++ l') = total weight l + total weight l'.
  Proof. induction l; simpl; lia. Qed.

  (** The order of the summands does not matter. *)
  Lemma total_permutation weight l l' : Permutation l l' -> total weight l = total weight l'.
  Proof. induction 1; simpl; lia. Qed.

  (** Sums are compared summand by summand. *)
  Lemma total_le weight other l : (forall a, In a l -> weight a <= other a) -> total weight l <= total other l.
  Proof.
    induction l as [|a l IH]; simpl; intros Hle; [lia|].
    apply Nat.add_le_mono; auto.
  Qed.

  (** Two sums over one list add up. *)
  Lemma total_add weight other l : total (fun a => weight a + other a) l = total weight l + total other l.
  Proof. induction l; simpl; lia. Qed.

  (** A common factor comes out. *)
  Lemma total_scale c weight l : total (fun a => c * weight a) l = c * total weight l.
  Proof. induction l; simpl; lia. Qed.

  (** A sum of zeros. *)
  Lemma total_zero weight l : (forall a, In a l -> weight a = 0) -> total weight l = 0.
  Proof.
    induction l as [|a l IH]; simpl; intros Hzero; [reflexivity|].
    rewrite Hzero, IH; auto.
  Qed.

  (** A sum is at least each summand. *)
  Lemma total_member weight l a : In a l -> weight a <= total weight l.
  Proof. induction l as [|b l IH]; simpl; [tauto|]. intros [->|Hin%IH]; lia. Qed.

  (** From the sums of [Statement] to ours. *)
  Lemma list_sum_total weight l : list_sum (map weight l) = total weight l.
  Proof. induction l; simpl; lia. Qed.
End Sums.

(** * Lists side by side *)

(** The lists are equally long, and pass [test] place by place. *)
Definition forallb2 {A B} (test : A -> B -> bool) : list A -> list B -> bool :=
  fix go l l' :=
    match l, l' with
    | [], [] => true
    | a :: rest, b :: rest' => test a b && go rest rest'
    | _, _ => false
    end.

Section SideBySide.
  Context {A B : Type}.
  Implicit Types (R : A -> B -> Prop).

  (** The test decides [Forall2]. *)
  Lemma forallb2_iff (test : A -> B -> bool) l l' :
    forallb2 test l l' = true <-> Forall2 (fun a b => test a b = true) l l'.
  Proof.
    split.
    - revert l'. induction l as [|a l IH]; intros [|b l']; simpl; try discriminate; [constructor|].
      intros [Hhead Htail]%andb_true_iff. auto.
    - induction 1 as [|a b l l' Hhead _ IH]; simpl; [|rewrite Hhead]; auto.
  Qed.

  (** Related lists are equally long. *)
  Lemma Forall2_same_length R l l' : Forall2 R l l' -> length l = length l'.
  Proof. induction 1; simpl; auto. Qed.

  (** The relation need only be implied on the elements. *)
  Lemma Forall2_weaken R R' l l' :
    Forall2 R l l' -> (forall a b, In a l -> In b l' -> R a b -> R' a b) -> Forall2 R' l l'.
  Proof. induction 1; simpl; constructor; auto. Qed.

  (** Moves a function from the left list into the relation. *)
  Lemma Forall2_map_left {C} (f : C -> A) R l l' : Forall2 R (map f l) l' <-> Forall2 (fun c => R (f c)) l l'.
  Proof.
    split.
    - revert l'. induction l; intros l' Hall; inversion Hall; auto.
    - induction 1; simpl; auto.
  Qed.

  (** Each element on the right has a partner. *)
  Lemma Forall2_in_right R l l' b : Forall2 R l l' -> In b l' -> exists a, In a l /\ R a b.
  Proof.
    induction 1 as [|a b' l l' Hhead _ IH]; simpl; [tauto|].
    intros [->|(a' & Hin & Hrelated)%IH]; eauto.
  Qed.
End SideBySide.

(** A list is related to itself if each element is. *)
Lemma Forall2_refl {A} (R : A -> A -> Prop) l : (forall a, In a l -> R a a) -> Forall2 R l l.
Proof. induction l; simpl; constructor; auto. Qed.

(** * Miscellany *)

(** Applies a test of a whole list to one element. *)
Lemma forallb_in {A} (test : A -> bool) l a : forallb test l = true -> In a l -> test a = true.
Proof. rewrite forallb_forall. auto. Qed.

(** The same for a property. *)
Lemma Forall_in {A} (P : A -> Prop) l a : Forall P l -> In a l -> P a.
Proof. rewrite Forall_forall. auto. Qed.

(** Takes apart a property of the arguments around a step. *)
Lemma Forall_middle {A} (P : A -> Prop) before a after :
  Forall P (before ++ a :: after) <-> Forall P before /\ P a /\ Forall P after.
Proof. now rewrite Forall_app, Forall_cons_iff. Qed.

(** Replacing an argument keeps the arity. *)
Lemma length_middle {A} (before after : list A) a b : length (before ++ a :: after) = length (before ++ b :: after).
Proof. now rewrite !app_length. Qed.

(** Finds the argument in the middle by its place. *)
Lemma nth_error_middle {A} (before after : list A) a : nth_error (before ++ a :: after) (length before) = Some a.
Proof. induction before; simpl; auto. Qed.

Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

(** The test decides emptiness. *)
Lemma is_empty_iff {A} (l : list A) : is_empty l = true <-> l = [].
Proof. destruct l; simpl; intuition discriminate. Qed.
