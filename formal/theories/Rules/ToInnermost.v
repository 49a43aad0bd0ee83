(** toInnermost: the sub-problem has the left sides of R as Q, and every rule is strict in it. Let μ be the flow map for
    RC, and all positions for DC.

    1. Q is empty, and R is well-formed. For RC, the arguments of start terms are inert.
    2. Every variable that occurs more than once in a right side has an occurrence on the left at a position that is not
       μ-replacing.
    3. Every proper subterm of a left side with a defined root lies at a position that is not μ-replacing. *)

From Trsbound Require Import Rewriting.Outcome Estimate.Flow.

Definition copies_only_shielded (map : position_map) (r : rule) : bool :=
  forallb (fun x => (count_occ Pos.eq_dec (variables (snd r)) x <=? 1) || shielded map (fst r) x) (variables (snd r)).

Definition overlaps_only_shielded (defined : list symbol) (map : position_map) : rule -> bool :=
  let is_defined := is_in defined in
  fun r =>
    forallb (fun '(path, u) => is_empty path || negb (has_root is_defined u && forallb map path)) (places (fst r)).

Definition check_to_innermost (g : goal) : result (list goal) :=
  let in_flow := is_in (if runtime g then flow_positions g else []) in
  let map := fun p => negb (runtime g) || in_flow p in
  require is_empty (normal_for g) otherwise "the problem is not one of full rewriting" ;;
  require well_formed of_each rules_of g otherwise "a rule is not well-formed" ;;
  require negb (runtime g) || is_flow_closed g map otherwise "there is no flow map" ;;
  require copies_only_shielded map of_each rules_of g otherwise "a rule may copy a redex" ;;
  require overlaps_only_shielded (left_roots (rules_of g)) map of_each rules_of g
    otherwise "a rule may overlap a redex" ;;
  Ok [about g (innermost_problem g)].

Definition update (sigma : substitution) (x : positive) (v : term) : substitution :=
  fun y => if Pos.eqb y x then v else sigma y.

(** Changing a variable that does not occur changes nothing. *)
Lemma update_absent sigma x v t : ~ In x (variables t) -> substitute (update sigma x v) t = substitute sigma t.
Proof. intros Habsent. apply substitute_agree. intros y Hy. unfold update. destruct (Pos.eqb_spec y x); congruence. Qed.

(** Nor does giving it its own value. *)
Lemma update_same sigma x t : substitute (update sigma x (sigma x)) t = substitute sigma t.
Proof. apply substitute_agree. intros y _. unfold update. destruct (Pos.eqb_spec y x); congruence. Qed.

(** A variable that occurs once is the hole of a context. *)
Lemma linear_context sigma x t :
  count_occ Pos.eq_dec (variables t) x = 1 -> exists C, forall v, substitute (update sigma x v) t = plug C v.
Proof.
  induction t as [y|f ts IH] using term_induction; intros Honce;
    pose proof (proj2 (count_occ_In Pos.eq_dec _ x) ltac:(rewrite Honce; constructor)) as Hoccurs.
  - destruct Hoccurs as [->|[]]. exists Hole. intros v. simpl. unfold update. now rewrite Pos.eqb_refl.
  - cbn [variables] in Hoccurs. apply in_flat_map in Hoccurs as (t & Hin & Hx). apply (count_occ_In Pos.eq_dec) in Hx.
    specialize (IH t Hin).
    apply in_split in Hin as (before & after & ->). cbn [variables] in Honce.
    rewrite flat_map_app in Honce. cbn [flat_map] in Honce. rewrite !count_occ_app in Honce.
    destruct IH as [C HC]; [lia|]. exists (Under f (map (substitute sigma) before) C (map (substitute sigma) after)).
    assert (Hothers : forall v us, count_occ Pos.eq_dec (flat_map variables us) x = 0 ->
      map (substitute (update sigma x v)) us = map (substitute sigma) us).
    { intros v us Habsent%count_occ_not_In. apply map_ext_in. intros u Hu. apply update_absent.
      rewrite in_flat_map in Habsent. eauto. }
    intros v. cbn [substitute plug]. rewrite map_app. cbn [map]. now rewrite HC, !Hothers by lia.
Qed.

Section Simulation.
  Variable P : general_problem.
  Let I := innermost_problem P.
  Let normal := q_normal (normal_for I).
  Let is_defined := has_root (is_in (left_roots (rules_of P))).

  (** All copies of a variable are evaluated alike, so that a left side that is not linear still matches. *)
  Lemma evaluate_variable sigma x trace v t :
    derivation I (sigma x) trace v ->
    exists all, derivation I (substitute sigma t) all (substitute (update sigma x v) t) /\
      (In x (variables t) -> cost I trace <= cost I all).
  Proof.
    intros Hx. induction t as [y|f ts IH] using term_induction.
    - simpl. unfold update. destruct (Pos.eqb_spec y x) as [->|Hother]; [eauto|]. exists []. split; [constructor|tauto].
    - enough (exists all, derivations I (map (substitute sigma) ts) all (map (substitute (update sigma x v)) ts) /\
        (In x (flat_map variables ts) -> cost I trace <= cost I all)) as (all & Hall%(derivations_below _ f) & Hcost)
          by eauto.
      induction ts as [|t ts IHts]; [exists []; split; [constructor|intros []]|].
      destruct (IH t (in_eq _ _)) as (head & Hhead & Hhead_cost).
      destruct IHts as (tail & Htail & Htail_cost); [auto using in_cons|].
      exists (head ++ tail). split; [now constructor|]. rewrite cost_app.
      intros [?%Hhead_cost|?%Htail_cost]%in_app_or; lia.
  Qed.

  (** An instance is normal if it is so at the variables and defined symbols. *)
  Lemma instance_normal sigma t :
    (forall u, subterm u t -> is_variable u || is_defined u = true -> normal (substitute sigma u)) ->
    normal (substitute sigma t).
  Proof.
    induction t as [x|f ts IH] using term_induction; intros Hparts; [now apply Hparts; [constructor|]|].
    destruct (is_defined (App f ts)) eqn:Hdefined; [now apply Hparts; [constructor|]|].
    intros Hreducible. inversion Hreducible as [g ls tau Hq [Hname Harguments]|g us u Hin Hu]; subst.
    - apply in_map_iff in Hq as ([l r] & [= ->] & Hin). apply is_in_false in Hdefined. apply Hdefined, in_left_roots.
      exists ls, r. split; [exact Hin|]. apply (f_equal (@length term)) in Harguments.
      now rewrite !map_length in Harguments.
    - apply in_map_iff in Hin as (t & <- & Hin). revert Hu. apply (IH t Hin). eauto using subterm_below.
  Qed.

  (** What conditions 2 and 3 say of a step from a reachable term. *)
  Record harmless (ls : list term) (rhs : term) (sigma : substitution) : Prop := {
    copies_normal : forall x, 1 < count_occ Pos.eq_dec (variables rhs) x -> normal (sigma x);
    overlaps_normal : forall l u, In l ls -> subterm u l -> is_defined u = true -> normal (substitute sigma u)
  }.

  (** A value that is not normal may be changed. *)
  Lemma harmless_update ls rhs sigma x v :
    ~ normal (sigma x) -> harmless ls rhs sigma -> harmless ls rhs (update sigma x v).
  Proof.
    intros Hbusy [Hcopies Hoverlaps]. constructor.
    - intros y Hy%Hcopies. unfold update. now destruct (Pos.eqb_spec y x) as [->|_].
    - intros l u Hl Hu Hdefined. specialize (Hoverlaps l u Hl Hu Hdefined). rewrite update_absent; [exact Hoverlaps|].
      intros Hx%variable_subterm%(subterm_substitute sigma). exact (Hbusy (normal_subterm _ _ _ Hx Hoverlaps)).
  Qed.

  (** Evaluate the variables of the left side one by one, each as the right side would evaluate its only copy. *)
  Lemma redex_outruns f ls rhs pending : forall sigma,
    In (App f ls, rhs) (rules_of P) -> harmless ls rhs sigma -> halts P (substitute sigma (App f ls)) ->
    incl pending (variables (App f ls)) ->
    (forall x, In x (variables (App f ls)) -> In x pending \/ normal (sigma x)) ->
    outruns P (substitute sigma (App f ls)) (substitute sigma rhs).
  Proof.
    induction pending as [|x pending IH]; intros sigma Hrule Hharmless Hhalts Hpending Hothers k result Houtcome.
    - assert (Hstep : step_at I (App f ls, rhs) [] (substitute sigma (App f ls)) (substitute sigma rhs)).
      { apply at_root, (fire I f ls rhs sigma Hrule), Forall_map, Forall_forall. intros l Hl. apply instance_normal.
        intros [y|g us] Hu Hkind; [|exact (overlaps_normal _ _ _ Hharmless l _ Hl Hu Hkind)].
        destruct (Hothers y) as [[]|Hy]; [|exact Hy]. apply variable_subterm. eauto using subterm_below. }
      apply (outcome_after P _ _ _ _ _ _ (one_step _ _ _ _ _ Hstep) Houtcome).
      rewrite cost_cons, (step_counts P _ _ _ _ Hstep). lia.
    - apply incl_cons_inv in Hpending as [Hx Hpending].
      destruct (is_reducible_spec (normal_for I) (sigma x)) as [Hbusy|Hnormal].
      2: { apply IH; try assumption. intros y [[<-|Hy]|Hy]%Hothers; auto. }
      pose proof (halts_subterm P _ _ (subterm_substitute sigma _ _ (proj1 (variable_subterm _ _) Hx)) Hhalts)
        as Hx_halts.
      assert (exists j v rest, k <= j + rest /\ ends P (sigma x) j v /\
      outcome P (substitute (update sigma x v) rhs) rest result)
        as (j & v & rest & Hk & (trace & Hevaluation & Hv & Hj) & Hrest).
      { destruct (count_occ Pos.eq_dec (variables rhs) x) as [|[|more]] eqn:Hcount.
        - destruct (halts_ends P _ Hx_halts) as [v Hends]. exists 0, v, k.
          now rewrite update_absent by now apply (count_occ_not_In Pos.eq_dec).
        - destruct (linear_context sigma x rhs Hcount) as [C HC]. rewrite <- (update_same sigma x), HC in Houtcome.
          setoid_rewrite HC. now apply evaluate_hole.
        - destruct (copies_normal _ _ _ Hharmless x ltac:(lia) Hbusy). }
      destruct (evaluate_variable sigma x trace v (App f ls) Hevaluation) as (all & Hall & Hcost).
      specialize (Hcost Hx).
      apply (outcome_after P _ _ _ (S rest) _ _ Hall); [|fold I in Hj |- *; lia].
      apply IH; [exact Hrule|apply harmless_update;
        auto|exact (halts_after P _ _ _ Hall Hhalts)|exact Hpending| |exact Hrest].
      intros y Hy%Hothers. unfold update. destruct (Pos.eqb_spec y x); [auto|]. simpl in Hy. intuition congruence.
  Qed.

  Variable map : position_map.
  Hypothesis Hfull : normal_for P = [].
  Hypothesis Hmap : forall r path s t, reachable P s -> step_at P r path s t -> forallb map path = true.
  Hypothesis Hcopies : forallb (copies_only_shielded map) (rules_of P) = true.
  Hypothesis Hoverlaps : forallb (overlaps_only_shielded (left_roots (rules_of P)) map) (rules_of P) = true.

  (** In a reachable term, subterms outside the map are normal. *)
  Lemma normal_outside_map s path u : reachable P s -> found_at path u s -> forallb map path = false -> normal u.
  Proof.
    intros Hreachable Hfound Houtside (r & inner & v & (redex & w & Hredex & Hroot)%step_found)%reducible_has_step.
    assert (Hfull_step : root_step P r redex w).
    { destruct Hroot as [f ls rhs sigma Hin _]. constructor; [exact Hin|]. rewrite Hfull. apply Forall_forall.
      auto using normal_without_q. }
    destruct (found_step _ _ _ _ _ _ (found_trans _ _ _ _ _ Hfound Hredex) Hfull_step)
      as [t Hstep%(Hmap _ _ _ _ Hreachable)].
    now rewrite forallb_app, Houtside in Hstep.
  Qed.

  (** Each redex in a reachable term is harmless. *)
  Lemma reachable_harmless s f ls rhs sigma :
    reachable P s -> subterm (substitute sigma (App f ls)) s -> In (App f ls, rhs) (rules_of P) ->
    harmless ls rhs sigma.
  Proof.
    intros Hreachable [outer Hredex]%subterm_found Hrule.
    assert (Hshielded :
      forall path u, found_at path u (App f ls) -> forallb map path = false -> normal (substitute sigma u)).
    { intros path u Hfound%(found_substitute sigma) Houtside.
      apply (normal_outside_map s _ _ Hreachable (found_trans _ _ _ _ _ Hredex Hfound)). rewrite forallb_app, Houtside.
      apply andb_false_r. }
    constructor.
    - intros x Hcount. assert (Hx : In x (variables rhs)) by (apply (count_occ_In Pos.eq_dec); lia).
      apply (forallb_in _ _ _ (forallb_in _ _ _ Hcopies Hrule)), orb_true_iff in Hx
        as [Honce%Nat.leb_le|(path & Hfound & Houtside)%shielded_path]; [simpl in Honce; lia|].
      exact (Hshielded _ _ Hfound Houtside).
    - intros l u [i Hl]%In_nth_error [inner Hu]%subterm_found Hdefined.
      pose proof (found_below f _ _ _ _ _ Hl Hu) as Hfound. apply (Hshielded _ _ Hfound).
      apply in_places, (forallb_in _ _ _ (forallb_in _ _ _ Hoverlaps Hrule)) in Hfound. fold is_defined in Hfound.
      cbv beta iota in Hfound. rewrite Hdefined in Hfound. now apply negb_true_iff in Hfound.
  Qed.

  (** A reachable term that halts outruns each of its reducts. *)
  Lemma step_outruns r path s t : reachable P s -> halts P s -> step_at P r path s t -> outruns P s t.
  Proof.
    intros Hreachable Hhalts (C & redex & u & -> & -> & Hroot)%step_context. destruct Hroot as [f ls rhs sigma Hrule _].
    apply outruns_in_context, (redex_outruns f ls rhs (variables (App f ls)) sigma Hrule); auto using incl_refl.
    - exact (reachable_harmless _ _ _ _ _ Hreachable (subterm_plug C _) Hrule).
    - exact (halts_subterm P _ _ (subterm_plug C _) Hhalts).
  Qed.

  (** No derivation is longer than the longest innermost one. *)
  Lemma innermost_is_longest s trace u :
    derivation P s trace u -> reachable P s -> halts P s -> spends I s (cost P trace).
  Proof.
    induction 1 as [t|r path s t trace u Hstep _ IH]; intros Hreachable Hhalts; [apply spends_zero|].
    pose proof (fun k => step_outruns _ _ _ _ Hreachable Hhalts Hstep k None) as Houtruns. simpl in Houtruns.
    eapply spends_le; [apply Houtruns, IH|].
    - eauto using reachable_step.
    - destruct Hhalts as [most Hmost]. exists most. intros k Hk%Houtruns%Hmost. lia.
    - rewrite cost_cons. unfold weight_in. destruct (member r (counted P)); lia.
  Qed.
End Simulation.

Theorem to_innermost_sound g : sound g (check_to_innermost g).
Proof.
  unfold check_to_innermost. set (map := fun p => negb (runtime g) || _). intros premises Hcheck Hpremises.
  apply required in Hcheck
    as [Hfull%is_empty_iff [_ [Hflow [Hcopies [Hoverlaps [= <-]]%required]%required]%required]%required].
  apply (attains_weaken _ _ _ (Forall_inv Hpremises)). intros n m Hlimits t trace u Hstart Hsize Hderivation.
  pose proof (fun k => limits_spends _ n m t k Hlimits Hstart Hsize) as Hmost.
  apply Hmost, (innermost_is_longest g map Hfull) with (u := u); auto using start_reachable; [|now exists m].
  intros r path s v. apply orb_true_iff in Hflow as [Hderivational|Hflow]; [|now apply flow_sound].
  intros _ _. apply forallb_forall. intros p _. unfold map. now rewrite Hderivational.
Qed.
