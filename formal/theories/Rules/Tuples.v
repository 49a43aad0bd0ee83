(** dtTransformation: the sub-problem has the strict tuples as S, and R' and the weak tuples as W. Beside the conditions
    1 to 3 in Transformation.v:

    4. All left sides of R' are Q-reducible.
    5. Def and C are disjoint.
    6. The outermost Def#-rooted subterms on the right of the tuple of l → r include, as a multiset, the t# for all
       occurrences of Def-rooted subterms t in r. *)

From Trsbound Require Import Rules.Transformation.

(** The marked copies of the subterms that pass [test]. *)
Fixpoint marked_copies (tr : transformation) (test : term -> bool) (t : term) : list term :=
  match t with
  | Var _ => []
  | App f ts => (if test t then [mark tr t] else []) ++ flat_map (marked_copies tr test) ts
  end.

Definition has_all_calls (tr : transformation) (defined marked : list symbol) : rule * rule -> bool :=
  let is_defined := is_in defined in
  let is_marked := is_in marked in
  fun listed =>
    submultiset (marked_copies tr (has_root is_defined) (snd (fst listed))) (parts is_marked (snd (snd listed))).

Definition tuple_problem (P : general_problem) (tr : transformation) : general_problem :=
  marked_problem P tr (map snd (strict_pairs tr)) (map snd (weak_pairs tr) ++ rules_of (original P tr)).

Definition check_tuples (g : goal) (tr : transformation) : result (list goal) :=
  let defined := left_roots (rules_of (original g tr)) in
  obtain passed <- check_transformation g tr ;;
  require is_innermost (original g tr) otherwise not_innermost (original g tr) ;;
  require disjoint (below g) defined
    otherwise naming "a constructor of start terms is defined" (common (below g) defined) ;;
  require has_all_calls tr defined (map (mark_symbol tr) defined) of_each all_pairs tr
    otherwise "a tuple lacks a call of its rule" ;;
  Ok [about g (tuple_problem g tr)].

