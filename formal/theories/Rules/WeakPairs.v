(** wdpTransformation: the sub-problem has the pairs and the originals, each strict or weak as listed. Let K be the
    listed compound symbols and the symbols of R' outside Def and D. Beside the conditions 1 to 3 in Transformation.v:

    4. K has no symbol of Def.
    5. The outermost subterms that are variables or have a root outside K are the same, in order, on the right of
       l → r and of its pair, except that the pair marks their roots. *)

From Trsbound Require Import Rules.Transformation.

Definition has_all_parts (tr : transformation) (stop : symbol -> bool) (listed : rule * rule) : bool :=
  forallb2 equal (map (mark tr) (parts stop (snd (fst listed)))) (parts stop (snd (snd listed))).

Definition weak_pair_problem (P : general_problem) (tr : transformation) : general_problem :=
  marked_problem P tr (map snd (strict_pairs tr) ++ map fst (strict_pairs tr))
    (map snd (weak_pairs tr) ++ map fst (weak_pairs tr)).

Definition check_weak_pairs (g : goal) (listed_compounds : list symbol) (tr : transformation) : result (list goal) :=
  let originals := rules_of (original g tr) in
  let defined := left_roots originals in
  let K := listed_compounds ++ without (rule_symbols originals) (defined ++ roots g) in
  obtain passed <- check_transformation g tr ;;
  require disjoint K defined otherwise naming "a compound symbol is defined" (common K defined) ;;
  let is_compound := is_in K in
  require has_all_parts tr (fun f => negb (is_compound f)) of_each all_pairs tr
    otherwise "a pair does not have the calls and variables of its rule" ;;
  Ok [about g (weak_pair_problem g tr)].

