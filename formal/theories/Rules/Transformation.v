(** What dtTransformation and wdpTransformation share. Each lists original rules R' with their pairs. Def is the left
    roots of R', and Σ the symbols of R', C and D.

    1. The problem is RC. S is among the strict originals and W among all, up to variable names.
    2. R' is well-formed, and the pair of l → r has the left side l#.
    3. The terms that Q gains have roots outside Σ.

    The sub-problem has the start terms RC(C, D#). Marked names need not be fresh or distinct: a clash only gives the
    sub-problem more derivations. *)

From Trsbound Require Export Rewriting.Marking Estimate.Maps Rules.Restate.

Record transformation := {
  strict_pairs : list (rule * rule);
  weak_pairs : list (rule * rule);
  gained : list term;
  marked_names :> marking
}.

Section Transformation.
  Variables (P : general_problem) (tr : transformation).

  Definition all_pairs : list (rule * rule) := strict_pairs tr ++ weak_pairs tr.
  Definition original : general_problem := restated P (map fst (strict_pairs tr)) (map fst (weak_pairs tr)).

  Definition marked_problem (strict weak : list rule) : general_problem :=
    {| system_of := {| rules_of := strict ++ weak; normal_for := normal_for P ++ gained tr |};
       counted := strict;
       start_of := start_terms_of true (map (mark_symbol tr) (roots P)) (below P) (avoided P) |}.

  Record transformable : Prop := {
    from_runtime : runtime P = true;
    originals_well_formed : forallb well_formed (rules_of original) = true;
    left_sides_marked : forall r pair, In (r, pair) all_pairs -> fst pair = mark tr (fst r);
    gained_fresh : have_fresh_roots (problem_symbols original) (gained tr) = true
  }.

  (** Each original rule has a pair, which is strict if the rule is. *)
  Lemma original_has_pair r :
    In r (rules_of original) ->
    exists pair, In (r, pair) all_pairs /\ (In r (counted original) -> In pair (map snd (strict_pairs tr))).
  Proof.
    intros Hr. destruct (member_spec r (counted original)) as [([r' pair] & [= ->] & Hin)%in_map_iff|Hweak].
    - exists pair. split; [now apply in_or_app; left|]. intros _. exact (in_map snd _ _ Hin).
    - simpl in Hr. rewrite <- map_app in Hr. apply in_map_iff in Hr as ([r' pair] & [= ->] & Hin). now exists pair.
  Qed.

  Hypothesis Htransformable : transformable.
  Variables strict weak : list rule.
  Let P' := marked_problem strict weak.

  (** The terms of the original problem. *)
  Definition unmarked : term -> Prop := over (problem_symbols original).

  (** A step brings no marked symbol. *)
  Lemma unmarked_step r path s t : step_at original r path s t -> unmarked s -> unmarked t.
  Proof. apply step_over, Htransformable. Qed.

  Hypothesis originals_kept : incl (rules_of original) (rules_of P').

  (** The new problem has the steps of unmarked terms. *)
  Lemma step_kept r path s t : unmarked s -> step_at original r path s t -> step_at P' r path s t.
  Proof. exact (step_with_gained _ original P' _ r path s t (gained_fresh Htransformable) eq_refl originals_kept). Qed.

  (** The same for derivations. *)
  Lemma derivation_kept s trace t : unmarked s -> derivation original s trace t -> derivation P' s trace t /\
  unmarked t.
  Proof.
    intros Hunmarked Hderivation. induction Hderivation as [|r path s t trace u Hstep _ IH]; [auto using no_step|].
    destruct (IH (unmarked_step _ _ _ _ Hstep Hunmarked)). eauto using first_step, step_kept.
  Qed.

  (** Where a rule fires, its pair fires on the marked copy. *)
  Lemma pair_spends f ls rhs sigma pair k :
    In ((App f ls, rhs), pair) all_pairs -> In pair (rules_of P') ->
    Forall unmarked (map (substitute sigma) ls) -> Forall (q_normal (normal_for P)) (map (substitute sigma) ls) ->
    spends P' (substitute sigma (snd pair)) k ->
    spends P' (App (mark_name tr f) (map (substitute sigma) ls)) (weight_in strict pair + k).
  Proof.
    intros Hleft%(left_sides_marked Htransformable) Hin Hunmarked Hnormal. destruct pair as [left right].
    simpl in Hleft. subst left. apply (spends_after_step P' _ []). do 2 constructor; [exact Hin|].
    exact (normal_with_gained _ _ _ _ (gained_fresh Htransformable) Hunmarked Hnormal).
  Qed.

  (** It is enough that the marked copy of each start term can match its derivations. *)
  Lemma bounded_by_marking g :
    (forall f ts trace u, starts_with P (App f ts) -> unmarked (App f ts) -> derivation original (App f ts) trace u ->
       spends P' (App (mark_name tr f) ts) (cost original trace)) ->
    bounded P' g -> bounded original g.
  Proof.
    intros Hspends. apply bounded_by_simulation. intros [x|f ts] trace u Hstart Hderivation.
    - simpl in Hstart. now rewrite (from_runtime Htransformable) in Hstart.
    - exists (App (mark_name tr f) ts). split; [|split; [reflexivity|]].
      + destruct Hstart as [Hroot Harguments]. split; [exact (in_map (mark_symbol tr) _ _ Hroot)|exact Harguments].
      + apply (Hspends _ _ _ u Hstart); [|exact Hderivation].
        apply reachable_over; [apply Htransformable|now apply start_reachable].
  Qed.
End Transformation.

Definition check_transformation (g : goal) (tr : transformation) : result unit :=
  require runtime g otherwise "the problem is not one of runtime complexity" ;;
  obtain covered <- check_restate g (map fst (strict_pairs tr)) (map fst (weak_pairs tr)) ;;
  require well_formed of_each rules_of (original g tr) otherwise "an original rule is not well-formed" ;;
  require (fun '(r, its_pair) => equal (fst its_pair) (mark tr (fst r))) of_each all_pairs tr
    otherwise "a pair does not have the marked left side of its rule" ;;
  require have_fresh_roots (problem_symbols (original g tr)) (gained tr)
    otherwise naming "a term that Q gains does not have a fresh root"
      (filter (has_root (is_in (problem_symbols (original g tr)))) (gained tr)) ;;
  Ok tt.

(** What the shared conditions show. *)
Lemma check_transformation_sound (g : goal) tr passed :
  check_transformation g tr = Ok passed -> transformable g tr /\ (bounded (original g tr) (claim g) -> holds g).
Proof.
  unfold check_transformation. intros [Hruntime (covered & Hrestate & Hcheck)%obtained]%required.
  apply required in Hcheck as [Hwell_formed [Hleft [Hgained _]%required]%required]. split.
  - constructor; try assumption. intros r pair Hin. exact (proj1 (equal_iff _ _) (forallb_in _ _ _ Hleft Hin)).
  - intros Hbounded. apply (restate_sound _ _ _ _ Hrestate).
    apply required in Hrestate as [_ [_ [= <-]]%required]. now repeat constructor.
Qed.
