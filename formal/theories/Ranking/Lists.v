(** What size ranking needs about lists, beyond Base/Lists.v. *)

From Trsbound Require Export Base.Lists.

(** The elements at the given places, if all exist. *)
Fixpoint select {A} (l : list A) (places : list nat) : option (list A) :=
  match places with
  | [] => Some []
  | i :: others =>
      match nth_error l i, select l others with
      | Some a, Some rest => Some (a :: rest)
      | _, _ => None
      end
  end.

(** What holds of all elements holds of those selected. *)
Lemma Forall_select {A} (P : A -> Prop) l places some : select l places = Some some -> Forall P l -> Forall P some.
Proof.
  intros Hselected Hall. revert some Hselected.
  induction places as [|i others IH]; simpl; [now intros some [= <-]|].
  destruct (nth_error l i) as [a|] eqn:Ha; [|discriminate]. destruct (select l others); [|discriminate].
  intros some [= <-]. constructor; [exact (Forall_in _ _ _ Hall (nth_error_In _ _ Ha))|auto].
Qed.

(** [flat_map] over two lists side by side. *)
Definition flat_map2 {A B C} (f : A -> B -> list C) : list A -> list B -> list C :=
  fix go l l' :=
    match l, l' with
    | a :: rest, b :: rest' => f a b ++ go rest rest'
    | _, _ => []
    end.

(** Each element on the right has a partner, and their part is in the whole. *)
Lemma flat_map2_part {A B C} (f : A -> B -> list C) R l l' b :
  Forall2 R l l' -> In b l' -> exists a, In a l /\ R a b /\ incl (f a b) (flat_map2 f l l').
Proof.
  induction 1 as [|a b' l l' Hhead _ IH]; simpl; [tauto|].
  intros [->|(a' & Hin & Hrelated & Hpart)%IH]; [exists a|exists a']; auto using incl_appl, incl_appr, incl_refl.
Qed.

(** Related lists have related elements at each place. *)
Lemma Forall2_nth_error {A B} (R : A -> B -> Prop) l l' i a :
  Forall2 R l l' -> nth_error l i = Some a -> exists b, nth_error l' i = Some b /\ R a b.
Proof.
  intros Hall. revert i. induction Hall as [|a' b l l' Hhead _ IH]; intros [|i]; simpl; try discriminate; [|apply IH].
  intros [= <-]. eauto.
Qed.

(** A list is the list of its elements by place. *)
Lemma map_nth_seq {A} (l : list A) default : map (fun i => nth i l default) (seq 0 (length l)) = l.
Proof. induction l as [|a l IH]; simpl; [reflexivity|]. f_equal. now rewrite <- seq_shift, map_map. Qed.

(** What holds of all elements and of the default holds of whatever [nth] returns. *)
Lemma Forall_nth_default {A} (P : A -> Prop) l i default : Forall P l -> P default -> P (nth i l default).
Proof.
  intros Hall Hdefault. destruct (nth_in_or_default i l default) as [Hin| ->]; [now apply (Forall_in _ l)|easy].
Qed.

(** Sums over the images of a list. *)
Lemma total_map {A B} (weight : B -> nat) (f : A -> B) l : total weight (map f l) = total (fun a => weight (f a)) l.
Proof. induction l; simpl; congruence. Qed.

(** Sums over a list of lists. *)
Lemma total_flat_map {A B} (weight : B -> nat) (f : A -> list B) l :
  total weight (flat_map f l) = total (fun a => total weight (f a)) l.
Proof. induction l; simpl; [|rewrite total_app]; congruence. Qed.