Section Simulation.
  Variables (P : general_problem) (tr : transformation) (marked : list symbol).
  Let P' := tuple_problem P tr.
  Let defined := left_roots (rules_of (original P tr)).
  Let is_defined := has_root (is_in defined).

  Hypothesis Htransformable : transformable P tr.
  Hypothesis Hinnermost : innermost (original P tr).
  Hypothesis Hcalls : forallb (has_all_calls tr defined marked) (all_pairs tr) = true.

  (** A marked copy of each Def-rooted subterm that can still be rewritten. Together they match a derivation. *)
  Let is_live (t : term) : bool := is_defined t && is_reducible (normal_for P) t.
  Let copies := marked_copies tr is_live.

  (** A term without a live subterm has no copies. *)
  Lemma no_copies t : (forall u, subterm u t -> is_live u = false) -> copies t = [].
  Proof.
    induction t as [x|f ts IH] using term_induction; intros Hdead; [reflexivity|].
    unfold copies. cbn [marked_copies]. rewrite Hdead by constructor. simpl.
    apply incl_l_nil. intros c (t & Hin & Hc)%in_flat_map. fold copies in Hc.
    rewrite IH in Hc; eauto using subterm_below.
  Qed.

  (** So a normal form has none. *)
  Lemma normal_no_copies t : q_normal (normal_for P) t -> copies t = [].
  Proof.
    intros Hnormal. apply no_copies. intros u Hu. apply andb_false_intro2.
    destruct (is_reducible_spec (normal_for P) u) as [Hreducible|]; [|reflexivity].
    destruct (normal_subterm _ _ _ Hu Hnormal Hreducible).
  Qed.

  (** A step brings only the copies of its right side, since its variables hold normal forms. *)
  Lemma copies_of_right_side sigma t k :
    (forall x, In x (variables t) -> q_normal (normal_for P) (sigma x)) ->
    spend P' (copies (substitute sigma t)) k -> spend P' (map (substitute sigma) (marked_copies tr is_defined t)) k.
  Proof.
    revert k. induction t as [x|f ts IH] using term_induction; intros k Hnormal.
    - cbn [substitute]. rewrite normal_no_copies; [auto|apply Hnormal; now left].
    - unfold copies. cbn [substitute marked_copies]. rewrite map_app.
      intros (own & rest & Hown & Hrest & Hk)%spend_app_inv.
      revert Hk. apply spend_le, spend_app.
      + unfold is_live in Hown. change (App f (map (substitute sigma) ts)) with (substitute sigma (App f ts)) in Hown.
        unfold is_defined in *. rewrite has_root_substitute in Hown by reflexivity.
        destruct (has_root _ (App f ts)); [|exact Hown].
        destruct (is_reducible _ _); [exact Hown|]. simpl in Hown. subst own. apply spend_zero.
      + clear Hown. revert rest Hrest. induction ts as [|t ts IHts]; intros rest; [auto|].
        cbn [map flat_map]. rewrite map_app. intros (a & b & Ha & Hb & Hk)%spend_app_inv.
        revert Hk. apply spend_le, spend_app; [apply IH|apply IHts]; auto using in_eq, in_cons;
          intros x Hx; apply Hnormal, in_or_app; auto.
  Qed.

  Let originals_kept : incl (rules_of (original P tr)) (rules_of P') := incl_appr _ (incl_appr _ (incl_refl _)).

  (** A step is one tuple step on the copy of its redex, and weak steps in the copies above it. *)
  Lemma copies_before_step r path s t k :
    step_at (original P tr) r path s t -> unmarked P tr s ->
    spend P' (copies t) k -> spend P' (copies s) (weight_in (counted (original P tr)) r + k).
  Proof.
    intros Hstep. revert k. induction Hstep as [s t Hroot|f before s t after path Hstep IH];
      intros k Hunmarked Hspend.
    - pose proof (step_reducible _ _ _ _ _ Hinnermost (at_root _ _ _ _ Hroot)) as Hreducible%is_reducible_iff.
      pose proof Hroot as Hdefined. destruct Hroot as [f ls rhs sigma Hin Hnormal].
      apply root_step_defined, is_in_iff in Hdefined. apply built_from_application in Hunmarked as [_ Harguments].
      destruct (original_has_pair P tr _ Hin) as (tuple & Hlisted & Hstrict%weight_le).
      apply copies_of_right_side in Hspend.
      + apply (spend_submultiset _ _ _ _ _ (forallb_in _ _ _ Hcalls Hlisted)), spends_in_parts in Hspend.
        apply (pair_spends P tr Htransformable _ _ f ls rhs) in Hspend; try assumption.
        * unfold copies. cbn [marked_copies]. replace (is_live _) with true by (symmetry; now apply andb_true_iff).
          apply (spend_le _ _ _ _ (spend_cons _ _ _ _ _ Hspend (spend_zero _ _))). cbn [snd]. lia.
        * simpl. rewrite app_assoc, <- map_app. apply in_or_app. left. exact (in_map snd _ _ Hlisted).
      + intros x Hx. apply (normal_instance_variable _ _ _ _ Hnormal). revert x Hx.
        exact (well_formed_variables _ _ (forallb_in _ _ _ (originals_well_formed _ _ Htransformable) Hin)).
    - apply built_from_application in Hunmarked as [_ (_ & Hs & _)%Forall_middle].
      unfold copies in *. cbn [marked_copies] in *. rewrite flat_map_app in *. cbn [flat_map] in *.
      apply spend_app_inv in Hspend as (own & below & Hown & Hbelow & Hk).
      apply spend_app_inv in Hbelow
        as (left & rest & Hleft & (middle & right & Hmiddle%(IH _ Hs) & Hright & Hrest)%spend_app_inv & Hbelow).
      eapply spend_le; [apply (spend_app _ _ _ own), spend_app, spend_app; try eassumption|lia].
      destruct (is_live (App f (before ++ t :: after))) eqn:Hlive; [|simpl in Hown; subst own; apply spend_zero].
      apply andb_true_iff in Hlive as [Hdefined _]. unfold is_defined in Hdefined. cbn [has_root] in Hdefined.
      rewrite (length_middle _ _ t s) in Hdefined.
      pose proof (step_reducible _ _ _ _ _ Hinnermost (at_argument _ _ f before _ _ after _ Hstep))
        as Hreducible%is_reducible_iff.
      replace (is_live _) with true by (symmetry; now apply andb_true_iff). rewrite spend_one in *.
      apply (step_kept P tr Htransformable _ _ originals_kept _ _ _ _ Hs) in Hstep.
      apply (spends_le _ _ _ _ (spends_after_step _ _ _ _ _ _ (at_argument _ _ _ before _ _ after _ Hstep) Hown)). lia.
  Qed.

  (** The copies can match a whole derivation. *)
  Lemma copies_spend s trace u :
    derivation (original P tr) s trace u -> unmarked P tr s -> spend P' (copies s) (cost (original P tr) trace).
  Proof.
    induction 1 as [t|r path s t trace u Hstep _ IH]; intros Hunmarked; [apply spend_zero|].
    rewrite cost_cons. eauto using copies_before_step, unmarked_step.
  Qed.

  (** A start term has only the copy of its root. *)
  Lemma start_copies f ts k :
    disjoint (below P) defined = true -> starts_with P (App f ts) ->
    spend P' (copies (App f ts)) k -> spends P' (App (mark_name tr f) ts) k.
  Proof.
    intros Hconstructors (_ & Hbelow & _). unfold copies. cbn [marked_copies].
    rewrite (incl_l_nil (l := flat_map _ ts)).
    - destruct (is_live _); [apply spend_one|]. intros ->. apply spends_zero.
    - intros c (t & Hin%(Forall_in _ _ _ Hbelow) & Hc)%in_flat_map. fold copies in Hc.
      rewrite no_copies in Hc; [exact Hc|].
      intros u Hu. apply andb_false_intro1. destruct (built_from_subterm _ _ _ Hu Hin) as [x|h us Hh _]; [reflexivity|].
      now apply is_in_false, (proj1 (disjoint_iff _ _) Hconstructors).
  Qed.
End Simulation.

Theorem tuples_sound g tr : sound g (check_tuples g tr).
Proof.
  intros premises Hcheck Hpremises. unfold check_tuples in Hcheck.
  apply obtained in Hcheck as (passed & [Htransformable Hrestated]%check_transformation_sound & Hcheck).
  apply required in Hcheck as [Hinnermost%is_innermost_sound [Hconstructors [Hcalls [= <-]]%required]%required].
  apply Hrestated. generalize (Forall_inv Hpremises). apply (bounded_by_marking g tr Htransformable).
  intros f ts trace u Hstart Hunmarked Hderivation. apply (start_copies g tr _ _ _ Hconstructors Hstart).
  exact (copies_spend g tr _ Htransformable Hinnermost Hcalls _ _ _ Hderivation Hunmarked).
Qed.
