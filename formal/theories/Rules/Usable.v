(** usableRules: the listed rules X cannot fire from a start term, and are dropped. Let V = R \ X. One of two tests must
    pass.

    By symbols: no rule of V has a variable on the right only, and each left side of X has a symbol that occurs neither
    in start terms nor in a right side of V.

    By unification: the arguments of start terms are inert, V is well-formed, and V has every basic rule and every rule
    that may apply to a subterm of a right side of V. *)

From Trsbound Require Import Estimate.Maps.

Definition unusable_by_symbols (P : general_problem) (dropped : list rule) : bool :=
  let kept := without (rules_of P) dropped in
  let reached := is_in (distinct (roots P ++ below P ++ flat_map (fun r : rule => symbols (snd r)) kept)) in
  forallb (fun r : rule => subset (variables (snd r)) (variables (fst r))) kept &&
  forallb (fun r : rule => negb (forallb reached (symbols (fst r)))) dropped.

Definition check_usable (g : goal) (dropped : list rule) : result (list goal) :=
  let kept := without (rules_of g) dropped in
  require unusable_by_symbols g dropped || is_usable_closed g (fun _ => true) kept
    otherwise naming "a dropped rule is usable" (common (lacking_rules g (fun _ => true) kept) dropped ++ dropped) ;;
  Ok [about g (drop g dropped)].

(** The symbols of a left side that fires are in the term. *)
Lemma step_left_side R allowed r path s t : step_at R r path s t -> built_from allowed s -> built_from allowed (fst r).
Proof.
  induction 1 as [s t Hroot|f before s t after path _ IH].
  - destruct Hroot as [f ls rhs sigma _ _]. now intros [Hleft _]%(built_from_substitute _ sigma (App f ls)).
  - intros [_ (_ & Hs & _)%Forall_middle]%built_from_application. auto.
Qed.

(** What the test by symbols shows. *)
Lemma unusable_by_symbols_sound P dropped r path s t :
  unusable_by_symbols P dropped = true -> reachable P s -> step_at P r path s t -> ~ In r dropped.
Proof.
  unfold unusable_by_symbols. set (reached := distinct _). intros [Hkept Hdropped]%andb_true_iff Hreachable.
  assert (Hnever : forall r path s t, over reached s -> step_at P r path s t -> ~ In r dropped).
  { intros r' p u v Hover Hstep Hr%(forallb_in _ _ _ Hdropped).
    apply (step_left_side _ _ _ _ _ _ Hstep), over_iff, subset_iff, all_in in Hover.
    now rewrite Hover in Hr. }
  apply Hnever. revert s Hreachable. apply reachable_invariant.
  - intros start Hstart%start_over. revert Hstart. apply built_from_weaken. intros f Hf.
    apply in_distinct. rewrite app_assoc. auto using in_or_app.
  - intros r' p u v _ Hstep Hover.
    assert (Hr : In r' (without (rules_of P) dropped)) by (apply in_without; eauto using step_rule).
    apply (step_built_from _ _ _ _ _ _ Hstep);
      [exact (proj1 (subset_iff _ _) (forallb_in _ _ _ Hkept Hr))| |exact Hover].
    apply built_from_symbols. intros f Hf. apply in_distinct. rewrite !in_app_iff, in_flat_map. eauto.
Qed.

Theorem usable_sound g dropped : sound g (check_usable g dropped).
Proof.
  intros premises [Htests [= <-]]%required Hpremise%Forall_inv.
  apply (bounded_by_dropping g dropped); [|exact Hpremise]. intros r path s t Hreachable Hstep.
  apply orb_true_iff in Htests as [Hsymbols|Hclosed]; [eauto using unusable_by_symbols_sound|].
  now apply (only_usable_rules_fire _ _ _ _ _ _ Hclosed Hreachable), in_without in Hstep.
Qed.
