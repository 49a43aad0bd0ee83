(** narrowing, for a pair problem: a pair l → r is replaced by the listed results, which are strict if it is. Let u be
    the subterm of r at the given position.

    1. The problem is innermost, and no ordinary rule is strict.
    2. The pair and the results are pairs. u is no variable, and its root is not in D.
    3. No rule may apply to a proper subterm of u.
    4. For each rule l' → r' that unifies with u by a most general σ that leaves the arguments of lσ and l'σ Q-normal,
       (l → r[r'])σ is an instance of a result.
    5. A call is blocked if it contains u and u is Q-reducible, or if no pair may apply to it while u stays as it is.
    6. Some result has the left side l and the calls of r that are not blocked; or u is an instance of a left side, and
       each of its arguments is a subterm of an argument of l, or ground and Q-normal. *)

From Coq Require Import Classical_Prop.
From Trsbound Require Import Narrowing.Application.

Definition check_narrowing (g : goal) (narrowed : rule) (position : list nat) (results : list rule) :
  result (list goal) :=
  let E := estimate (both_systems g results) in
  match cut_at position (snd narrowed) with
  | Some (C, App f us) =>
      let u := App f us in
      require is_pair_problem g otherwise no_pair_problem g ;;
      require surely_innermost E otherwise not_innermost E ;;
      require negb (has_strict_ordinary_rule g) otherwise strict_ordinary_rule g ;;
      require is_pair g of_each (narrowed :: results) otherwise "a listed rule is no pair" ;;
      require negb (is_entry g (f, length us)) otherwise naming "the subterm is a call" [narrowed] ;;
      require is_inactive E narrowed of_each us otherwise "a rule may apply below the subterm" ;;
      require has_step E narrowed results C u of_each candidates E (f, length us)
        otherwise "the result of a step is missing" ;;
      require is_surely_redex g narrowed u || existsb (keeps_other_calls g E narrowed u) results
        otherwise naming "the subterm may be stuck, and no result keeps the other calls" [narrowed] ;;
      Ok [about g (narrowed_problem g narrowed results)]
  | _ => Refused (naming "the right side has no function symbol at the position" [narrowed])
  end.

Section Narrowed.
  Variables (P : general_problem) (narrowed : rule) (results : list rule).
  Let P' := narrowed_problem P narrowed results.

  (** The results replace the narrowed pair, and are strict if it is. *)
  Lemma narrowed_is_replacement : exists strict weak, P' = replace_rules P [narrowed] strict weak /\
    incl strict results /\ incl results (strict ++ weak) /\ (In narrowed (counted P) -> incl results strict).
  Proof.
    unfold P', narrowed_problem. destruct (member_spec narrowed (counted P)); do 2 eexists; (split; [reflexivity|]);
      repeat split; try tauto; auto using incl_refl, incl_appl, incl_appr, incl_nil_l.
  Qed.

  (** Before a pair fires, ordinary steps lead to an instance of its left side. *)
  Lemma fires_reaches_left larger (Hordinary : included (ordinary P) larger) t applied sigma own :
    fires P t applied sigma own ->
    exists trace, derivation larger t trace (substitute sigma (fst applied)) /\
      Forall (q_normal (normal_for P)) (arguments (substitute sigma (fst applied))).
  Proof.
    intros [f ts trace ls rhs tau aside _ Harguments%(derivations_below _ f) Hnormal _].
    apply (included_derivation _ _ Hordinary) in Harguments as [Harguments _]. now exists trace.
  Qed.

  (** A result that matches the left side can fire in place of the pair. *)
  Lemma result_spends t sigma own result theta k :
    forallb (is_pair P) (narrowed :: results) = true -> fires P t narrowed sigma own -> In result results ->
    substitute theta (fst result) = substitute sigma (fst narrowed) -> spends P' (substitute theta (snd result)) k ->
    spends P' t (weight_in (counted P) narrowed + k).
  Proof.
    destruct narrowed_is_replacement as (strict & weak & -> & _ & Hpresent & Hstrict).
    intros [Hnarrowed Hresults]%andb_true_iff Hfires Hresult Hleft Hspends.
    assert (Hordinary : included (ordinary P) (replace_rules P [narrowed] strict weak))
      by (apply ordinary_in_replaced; simpl; now rewrite Hnarrowed).
    pose proof (forallb_in _ _ _ Hresults Hresult) as Hpair. destruct result as [[x|h ls'] right]; [discriminate|].
    destruct (fires_reaches_left _ Hordinary _ _ _ _ Hfires) as (trace & Harguments & Hnormal).
    rewrite <- Hleft in Harguments, Hnormal. cbn [fst substitute arguments] in Harguments, Hnormal.
    apply (spends_after_step _ (App h ls', right) [] (App h (map (substitute theta) ls'))) in Hspends;
      [|do 2 constructor; [apply in_or_app; auto|exact Hnormal]].
    apply (spends_le _ _ _ _ (spends_after _ _ _ _ _ Harguments Hspends)).
    enough (weight_in (counted P) narrowed <=
      weight_in (counted (replace_rules P [narrowed] strict weak)) (App h ls', right)) by lia.
    apply weight_le. intros Hcounted. apply in_or_app. right. now apply Hstrict.
  Qed.

  (** No ordinary rule becomes strict. *)
  Lemma ordinary_stays_free r :
    has_strict_ordinary_rule P = false -> forallb (is_pair P) results = true ->
    In r (rules_of P ++ results) -> is_pair P r = false -> weight_in (counted P') r = 0.
  Proof.
    destruct narrowed_is_replacement as (strict & weak & -> & Hstrict & _).
    intros Hweak%negb_false_iff Hresults Hr Hordinary.
    assert (Hno_result : ~ In r results) by (intros Hpair%(forallb_in _ _ _ Hresults); congruence).
    unfold weight_in.
    destruct (member_spec r (counted (replace_rules P [narrowed] strict weak))) as [Hcounted|]; [exfalso|reflexivity].
    apply in_app_or in Hcounted as [[Hcounted _]%in_without|Hnew]; [|auto]. revert Hcounted.
    apply (proj1 (disjoint_iff _ _) Hweak), in_ordinary_rules. apply in_app_or in Hr. tauto.
  Qed.
End Narrowed.

Theorem narrowing_sound g narrowed position results : sound g (check_narrowing g narrowed position results).
Proof.
  intros premises Hcheck Hpremises. unfold check_narrowing in Hcheck.
  destruct (cut_at position (snd narrowed)) as [[C [x|f us]]|] eqn:Hcut; try discriminate. apply cut_at_plug in Hcut.
  apply required in Hcheck as [Hpairs%is_pair_problem_sound [Hinnermost%is_innermost_sound Hcheck]%required].
  apply required in Hcheck as [Hweak%negb_true_iff [Hlisted [Hno_call%negb_true_iff Hcheck]%required]%required].
  apply required in Hcheck as [Hinactive [Hsteps [Hstuck_case [= <-]]%required]%required].
  pose proof Hlisted as [Hnarrowed Hresults]%andb_true_iff.
  destruct (narrowed_is_replacement g narrowed results) as (strict & weak & Hreplaced & _).
  assert (Hordinary : included (ordinary g) (narrowed_problem g narrowed results))
    by (rewrite Hreplaced; apply ordinary_in_replaced; simpl; now rewrite Hnarrowed).
  apply (bounded_by_trees g Hpairs (narrowed_problem g narrowed results));
    [now rewrite Hreplaced| |exact (Forall_inv Hpremises)].
  apply grows_induction; [intros t own; rewrite price_leaf; now apply included_spends|].
  intros t applied sigma own children Hfires Hchildren. rewrite price_node.
  assert (Hcalls : spend (narrowed_problem g narrowed results) (map (substitute sigma) (calls g applied))
    (total (price (counted g)) children)) by (apply spend_children, (Forall2_weaken _ _ _ _ Hchildren); tauto).
  destruct (member_spec applied [narrowed]) as [[<-|[]]|Hkept].
  2: { rewrite Hreplaced in *. eapply spends_le.
    - eapply (fires_spends g _ Hordinary _ _ _ _ _ Hfires), Hcalls. eauto using pair_after_replacing, fires_pair.
    - apply Nat.add_le_mono_r, Nat.add_le_mono_l, weight_after_replacing, Hkept. }
  rewrite (fires_no_work g Hweak _ _ _ _ Hfires).
  inversion Hfires as [h ts trace ls rhs tau aside [Hwell_formed%Hpairs _]%in_pairs _ Hnormal _ Ht Hrule];
    subst tau narrowed.
  cbn [snd] in Hcut. subst rhs.
  destruct (classic (exists r v, root_step (both_systems g results) r (substitute sigma (App f us)) v))
    as [(r0 & v0 & Hsome)|Hnone].
  - pose proof (spends_in_parts _ _ _ _ _ (spend_partition _ _ is_variable _ 0 _ (spend_zero _ _) Hcalls)) as Hright.
    cbn [snd] in Hright. rewrite substitute_plug in Hright.
    apply (step_comes_first g results h f ls us C sigma) with (r0 := r0) (v0 := v0) in Hright
      as (r & v & Hroot & Hspends); try assumption.
    + apply (result_for_step g results h f ls us C sigma Hnormal _ _ Hsteps) in Hroot
        as (result & theta & Hresult & Hleft & Hright).
      rewrite <- Hright in Hspends. exact (result_spends g _ results _ _ _ _ _ _ Hlisted Hfires Hresult Hleft Hspends).
    + intros r v Hroot.
      apply (ordinary_stays_free g _ results r Hweak Hresults (step_rule _ _ _ _ _ (at_root _ _ _ _ Hroot))).
      rewrite (root_step_is_pair g _ _ _ _ Hroot), has_root_substitute; auto.
  - assert (Hstuck : stuck (both_systems g results) (substitute sigma (App f us))).
    { intros r path v Hstep. apply Hnone. exists r, v.
      now apply (step_is_at_root g results h f ls us C sigma) in Hstep. }
    apply orb_true_iff in Hstuck_case
      as [Hredex|(result & Hresult & [Hleft%equal_iff Hothers]%andb_true_iff)%existsb_exists].
    { destruct Hnone. exact (surely_redex_fires g results h f ls us C sigma Hnormal Hinactive Hredex). }
    apply (result_spends g _ results _ _ _ _ sigma _ Hlisted Hfires Hresult (f_equal _ Hleft)).
    apply (spends_in_parts (is_entry g)), (spend_submultiset _ _ _ _ _ Hothers), spend_filtered,
      (Forall2_weaken _ _ _ _ Hchildren).
    intros call child [Hinside _]%call_shape _ [Hgrows IH]. split; [exact IH|]. intros Hblocked%negb_false_iff.
    inversion Hgrows as [w idle Hidle|w next tau later below Hnext _]; subst.
    + rewrite price_leaf. exact (ordinary_spends g Hweak _ _ Hidle).
    + now apply (blocked_never_fires g results h f ls us C sigma) in Hnext.
Qed.
