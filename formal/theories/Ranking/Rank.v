(** Condition 5, for one state in one round. If its trees are valid, the weight of each application in that state,
    plus its allowance, covers the weights of its children. *)

From Trsbound Require Export Ranking.State.

Inductive role := Neutral | Counted | Reset (allowance : formula).

Record rank := { role_of : role; potential : formula; rank_trees : list case_tree }.

(** [named] has places in the list of earlier rounds, and [ranks] an entry for the place of each state. *)
Record round := { along_paths : bool; named : list nat; ranks : N -> option rank }.

Definition rank_of (R : round) (place : N) : rank :=
  match ranks R place with Some r => r | None => {| role_of := Neutral; potential := []; rank_trees := [] |} end.

Definition counts (R : round) (place : N) : bool :=
  match role_of (rank_of R place) with Counted => true | _ => false end.

Definition allowance_of (R : round) (place : N) : formula :=
  match role_of (rank_of R place) with Neutral => [] | Counted => [((-1)%Z, [])] | Reset allowance => allowance end.

Definition potential_at (R : round) (r : run) : Z := value (potential (rank_of R (state_of r))) (sizes_of r).

Definition potential_on (R : round) (place : N) (args : list polynomial) : polynomial :=
  instance args (potential (rank_of R place)).

(** A negative potential weighs 0. *)
Definition weight (R : round) (r : run) : nat := Z.to_nat (potential_at R r).

(** A part of a choice is a choice. *)
Lemma part_of_choice {A} (related : exit -> A -> Prop) (keep : A -> bool) of_calls : forall chosen l,
  In chosen (choices of_calls) -> Forall2 related chosen l ->
  exists part, In part (choices of_calls) /\ Forall2 related part (filter keep l).
Proof.
  induction of_calls as [|some rest IH]; intros chosen l.
  - intros [<-|[]] Hrelated. inversion Hrelated. exists []. simpl. auto.
  - setoid_rewrite in_choices. intros [Hlater|(e & later & -> & He & Hlater)] Hrelated.
    + destruct (IH _ _ Hlater Hrelated) as (part & Hpart & Hkept). eauto.
    + inversion Hrelated as [|? a ? others Hfirst Hothers]; subst.
      destruct (IH _ _ Hlater Hothers) as (part & Hpart & Hkept).
      simpl. destruct (keep a); [exists (e :: part)|exists part]; split; eauto 6.
Qed.

(** A choice consists of exits. *)
Lemma choice_of_exits of_calls : forall chosen, In chosen (choices of_calls) -> incl chosen (concat of_calls).
Proof.
  induction of_calls as [|some rest IH]; intros chosen; [intros [<-|[]]; apply incl_nil_l|].
  intros [Hlater|(e & later & -> & He & Hlater)]%in_choices; simpl; auto using incl_appr, incl_cons, in_or_app.
Qed.

