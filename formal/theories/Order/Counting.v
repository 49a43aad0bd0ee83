(** The counting argument of rule shifting and the weight gap, for any order.

    Each step of Δ lowers the measure by a fixed amount, each step of Γ raises it by at most a constant, and no other
    step raises it. So the steps of Δ are bounded by the measure of the start term and the steps of Γ. *)

From Trsbound Require Export Order.Order.

(** What a rule has to do, if it is in Δ, in Γ or in neither. *)
Definition oriented (o : term_order) (shifted gapped : list rule) : rule -> bool :=
  let is_shifted := is_in shifted in
  let is_gapped := is_in gapped in
  fun r =>
    if is_shifted r then decreases_strictly o r else if is_gapped r then gains_a_constant o r else decreases_weakly o r.

Section Counting.
  Variables (P : general_problem) (o : term_order) (M : model o) (shifted gapped usable : list rule).
  Hypothesis Hmonotone : usable_map P shifted (monotone o).
  Hypothesis Hgapped : usable_map P gapped (does_not_amplify o).
  Hypothesis Husable : usable_through P (depends o) usable.
  Hypothesis Horiented : forall r, In r usable -> oriented o shifted gapped r = true.

  Let value := measure o M.
  Let decrease := least_decrease o M.

  (** A step below an ignored argument does not raise the value. *)
  Lemma step_ignored r path s t : step_at P r path s t -> forallb (depends o) path = false -> at_least o M s t.
  Proof.
    induction 1 as [|f before s t after path _ IH]; [discriminate|]. intros [Hposition|Hpath]%andb_false_iff.
    - now apply ignored_argument.
    - apply at_least_passes; auto.
  Qed.

  (** A step of Δ lowers the measure by the least decrease. *)
  Lemma shifted_step r path s t :
    reachable P s -> step_at P r path s t -> In r shifted -> value t + decrease <= value s.
  Proof.
    intros Hreachable Hstep Hshifted. pose proof (Hmonotone _ _ _ _ Hreachable Hstep Hshifted) as Hpath.
    apply greater_measure. refine (step_related _ _ _ _ _ _ _ (greater_passes o M) _ Hstep Hpath).
    apply decreases_strictly_sound. rewrite <- (Horiented r).
    - unfold oriented. rewrite !is_in_member. now destruct (member_spec r shifted).
    - apply (Husable _ _ _ _ Hreachable Hstep). rewrite forallb_forall in *. auto using (monotone_depends o M).
  Qed.

  (** A step outside Δ and Γ does not raise it. *)
  Lemma weak_step r path s t :
    reachable P s -> step_at P r path s t -> ~ In r shifted -> ~ In r gapped -> value t <= value s.
  Proof.
    intros Hreachable Hstep Hshifted%member_false Hother%member_false. apply at_least_measure.
    destruct (forallb (depends o) path) eqn:Hpath; [|eauto using step_ignored].
    refine (step_related _ _ _ _ _ _ _ (at_least_passes o M) _ Hstep _); [|now apply forallb_forall].
    apply decreases_weakly_sound. rewrite <- (Horiented r); eauto.
    unfold oriented. rewrite !is_in_member. now rewrite Hshifted, Hother.
  Qed.

  Definition gains_at_most (most : nat) (r : rule) : Prop :=
    forall path s t, reachable P s -> step_at P r path s t -> ~ In r shifted -> value t <= value s + of_nat most.

  (** A step of Γ raises it by at most a constant. *)
  Lemma gapped_step r : In r gapped -> exists most, gains_at_most most r.
  Proof.
    intros Hin. assert (Hrule : exists most, gains_a_constant o r = true ->
      forall path s t, reachable P s -> step_at P r path s t -> value t <= value s + of_nat most).
    { destruct (gains_a_constant o r) eqn:Hgains; [|now exists O].
      apply (gains_a_constant_sound o M) in Hgains as [gap Hgains].
      destruct (gains_measure o M gap) as [gain Hgain], (natural_above gain) as [most Hmost].
      exists most. intros _ path s t Hreachable Hstep. enough (value t <= value s + gain) by lra.
      apply Hgain, (step_related _ _ _ _ _ _ _ (gains_passes o M gap) Hgains Hstep). eauto. }
    destruct Hrule as [most Hmost]. exists most. intros path s t Hreachable Hstep Hshifted%member_false.
    destruct (forallb (depends o) path) eqn:Hpath.
    - refine (Hmost _ _ _ _ Hreachable Hstep). rewrite <- (Horiented r); eauto.
      unfold oriented. rewrite !is_in_member. apply member_iff in Hin. now rewrite Hshifted, Hin.
    - pose proof (at_least_measure o M _ _ (step_ignored _ _ _ _ Hstep Hpath)). pose proof (of_nat_nonnegative most).
      unfold value. lra.
  Qed.

  (** One constant serves all rules of a list. *)
  Lemma gapped_steps part : incl part gapped -> exists most, forall r, In r part -> gains_at_most most r.
  Proof.
    induction part as [|first part IH]; [now exists O|].
    intros [[a Hfirst]%gapped_step [b Hothers]%IH]%incl_cons_inv. exists (a + b)%nat.
    intros r Hin path s t Hreachable Hstep Hshifted. rewrite of_nat_add.
    pose proof (of_nat_nonnegative a). pose proof (of_nat_nonnegative b). destruct Hin as [<-|Hin].
    - specialize (Hfirst _ _ _ Hreachable Hstep Hshifted). lra.
    - specialize (Hothers _ Hin _ _ _ Hreachable Hstep Hshifted). lra.
  Qed.

  (** Sums these up along a derivation. *)
  Lemma shifted_steps_measured : exists most, forall s trace t, reachable P s -> derivation P s trace t ->
    decrease * of_nat (count shifted trace) <= value s + of_nat most * of_nat (count gapped trace).
  Proof.
    destruct (gapped_steps _ (incl_refl _)) as [most Hmost]. exists most. pose proof (of_nat_nonnegative most).
    intros s trace t Hreachable Hderivation. induction Hderivation as [t|r path s t trace u Hstep _ IH].
    - pose proof (measure_nonnegative o M t). change (of_nat (count _ [])) with 0. unfold value. lra.
    - specialize (IH (reachable_step _ _ _ _ _ Hstep Hreachable)).
      unfold count in *. cbn [total]. rewrite !of_nat_add. unfold weight_in at 1 3.
      destruct (member_spec r shifted) as [Hshifted|Hshifted], (member_spec r gapped) as [Hin|Hother];
        change (of_nat 1) with 1; change (of_nat 0) with 0.
      1, 2: pose proof (shifted_step _ _ _ _ Hreachable Hstep Hshifted); lra.
      + pose proof (Hmost _ Hin _ _ _ Hreachable Hstep Hshifted). lra.
      + pose proof (weak_step _ _ _ _ Hreachable Hstep Hshifted Hother). lra.
  Qed.

  (** The same in natural numbers. *)
  Lemma shifted_steps_counted : exists p q, forall s trace t m,
    reachable P s -> derivation P s trace t -> value s <= of_nat m ->
    (count shifted trace <= p * m + q * count gapped trace)%nat.
  Proof.
    destruct shifted_steps_measured as [most Hmost], (natural_above (/ decrease)) as [p Hp].
    pose proof (least_decrease_positive o M) as Hpositive. fold decrease in Hpositive.
    assert (Hunit : 1 <= decrease * of_nat p) by (rewrite <- (Qmult_inv_r decrease); nra).
    exists p, (p * most)%nat. intros s trace t m Hreachable Hderivation Hvalue.
    specialize (Hmost _ _ _ Hreachable Hderivation). apply of_nat_le. rewrite of_nat_add, !of_nat_mul.
    pose proof (of_nat_nonnegative p). pose proof (of_nat_nonnegative (count shifted trace)). nra.
  Qed.

  Theorem bounded_by_order g : bounds_start_terms o P g = true -> bounded (shift P shifted gapped) g -> bounded P g.
  Proof.
    intros Hstart%(bounds_start_terms_sound o M) Hpremise. destruct shifted_steps_counted as (p & q & Hcounted).
    apply (attains_sum _ _ _ _ p (S q) O Hstart Hpremise).
    intros n a b Hvalue Hlimits s trace t Hs Hsize Hderivation.
    specialize (Hcounted _ _ _ _ (start_reachable _ _ Hs) Hderivation (Hvalue _ Hs Hsize)).
    specialize (Hlimits s trace t Hs Hsize Hderivation).
    assert (Hgaps : (count gapped trace <= cost (shift P shifted gapped) trace)%nat).
    { apply total_le. intros r _. apply weight_in_le. simpl. auto using in_or_app. }
    assert (Hparts : (cost P trace <= count shifted trace + cost (shift P shifted gapped) trace)%nat).
    { unfold cost, count. rewrite <- total_add. apply total_le. intros r _. unfold weight_in at 2.
      destruct (member_spec r shifted); [unfold weight_in at 1; destruct (member r (counted P)); lia|].
      apply weight_in_le. simpl. rewrite in_app_iff, in_without. auto. }
    pose proof (Nat.mul_le_mono_l _ _ q (Nat.le_trans _ _ _ Hgaps Hlimits)). lia.
  Qed.
End Counting.
