(** predecessorEstimation, for a pair problem: the sub-problem has the strict rules S' = (S \ Weakened) ∪ Strengthened.

    1. Every rule of Weakened is a pair.
    2. Every predecessor of a pair in Weakened is in S' or stands earlier in Weakened. *)

From Trsbound Require Import Base.Table Estimate.Graph.

(** The edges that leave these pairs. *)
Definition edges_from (P : general_problem) (sources : list rule) : list (rule * rule) :=
  let next := all_successors P (estimate P) in flat_map (fun source => map (pair source) (next source)) sources.

(** The sources of the edges that end in a pair. Give the edges once, outside a loop over pairs. *)
Definition predecessors (edges : list (rule * rule)) : rule -> list rule :=
  let ending_near := near_by rough_key ordering snd (fun r => r) edges in
  fun target => map fst (filter (fun edge => equal (snd edge) target) (ending_near target)).

(** The pairs of [weakened], from the first on that has a predecessor which is not [earlier]. *)
Fixpoint out_of_order (before : rule -> list rule) (earlier : table rule) (weakened : list rule) : list rule :=
  match weakened with
  | [] => []
  | first :: later =>
      if forallb (has earlier) (before first) then out_of_order before (enter hash earlier first) later else weakened
  end.

Definition check_predecessors (g : goal) (weakened strengthened : list rule) : result (list goal) :=
  let next := shift g weakened strengthened in
  require is_pair_problem g otherwise no_pair_problem g ;;
  require is_pair g of_each weakened otherwise "a weakened rule is no pair" ;;
  let late := out_of_order (predecessors (edges_from g (without (pairs g) (counted next)))) empty_table weakened in
  require is_empty late otherwise naming "a predecessor is neither strict afterwards nor weakened earlier" late ;;
  Ok [about g next].

(** No predecessor among the sources is missed. *)
Lemma in_predecessors P sources source target :
  In source sources -> In target (all_successors P (estimate P) source) ->
  In source (predecessors (edges_from P sources) target).
Proof.
  intros Hsource Htarget. unfold predecessors. rewrite filter_near by now intros edge _ ->%equal_iff.
  apply (in_map fst _ (source, target)), filter_In. split; [|apply equal_refl].
  apply in_flat_map. eauto using in_map.
Qed.

Section Counting.
  Variable P : general_problem.
  Hypothesis Hpairs : pair_problem P.

  (** Each application of a pair is the root, or follows an application of a predecessor. *)
  Lemma counted_by_predecessors part known t run :
    (forall pair next, In pair (pairs P) -> In next (all_successors P (estimate P) pair) -> In next part ->
    In pair known) ->
    grows P t run -> count part (fired run) <= Nat.b2n (rooted_in part run) + width P * count known (fired run).
  Proof.
    intros Hknown. revert t run. apply grows_induction; [intros; apply Nat.le_0_l|].
    intros t pair sigma own children Hfires Hchildren. rewrite !count_node.
    pose proof (children_rooted_in P Hpairs part _ _ _ _ _ (fun _ child =>
      count part (fired child) <= _) known Hfires Hchildren
      (fun next => Hknown pair next (fires_pair _ _ _ _ _ Hfires))) as Hroots.
    assert (Hbelow : total (fun child => count part (fired child)) children <=
      total (fun child => Nat.b2n (rooted_in part child) + width P * count known (fired child)) children).
    { apply total_le. intros child Hchild.
      now destruct (Forall2_in_right _ _ _ _ Hchildren Hchild) as (call & _ & _ & IH). }
    rewrite total_add, total_scale in Hbelow. unfold weight_in at 1. cbn [rooted_in].
    destruct (member pair part); simpl; lia.
  Qed.

  (** Two parts together count at most their sum. *)
  Lemma count_union first second trace : count (first ++ second) trace <= count first trace + count second trace.
  Proof.
    unfold count. rewrite <- total_add. apply total_le. intros r _. unfold weight_in, member. rewrite existsb_app.
    destruct (existsb (equal r) first), (existsb (equal r) second); simpl; lia.
  Qed.

  (** A smaller part counts no more. *)
  Lemma count_incl part other trace : incl part other -> count part trace <= count other trace.
  Proof. intros Hincl. apply total_le. intros r _. apply weight_in_le, Hincl. Qed.

  (** Along the list, each pair is applied linearly often in the known ones. *)
  Lemma weakened_linear sources weakened : forall known earlier,
    (forall pair, In pair (pairs P) -> In pair known \/ In pair sources) ->
    (forall pair, has earlier pair = true -> In pair known) ->
    out_of_order (predecessors (edges_from P sources)) earlier weakened = [] ->
    exists c, forall t run, grows P t run -> count (weakened ++ known) (fired run) <= c * S (count known (fired run)).
  Proof.
    induction weakened as [|first later IH]; intros known earlier Hsources Hearlier; [exists 1; simpl; lia|].
    cbn [out_of_order]. destruct (forallb (has earlier) _) eqn:Hfirst; [|discriminate].
    intros [c Hc]%(IH (first :: known)).
    - exists (c * (2 + width P)). intros t run Hgrows. specialize (Hc t run Hgrows).
      assert (Hone : count [first] (fired run) <= 1 + width P * count known (fired run)).
      { rewrite (counted_by_predecessors [first] known t run); [destruct (rooted_in _ _); simpl; lia| |exact Hgrows].
        intros pair next Hpair Hnext [<-|[]]. destruct (Hsources pair Hpair) as [Hknown|Hsource]; [exact Hknown|].
        now apply Hearlier, (forallb_in _ _ _ Hfirst), in_predecessors. }
      pose proof (count_union [first] known (fired run)) as Hunion. simpl in Hunion.
      rewrite (count_incl _ (later ++ first :: known)), Hc by (intros r; simpl; rewrite !in_app_iff; simpl; tauto).
      rewrite <- Nat.mul_assoc. apply Nat.mul_le_mono_l. lia.
    - intros pair [Hknown|Hsource]%Hsources; auto using in_cons.
    - intros pair [<-|Hknown%Hearlier]%has_enter; auto using in_eq, in_cons.
  Qed.
End Counting.

Theorem predecessors_sound g weakened strengthened : sound g (check_predecessors g weakened strengthened).
Proof.
  unfold check_predecessors. set (next := shift g weakened strengthened).
  intros premises [Hpairs%is_pair_problem_sound [Hweakened [Horder%is_empty_iff [= <-]]%required]%required]%required
    Hpremise%Forall_inv.
  apply (weakened_linear g Hpairs _ weakened (counted next)) in Horder as [c Hc].
  - apply (attains_sum _ _ _ _ (S c) 0 c Hpremise Hpremise). intros n m unused Hlimits _.
    apply (limits_by_trees g Hpairs). intros t run Hstart Hsize Hgrows.
    assert (Hordinary : included (ordinary g) next).
    { destruct (ordinary_in_replaced g weakened strengthened [] Hweakened) as [_ _ Hcounted].
      constructor; [reflexivity|apply incl_filter|exact Hcounted]. }
    pose proof (derivation_of_tree g next Hordinary t run Hgrows
      (incl_tran (fired_pairs _ _ _ Hgrows) (incl_filter _ _)))
        as Hprice%(limits_spends next n m t _ Hlimits Hstart Hsize).
    specialize (Hc t run Hgrows). unfold price in *.
    assert (Hstrict : count (counted g) (fired run) <= count (weakened ++ counted next) (fired run)).
    { apply count_incl. intros r Hr. simpl. rewrite !in_app_iff, in_without. destruct (member_spec r weakened); tauto. }
    assert (Hscaled : c * count (counted next) (fired run) <= c * m) by (apply Nat.mul_le_mono_l; lia). lia.
  - intros pair Hpair. destruct (member_spec pair (counted next)); [auto|right].
    now apply in_without.
  - intros pair. now rewrite has_empty.
Qed.
