(** A round is a sequence of innermost steps. So an upper bound on steps is one on rounds. *)

From Trsbound Require Export Parallel Rewriting.Question Rewriting.Spending.

Scheme round_mutual := Minimality for round Sort Prop
  with round_each_mutual := Minimality for round_each Sort Prop.
Combined Scheme round_induction from round_mutual, round_each_mutual.

Section Rounds.
  Variable p : problem.
  Notation P := (general p).
  Notation is_normal := (normal (rules p)).

  Lemma arguments_of_normal f ts : is_normal (App f ts) -> Forall is_normal ts.
  Proof. intros Hnormal%normal_iff%normal_arguments. revert Hnormal. apply Forall_impl, normal_iff. Qed.

  Lemma normal_is_ready t : is_normal t -> q_normal (normal_for P) t.
  Proof. intros Hnormal. apply ready_iff. unfold ready. now destruct (evaluation p). Qed.

  Lemma step_not_normal ready part s t : incl part (rules p) -> step ready part s t -> ~ is_normal s.
  Proof.
    intros Hpart Hstep Hnormal. apply (Hnormal t). clear Hnormal.
    induction Hstep; constructor; auto. now apply Forall_forall.
  Qed.

  (** A step of a term with normal arguments is at the root. *)
  Lemma step_on_normal_arguments part f ss t :
    incl part (rules p) -> Forall is_normal ss -> step is_normal part (App f ss) t ->
    exists r, In r part /\ root_step P r (App f ss) t.
  Proof.
    intros Hpart Hnormal Hstep. inversion Hstep as [g ls r sigma Hin Hready|g before s u after Hbelow]; subst.
    - exists (App f ls, r). split; [exact Hin|]. constructor; [now apply Hpart|].
      revert Hready. apply Forall_impl, normal_is_ready.
    - apply Forall_middle in Hnormal as (_ & Hs & _). destruct (step_not_normal _ _ _ _ Hpart Hbelow Hs).
  Qed.

  Lemma strict_included : incl (strict p) (rules p).
  Proof. apply incl_appl, incl_refl. Qed.

  Lemma weak_included : incl (weak p) (rules p).
  Proof. apply incl_appr, incl_refl. Qed.

  Lemma round_of_normal s t counted : round p s t counted -> is_normal s -> t = s /\ counted = false.
  Proof.
    intros [|f ss u _ Hstep|f ss u _ Hstep|f ss ts c Hbusy _] Hnormal; [auto|exfalso..].
    - exact (step_not_normal _ _ _ _ strict_included Hstep Hnormal).
    - exact (step_not_normal _ _ _ _ weak_included Hstep Hnormal).
    - eauto using arguments_of_normal.
  Qed.

  Lemma round_as_steps :
    (forall s t counted, round p s t counted -> exists trace,
      derivation P s trace t /\ Nat.b2n counted <= cost P trace) /\
    (forall ss ts counted, round_each p ss ts counted ->
       exists trace, derivations P ss trace ts /\ Nat.b2n counted <= cost P trace).
  Proof.
    apply round_induction.
    - exists []. auto using no_step.
    - intros f ss t Hnormal (r & Hin & Hstep)%(step_on_normal_arguments _ _ _ _ strict_included Hnormal).
      exists [r]. split; [eauto using one_step, at_root|]. rewrite cost_cons. unfold weight_in.
      destruct (member_spec r (counted P)); [simpl; lia|contradiction].
    - intros f ss t Hnormal (r & _ & Hstep)%(step_on_normal_arguments _ _ _ _ weak_included Hnormal).
      exists [r]. split; [eauto using one_step, at_root|apply Nat.le_0_l].
    - intros f ss ts counted _ _ (trace & Hall & Hcost). eauto using derivations_below.
    - exists []. auto using no_derivations.
    - intros s t here ss ts there _ (head & Hhead & Hhere) _ (tail & Htail & Hthere).
      exists (head ++ tail). split; [now constructor|]. rewrite cost_app. destruct here, there; simpl in *; lia.
  Qed.

  Lemma lasts_spends t k : lasts p t k -> spends P t k.
  Proof.
    induction 1 as [|s t counted k (trace & Hsteps & Hcost)%round_as_steps _ IH]; [apply spends_zero|].
    apply (spends_le _ _ _ _ (spends_after _ _ _ _ _ Hsteps IH)). destruct counted; cbn [Nat.b2n] in Hcost; lia.
  Qed.

  (** The rounds of each start term are matched by strict steps of [P'], from a start term of the same size. *)
  Definition matched_by (P' : general_problem) : Prop :=
    forall t k, starts_with P t -> lasts p t k -> exists t', starts_with P' t' /\ size t' = size t /\ spends P' t' k.

  Theorem matched_by_steps : matched_by P.
  Proof. intros t k Hstart Hlasts. eauto using lasts_spends. Qed.

  Lemma matched_limits P' n m k : matched_by P' -> limits P' n m -> reaches_in_parallel p n k -> k <= m.
  Proof.
    intros Hmatched Hlimits (t & Hstart%start_iff & Hsize & Hlasts).
    destruct (Hmatched t k Hstart Hlasts) as (t' & Hstart' & Hsame & Hspends).
    apply (limits_spends P' n m t'); auto. lia.
  Qed.

  Definition upper_bound_of (g : growth) : upper_bound := match g with Degree d => BigO d | AnyGrowth => Finite end.

  Theorem matched_bound P' g :
    matched_by P' -> bounded P' g -> answers (reaches_in_parallel p) NoLowerBound (upper_bound_of g).
  Proof.
    intros Hmatched [c Hc]. split; [exact I|]. destruct g as [d|]; simpl.
    - exists (c * 2 ^ d). intros n k Hreaches. destruct (Hc n) as (m & Hlimits & Hwithin). simpl in Hwithin.
      pose proof (matched_limits _ _ _ _ Hmatched Hlimits Hreaches) as Hk.
      destruct Hreaches as (t & _ & Hsize & _). pose proof (size_positive t).
      assert (Hpower : S n ^ d <= 2 ^ d * n ^ d) by (rewrite <- Nat.pow_mul_l; apply Nat.pow_le_mono_l; lia).
      apply (Nat.mul_le_mono_l _ _ c) in Hpower. lia.
    - intros n. destruct (Hc n) as (m & Hlimits & _). eauto using matched_limits.
  Qed.
End Rounds.
