(** The estimated dependency graph. The rules use it directly, since a certificate's graph only adds edges. *)

From Trsbound Require Export Estimate.Tree.

(** The pairs that may fire on a call of [pair]. *)
Definition successors (E : estimator) (pair : rule) (call : term) : list rule :=
  applicable E (arguments (fst pair)) call.

Definition all_successors (P : general_problem) (E : estimator) (pair : rule) : list rule :=
  flat_map (successors E pair) (calls P pair).

(** Every successor of the pair is in [part]. *)
Definition stays_in (P : general_problem) (part : list rule) : rule -> bool :=
  let E := estimate P in
  let listed := is_in part in
  fun pair => forallb listed (all_successors P E pair).

Definition is_forward_closed (P : general_problem) (part : list rule) : bool := forallb (stays_in P part) part.

(** At least the number of calls of any pair. *)
Definition width (P : general_problem) : nat := total (fun pair => length (calls P pair)) (pairs P).

Section Graph.
  Variable P : general_problem.
  Hypothesis Hpairs : pair_problem P.

  (** The edges of a tree are edges of the graph. *)
  Theorem fires_successor t pair sigma own call next tau later :
    fires P t pair sigma own -> In call (calls P pair) -> fires P (substitute sigma call) next tau later ->
    In next (successors (estimate P) pair call).
  Proof.
    intros [f ts trace ls rhs sigma' aside [Hpair _]%in_pairs _ Hnormal _]
      (Hsubterm & g & us & -> & _)%call_shape Hnext.
    inversion Hnext as [g' us' steps ls' rhs' tau' aside' [Hin _]%in_pairs Harguments Hnormal' _]; subst.
    apply (applicable_complete P ls sigma' Hnormal g us (map (substitute tau) ls') _ (substitute tau rhs')).
    - apply Hpairs, well_formed_variables in Hpair. exact (incl_tran (subterm_variables _ _ Hsubterm) Hpair).
    - eapply derivations_reduce, derivations_in_other; [| |exact Harguments]; [reflexivity|apply incl_filter].
    - now constructor.
  Qed.

  (** The root of a child is a successor of its parent's pair. *)
  Lemma child_successor t pair sigma own call child part :
    fires P t pair sigma own -> In call (calls P pair) -> grows P (substitute sigma call) child ->
    rooted_in part child = true -> exists next, In next (all_successors P (estimate P) pair) /\ In next part.
  Proof.
    intros Hfires Hcall Hgrows. inversion Hgrows as [|u next tau later children Hnext _]; subst; [discriminate|].
    intros Hin%member_iff. exists next. split; [|exact Hin]. apply in_flat_map. eauto using fires_successor.
  Qed.

  (** Below a pair of a closed part there are only pairs of that part. *)
  Lemma fired_in_closed part t run :
    is_forward_closed P part = true -> grows P t run -> rooted_in part run = true -> incl (fired run) part.
  Proof.
    intros Hclosed. revert t run.
    apply (grows_induction P (fun _ run => rooted_in part run = true -> incl (fired run) part)); [discriminate|].
    intros t pair sigma own children Hfires Hchildren Hpair%member_iff. apply incl_cons; [exact Hpair|].
    intros r (child & Hchild & Hr)%in_flat_map.
    destruct (Forall2_in_right _ _ _ _ Hchildren Hchild) as (call & Hcall & Hgrows & IH). apply IH; [|exact Hr].
    inversion Hgrows as [|u next tau later below Hnext _]; subst; [destruct Hr|].
    apply member_iff, (proj1 (all_in _ _) (forallb_in _ _ _ Hclosed Hpair)), in_flat_map.
    eauto using fires_successor.
  Qed.

  (** The children of a node that are rooted in [part]: few, and none unless the graph has an edge. *)
  Lemma children_rooted_in part t pair sigma own children (extra : term -> tree -> Prop) allowed :
    fires P t pair sigma own ->
    Forall2 (fun call child => grows P (substitute sigma call) child /\
    extra (substitute sigma call) child) (calls P pair) children ->
    (forall next, In next (all_successors P (estimate P) pair) -> In next part -> In pair allowed) ->
    total (fun child => Nat.b2n (rooted_in part child)) children <= width P * weight_in allowed pair.
  Proof.
    intros Hfires Hchildren Hedges. unfold weight_in. destruct (member_spec pair allowed) as [_|Hforbidden].
    - pose proof (total_member (fun pair => length (calls P pair)) _ _ (fires_pair _ _ _ _ _ Hfires)) as Hwidth.
      cbv beta in Hwidth. rewrite (Forall2_same_length _ _ _ Hchildren) in Hwidth. fold (width P) in Hwidth.
      enough (total (fun child => Nat.b2n (rooted_in part child)) children <= length children) by lia.
      clear. induction children as [|child children IH]; simpl; [lia|]. destruct (rooted_in part child); simpl; lia.
    - rewrite total_zero; [lia|]. intros child Hchild.
      destruct (rooted_in part child) eqn:Hrooted; [exfalso|reflexivity].
      destruct (Forall2_in_right _ _ _ _ Hchildren Hchild) as (call & Hcall & Hgrows & _).
      destruct (child_successor _ _ _ _ _ _ _ Hfires Hcall Hgrows Hrooted) as (next & Hnext & Hin). eauto.
  Qed.
End Graph.