Section Ranks.
  (** The round, and the earlier rounds that it names. *)
  Variables (V : vocabulary) (summaries : filed_summaries) (R : round) (earlier : list round).

  Definition choices_to_cover (place : N) (q : checked_state) : list (list exit) :=
    if along_paths R then map (fun e => [e]) (concat (exits q))
    else if counts R place then choices (exits q)
    else filter (fun chosen => negb (is_empty chosen)) (choices (exits q)).

  (** Each bound is at least the potential of its round. *)
  Definition bound_hypotheses (place : N) (args bounds : list polynomial) : list polynomial :=
    flat_map2 (fun of_round bound => [minus bound (potential_on of_round place args)]) earlier bounds.

  (** What is left of [available] when the chosen exits have their potentials. *)
  Definition left_over (available : polynomial) (chosen : list exit) : polynomial :=
    fold_right (fun e rest => minus rest (potential_on R (target_of e) (exit_arguments e))) available chosen.

  Definition additions (chosen : list exit) : situation :=
    fold_right (fun e => join (addition e)) (supposing []) chosen.

  Definition valid_rank (place : N) (q : checked_state) : bool :=
    let args := state_arguments q in
    let bounds := fresh (first_free q) (length earlier) in
    let common := join (supposing (bound_hypotheses place args bounds)) (base q) in
    let available := plus (potential_on R place args) (instance bounds (allowance_of R place)) in
    forallb2
      (fun t chosen =>
         valid_tree V summaries (join common (additions chosen)) args
           (fun target => match target with N0 => Some [left_over available chosen] | _ => None end) t)
      (rank_trees (rank_of R place)) (choices_to_cover place q).

  Variables (P : general_problem) (states : list state).
  Hypothesis Hsummaries : Forall (summary_holds V (computes (ordinary P) any_length)) summaries.

  (** The application [r], and for each round a bound on its weight there. *)
  Variables (r : run) (bound : round -> nat).
  Hypothesis Hbound : forall of_round, weight of_round r <= bound of_round.

  Definition bound_values : list Z := map (fun of_round => Z.of_nat (bound of_round)) earlier.

  (** Variables can stand for the bounds. *)
  Lemma bound_values_natural : naturals bound_values.
  Proof. apply Forall_map, Forall_forall. lia. Qed.

  Let potential_sum (some : list run) : Z := fold_right (fun child sum => potential_at R child + sum)%Z 0%Z some.
  Let can_afford (some : list run) : Prop :=
    (potential_sum some <= potential_at R r + value (allowance_of R (state_of r)) bound_values)%Z.

  (** The hypotheses on the bounds are true of any bounds on the weights. *)
  Lemma bounds_satisfied w args bounds :
    map (evaluate w) args = sizes_of r -> map (evaluate w) bounds = bound_values ->
    satisfies w (bound_hypotheses (state_of r) args bounds).
  Proof.
    intros Hargs. unfold bound_hypotheses, bound_values, potential_on. revert bounds.
    induction earlier as [|of_round others IH]; intros [|b bs]; [now constructor..|].
    intros [= Hb Hbs]. constructor; [|now apply IH]. rewrite evaluate_minus, evaluate_instance, Hargs, Hb.
    specialize (Hbound of_round). unfold weight, potential_at in Hbound. lia.
  Qed.

  (** For children that take the chosen exits, the additions are true and the goal speaks of their potentials. *)
  Lemma exits_taken sigma (W : world) w available chosen some :
    W w -> Forall2 (takes_exit V P sigma W) chosen some ->
    true_situation V (computes (ordinary P) any_length) sigma W (additions chosen) /\
    evaluate w (left_over available chosen) = (evaluate w available - potential_sum some)%Z.
  Proof.
    intros Hw. unfold potential_sum, left_over, potential_on, potential_at.
    induction 1 as [|e child chosen some (Htarget & Hsizes & Haddition) _ [Hadditions Hleft]]; cbn [fold_right].
    - split; [apply true_supposing, assumes_nil|lia].
    - split; [now apply true_join|]. rewrite evaluate_minus, Hleft, evaluate_instance, (Hsizes w Hw), Htarget. lia.
  Qed.

  (** The inequality that the tree for a choice proves. *)
  Lemma choice_affordable (q : checked_state) sigma W chosen some :
    valid_rank (state_of r) q = true -> free_from (first_free q) W -> denote W (state_arguments q) (sizes_of r) ->
    true_situation V (computes (ordinary P) any_length) sigma W (base q) ->
    In chosen (choices_to_cover (state_of r) q) -> Forall2 (takes_exit V P sigma W) chosen some -> can_afford some.
  Proof.
    intros Hvalid%forallb2_iff Hfree Hargs Hbase Hchosen Htaken.
    destruct (Forall2_in_right _ _ _ _ Hvalid Hchosen) as (t & _ & Htree). clear Hvalid Hchosen.
    destruct (Hfree _ bound_values_natural) as (w & Hw & Hnatural & Hbounds). specialize (Hargs w Hw).
    unfold bound_values at 1 in Hbounds. rewrite map_length in Hbounds. set (available := plus _ _) in Htree.
    destruct (exits_taken sigma W w available _ _ Hw Htaken) as [Hadditions Hleft].
    assert (Hsmaller : forall v, w = v -> W v) by now intros v <-.
    apply (tree_sound _ _ _ _ _ _ sigma (eq w) (sizes_of r) w Hsummaries) in Htree
      as (target & there & goals & _ & _ & Htarget & Hgoals); [| |now intros v <-|reflexivity|exact Hnatural].
    - destruct target; [injection Htarget as <-|discriminate]. apply Forall_inv in Hgoals.
      rewrite Hleft in Hgoals. unfold available, potential_on in Hgoals.
      rewrite evaluate_plus, !evaluate_instance, Hargs, Hbounds in Hgoals. now apply Z.le_0_sub.
    - repeat apply true_join; [apply true_supposing|now apply (true_in_smaller _ _ _ W)..].
      intros v <-. now apply bounds_satisfied.
  Qed.

  (** What an application may add. For a counted or neutral state it is 0. *)
  Definition gain (place : N) : nat := Z.to_nat (value (allowance_of R place) bound_values).

  Hypothesis Hexplained : explained V P summaries states r.
  Hypothesis Hvalid :
    forall q, at_place (map (with_exits V P summaries) states) (state_of r) = Some q ->
    valid_rank (state_of r) q = true.

  (** The choice to look at is that of the children with a positive potential. *)
  Theorem rank_pays :
    along_paths R = false ->
    Nat.b2n (counts R (state_of r)) + total (weight R) (children_of r) <= weight R r + gain (state_of r).
  Proof.
    intros Hsums.
    destruct Hexplained as (q & sigma & W & chosen & Hq%Hvalid & Hfree & Hargs & Hbase & Hchosen & Htaken).
    set (positive_child := fun child => (0 <? potential_at R child)%Z).
    destruct (part_of_choice _ positive_child _ _ _ Hchosen Htaken) as (part & Hpart & Hkept).
    assert (Hweights : potential_sum (filter positive_child (children_of r)) =
                       Z.of_nat (total (weight R) (children_of r))).
    { clear. induction (children_of r) as [|child others IH]; [reflexivity|]. cbn [filter total].
      unfold weight at 1, positive_child at 1.
      destruct (Z.ltb_spec 0 (potential_at R child)); unfold potential_sum in *; cbn [fold_right]; lia. }
    pose proof (fun covered => choice_affordable q sigma W part _ Hq Hfree Hargs Hbase covered Hkept) as Hafford.
    unfold choices_to_cover, can_afford in Hafford. rewrite Hsums, Hweights in Hafford. unfold gain, weight at 2.
    destruct (counts R (state_of r)) eqn:Hcounts; cbn [Nat.b2n].
    - specialize (Hafford Hpart). unfold counts, allowance_of in *. destruct (role_of _); try discriminate.
      change (value _ bound_values) with (-1)%Z in Hafford. lia.
    - rewrite filter_In in Hafford. destruct Hkept; [simpl in Hweights|specialize (Hafford (conj Hpart eq_refl))]; lia.
  Qed.

  (** Along paths each child is looked at alone. *)
  Theorem rank_covers child :
    along_paths R = true -> In child (children_of r) -> weight R child <= weight R r + gain (state_of r).
  Proof.
    intros Hpaths Hchild.
    destruct Hexplained as (q & sigma & W & chosen & Hq%Hvalid & Hfree & Hargs & Hbase & Hchosen & Htaken).
    destruct (Forall2_in_right _ _ _ _ Htaken Hchild) as (e & He%(choice_of_exits _ _ Hchosen) & Htakes).
    enough (Hafford : can_afford [child]) by (unfold can_afford, weight, gain in *; simpl in Hafford; lia).
    apply (choice_affordable q sigma W [e] _ Hq Hfree Hargs Hbase); [|auto].
    unfold choices_to_cover. rewrite Hpaths. exact (in_map (fun e => [e]) _ _ He).
  Qed.
End Ranks.
