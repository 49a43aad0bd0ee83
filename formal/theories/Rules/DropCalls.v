(** dropCalls, for a pair problem: each listed pair is replaced by its new form, which is strict if it is.

    1. No ordinary rule is strict.
    2. The old form is a pair, and the new form has the same left side.
    3. Every call of the old form that has a successor is a call of the new form, at least as often. *)

From Trsbound Require Import Estimate.Graph.

Definition live_calls (P : general_problem) (E : estimator) (pair : rule) : list term :=
  filter (fun call => negb (is_empty (successors E pair call))) (calls P pair).

Definition with_new_forms (P : general_problem) (replaced : list (rule * rule)) : general_problem :=
  let is_counted := is_in (counted P) in
  let is_strict (forms : rule * rule) := is_counted (fst forms) in
  replace_rules P (map fst replaced)
    (map snd (filter is_strict replaced)) (map snd (filter (fun forms => negb (is_strict forms)) replaced)).

Definition check_drop_calls (g : goal) (replaced : list (rule * rule)) : result (list goal) :=
  let E := estimate g in
  require is_pair_problem g otherwise no_pair_problem g ;;
  require negb (has_strict_ordinary_rule g) otherwise strict_ordinary_rule g ;;
  require is_pair g of_each map fst replaced otherwise "a replaced rule is no pair" ;;
  require (fun '(old, new) => equal (fst old) (fst new)) of_each replaced
    otherwise "a new form has another left side" ;;
  require (fun '(old, new) => submultiset (live_calls g E old) (parts (is_entry g) (snd new))) of_each replaced
    otherwise "a dropped call has a successor" ;;
  Ok [about g (with_new_forms g replaced)].

(** The new form of a pair is in the sub-problem, and is strict if the old one was. *)
Lemma new_form_present P replaced old new :
  In (old, new) replaced ->
  In new (rules_of (with_new_forms P replaced)) /\
  weight_in (counted P) old <= weight_in (counted (with_new_forms P replaced)) new.
Proof.
  intros Hin. unfold with_new_forms, weight_in at 1. cbn [replace_rules rules_of system_of counted].
  rewrite <- (is_in_member _ old). destruct (is_in (counted P) old) eqn:Hstrict.
  - assert (Hnew : In new (map snd (filter (fun forms => is_in (counted P) (fst forms)) replaced)))
      by now apply (in_map snd _ (old, new)), filter_In.
    split; [auto using in_or_app|]. unfold weight_in. rewrite (proj2 (member_iff _ _)); auto using in_or_app.
  - split; [|lia]. do 2 (apply in_or_app; right). apply (in_map snd _ (old, new)), filter_In. simpl.
    now rewrite Hstrict.
Qed.

Theorem drop_calls_sound g replaced : sound g (check_drop_calls g replaced).
Proof.
  intros premises Hcheck Hpremises. unfold check_drop_calls in Hcheck.
  apply required in Hcheck as [Hpairs%is_pair_problem_sound Hcheck].
  apply required in Hcheck as [Hweak%negb_true_iff Hcheck]. apply required in Hcheck as [Hold Hcheck].
  apply required in Hcheck as [Hleft Hcheck]. apply required in Hcheck as [Hlive [= <-]].
  assert (Hordinary : included (ordinary g) (with_new_forms g replaced)) by now apply ordinary_in_replaced.
  apply (bounded_by_trees g Hpairs (with_new_forms g replaced)); [reflexivity| |exact (Forall_inv Hpremises)].
  apply grows_induction; [intros t own; rewrite price_leaf; now apply included_spends|].
  intros t pair sigma own children Hfires Hchildren. rewrite price_node.
  destruct (member_spec pair (map fst replaced)) as [([old new] & [= ->] & Hin)%in_map_iff|Hkept].
  - destruct (new_form_present g _ _ _ Hin) as [Hnew Hweight].
    pose proof (forallb_in _ _ _ Hleft Hin) as Hsame%equal_iff. destruct new as [left right]. simpl in Hsame.
    subst left.
    destruct (fires_instead g _ Hordinary _ _ _ _ right Hfires Hnew) as (trace & Hderivation & Hcost).
    eapply spends_le; [apply (spends_after _ _ _ _ (total (price (counted g)) children) Hderivation)|].
    + apply (spends_in_parts (is_entry g)), (spend_submultiset _ _ _ _ _ (forallb_in _ _ _ Hlive Hin)).
      apply spend_filtered, (Forall2_weaken _ _ _ _ Hchildren). intros call child Hcall _ [Hgrows IH].
      split; [exact IH|].
      intros Hnone%negb_false_iff%is_empty_iff.
      inversion Hgrows as [u idle Hidle|u next tau later below Hnext _]; subst.
      * rewrite price_leaf. exact (ordinary_spends g Hweak _ _ Hidle).
      * apply (fires_successor g Hpairs _ _ _ _ _ _ _ _ Hfires Hcall) in Hnext. now rewrite Hnone in Hnext.
    + rewrite (fires_no_work g Hweak _ _ _ _ Hfires). lia.
  - eapply spends_le.
    + eapply (fires_spends g _ Hordinary _ _ _ _ _ Hfires); [apply pair_after_replacing; eauto using fires_pair|].
      apply (spend_children _ sigma (price (counted g))), (Forall2_weaken _ _ _ _ Hchildren). tauto.
    + apply Nat.add_le_mono_r, Nat.add_le_mono_l, weight_after_replacing, Hkept.
Qed.
