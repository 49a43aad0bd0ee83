(** removeWeakSuffix, for a pair problem: the listed pairs are dropped.

    1. No ordinary rule is strict.
    2. The listed rules are weak pairs.
    3. Every successor of a listed pair is listed. *)

From Trsbound Require Import Estimate.Graph.

Definition check_weak_suffix (g : goal) (dropped : list rule) : result (list goal) :=
  require is_pair_problem g otherwise no_pair_problem g ;;
  require negb (has_strict_ordinary_rule g) otherwise strict_ordinary_rule g ;;
  require is_pair g of_each dropped otherwise "a listed rule is no pair" ;;
  require disjoint dropped (counted g) otherwise naming "a listed pair is strict" (common dropped (counted g)) ;;
  require stays_in g dropped of_each dropped otherwise "the listed pairs are not closed under successors" ;;
  Ok [about g (drop g dropped)].

Theorem weak_suffix_sound g dropped : sound g (check_weak_suffix g dropped).
Proof.
  intros premises Hcheck Hpremises.
  apply required in Hcheck as [Hpairs%is_pair_problem_sound Hcheck].
  apply required in Hcheck as [Hweak%negb_true_iff Hcheck].
  apply required in Hcheck as [Hordinary%(ordinary_in_replaced _ _ [] []) Hcheck].
  apply required in Hcheck as [Hfree Hcheck]. apply required in Hcheck as [Hclosed [= <-]].
  apply (bounded_by_trees g Hpairs (drop g dropped)); [reflexivity| |exact (Forall_inv Hpremises)].
  apply grows_induction; [intros t own; rewrite price_leaf; now apply included_spends|].
  intros t pair sigma own children Hfires Hchildren. destruct (member_spec pair dropped) as [Hdropped|Hkept].
  - assert (Hgrows : grows g t (Node own pair sigma children)).
    { constructor; [exact Hfires|]. apply (Forall2_weaken _ _ _ _ Hchildren). tauto. }
    unfold price, count. rewrite (no_work g Hweak _ _ Hgrows), total_zero; [apply spends_zero|].
    intros r Hr%(fired_in_closed g Hpairs dropped _ _ Hclosed Hgrows (proj2 (member_iff _ _) Hdropped)).
    unfold weight_in. now apply (proj1 (disjoint_iff _ _) Hfree), member_false in Hr as ->.
  - eapply spends_le.
    + eapply (fires_spends g _ Hordinary _ _ _ _ _ Hfires); [eauto using pair_after_replacing, fires_pair|].
      apply (spend_children _ sigma (price (counted g))), (Forall2_weaken _ _ _ _ Hchildren). tauto.
    + rewrite price_node. pose proof (weight_after_replacing g dropped [] [] pair Hkept). lia.
Qed.
