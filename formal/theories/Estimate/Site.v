(** Which rules may apply to a subterm of the right side of a rule l → r, once its arguments have been rewritten. *)

From Trsbound Require Export Rewriting.Problem Estimate.Shape.
From Trsbound Require Import Base.Table Terms.Overlap.

(** A system, with the test for innermost rewriting done once, and its rules and Q filed. *)
Record estimator := {
  estimated :> system;
  surely_innermost : bool;
  rules_near : symbol -> list rule;
  rules_like : term -> list rule;
  reducible_in : term -> bool
}.

Definition estimate (R : system) : estimator :=
  let reducible := reducible_by (normal_for R) in
  {| estimated := R;
     surely_innermost := forallb (blocks reducible) (rules_of R);
     rules_near := near (fun r : rule => root_name (fst r)) fst (rules_of R);
     rules_like := overlapping fst (rules_of R);
     reducible_in := reducible |}.

Section Estimate.
  Variable E : estimator.
  (** The arguments of l. Their instances are normal. *)
  Variable context : list term.

  (** The unifier of [s] with the left side of [r], if it leaves the arguments of both left sides normal. *)
  Definition normal_unifier (s : term) (r : rule) : option bindings :=
    match unify (apart (fst r)) s with
    | Some unifier =>
        let must_be_normal := map apart (arguments (fst r)) ++ map own context in
        if existsb (reducible_in E) (map (resolve unifier) must_be_normal) then None else Some unifier
    | None => None
    end.

  Definition candidates (f : symbol) : list rule :=
    filter (fun r : rule => has_root (equal f) (fst r)) (rules_near E f).

  Definition may_apply (s : term) (r : rule) : bool := if normal_unifier s r then true else false.

  Definition has_rules (f : symbol) : bool := existsb (fun r : rule => has_root (equal f) (fst r)) (rules_near E f).

  Definition applies_at (s : term) (r : rule) : bool := negb (is_variable (fst r)) && may_apply s r.

  Definition any_applies (f : positive) (shapes : list shape) : bool :=
    has_rules (f, length shapes) && let s := fill (Rigid f shapes) 1 in existsb (applies_at s) (rules_like E s).

  (** The root over the caps of its arguments, or a gap if a rule may apply to that. *)
  Definition cap_above (f : positive) (shapes : list shape) : shape :=
    if any_applies f shapes then Gap else Rigid f shapes.

  Fixpoint cap (t : term) : shape :=
    match t with
    | Var x => if surely_innermost E then Known x else Gap
    | App f ts => cap_above f (map cap ts)
    end.

  Definition applicable (t : term) : list rule :=
    match t with
    | Var _ => []
    | App f ts =>
        if has_rules (f, length ts)
        then let s := fill (Rigid f (map cap ts)) 1 in filter (applies_at s) (rules_like E s)
        else []
    end.
End Estimate.

(** The filing loses no rule. *)
Lemma candidates_of R f : candidates (estimate R) f = filter (fun r : rule => has_root (equal f) (fst r)) (rules_of R).
Proof. apply filter_near. intros [[x|g ls] r] _; [discriminate|]. now intros ->%equal_iff. Qed.

