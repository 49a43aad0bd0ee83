(** splitProduct: the outer problem is ⟨Δ / R \ Δ⟩, and the problem between is ⟨S \ Δ / W⟩, without Δ.

    1. The problem is DC(F), and F contains every symbol of R.
    3. No rule of R duplicates a variable or has a right side larger than its left.
    4. The product of the two claims is within the claim.

    The proof does not need condition 2, that Δ ⊆ S. *)

From Trsbound Require Import Rewriting.Spending Rewriting.Derivational.

Definition keeps_size (r : rule) : bool :=
  submultiset (variables (snd r)) (variables (fst r)) && (size (snd r) <=? size (fst r)).

Definition check_split_product (g : goal) (part : list rule) (outer between : growth) : result (list goal) :=
  require is_derivational g otherwise "the problem is not one of derivational complexity" ;;
  require subset (rule_symbols (rules_of g)) (below g)
    otherwise naming "a symbol of the rules is none of start terms" (without (rule_symbols (rules_of g)) (below g)) ;;
  require keeps_size of_each rules_of g otherwise "a rule may increase the size of a term" ;;
  require growth_le (growth_product outer between) (claim g) otherwise "the product is above the claim" ;;
  Ok [{| subject := counting g part; claim := outer |}; {| subject := drop g part; claim := between |}].

(** The size of an instance, from those of its values. *)
Lemma size_substitute sigma t : size (substitute sigma t) = size t + total (fun x => size (sigma x) - 1) (variables t).
Proof.
  induction t as [x|f ts IH] using term_induction; cbn [substitute variables].
  - pose proof (size_positive (sigma x)). simpl. lia.
  - rewrite !size_application. cbn [Nat.add]. f_equal. induction ts as [|t ts IHts]; [reflexivity|].
    cbn [map total flat_map]. rewrite total_app, IH, IHts by auto using in_eq, in_cons. lia.
Qed.

(** A rule that passes the test makes no term larger. *)
Lemma step_keeps_size R r path s t : keeps_size r = true -> step_at R r path s t -> size t <= size s.
Proof.
  intros [[surplus Hvariables]%submultiset_permutation Hsize%Nat.leb_le]%andb_true_iff.
  induction 1 as [s t Hroot|f before s t after path _ IH].
  - destruct Hroot as [f ls rhs sigma _ _]. change (App f (map _ ls)) with (substitute sigma (App f ls)).
    cbn [fst snd] in *. rewrite !size_substitute, (total_permutation _ _ _ Hvariables), total_app. lia.
  - rewrite !size_application, !total_app. simpl. lia.
Qed.

Section Between.
  Variables (P : general_problem) (part : list rule) (n b : nat).
  Hypothesis Hderivational : is_derivational P = true.
  Hypothesis Hsymbols : incl (rule_symbols (rules_of P)) (below P).
  Hypothesis Hsizes : forallb keeps_size (rules_of P) = true.
  Hypothesis Hlimits : limits (drop P part) n b.

  (** A step leads from start terms to start terms. *)
  Lemma step_keeps_start r path s t : step_at P r path s t -> starts_with P s -> starts_with P t.
  Proof.
    rewrite !(derivational_start P _ Hderivational). intros Hstep. pose proof (step_rule _ _ _ _ _ Hstep) as Hrule.
    apply (step_built_from _ _ _ _ _ _ Hstep).
    - apply (forallb_in _ _ _ Hsizes), andb_true_iff in Hrule as [[surplus Hvariables]%submultiset_permutation _].
      intros x Hx. rewrite Hvariables. auto using in_or_app.
    - destruct r as [left right]. apply over_rule_symbols in Hrule as [_ Hright]. revert Hright.
      now apply built_from_weaken.
  Qed.

  (** After each step of Δ a derivation without Δ begins, from a start term that is no larger. *)
  Lemma stretches t trace u :
    derivation P t trace u -> starts_with P t -> size t <= n ->
    exists first, spends (drop P part) t first /\ cost P trace <= first + count part trace * S b.
  Proof.
    induction 1 as [t|r path s t trace u Hstep _ IH]; intros Hstart Hsize; [exists 0; auto using spends_zero|].
    pose proof (step_rule _ _ _ _ _ Hstep) as Hrule. apply (step_keeps_start _ _ _ _ Hstep) in Hstart.
    rewrite <- (step_keeps_size _ _ _ _ _ (forallb_in _ _ _ Hsizes Hrule) Hstep) in Hsize.
    destruct (IH Hstart Hsize) as (first & Hspends & Hcost). rewrite cost_cons.
    change (count part (r :: trace)) with (weight_in part r + count part trace). unfold weight_in at 2.
    destruct (member_spec r part) as [_|Hkept].
    - exists 0. split; [apply spends_zero|]. apply (limits_spends _ _ _ _ _ Hlimits Hstart Hsize) in Hspends.
      unfold weight_in. destruct (member r (counted P)); lia.
    - exists (weight_in (counted P) r + first). split; [|lia]. eapply spends_le.
      + apply (spends_after_step _ r path s t first); [|exact Hspends].
        apply (step_in_other P); [reflexivity| |exact Hstep]. apply in_or_app. left. now apply in_without.
      + apply Nat.add_le_mono_r, weight_in_le. intros Hcounted. apply in_or_app. left. now apply in_without.
  Qed.
End Between.

Theorem split_product_sound g part outer between : sound g (check_split_product g part outer between).
Proof.
  intros premises Hcheck Hpremises.
  apply required in Hcheck
    as [Hderivational [Hsymbols%subset_iff [Hsizes [Hproduct [= <-]]%required]%required]%required].
  apply Forall_cons_iff in Hpremises as [Houter Hbetween%Forall_inv].
  apply (attains_larger _ _ _ Hproduct), (attains_product _ _ _ _ _ 1 Houter Hbetween).
  intros n a b Ha Hb t trace u Hstart Hsize Hderivation.
  destruct (stretches g part n b Hderivational Hsymbols Hsizes Hb _ _ _ Hderivation Hstart Hsize)
    as (first & Hfirst & Hcost).
  apply (limits_spends _ _ _ _ _ Hb Hstart Hsize) in Hfirst.
  pose proof (Nat.mul_le_mono_r _ _ (S b) (Ha _ _ _ Hstart Hsize Hderivation : count part trace <= a)). lia.
Qed.
