(** thinning: a system in which only a few calls ever run at once takes a few steps a round. A thin rule is a rule of
    the problem in whose right side a stub stands for some subterms. The sub-problem has the thin rules, all strict.
    Each function has a width of at least 1. That of a term is the larger of its root's and the sum of its arguments'.

    1. The problem is RC and has no weak rule. The start terms of the sub-problem are among its own.
    2. Each listed rule is an instance of a rule of the problem.
    3. Its arguments on the left consist of constructors and variables, each variable once.
    4. Its thin right side has no new variable, and differs in stubs only: constants that are no constructors, and
       that no thin rule rewrites.
    5. The thin right side is no wider than the function of the rule. *)

From Coq Require Import Classical.
From Trsbound Require Export Rounds.Outline.
From Trsbound Require Import Rules.Restate.

(** Each rule with its thin right side. *)
Record thinning := { thinned : list (rule * term); widths : list (symbol * nat) }.

Section Thinning.
  Variables (p : problem) (th : thinning).

  Definition thin_rules : list rule := map (fun listed => (fst (fst listed), snd listed)) (thinned th).

  (** A function that has lost all its rules does not become a constructor. *)
  Definition thin_problem : problem :=
    {| signature := without (signature p) (without (left_roots (rules p)) (left_roots thin_rules));
       strict := thin_rules; weak := []; evaluation := Innermost; starts := starts p |}.

  Section Conditions.
    Variables (is_constructor : symbol -> bool) (width_of : symbol -> nat).

    Fixpoint width (t : term) : nat :=
      match t with Var _ => 0 | App f ts => max (width_of (f, length ts)) (list_sum (map width ts)) end.

    Definition is_stub (t : term) : bool :=
      match t with App f [] => negb (is_constructor (f, 0)) && (width_of (f, 0) =? 0) | _ => false end.

    Fixpoint thins (thin t : term) : bool :=
      is_stub thin ||
      match thin, t with
      | Var x, Var y => Pos.eqb x y
      | App f outer, App g ts => Pos.eqb f g && forallb2 thins outer ts
      | _, _ => false
      end.

    Definition has_patterns (r : rule) : bool :=
      forallb (is_pattern is_constructor) (arguments (fst r)) && apart (arguments (fst r)).

    Definition is_narrow (r : rule) : bool :=
      match fst r with App f ls => width (snd r) <=? width_of (f, length ls) | Var _ => false end.
  End Conditions.

  Definition check_thinning : result problem :=
    let P := general p in
    let P' := general thin_problem in
    let functions := left_roots thin_rules in
    let is_constructor := is_in (without (signature p) (left_roots (rules p))) in
    let is_function := is_in functions in
    let given := value_in (widths th) in
    let width_of f := if is_function f then match given f with Some w => max 1 w | None => 1 end else 0 in
    let is_thin (listed : rule * term) := thins is_constructor width_of (snd listed) (snd (fst listed)) in
    require is_empty (weak p) otherwise "there is no lower bound on rounds beside weak rules" ;;
    require runtime P' && subset (roots P') (roots P) && subset (below P') (below P) && disjoint (below P') functions
      otherwise "the start terms of the thin rules are not basic terms of the problem" ;;
    require generalised_in (rules p) of_each map fst (thinned th) otherwise "a listed rule is not one of the problem" ;;
    require has_patterns is_constructor of_each thin_rules
      otherwise "a left side repeats a variable, or has a function in its arguments" ;;
    require well_formed of_each thin_rules otherwise "a thin right side has a new variable" ;;
    require forallb is_thin (thinned th)
      otherwise naming "a thin right side differs from its rule in more than stubs"
        (map fst (failing is_thin (thinned th))) ;;
    require is_narrow width_of of_each thin_rules otherwise "a thin right side is wider than its function" ;;
    Ok thin_problem.

  Section Simulation.
    Variables (is_constructor : symbol -> bool) (width_of : symbol -> nat) (horizon : nat).
    Notation P' := (general thin_problem).
    Notation Q' := (normal_for P').
    Notation functions := (left_roots thin_rules).
    Notation is_normal := (normal (rules p)).
    Notation outlines := (outlines is_constructor).

    Hypothesis Hstrict : weak p = [].
    Hypothesis Hconstructors : forall f, is_constructor f = true -> ~ In f (left_roots (rules p)).
    Hypothesis Hwidths : forall f, width_of f = 0 <-> ~ In f functions.
    Hypothesis Hrules : forallb (generalised_in (rules p)) (map fst (thinned th)) = true.
    Hypothesis Hpatterns : forallb (has_patterns is_constructor) thin_rules = true.
    Hypothesis Hwell_formed : forallb well_formed thin_rules = true.
    Hypothesis Hthins :
      forallb (fun listed => thins is_constructor width_of (snd listed) (snd (fst listed))) (thinned th) = true.
    Hypothesis Hnarrow : forallb (is_narrow width_of) thin_rules = true.

    Lemma only_thin_rules : rules_of P' = thin_rules.
    Proof. apply app_nil_r. Qed.

    Lemma thin_innermost : innermost P'.
    Proof.
      intros f ls r Hin. rewrite <- (substitute_identity (App f ls)). apply reducible_at_root.
      exact (in_map fst _ _ Hin).
    Qed.

    Lemma without_functions_normal t : built_from (fun f => ~ In f functions) t -> q_normal Q' t.
    Proof.
      intros Hbuilt Hreducible. induction Hreducible as [f ls sigma ([l r] & [= ->] & Hin)%in_map_iff|f ts t Hin _ IH];
        apply built_from_application in Hbuilt as [Hroot Hbelow]; [|exact (IH (Forall_in _ _ _ Hbelow Hin))].
      apply Hroot, in_left_roots. rewrite map_length, <- only_thin_rules. eauto.
    Qed.

    (** The thin term has the symbols of the real one, down to normal forms, which only outline it. *)
    Inductive follows : term -> term -> Prop :=
    | follows_value a t : q_normal Q' a -> outlines a t -> follows a t
    | follows_application f outer ts : Forall2 follows outer ts -> follows (App f outer) (App f ts).

    Lemma follows_itself t : follows t t.
    Proof.
      induction t using term_induction; [|now apply follows_application, Forall2_refl].
      apply follows_value; [apply normal_variable|now apply outlines_anything].
    Qed.

    Lemma thins_follows tau sigma thin :
      (forall x, In x (variables thin) -> follows (tau x) (sigma x)) ->
      forall t, thins is_constructor width_of thin t = true -> follows (substitute tau thin) (substitute sigma t).
    Proof.
      induction thin as [x|f outer IH] using term_induction; intros Hvalues t Hthin.
      - destruct t; [|discriminate]. apply Pos.eqb_eq in Hthin as <-. apply Hvalues, in_eq.
      - cbn [thins] in Hthin. apply orb_true_iff in Hthin as [Hstub|Hsame].
        + destruct outer; [|discriminate].
          apply andb_true_iff in Hstub as [Hopaque%negb_true_iff Hstuck%Nat.eqb_eq%Hwidths].
          apply follows_value; [|now apply outlines_anything].
          apply without_functions_normal. constructor; [exact Hstuck|constructor].
        + destruct t as [|g ts]; [discriminate|]. apply andb_true_iff in Hsame as [<-%Pos.eqb_eq Hall%forallb2_iff].
          apply follows_application. induction Hall as [|a t outer ts Hhead _ IHall]; constructor.
          * apply IH; auto using in_eq. intros x Hx. apply Hvalues, in_or_app. now left.
          * apply IHall; auto using in_cons. intros x Hx. apply Hvalues, in_or_app. now right.
    Qed.

    (** The width of what is left to evaluate. *)
    Fixpoint load (t : term) : nat :=
      match t with
      | Var _ => 0
      | App f ts => if is_reducible Q' t then max (width_of (f, length ts)) (list_sum (map load ts)) else 0
      end.

    Lemma load_normal t : q_normal Q' t -> load t = 0.
    Proof. destruct t as [|f ts]; [reflexivity|]. cbn [load]. now destruct (is_reducible_spec Q' (App f ts)). Qed.

    Lemma load_instance tau t :
      (forall x, In x (variables t) -> q_normal Q' (tau x)) -> load (substitute tau t) <= width width_of t.
    Proof.
      induction t as [x|f ts IH] using term_induction; intros Hnormal.
      - cbn [substitute]. rewrite load_normal; [lia|apply Hnormal, in_eq].
      - cbn [substitute load width]. destruct (is_reducible _ _); [|lia]. rewrite map_length, !list_sum_total.
        apply Nat.max_le_compat_l. induction ts as [|t ts IHts]; [reflexivity|]. cbn [map total].
        apply Nat.add_le_mono; [apply IH|apply IHts]; auto using in_eq, in_cons; intros x Hx;
          apply Hnormal, in_or_app; auto.
    Qed.

    (** A thin step at the root is a round of the real term, once its arguments are normal. *)
    Lemma thin_step r f outer a vs :
      root_step P' r (App f outer) a -> Forall2 outlines outer vs -> Forall is_normal vs ->
      exists t, round p (App f vs) t true /\ follows a t /\ max 1 (load a) <= width_of (f, length outer).
    Proof.
      intros Hroot Houtlines Hnormal. pose proof (root_step_defined _ _ _ _ _ Hroot) as Hfunction.
      inversion Hroot as [g ls thin tau Hin Hready]; subst. rewrite only_thin_rules in Hin, Hfunction.
      pose proof (well_formed_variables _ _ (forallb_in _ _ _ Hwell_formed Hin)) as Hvariables.
      assert (Hvalues : forall x, In x (variables thin) -> q_normal Q' (tau x)).
      { intros x Hx%Hvariables. exact (normal_instance_variable _ _ _ _ Hready Hx). }
      pose proof (forallb_in _ _ _ Hnarrow Hin) as Hwidth%Nat.leb_le. cbn [snd] in Hwidth.
      pose proof (forallb_in _ _ _ Hpatterns Hin) as [Heach Hapart]%andb_true_iff.
      apply all_match_too in Houtlines as (sigma & -> & Hfills);
        [|intros l Hl; exact (pattern_matches_too _ _ _ (forallb_in _ _ _ Heach Hl))|exact Hapart].
      apply in_map_iff in Hin as ([[l rhs] thin'] & [= -> ->] & Hlisted). exists (substitute sigma rhs). repeat split.
      - apply (in_map fst), (forallb_in _ _ _ Hrules), orb_true_iff in Hlisted as [Hin%is_in_iff|Hinstance];
          [now apply root_round|].
        apply existsb_exists in Hinstance as ([[|g qs] right] & Hin & Hmatches); [discriminate|].
        apply rule_matches_instance in Hmatches as [theta [= <- -> ->]].
        rewrite map_map, (map_ext _ _ (substitute_twice sigma theta)) in *. rewrite substitute_twice.
        now apply root_round.
      - apply thins_follows; [auto using follows_value|exact (forallb_in _ _ _ Hthins Hlisted)].
      - rewrite map_length in *. apply Nat.max_lub; [|now rewrite load_instance].
        apply Nat.neq_0_lt_0. now rewrite Hwidths.
    Qed.

    (** [t] gets to a normal form that [u] outlines, in so many rounds that each need hold only [most] of [steps]. *)
    Definition keeps_up (t u : term) (steps most : nat) : Prop :=
      exists n v, rounds p n t v /\ is_normal v /\ outlines u v /\ steps <= most * n.

    Lemma finishes t u most : short p horizon t -> outlines u t -> keeps_up t u 0 most.
    Proof.
      intros (n & v & Hrounds & Hv)%(short_normalizes p Hstrict) Houtline. exists n, v.
      repeat split; [exact Hrounds|exact Hv| |lia].
      exact (outlines_after_rounds _ _ Hconstructors _ _ _ _ Hrounds Houtline).
    Qed.

    Let simulated (limit : nat) (a : term) : Prop :=
      forall t trace u, follows a t -> short p horizon t -> derivation P' a trace u -> length trace < limit ->
      keeps_up t u (length trace) (load a).

    Lemma arguments_keep_up limit outer trace us :
      derivations P' outer trace us -> (forall a, In a outer -> simulated limit a) -> length trace < limit ->
      forall ts, Forall2 follows outer ts -> (forall t, In t ts -> short p horizon t) ->
      exists n vs, rounds_each p n ts vs /\ Forall is_normal vs /\ Forall2 outlines us vs /\
                   length trace <= total load outer * n.
    Proof.
      induction 1 as [|a u outer us head tail Hhead _ IH]; intros Heach Hlength ts Hfollows Hshort;
        inversion Hfollows as [|? t ? rest Ht Hrest]; subst.
      { exists 0, []. repeat constructor. }
      rewrite app_length in *.
      destruct (Heach a (in_eq _ _) t head u) as (n & v & Hrounds & Hv & Houtline & Hsteps); auto using in_eq; [lia|].
      apply IH in Hrest as (m & vs & Hothers & Hvs & Houtlines & Hmore); auto using in_cons; [|lia].
      exists (max n m), (v :: vs). repeat split; auto using side_by_side. cbn [total].
      pose proof (Nat.mul_le_mono_l _ _ (load a) (Nat.le_max_l n m)).
      pose proof (Nat.mul_le_mono_l _ _ (total load outer) (Nat.le_max_r n m)). lia.
    Qed.

    (** By induction on the number of steps, and then on the term. *)
    Lemma thin_simulated limit : forall a, simulated limit a.
    Proof.
      induction limit as [|limit IHlimit]; [intros a t trace u _ _ _ []%Nat.nlt_0_r|].
      induction a as [x|f outer IH] using term_induction; intros t trace u Hfollows Hshort Hsteps Hlength.
      { apply derivation_from_variable in Hsteps as [-> ->]. now apply finishes, outlines_anything. }
      inversion Hfollows as [? ? Hnormal Houtline|? ? ts Hall]; subst.
      { destruct (derivation_from_normal _ _ _ _ thin_innermost Hnormal Hsteps) as [-> ->]. now apply finishes. }
      assert (Hload : length trace = 0 \/ max (width_of (f, length outer)) (total load outer) = load (App f outer)).
      { cbn [load]. rewrite list_sum_total.
        destruct (is_reducible_spec Q' (App f outer)) as [|Hnormal]; [now right|left].
        now destruct (derivation_from_normal _ _ _ _ thin_innermost Hnormal Hsteps) as [-> _]. }
      apply derivation_from_application in Hsteps as (inner & us & rest & Hinner & Hsame%Permutation_length & Hend).
      rewrite app_length in Hsame.
      destruct (arguments_keep_up _ _ _ _ Hinner IH ltac:(lia) ts Hall
        (fun t => short_argument p Hstrict _ _ _ t Hshort))
        as (n & vs & Hfirst%(rounds_below p f) & Hvs & Houtlines & Hcount).
      apply (fun H => short_later _ _ _ _ _ H Hfirst) in Hshort.
      assert (keeps_up (App f vs) u (length rest) (width_of (f, length outer)))
        as (m & v & Hrest & Hv & Houtline & Hmore).
      { destruct Hend as [[-> ->]|(r & a & later & -> & Hroot & Hlater)]; [now apply finishes, outlines_application|].
        destruct (thin_step _ _ _ _ _ Hroot Houtlines Hvs) as (t & Hround & Hnext & Hwidth).
        rewrite <- (derivations_length _ _ _ _ Hinner) in Hwidth. cbn [length] in *.
        destruct (IHlimit a t later u) as (m & v & Hrest & Hv & Houtline & Hmore); auto; [|lia|].
        - apply (short_later _ _ 1 _ _ Hshort). econstructor; [exact Hround|constructor].
        - exists (S m), v. repeat split; auto; [econstructor; eassumption|].
          apply Nat.max_lub_iff in Hwidth as [Hone Hwidth%(Nat.mul_le_mono_r _ _ m)]. lia. }
      exists (n + m), v. repeat split; auto; [exact (repeated_app _ _ _ _ _ _ Hfirst Hrest)|].
      destruct Hload as [|Hload%Nat.eq_le_incl%Nat.max_lub_iff]; [lia|].
      destruct Hload as [Hown%(Nat.mul_le_mono_r _ _ m) Hbelow%(Nat.mul_le_mono_r _ _ n)]. lia.
    Qed.

    (** If the term did not last until the horizon, its rounds could not hold the steps. *)
    Lemma thin_lasts f ts :
      Forall (built_from (fun g => ~ In g functions)) ts ->
      spends P' (App f ts) (S (S (total width_of functions) * pred horizon)) -> lasts p (App f ts) horizon.
    Proof.
      intros Hbasic (trace & u & Hsteps & Hcost). apply NNPP. intros Hnot.
      assert (Hshort : short p horizon (App f ts)).
      { intros n v Hrounds. apply Nat.nle_gt. eauto using rounds_last. }
      destruct (thin_simulated _ _ _ _ _ (follows_itself _) Hshort Hsteps (le_n _))
        as (n & v & Hn%Hshort & _ & _ & Hcount).
      assert (Hlength : cost P' trace <= length trace).
      { clear. induction trace as [|r trace IH]; [reflexivity|]. rewrite cost_cons. unfold weight_in.
        destruct (member _ _); cbn [length]; lia. }
      assert (Hload : load (App f ts) <= total width_of functions).
      { cbn [load]. rewrite list_sum_total. destruct (is_reducible _ _); [apply Nat.max_lub|lia].
        - destruct (member_spec (f, length ts) functions) as [Hin|Hout%Hwidths]; [now apply total_member|lia].
        - clear - Hbasic. induction Hbasic as [|t ts Ht _ IH]; cbn [total]; [lia|].
          now rewrite (load_normal _ (without_functions_normal _ Ht)). }
      pose proof (Nat.mul_le_mono _ _ n (pred horizon) Hload). lia.
    Qed.
  End Simulation.

  (** A fixed number of thin steps shows one round. *)
  Theorem thinning_sound p' :
    check_thinning = Ok p' -> weak p = [] /\
    exists most, forall n k, reaches p' n (S (S most * pred k)) -> reaches_in_parallel p n k.
  Proof.
    intros [Hstrict%is_empty_iff [Hstarts [Hrules [Hpatterns Hcheck]%required]%required]%required]%required.
    apply required in Hcheck as [Hwell_formed [Hthins [Hnarrow [= <-]]%required]%required].
    rewrite !andb_true_iff, !subset_iff, disjoint_iff in Hstarts.
    destruct Hstarts as [[[Hruntime Hroots] Hbelow] Hbasic].
    set (width_of := fun f => if is_in _ f then _ else 0) in Hthins, Hnarrow.
    split; [exact Hstrict|]. eexists. intros n k ([x|f ts] & Hstart & Hsize & Hspends)%reaches_iff.
    { unfold starts_with in Hstart. congruence. }
    destruct Hstart as (Hroot & Harguments & _). exists (App f ts). split; [apply start_iff|split; [exact Hsize|]].
    - split; [exact (Hroots _ Hroot)|split].
      + revert Harguments. apply Forall_impl. intros t. apply built_from_weaken, Hbelow.
      + apply Forall_forall. intros t _. simpl. unfold start_set_of. destruct (starts p); apply normal_without_q.
    - refine (thin_lasts _ _ _ Hstrict _ _ Hrules Hpatterns Hwell_formed Hthins Hnarrow _ _ _ Hspends).
      + now intros g [_ Hg]%is_in_iff%in_without.
      + intros g. rewrite <- is_in_false. unfold width_of.
        destruct (is_in (left_roots thin_rules) g); [|easy]. destruct (value_in _ _); split; (lia || discriminate).
      + revert Harguments. apply Forall_impl. intros t. now apply built_from_weaken.
  Qed.
End Thinning.

(** Lower bounds do not see a constant factor. *)
Theorem thinning_lower_bound p th p' lower :
  check_thinning p th = Ok p' -> true_answer p' lower NoUpperBound -> true_in_parallel p lower NoUpperBound.
Proof.
  intros [Hstrict [most Hrounds]]%thinning_sound [Hlower _]. split; [split; [|exact I]|now left].
  assert (Hdegree : forall d, at_least_degree p' d -> answers (reaches_in_parallel p) (Omega d) NoUpperBound).
  { intros d (c & least & Hall). split; [|exact I]. exists (c * S most), (S least). intros n Hn.
    destruct (Hall n ltac:(lia)) as ([|steps] & (t & Hstart & Hsize & Hspends)%reaches_iff & Hsteps);
      [pose proof (Nat.pow_nonzero n d); lia|].
    pose proof (Nat.mul_div_le steps (S most) ltac:(lia)) as Hbelow.
    pose proof (Nat.mul_succ_div_gt steps (S most) ltac:(lia)) as Habove. exists (S (steps / S most)). split.
    - apply Hrounds, reaches_iff. exists t. do 2 (split; [assumption|]).
      exact (spends_le _ _ _ _ Hspends (le_n_S _ _ Hbelow)).
    - apply (Nat.mul_le_mono_l _ _ c) in Habove. lia. }
  destruct lower as [|d| |]; [exact I|now apply Hdegree|intros d; now apply Hdegree|].
  destruct Hlower as [n Hall]. eauto.
Qed.
