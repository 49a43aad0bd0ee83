(** An outline of a term agrees with it in the constructors at its top, and says nothing about the rest. *)

From Trsbound Require Export Rounds.Evaluation.

Section Outlines.
  Variable is_constructor : symbol -> bool.

  Inductive outlines : term -> term -> Prop :=
  | outlines_anything a t : has_root is_constructor a = false -> outlines a t
  | outlines_application f outer ts : Forall2 outlines outer ts -> outlines (App f outer) (App f ts).

  Lemma outlines_constructor f outer t :
    is_constructor (f, length outer) = true -> outlines (App f outer) t ->
    exists ts, t = App f ts /\ Forall2 outlines outer ts.
  Proof. intros Hconstructor. inversion 1; subst; [simpl in *; congruence|eauto]. Qed.

  (** No two of the terms share a variable. *)
  Fixpoint apart (ts : list term) : bool :=
    match ts with [] => true | t :: rest => disjoint (variables t) (flat_map variables rest) && apart rest end.

  (** Constructors and variables, each variable once. *)
  Fixpoint is_pattern (t : term) : bool :=
    match t with
    | Var _ => true
    | App f ts => is_constructor (f, length ts) && forallb is_pattern ts && apart ts
    end.

  Section Matching.
    Variable tau : substitution.

    Let fills (sigma : substitution) (xs : list positive) : Prop := forall x, In x xs -> outlines (tau x) (sigma x).
    Let matches_too (l : term) : Prop :=
      forall t, outlines (substitute tau l) t -> exists sigma, t = substitute sigma l /\ fills sigma (variables l).

    Lemma all_match_too ls :
      (forall l, In l ls -> matches_too l) -> apart ls = true ->
      forall ts, Forall2 outlines (map (substitute tau) ls) ts ->
      exists sigma, ts = map (substitute sigma) ls /\ fills sigma (flat_map variables ls).
    Proof.
      induction ls as [|l ls IH]; intros Heach Hapart ts Hall; inversion Hall as [|? t ? rest Ht Hrest]; subst.
      { now exists Var. }
      cbn [apart] in Hapart. apply andb_true_iff in Hapart as [Hdisjoint Hapart]. rewrite disjoint_iff in Hdisjoint.
      apply (Heach l (in_eq _ _)) in Ht as (first & -> & Hfirst).
      apply IH in Hrest as (others & -> & Hothers); auto using in_cons.
      exists (fun x => if member x (variables l) then first x else others x). split.
      - cbn [map]. f_equal; [|apply map_ext_in; intros l' Hl']; apply substitute_agree; intros x Hx;
          destruct (member_spec x (variables l)) as [Hin|]; try easy.
        destruct (Hdisjoint x Hin). apply in_flat_map. eauto.
      - intros x Hx%in_app_or. destruct (member_spec x (variables l)); [auto|]. apply Hothers. tauto.
    Qed.

    (** A pattern that matches an outline matches the term. *)
    Lemma pattern_matches_too l : is_pattern l = true -> matches_too l.
    Proof.
      induction l as [x|f ls IH] using term_induction; intros Hpattern t Houtline.
      - exists (fun _ => t). split; [reflexivity|]. now intros y [<-|[]].
      - cbn [is_pattern] in Hpattern. apply andb_true_iff in Hpattern as [[Hroot Hbelow]%andb_true_iff Hapart].
        apply outlines_constructor in Houtline as (ts & -> & Hall); [|now rewrite map_length].
        apply all_match_too in Hall as (sigma & -> & Hfills); [now exists sigma|eauto using forallb_in|exact Hapart].
    Qed.
  End Matching.

  Variable p : problem.
  Hypothesis Hconstructors : forall f, is_constructor f = true -> ~ In f (left_roots (rules p)).

  (** No step changes a constructor at the top. *)
  Lemma outlines_after_step r path s t : step_at (general p) r path s t -> forall a, outlines a s -> outlines a t.
  Proof.
    induction 1 as [s t Hroot|f before s t after path _ IH]; intros a Houtline;
      inversion Houtline as [|g outer ss Hall]; subst; try now apply outlines_anything.
    - apply outlines_anything, not_true_is_false. cbn [has_root]. replace (length outer) with (length ss).
      + intros []%Hconstructors. exact (root_step_defined _ _ _ _ _ Hroot).
      + clear - Hall. induction Hall; simpl; auto.
    - apply Forall2_app_inv_r in Hall as (left & right & Hleft & Hright & ->). inversion Hright; subst.
      apply outlines_application, Forall2_app; auto.
  Qed.

  Lemma outlines_after_rounds n s t a : rounds p n s t -> outlines a s -> outlines a t.
  Proof.
    induction 1 as [|n s t u (trace & Hsteps & _)%round_as_steps _ IH]; [auto|]. intros Houtline.
    apply IH, (derivation_invariant _ (outlines a) _ _ _
      (fun r path u v H => outlines_after_step r path u v H a) Hsteps).
    exact Houtline.
  Qed.
End Outlines.