Section Soundness.
  Variables (R : system) (context : list term) (sigma : substitution).
  Hypothesis context_normal : Forall (q_normal (normal_for R)) (map (substitute sigma) context).

  Let E := estimate R.

  (** A step at the root of an instance of [s] is an instance of the normal unifier. *)
  Lemma normal_unifier_complete s f ls r tau whole :
    Forall (q_normal (normal_for R)) (map (substitute tau) ls) ->
    substitute (joint sigma tau whole) s = substitute tau (App f ls) ->
    exists unifier, normal_unifier E context s (App f ls, r) = Some unifier /\ refines (joint sigma tau whole) unifier.
  Proof.
    intros Hnormal Hinstance. unfold normal_unifier. cbn [fst].
    destruct (unify_complete (joint sigma tau whole) (apart (App f ls)) s) as (unifier & -> & Hrefines);
      [now rewrite joint_apart|].
    exists unifier. split; [|exact Hrefines].
    cbn [E estimate reducible_in].
    rewrite any_reducible_by, (normal_instances_not_reducible _ (joint sigma tau whole)); [reflexivity|].
    rewrite map_map, (map_ext _ _ Hrefines), map_app, !map_map.
    rewrite (map_ext _ _ (joint_apart _ _ _)), (map_ext _ _ (joint_own _ _ _)). now apply Forall_app.
  Qed.

  (** A rule that fires is a candidate for the root of its redex. *)
  Lemma root_step_candidate r f ts u : root_step R r (App f ts) u -> In r (candidates E (f, length ts)).
  Proof.
    inversion 1. unfold E. rewrite candidates_of. apply filter_In. simpl. rewrite map_length.
    now split; [|apply equal_iff].
  Qed.

  (** A rule that fires on a term may apply to each shape that the term fits. *)
  Lemma root_step_may_apply r s t u : fits sigma s t -> root_step R r t u -> may_apply E context (fill s 1) r = true.
  Proof.
    intros Hfits Hstep. destruct Hstep as [f ls r tau _ Hnormal]. unfold may_apply.
    destruct (normal_unifier_complete (fill s 1) f ls r tau (substitute tau (App f ls)) Hnormal) as (unifier & -> & _);
      auto using joint_fill.
  Qed.

  (** The filing and the index find it. *)
  Lemma root_step_found r f shapes ts u :
    Forall2 (fits sigma) shapes ts -> root_step R r (App f ts) u ->
    let s := fill (Rigid f shapes) 1 in
    has_rules E (f, length ts) = true /\ In r (rules_like E s) /\ applies_at E context s r = true.
  Proof.
    intros Hfits%(fits_rigid sigma f) Hstep s. split; [|split].
    - apply existsb_exists. exists r. exact (proj1 (filter_In _ _ _) (root_step_candidate _ _ _ _ Hstep)).
    - destruct Hstep as [g ls rhs tau Hin _]. apply (overlapping_complete _ _ _ _ Hin).
      eexists _, tau. exact (joint_fill _ tau _ _ Hfits).
    - unfold applies_at, s. rewrite (root_step_may_apply _ _ _ _ Hfits Hstep). now destruct Hstep.
  Qed.

  (** So some rule applies to that shape. *)
  Lemma root_step_any_applies r f shapes ts u :
    Forall2 (fits sigma) shapes ts -> root_step R r (App f ts) u -> any_applies E context f shapes = true.
  Proof.
    intros Hfits Hstep. unfold any_applies. rewrite (Forall2_same_length _ _ _ Hfits).
    destruct (root_step_found _ _ _ _ _ Hfits Hstep) as (-> & Hfound). apply existsb_exists. eauto.
  Qed.

  (** If the reducts of the arguments fit their shapes, so do those of the term. *)
  Lemma cap_above_fits f shapes ts u :
    (forall us, Forall2 (reduces R) ts us -> Forall2 (fits sigma) shapes us) ->
    reduces R (App f ts) u -> fits sigma (cap_above E context f shapes) u.
  Proof.
    intros Harguments [trace Hderivation]. unfold cap_above.
    apply derivation_from_application in Hderivation as (inner & us & rest & Hinner%derivations_reduce & _ & Hend).
    destruct Hend as [[_ ->]|(r & v & later & _ & Hroot & _)].
    - destruct (any_applies E context f shapes); constructor. auto.
    - rewrite (root_step_any_applies r f shapes us v); auto using fits_gap.
  Qed.

  (** Whatever an instance of [t] is rewritten to fits the cap of [t]. *)
  Theorem cap_fits t u :
    incl (variables t) (flat_map variables context) -> reduces R (substitute sigma t) u ->
    fits sigma (cap E context t) u.
  Proof.
    revert u. induction t as [x|f ts IH] using term_induction; intros u Hvariables Hreduces; cbn [cap].
    - change (surely_innermost E) with (is_innermost R). destruct (is_innermost R) eqn:Hinnermost; [|constructor].
      destruct Hreduces as [trace Hderivation].
      apply derivation_from_normal in Hderivation as [_ ->]; [constructor|now apply is_innermost_sound|].
      apply (normal_instance_variable _ _ _ _ context_normal), Hvariables. now left.
    - revert Hreduces. apply cap_above_fits. intros us. fold substitute. rewrite !Forall2_map_left. intros Hall.
      apply (Forall2_weaken _ _ _ _ Hall). intros t v Hin _. apply IH; [exact Hin|].
      intros x Hx. apply Hvariables, in_flat_map. eauto.
  Qed.

  (** The same for a list of terms. *)
  Lemma caps_fit ts us :
    incl (flat_map variables ts) (flat_map variables context) ->
    Forall2 (reduces R) (map (substitute sigma) ts) us -> Forall2 (fits sigma) (map (cap E context) ts) us.
  Proof.
    rewrite !Forall2_map_left. intros Hvariables Hall. apply (Forall2_weaken _ _ _ _ Hall).
    intros t u Hin _. apply cap_fits. intros x Hx. apply Hvariables, in_flat_map. eauto.
  Qed.

  (** A rule that fires on an instance of a site, after steps in its arguments, is one that may apply. *)
  Theorem applicable_complete f ts us r v :
    incl (variables (App f ts)) (flat_map variables context) ->
    Forall2 (reduces R) (map (substitute sigma) ts) us -> root_step R r (App f us) v ->
    In r (applicable E context (App f ts)).
  Proof.
    intros Hvariables Harguments Hstep.
    destruct (root_step_found _ _ _ _ _ (caps_fit _ _ Hvariables Harguments) Hstep) as [Hrules Hfound].
    rewrite <- (Forall2_same_length _ _ _ Harguments), map_length in Hrules.
    unfold applicable. rewrite Hrules. now apply filter_In.
  Qed.
End Soundness.
