(** termination: no derivation is infinite, so the complexity is FINITE. Each stage i lists pairs Δi. Def is the left
    roots of R, and Σ the symbols of R and T.

    1. The claim is FINITE, and R is well-formed.
    2. The terms that Q gains have roots outside Σ.
    3. For each rule l → r of R, strict or weak, and each Def-rooted subterm t of r, some stage lists l# → t#.

    Stage i claims FINITE for the strict rules Δi, with R and the pairs of all later stages as weak rules, and the start
    terms NC(Σ, Def#). If the problem is innermost, Q gains the marked left sides of R. *)

From Trsbound Require Import Rewriting.Terminating Rewriting.Marking Estimate.Maps.

Section Stages.
  Variables (P : general_problem) (names : marking) (gained : list term).

  Definition stage_problem (strict later : list rule) : general_problem :=
    let Q := normal_for P ++ gained in
    {| system_of := {| rules_of := strict ++ later ++ rules_of P; normal_for := Q |};
       counted := strict;
       start_of :=
         start_terms_of true (map (mark_symbol names) (left_roots (rules_of P))) (distinct (problem_symbols P)) Q |}.

  Fixpoint stage_goals (stages : list (list rule)) : list goal :=
    match stages with
    | [] => []
    | strict :: later => {| subject := stage_problem strict (concat later); claim := AnyGrowth |} :: stage_goals later
    end.

  Definition lists_pairs_of (defined : list symbol) (listed : list rule) : rule -> bool :=
    let is_defined := is_in defined in
    let is_listed := is_in listed in
    fun r =>
      forallb (fun t => negb (has_root is_defined t) || is_listed (mark names (fst r), mark names t))
        (subterms (snd r)).
End Stages.

Definition check_termination (g : goal) (names : marking) (stages : list (list rule)) : result (list goal) :=
  let gained := if is_innermost g then map (fun r : rule => mark names (fst r)) (rules_of g) else [] in
  require growth_le AnyGrowth (claim g) otherwise "termination proves no polynomial bound" ;;
  require well_formed of_each rules_of g otherwise "a rule is not well-formed" ;;
  require have_fresh_roots (problem_symbols g) gained
    otherwise naming "a marked symbol is not fresh" (filter (has_root (is_in (problem_symbols g))) gained) ;;
  require lists_pairs_of names (left_roots (rules_of g)) (concat stages) of_each rules_of g
    otherwise "no stage lists a pair" ;;
  Ok (stage_goals g names gained stages).

Section Chains.
  Variables (P : general_problem) (names : marking) (gained : list term).
  Hypothesis Hwell_formed : forallb well_formed (rules_of P) = true.
  Hypothesis Hfresh : have_fresh_roots (problem_symbols P) gained = true.

  Let unmarked := over (problem_symbols P).

  (** Rewriting brings no marked symbol. *)
  Lemma unmarked_reduct s t : reduces P s t -> unmarked s -> unmarked t.
  Proof.
    intros [trace Hderivation]. revert Hderivation. apply derivation_invariant. intros r path u v. now apply step_over.
  Qed.

  (** Carries a property over to the reducts of a list. *)
  Lemma reducts_keep (property : term -> Prop) ts us :
    (forall s t, reduces P s t -> property s -> property t) -> Forall2 (reduces P) ts us -> Forall property ts ->
    Forall property us.
  Proof. intros Hkeeps. induction 1; intros Hall; inversion Hall; eauto. Qed.

  (** [leads listed v u]: a listed pair fires on the call [u], and steps in the arguments of its result give [v]. *)
  Inductive leads (listed : list rule) : term -> term -> Prop :=
  | by_pair f ls g ts sigma vs :
      In (mark names (App f ls), mark names (App g ts)) listed ->
      In (f, length ls) (left_roots (rules_of P)) ->
      Forall unmarked (map (substitute sigma) ls) -> Forall (q_normal (normal_for P)) (map (substitute sigma) ls) ->
      Forall unmarked (map (substitute sigma) ts) -> Forall2 (reduces P) (map (substitute sigma) ts) vs ->
      leads listed (App g vs) (App f (map (substitute sigma) ls)).

  Section Stage.
    Variables strict later : list rule.
    Let P' := stage_problem P names gained strict later.

    (** A stage has the reductions of unmarked terms. *)
    Lemma reduces_in_stage s t : reduces P s t -> unmarked s -> reduces P' s t.
    Proof.
      intros [trace Hderivation].
      induction Hderivation as [t|r path s t trace u Hstep _ IH]; intros Hs; [apply reduces_refl|].
      apply (reduces_trans _ _ t); [|exact (IH (step_over _ _ _ _ _ Hwell_formed Hstep Hs))].
      apply (step_reduces _ r path), (step_with_gained _ P P' gained _ _ _ _ Hfresh eq_refl); simpl;
        auto using incl_appr, incl_refl.
    Qed.

    (** A link is a derivation of the stage, and a strict one unless its pair belongs to a later stage. *)
    Lemma link_spends u v :
      leads (strict ++ later) v u ->
      exists gain, (gain = 0 -> leads later v u) /\ forall k, spends P' (mark names v) k ->
      spends P' (mark names u) (gain + k).
    Proof.
      intros [f ls g ts sigma vs Hpair Hdefined Hleft Hnormal Hright Harguments].
      exists (weight_in strict (mark names (App f ls), mark names (App g ts))). split.
      - unfold weight_in. destruct (member _ strict) eqn:Hstrict; [discriminate|]. apply member_false in Hstrict.
        intros _. apply (by_pair _ f ls g ts); auto. apply in_app_or in Hpair. tauto.
      - intros k Hspends. apply (spends_after_step P' _ [] _ (substitute sigma (mark names (App g ts)))).
        + do 2 constructor;
            [simpl; rewrite app_assoc; auto using in_or_app|exact (normal_with_gained _ _ _ _ Hfresh Hleft Hnormal)].
        + destruct (reduce_derivations P' (map (substitute sigma) ts) vs)
            as [trace Hall%(derivations_below _ (mark_name names g))].
          * apply (Forall2_weaken _ _ _ _ Harguments). intros s t Hs _ Hreduces.
            exact (reduces_in_stage _ _ Hreduces (Forall_in _ _ _ Hright Hs)).
          * apply (spends_le _ _ _ _ (spends_after _ _ _ _ _ Hall Hspends)). lia.
    Qed.

    (** Each link of a chain begins with a start term of the stage. *)
    Lemma link_starts listed u v : leads listed v u -> starts_with P' (mark names u).
    Proof.
      intros [f ls g ts sigma vs _ Hdefined Hleft Hnormal _ _]. repeat split.
      - rewrite map_length. exact (in_map (mark_symbol names) _ _ Hdefined).
      - revert Hleft. apply Forall_impl. intros t. apply built_from_weaken. intros h. apply in_distinct.
      - exact (normal_with_gained _ _ _ _ Hfresh Hleft Hnormal).
    Qed.

    (** The strict pairs of a finite stage add no infinite chain. *)
    Lemma stage_well_founded :
      bounded P' AnyGrowth -> well_founded (leads later) -> well_founded (leads (strict ++ later)).
    Proof.
      intros [c Hfinite] Hlater.
      assert (Hbounded :
        forall most u, (forall k, spends P' (mark names u) k -> k < most) -> Acc (leads (strict ++ later)) u).
      { induction most as [|most IHmost]; intros u; [intros Hmost; specialize (Hmost 0 (spends_zero _ _)); lia|].
        induction (Hlater u) as [u _ IHlater]. intros Hmost. constructor.
        intros v ([|gain] & Hlink & Hspends)%link_spends.
        - apply IHlater; [auto|]. now intros k Hk%Hspends%Hmost.
        - apply IHmost. intros k Hk%Hspends%Hmost. lia. }
      intros u. constructor. intros v Hleads. destruct (Hfinite (size (mark names u))) as (most & Hlimits & _).
      refine (Acc_inv (Hbounded (S most) u _) Hleads). intros k Hk.
      exact (le_n_S _ _ (limits_spends _ _ _ _ _ Hlimits (link_starts _ _ _ Hleads) (le_n _) Hk)).
    Qed.
  End Stage.

  (** So the pairs of all stages have none. *)
  Lemma stages_well_founded stages :
    Forall holds (stage_goals P names gained stages) -> well_founded (leads (concat stages)).
  Proof.
    induction stages as [|strict later IH]; simpl.
    - intros _ u. constructor. now intros v [].
    - intros [Hstage Hlater]%Forall_cons_iff. auto using stage_well_founded.
  Qed.

  Variable listed : list rule.
  Hypothesis Hlisted : forallb (lists_pairs_of names (left_roots (rules_of P)) listed) (rules_of P) = true.
  Hypothesis Hchains : well_founded (leads listed).

  (** The result of a step at the root of a term with terminating arguments terminates. *)
  Lemma result_terminates redex r v :
    unmarked redex -> Forall (terminates P) (arguments redex) -> root_step P r redex v -> terminates P v.
  Proof.
    revert r v. induction (Hchains redex) as [redex _ IH]. intros r v Hunmarked Harguments Hroot.
    pose proof (step_over _ _ _ _ _ Hwell_formed (at_root _ _ _ _ Hroot) Hunmarked) as Hresult.
    destruct Hroot as [f ls rhs sigma Hin Hnormal]. apply built_from_application in Hunmarked as [_ Hleft].
    enough (Hall : forall t, subterm t rhs -> terminates P (substitute sigma t)) by apply Hall, subterm_itself.
    induction t as [x|g ts IHts] using term_induction; intros Hinside.
    - apply variable_subterm, (well_formed_variables _ _ (forallb_in _ _ _ Hwell_formed Hin)), in_flat_map in Hinside
        as (l & Hl & Hx%variable_subterm%(subterm_substitute sigma)).
      exact (terminates_subterm _ _ _ Hx (Forall_in _ _ _ Harguments (in_map _ _ _ Hl))).
    - assert (Hbelow : Forall (terminates P) (map (substitute sigma) ts)).
      { apply Forall_map, Forall_forall. intros t Ht.
        exact (IHts t Ht (subterm_trans _ _ _ (subterm_below _ g ts t Ht (subterm_itself t)) Hinside)). }
      apply (terminates_application _ _ _ Hbelow). intros vs next w Hreduce Hnext.
      pose proof (built_from_subterm _ _ _ (subterm_substitute sigma _ _ Hinside) Hresult) as Hsite.
      apply (IH (App g vs)) with (r := next);
        [| |exact (reducts_keep _ _ _ (terminates_reduct P) Hreduce Hbelow)|exact Hnext].
      + apply built_from_application in Hsite as [_ Hright].
        apply (by_pair _ f ls g ts); auto; [|apply in_left_roots; eauto].
        apply root_step_defined, is_in_iff in Hnext.
        rewrite <- (Forall2_same_length _ _ _ Hreduce), map_length in Hnext.
        apply in_subterms, (forallb_in _ _ _ (forallb_in _ _ _ Hlisted Hin)) in Hinside. cbn [has_root] in Hinside.
        apply orb_true_iff in Hinside as [Hundefined%negb_true_iff|Hpair%is_in_iff]; [|exact Hpair].
        destruct (eq_true_false_abs _ Hnext Hundefined).
      + apply reduce_derivations in Hreduce as [trace Hall%(derivations_below _ g)]. revert Hsite.
        apply unmarked_reduct. now exists trace.
  Qed.

  (** Without an infinite chain, each term terminates. *)
  Lemma unmarked_terminates t : unmarked t -> terminates P t.
  Proof.
    induction t as [x|f ts IH] using term_induction; intros Hunmarked; [apply terminates_variable|].
    assert (Hbelow : Forall (terminates P) ts).
    { apply built_from_application in Hunmarked as [_ Harguments]. rewrite Forall_forall in *. intros t Hin.
      now apply IH, Harguments. }
    apply (terminates_application _ _ _ Hbelow). intros us r v Hreduce.
    apply result_terminates; [|exact (reducts_keep _ _ _ (terminates_reduct P) Hreduce Hbelow)].
    apply reduce_derivations in Hreduce as [trace Hall%(derivations_below _ f)]. revert Hunmarked.
    apply unmarked_reduct. now exists trace.
  Qed.
End Chains.

Theorem termination_sound g names stages : sound g (check_termination g names stages).
Proof.
  intros premises Hcheck Hpremises. unfold check_termination in Hcheck.
  apply required in Hcheck as [Hclaim [Hwell_formed [Hfresh [Hlisted [= <-]]%required]%required]%required].
  apply (attains_larger _ _ _ Hclaim), (terminating_is_finite g (problem_symbols g) Hwell_formed).
  - auto using reachable_over, start_reachable.
  - exact (unmarked_terminates g names Hwell_formed _ Hlisted
      (stages_well_founded g names _ Hwell_formed Hfresh _ Hpremises)).
Qed.