Section Simulation.
  Variables (P : general_problem) (tr : transformation) (stop : symbol -> bool).
  Let O := original P tr.
  Let P' := weak_pair_problem P tr.

  Hypothesis Htransformable : transformable P tr.
  Hypothesis frames_undefined : forall f, stop f = false -> ~ In f (left_roots (rules_of O)).
  Hypothesis Hparts : forallb (has_all_parts tr stop) (all_pairs tr) = true.

  Let originals_kept : incl (rules_of O) (rules_of P').
  Proof. intros r. simpl. rewrite !in_app_iff. tauto. Qed.

  (** The original rules stay as strict as they were. *)
  Lemma cost_kept trace : cost O trace <= cost P' trace.
  Proof. apply total_le. intros r _. apply weight_in_le. simpl. auto using in_or_app. Qed.

  (** The marked copy of a term matches its derivations of at most [limit] steps. *)
  Let matched (limit : nat) : Prop := forall t trace u,
    length trace <= limit -> unmarked P tr t -> derivation O t trace u -> spends P' (mark tr t) (cost O trace).

  (** The value of a variable is copied as it is, and rewritten by the originals. *)
  Lemma parts_matched limit sigma some trace us :
    matched limit -> length trace <= limit -> Forall (unmarked P tr) (map (substitute sigma) some) ->
    derivations O (map (substitute sigma) some) trace us ->
    spend P' (map (substitute sigma) (map (mark tr) some)) (cost O trace).
  Proof.
    intros Hmatched. revert trace us. induction some as [|part some IH]; intros trace us Hlength Hunmarked Hall;
      inversion Hall as [|? u ? vs head tail Hhead Htail]; subst; [reflexivity|].
    apply Forall_cons_iff in Hunmarked as [Hpart Hothers]. rewrite app_length in Hlength. rewrite cost_app.
    apply spend_cons; [|apply (IH tail vs); [lia|assumption..]]. destruct part as [x|f ts].
    - exists head, u. split; [|apply cost_kept]. now apply (derivation_kept P tr Htransformable _ _ originals_kept).
    - apply (Hmatched (substitute sigma (App f ts)) head u); [lia|assumption..].
  Qed.

  (** The induction on the length of derivations. *)
  Lemma all_matched limit : matched limit.
  Proof.
    induction limit as [limit IH] using lt_wf_ind. intros [x|f ts] trace u Hlength Hunmarked Hderivation.
    { apply derivation_from_variable in Hderivation as [-> _]. apply spends_zero. }
    apply derivation_from_application in Hderivation as (inner & us & rest & Hinner & Hsame & Hend).
    rewrite (cost_permutation _ _ _ Hsame), cost_app. rewrite (Permutation_length Hsame), app_length in Hlength.
    assert (Hkept : derivations P' ts inner us).
    { apply built_from_application in Hunmarked as [_ Harguments]. clear Hsame Hend Hlength.
      induction Hinner; [constructor|]. apply Forall_cons_iff in Harguments as [Hhead Htail].
      constructor; [now apply (derivation_kept P tr Htransformable _ _ originals_kept)|auto]. }
    apply (derivations_below _ f), (derivation_kept P tr Htransformable _ _ originals_kept _ _ _ Hunmarked) in Hinner
      as [_ Hredex].
    eapply spends_le; [|apply Nat.add_le_mono_r, cost_kept].
    apply (spends_after _ _ _ _ _ (derivations_below _ _ _ _ _ Hkept)).
    destruct Hend as [[-> _]|(r & v & later & -> & Hroot & Hlater)]; [apply spends_zero|].
    pose proof (unmarked_step P tr Htransformable _ _ _ _ (at_root _ _ _ _ Hroot) Hredex) as Hresult.
    apply built_from_application in Hredex as [_ Harguments]. inversion Hroot as [g ls rhs sigma Hin Hnormal]; subst.
    destruct (original_has_pair P tr _ Hin) as (pair & Hlisted & Hstrict).
    apply (derivation_in_parts stop) in Hlater as (sorted & vs & Hsorted & Hsame_later); [|eauto using frame_not_stop].
    rewrite cost_cons, (cost_permutation _ _ _ Hsame_later).
    eapply spends_le;
      [apply (pair_spends P tr Htransformable _ _ f ls rhs sigma pair (cost O sorted)); try assumption|].
    - apply (in_map snd) in Hlisted. unfold all_pairs in Hlisted. rewrite map_app in Hlisted.
      simpl in *. rewrite !in_app_iff in *. tauto.
    - apply (spends_in_parts stop). replace (parts stop (snd pair)) with (map (mark tr) (parts stop rhs)).
      + apply (parts_matched (length later) _ _ _ vs);
          [apply IH; simpl in *; lia|now rewrite Hsame_later| |exact Hsorted].
        apply Forall_map, Forall_forall. intros part [Hpart _]%part_subterm.
        exact (built_from_subterm _ _ _ (subterm_substitute sigma _ _ Hpart) Hresult).
      + apply (forallb_in _ _ _ Hparts), forallb2_iff in Hlisted. cbn [fst snd] in Hlisted.
        induction Hlisted as [|a b l l' ->%equal_iff _ ->]; reflexivity.
    - apply Nat.add_le_mono_r, weight_le. auto using in_or_app.
  Qed.
End Simulation.

Theorem weak_pairs_sound g listed_compounds tr : sound g (check_weak_pairs g listed_compounds tr).
Proof.
  intros premises Hcheck Hpremises. unfold check_weak_pairs in Hcheck.
  apply obtained in Hcheck as (passed & [Htransformable Hrestated]%check_transformation_sound & Hcheck).
  apply required in Hcheck as [Hundefined [Hparts [= <-]]%required].
  apply Hrestated. generalize (Forall_inv Hpremises). apply (bounded_by_marking g tr Htransformable).
  intros f ts trace u _ Hunmarked Hderivation.
  apply (all_matched g tr _ Htransformable) with (2 := Hparts) (3 := le_n _) (4 := Hunmarked) (5 := Hderivation).
  intros h Hh%negb_false_iff%is_in_iff. exact (proj1 (disjoint_iff _ _) Hundefined h Hh).
Qed.
