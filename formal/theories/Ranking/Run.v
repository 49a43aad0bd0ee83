(** A derivation tree as the rounds see it: each application of a pair has a state and the sizes of its arguments.
    The first lemmas are about potentials on any such tree. *)

From Trsbound Require Export Ranking.Polynomial.

Inductive run := Run (state_of : N) (sizes_of : list Z) (children_of : list run).

Definition state_of (r : run) : N := let '(Run q _ _) := r in q.
Definition sizes_of (r : run) : list Z := let '(Run _ zs _) := r in zs.
Definition children_of (r : run) : list run := let '(Run _ _ children) := r in children.

(** All applications, each with the tree below it. *)
Fixpoint visits (r : run) : list run := r :: let '(Run _ _ children) := r in flat_map visits children.

(** Induction for a tree all of whose applications have a property. *)
Lemma run_induction (local global : run -> Prop) :
  (forall r, local r -> (forall child, In child (children_of r) -> global child) -> global r) ->
  forall r, Forall local (visits r) -> global r.
Proof.
  intros Hstep. fix IH 1. intros [q zs children] [Hroot Hbelow%Forall_flat_map]%Forall_cons_iff.
  apply (Hstep _ Hroot). clear Hroot. simpl.
  induction children as [|first others IHothers]; intros child Hin; [destruct Hin|].
  apply Forall_cons_iff in Hbelow as [Hfirst Hothers].
  destruct Hin as [<-|Hin]; [exact (IH first Hfirst)|exact (IHothers Hothers _ Hin)].
Qed.

(** The root comes first. *)
Lemma visits_unfolded r : visits r = r :: flat_map visits (children_of r).
Proof. now destruct r. Qed.

Section Potentials.
  Variables weight gain charge : run -> nat.

  Definition pays_for_all (r : run) : Prop := charge r + total weight (children_of r) <= weight r + gain r.
  Definition covers_each (r : run) : Prop :=
    forall child, In child (children_of r) -> weight child <= weight r + gain r.

  (** What is charged in all was there at the root, or was gained. *)
  Theorem charges_within r :
    Forall pays_for_all (visits r) -> total charge (visits r) <= weight r + total gain (visits r).
  Proof.
    revert r. apply run_induction. intros r Hpays Hchildren%total_le. unfold pays_for_all in Hpays.
    rewrite total_add in Hchildren. rewrite visits_unfolded. cbn [total]. rewrite !total_flat_map. lia.
  Qed.

  (** So was each weight. *)
  Theorem weights_within r :
    Forall covers_each (visits r) -> forall x, In x (visits r) -> weight x <= weight r + total gain (visits r).
  Proof.
    revert r. apply
      (run_induction _ (fun r => forall x, In x (visits r) -> weight x <= weight r + total gain (visits r))).
    intros r Hcovers Hchildren x.
    rewrite visits_unfolded. intros [<-|(child & Hchild & Hx)%in_flat_map]; [lia|]. cbn [total]. rewrite total_flat_map.
    specialize (Hchildren child Hchild x Hx). specialize (Hcovers child Hchild).
    apply (total_member (fun child => total gain (visits child))) in Hchild. lia.
  Qed.

  (** A sum covers each of its parts. *)
  Lemma pays_covers r : pays_for_all r -> covers_each r.
  Proof. unfold pays_for_all. intros Hpays child Hchild%(total_member weight). lia. Qed.
End Potentials.

(** How often the state is visited. *)
Definition occurrences (q : N) (some : list run) : nat := total (fun x => Nat.b2n (state_of x =? q)%N) some.

(** A sum over applications of what depends on the state alone, taken state by state. *)
Lemma total_by_state (of_state : N -> nat) places some :
  Forall (fun x => In (state_of x) places) some ->
  total (fun x => of_state (state_of x)) some <= total (fun q => occurrences q some * of_state q) places.
Proof.
  unfold occurrences. induction 1 as [|x some Hx _ IH]; cbn [total]; [lia|].
  etransitivity; [|apply total_le; intros q _; apply Nat.eq_le_incl, eq_sym, Nat.mul_add_distr_r]. rewrite total_add.
  apply Nat.add_le_mono; [|exact IH]. etransitivity; [|apply (total_member _ _ _ Hx)].
  cbv beta. rewrite N.eqb_refl. simpl. lia.
Qed.
