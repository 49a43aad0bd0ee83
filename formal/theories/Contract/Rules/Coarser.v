(** A maximum of natural numbers is at most their sum.

<<
    coarser m x    m is a height or a largest element    gives  m(x) <= the number of cells, or the total, of x
>> *)

From Trsbound Require Export Contract.Leaf.

Definition summed (m : measure) : option measure :=
  match m with
  | Height counted s => Some (Cells counted s)
  | Largest s inner => Some (Total s inner)
  | _ => None
  end.

Definition check_coarser (l : leaf) (m : measure) (i : nat) : result (list quantity) :=
  match summed m, nth_error (unknowns l) i with
  | None, _ => Refused "the measure is neither a height nor a largest element"
  | _, None => Refused "the leaf has no such variable"
  | Some coarse, Some t => Ok [measure_of coarse t - measure_of m t]%e
  end.

(** The heart of the step. *)
Lemma largest_below_sum {A} (f g : A -> nat) l :
  (forall a, In a l -> f a <= g a)%nat -> (list_max (map f l) <= list_sum (map g l))%nat.
Proof.
  intros Hbelow. apply list_max_le, Forall_map, Forall_forall. intros a Hin. rewrite list_sum_total.
  exact (Nat.le_trans _ _ _ (Hbelow a Hin) (total_member g l a Hin)).
Qed.

(** Measure by measure. *)
Lemma summed_above m coarse t : summed m = Some coarse -> (measured m t <= measured coarse t)%nat.
Proof.
  destruct m as [| | |counted s| |s inner|]; intros [= <-]; simpl; [|now apply largest_below_sum].
  induction t as [x|f ts IH] using term_induction; simpl; [lia|]. destruct (roles_in s f) as [roles|]; [|lia].
  rewrite !at_rest_map. apply Nat.add_le_mono_l, largest_below_sum. eauto using in_at_rest.
Qed.

Theorem coarser_sound l m i : follows l (check_coarser l m i).
Proof.
  intros w es _. unfold check_coarser. destruct (summed m) as [coarse|] eqn:Hcoarse; [|discriminate].
  destruct (nth_error (unknowns l) i) as [t|]; intros [= <-]. repeat constructor. simpl.
  apply (summed_above _ _ (substitute (assigned w) t)), of_nat_le in Hcoarse.
  rewrite (measure_of_denotes w m t : _ == _), (measure_of_denotes w coarse t : _ == _). lra.
Qed.
