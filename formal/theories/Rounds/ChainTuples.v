(** chainTuples: the rounds of a call are at most the steps of its longest chain of nested calls (Baudon, Fuhs and
    Gonnord). Each rule is listed with tuples. The sub-problem has the tuples as strict rules and the listed rules as
    weak ones. Q gains the left sides of the tuples, and start terms get the mark of a call that is not awaited.

    1. The problem is RC and innermost, and no constructor of start terms is defined.
    2. Every rule is listed, weak ones too: a weak step takes up a round. The listed rules are well-formed.
    3. The left sides of the tuples have fresh roots.
    4. For each of the two marks and each path of a right side, one tuple of the rule has the left side with that mark,
       and all calls on the path (Chains.v).
    5. A quiet function has no strict rule, and calls no loud one. *)

From Trsbound Require Export Rounds.Sequential Rounds.Chains.
From Trsbound Require Import Rewriting.Parts Estimate.Maps Rules.Restate.

Record chain_tuples := {
  tuples_of : list (rule * list rule);
  awaited_marks : marking;
  last_marks : marking;
  quiet : list symbol
}.

Section Tuples.
  Variables (p : problem) (c : chain_tuples).
  Notation P := (general p).

  Definition marks (awaited : bool) : marking := if awaited then awaited_marks c else last_marks c.
  Definition all_tuples : list rule := flat_map snd (tuples_of c).
  Definition listed_problem : general_problem := restated P (map fst (tuples_of c)) [].
  Notation R := listed_problem.

  Definition chain_problem : general_problem :=
    {| system_of := {| rules_of := all_tuples ++ rules_of R; normal_for := normal_for P ++ map fst all_tuples |};
       counted := all_tuples;
       start_of := start_terms_of true (map (mark_symbol (last_marks c)) (roots P)) (below P) (avoided P) |}.

  Section Conditions.
    Variables is_defined is_loud is_marked : symbol -> bool.

    Definition has_all_chains (awaited : bool) (listed : rule * list rule) : bool :=
      let left := mark (marks awaited) (fst (fst listed)) in
      let tuples := filter (fun tuple : rule => equal (fst tuple) left) (snd listed) in
      let calls := map (fun tuple : rule => parts is_marked (snd tuple)) tuples in
      forallb (fun chain => existsb (submultiset chain) calls)
        (chains marks is_defined is_loud awaited (snd (fst listed))).

    Definition stays_quiet (r : rule) : bool :=
      has_root is_loud (fst r) || forallb is_empty (chains marks is_defined is_loud false (snd r)).
  End Conditions.

  Definition check_chain_tuples : result general_problem :=
    let defined := left_roots (rules_of R) in
    let is_defined := is_in defined in
    let is_loud := is_in (without defined (quiet c)) in
    let is_marked := is_in (left_roots all_tuples) in
    let has_all := has_all_chains is_defined is_loud is_marked in
    let is_covered listed := has_all true listed && has_all false listed in
    require runtime P && match evaluation p with Innermost => true | Full => false end
      otherwise "the problem is not one of innermost runtime complexity" ;;
    require disjoint (below P) defined
      otherwise naming "a constructor of start terms is defined" (common (below P) defined) ;;
    require generalised_in (rules_of R) of_each rules p otherwise "a rule is not listed" ;;
    require well_formed of_each rules_of R otherwise "a listed rule is not well-formed" ;;
    require have_fresh_roots (problem_symbols R) (map fst all_tuples)
      otherwise "the left side of a tuple does not have a fresh root" ;;
    require forallb is_covered (tuples_of c)
      otherwise naming "a chain of nested calls is in no tuple of its rule" (map fst (failing is_covered
        (tuples_of c))) ;;
    require (fun r : rule => has_root is_loud (fst r)) of_each strict p
      otherwise "a quiet function has a strict rule" ;;
    require stays_quiet is_defined is_loud of_each rules_of R otherwise "a quiet function calls a loud one" ;;
    Ok chain_problem.

  Section Simulation.
    Variables is_defined is_loud is_marked : symbol -> bool.
    Notation P' := chain_problem.
    Notation is_normal := (normal (rules p)).
    Notation unmarked := (over (problem_symbols R)).
    Notation own := (own_call marks is_defined is_loud).
    Notation chains := (chains marks is_defined is_loud).

    Hypothesis Hinnermost : evaluation p = Innermost.
    Hypothesis Hlisted : forallb (generalised_in (rules_of R)) (rules p) = true.
    Hypothesis Hwell_formed : forallb well_formed (rules_of R) = true.
    Hypothesis Hfresh : have_fresh_roots (problem_symbols R) (map fst all_tuples) = true.
    Hypothesis Hdefined : forall f, is_defined f = true <-> In f (left_roots (rules_of R)).
    Hypothesis Hloud : forall f, is_loud f = true -> is_defined f = true.
    Hypothesis Hchains :
      forall awaited, forallb (has_all_chains is_defined is_loud is_marked awaited) (tuples_of c) = true.
    Hypothesis Hstrict : forallb (fun r : rule => has_root is_loud (fst r)) (strict p) = true.
    Hypothesis Hquiet : forallb (stays_quiet is_defined is_loud) (rules_of R) = true.

    (** On some path of subterms that are not normal, the marked calls can take [k] strict steps together. *)
    Inductive waits (awaited : bool) : term -> nat -> Prop :=
    | waits_none t : waits awaited t 0
    | waits_call f ts here lower k :
        ~ is_normal (App f ts) -> spend P' (own awaited (App f ts)) here ->
        (lower = 0 \/ exists t, In t ts /\ waits (awaited || is_loud (f, length ts)) t lower) ->
        k <= here + lower -> waits awaited (App f ts) k.

    Lemma waits_le awaited t k j : waits awaited t k -> j <= k -> waits awaited t j.
    Proof.
      intros [|f ts here lower k' Hbusy Hhere Hlower Hk] Hj; [replace j with 0 by lia; constructor|].
      apply (waits_call _ f ts here lower); auto. lia.
    Qed.

    Lemma normal_waits awaited t k : is_normal t -> waits awaited t k -> k = 0.
    Proof. now destruct 2. Qed.

    Lemma normal_in_q t : is_normal t <-> q_normal (normal_for P) t.
    Proof. simpl. rewrite Hinnermost. apply normal_iff. Qed.

    Lemma listed_step r path s t : step_at P r path s t -> exists listed, step_at R listed path s t.
    Proof.
      intros Hstep. destruct (step_generalised P R (rules_of R) r path s t) as (listed & _ & Hstep');
        eauto using incl_refl.
      exact (forallb_in _ _ _ Hlisted (step_rule _ _ _ _ _ Hstep)).
    Qed.

    Lemma kept_round s t counted : unmarked s -> round p s t counted -> reduces P' s t /\ unmarked t.
    Proof.
      intros Hunmarked (trace & Hsteps & _)%round_as_steps.
      induction Hsteps as [|r path s t trace u [listed Hstep]%listed_step _ IH]; [auto using reduces_refl|].
      destruct (IH (step_over _ _ _ _ _ Hwell_formed Hstep Hunmarked)) as [Hrest Hu]. split; [|exact Hu].
      apply (step_with_gained _ R P' _ _ _ _ _ Hfresh eq_refl (incl_appr _ (incl_refl _)) Hunmarked) in Hstep.
      exact (reduces_trans _ _ _ _ (step_reduces _ _ _ _ _ Hstep) Hrest).
    Qed.

    (** The marked copy of a call follows a round in its arguments by weak steps. *)
    Lemma own_before_round awaited f ss ts counted k :
      Forall unmarked ss -> round_each p ss ts counted -> spend P' (own awaited (App f ts)) k ->
      length ts = length ss /\ spend P' (own awaited (App f ss)) k.
    Proof.
      intros Hunmarked Hround. assert (Hall : Forall2 (reduces P') ss ts).
      { induction Hround as [|s t here ss ts there Hs _ IH]; constructor; inversion Hunmarked; [|auto].
        now apply kept_round in Hs. }
      apply reduce_derivations in Hall as [trace Hall]. unfold own_call. cbn [has_root mark].
      rewrite (derivations_length _ _ _ _ Hall). destruct (matters _ _ _ _); [|auto]. rewrite !spend_one.
      intros Hspends. split; [reflexivity|].
      apply (spends_le _ _ _ _ (spends_after _ _ _ _ _ (derivations_below _ _ _ _ _ Hall) Hspends)). lia.
    Qed.

    (** The variables of a right side hold normal forms, so the path lies in the right side. *)
    Lemma waits_in_right_side sigma t :
      (forall x, In x (variables t) -> is_normal (sigma x)) -> forall awaited k, waits awaited (substitute sigma t) k ->
      exists chain, In chain (chains awaited t) /\ spend P' (map (substitute sigma) chain) k.
    Proof.
      induction t as [x|f ts IH] using term_induction; intros Hnormal awaited k Hwaits.
      - exists []. split; [now left|]. exact (normal_waits _ _ _ (Hnormal x (in_eq _ _)) Hwaits).
      - inversion Hwaits as [|g us here lower k' _ Hhere Hlower Hk]; subst.
        { destruct (some_chain marks is_defined is_loud (App f ts) awaited) as [chain Hchain]. eauto using spend_zero. }
        assert (exists chain, In (own awaited (App f ts) ++ chain) (chains awaited (App f ts)) /\
                              spend P' (map (substitute sigma) chain) lower) as (chain & Hchain & Hspend).
        { rewrite map_length in Hlower. destruct Hlower as [->|(? & (t & <- & Hin)%in_map_iff & Hbelow)].
          - destruct (some_chain_below marks is_defined is_loud awaited f ts) as [chain Hchain]. eauto using spend_zero.
          - apply (IH t Hin) in Hbelow as (chain & Hchain & Hspend); [eauto using chain_through|].
            intros x Hx. apply Hnormal, in_flat_map. eauto. }
        eexists. split; [exact Hchain|]. rewrite map_app. revert Hk. apply spend_le, spend_app; [|exact Hspend].
        unfold own_call in *. cbn [has_root] in *. rewrite map_length in Hhere. now destruct (matters _ _ _ _).
    Qed.

    (** Where a rule fires, the tuple that has the path fires on the marked copy. *)
    Lemma tuple_spends awaited f ls rhs sigma chain k :
      In (App f ls, rhs) (rules_of R) -> In chain (chains awaited rhs) ->
      Forall unmarked (map (substitute sigma) ls) -> Forall (q_normal (normal_for P)) (map (substitute sigma) ls) ->
      spend P' (map (substitute sigma) chain) k ->
      spends P' (App (mark_name (marks awaited) f) (map (substitute sigma) ls)) (S k).
    Proof.
      intros Hin Hchain Hunmarked Hready Hspend. simpl in Hin. rewrite app_nil_r in Hin.
      apply in_map_iff in Hin as ([r tuples] & [= ->] & Hgroup).
      pose proof (forallb_in _ _ _ (forallb_in _ _ _ (Hchains awaited) Hgroup) Hchain) as Hcovered.
      apply existsb_exists in Hcovered as (? & ([left right] & <- & Htuple)%in_map_iff & Hcovered).
      apply filter_In in Htuple as [Htuple Hleft%equal_iff]. cbn [fst snd mark] in *. subst left.
      apply (spend_submultiset _ _ _ _ _ Hcovered), spends_in_parts in Hspend.
      eassert (Hcounted : In _ all_tuples) by (apply in_flat_map; eexists; split; [exact Hgroup|exact Htuple]).
      pose proof (fire P' _ _ _ sigma (in_or_app _ _ _ (or_introl Hcounted))
                    (normal_with_gained _ _ _ _ Hfresh Hunmarked Hready)) as Hfires%at_root.
      apply (spends_le _ _ _ _ (spends_after_step _ _ _ _ _ _ Hfires Hspend)).
      unfold weight_in. now rewrite (proj2 (member_iff _ (counted P')) Hcounted).
    Qed.

    Lemma waits_before_step awaited part f ss t k :
      incl part (rules p) -> unmarked (App f ss) -> Forall is_normal ss -> step is_normal part (App f ss) t ->
      waits awaited t k -> awaited = true \/ is_loud (f, length ss) = true \/ 0 < k -> waits awaited (App f ss) (S k).
    Proof.
      intros Hpart [_ Hunmarked]%built_from_application Hnormal Hstep Hwaits Hmatters.
      apply (waits_call _ _ _ (S k) 0); [exact (step_not_normal _ _ _ _ _ Hpart Hstep)| |now left|lia].
      apply (step_on_normal_arguments _ _ _ _ _ Hpart Hnormal) in Hstep as (r & _ & [listed Hstep]%at_root%listed_step).
      inversion Hstep as [s u Hroot|]; subst. pose proof (root_step_defined _ _ _ _ _ Hroot) as Hfunction%Hdefined.
      inversion Hroot as [g ls rhs sigma Hin Hready]; subst.
      apply waits_in_right_side in Hwaits as (chain & Hchain & Hspend).
      - unfold own_call. cbn [has_root mark].
        replace (matters _ _ _ _) with true; [eapply spend_one, tuple_spends; eauto|].
        destruct awaited; [easy|]. destruct Hmatters as [|[|Hk]]; [easy..|]. rewrite map_length.
        apply (forallb_in _ _ _ Hquiet), orb_true_iff in Hin as [|Hnone]; [easy|].
        apply (forallb_in _ _ _ Hnone), is_empty_iff in Hchain as ->. simpl in Hspend. lia.
      - intros x Hx. apply normal_in_q, (normal_instance_variable _ _ _ _ Hready). revert x Hx.
        exact (well_formed_variables _ _ (forallb_in _ _ _ Hwell_formed Hin)).
    Qed.

    (** A round takes one from the longest path, since the last call on it is a redex. *)
    Lemma waits_before_round :
      (forall s t counted, round p s t counted -> unmarked s -> ~ is_normal s ->
         forall awaited k, waits awaited t k -> awaited = true \/ counted = true \/ 0 < k -> waits awaited s (S k)) /\
      (forall ss ts counted, round_each p ss ts counted -> Forall unmarked ss -> forall awaited,
         (awaited = true /\ ~ Forall is_normal ss \/ counted = true -> exists s, In s ss /\ waits awaited s 1) /\
         forall t k, In t ts -> waits awaited t (S k) -> exists s, In s ss /\ waits awaited s (S (S k))).
    Proof.
      apply round_induction.
      - tauto.
      - intros f ss t Hnormal Hstep Hunmarked _ awaited k Hwaits _.
        apply (waits_before_step _ _ _ _ _ _ (strict_included p) Hunmarked Hnormal Hstep Hwaits). right. left.
        apply (step_on_normal_arguments _ _ _ _ _ (strict_included p) Hnormal) in Hstep as (r & Hin & Hroot).
        inversion Hroot; subst. rewrite map_length. exact (forallb_in _ _ _ Hstrict Hin).
      - intros f ss t Hnormal Hstep Hunmarked _ awaited k Hwaits Hmatters.
        apply (waits_before_step _ _ _ _ _ _ (weak_included p) Hunmarked Hnormal Hstep Hwaits). intuition discriminate.
      - intros f ss ts counted Hbusy Hround IH [_ Hunmarked]%built_from_application Hreducible awaited k Hwaits Hmatters.
        destruct (IH Hunmarked (awaited || is_loud (f, length ss))) as [Hsome Hlonger].
        assert (exists here lower, spend P' (own awaited (App f ts)) here /\ k <= here + lower /\
                  (lower = 0 \/ exists t, In t ts /\ waits (awaited || is_loud (f, length ts)) t lower))
          as (here & lower & [Hlength Hhere]%(own_before_round _ _ _ _ _ _ Hunmarked Hround) & Hk & Hlower).
        { inversion Hwaits; subst; [exists 0, 0; auto using spend_zero|eauto]. }
        apply (waits_call _ _ _ here (S lower)); [assumption..|right|lia]. rewrite Hlength in Hlower.
        destruct lower; [apply Hsome|destruct Hlower as [[=]|(t & Hin & Ht)]; eauto].
        destruct Hmatters as [->|[->|Hpositive]]; auto. destruct awaited; auto.
        unfold own_call in Hhere. cbn [has_root matters] in Hhere. destruct (is_loud _); [auto|]. simpl in Hhere. lia.
      - split; [intros [[_ []]|[=]]; constructor|easy].
      - intros s t here ss ts there Hround IH _ IHrest Hunmarked awaited. inversion Hunmarked as [|? ? Hs Hss]; subst.
        destruct (IHrest Hss awaited) as [Hsome Hlonger].
        assert (Hdecided : is_normal s /\ t = s /\ here = false \/ ~ is_normal s).
        { destruct (is_reducible_spec (normal_for P) s) as [|Hnormal%normal_in_q]; [|eauto using round_of_normal].
          right. now rewrite normal_in_q. }
        split.
        + intros Hmatters. enough (waits awaited s 1 \/ exists u, In u ss /\ waits awaited u 1) as [|(u & Hin & Hu)];
            [eauto using in_eq|eauto using in_cons|].
          rewrite orb_true_iff, Forall_cons_iff in Hmatters.
          destruct Hdecided as [(Hnormal & _ & ->)|Hreducible]; [right; apply Hsome; intuition discriminate|].
          specialize (IH Hs Hreducible awaited 0 (waits_none _ _)). tauto.
        + intros u k [<-|Hin] Hwaits; [|destruct (Hlonger u k Hin Hwaits) as (v & Hv & Hlong); eauto using in_cons].
          destruct Hdecided as [(Hnormal & -> & _)|Hreducible]; [discriminate (normal_waits _ _ _ Hnormal Hwaits)|].
          exists s. auto using in_eq, Nat.lt_0_succ.
    Qed.

    Lemma lasts_waits t k : lasts p t k -> unmarked t -> waits false t k.
    Proof.
      induction 1 as [|s t counted k Hround _ IH]; intros Hunmarked; [constructor|].
      specialize (IH (proj2 (kept_round _ _ _ Hunmarked Hround))).
      destruct (is_reducible_spec (normal_for P) s) as [Hreducible|Hnormal%normal_in_q].
      - pose proof (proj1 waits_before_round _ _ _ Hround Hunmarked ltac:(now rewrite normal_in_q) _ _ IH) as Hlonger.
        destruct counted; [auto|]. destruct k; [constructor|]. apply (waits_le _ _ (S (S k))); auto using Nat.lt_0_succ.
      - now destruct (round_of_normal _ _ _ _ Hround Hnormal) as [-> ->].
    Qed.

    Lemma undefined_waits t :
      built_from (fun f => is_defined f <> true) t -> forall awaited k, waits awaited t k -> k = 0.
    Proof.
      induction t as [x|f ts IH] using term_induction; intros Hbuilt awaited k Hwaits;
        inversion Hwaits as [|g us here lower k' _ Hhere Hlower Hk]; subst; try reflexivity.
      apply built_from_application in Hbuilt as [Hroot Hbelow]. unfold own_call in Hhere. cbn [has_root] in Hhere.
      destruct (matters _ _ _ _) eqn:Hmatters; [destruct Hroot, awaited; auto|]. simpl in Hhere.
      destruct Hlower as [->|(t & Hin & Ht)]; [lia|].
      apply IH in Ht; [lia|exact Hin|exact (Forall_in _ _ _ Hbelow Hin)].
    Qed.

    (** A start term has one call, at its root. *)
    Lemma matched_by_tuples :
      runtime P = true -> disjoint (below P) (left_roots (rules_of R)) = true -> matched_by p P'.
    Proof.
      intros Hruntime Hconstructors [x|f ts] k Hstart Hlasts; [unfold starts_with in Hstart; congruence|].
      apply lasts_waits in Hlasts; [|apply reachable_over; [exact Hwell_formed|now apply start_reachable]].
      destruct Hstart as (Hroot & Hbelow & Havoided). exists (App (mark_name (last_marks c) f) ts).
      split; [split; [exact (in_map (mark_symbol _) _ _ Hroot)|now split]|]. split; [reflexivity|].
      inversion Hlasts as [|g us here lower k' _ Hhere Hlower Hk]; subst; [apply spends_zero|].
      assert (lower = 0) as ->.
      { destruct Hlower as [->|(t & Hin%(Forall_in _ _ _ Hbelow) & Ht)]; [reflexivity|]. revert Ht.
        apply undefined_waits. revert Hin. apply built_from_weaken. intros h Hh. rewrite Hdefined.
        now apply (proj1 (disjoint_iff _ _) Hconstructors). }
      apply (spends_le _ _ here); [|lia]. unfold own_call in Hhere.
      destruct (has_root _ (App f ts)); [now apply spend_one|]. rewrite Hhere. apply spends_zero.
    Qed.
  End Simulation.

  Theorem chain_tuples_sound P' : check_chain_tuples = Ok P' -> matched_by p P'.
  Proof.
    intros [[Hruntime Hinnermost]%andb_true_iff [Hconstructors [Hlisted Hcheck]%required]%required]%required.
    apply required in Hcheck as [Hwell_formed [Hfresh [Hchains Hcheck]%required]%required].
    apply required in Hcheck as [Hstrict [Hquiet [= <-]]%required].
    refine (matched_by_tuples _ _ (is_in (left_roots all_tuples))
              _ Hlisted Hwell_formed Hfresh _ _ _ Hstrict Hquiet Hruntime Hconstructors).
    - now destruct (evaluation p).
    - intros f. apply is_in_iff.
    - intros f [Hf _]%is_in_iff%in_without. now apply is_in_iff.
    - intros awaited. apply forallb_forall. intros listed []%(forallb_in _ _ _ Hchains)%andb_true_iff.
      now destruct awaited.
  Qed.
End Tuples.
