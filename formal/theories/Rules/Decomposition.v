(** graphDecomposition, for a pair problem: the listed pairs are the lower part, the others the upper. The upper problem
    lacks the lower pairs. The lower problem has, in place of each upper pair l → r, the weak rules l → t for its calls
    t.

    1. The listed rules are pairs.
    2. Every successor of a lower pair is lower.
    3. No weak upper pair has an edge to a lower pair.
    4. The product of the two claims is within the claim.

    Ordinary rules may be strict. Their steps count in the lower problem if they belong to a subtree with a lower root,
    the evaluation of its arguments included, and otherwise in the upper. *)

From Trsbound Require Import Estimate.Graph.

Definition lower_problem (P : general_problem) (lower : list rule) : general_problem :=
  let upper := without (pairs P) lower in
  replace_rules P upper [] (flat_map (fun pair : rule => map (fun call => (fst pair, call)) (calls P pair)) upper).

Definition check_decomposition (g : goal) (lower : list rule) (upper_claim lower_claim : growth) : result (list goal) :=
  let next := all_successors g (estimate g) in
  let is_lower := is_in lower in
  require is_pair_problem g otherwise no_pair_problem g ;;
  require is_pair g of_each lower otherwise "a listed rule is no pair" ;;
  require stays_in g lower of_each lower otherwise "the lower pairs are not closed under successors" ;;
  require (fun pair => negb (existsb is_lower (next pair))) of_each without (without (pairs g) lower) (counted g)
    otherwise "a weak upper pair leads to a lower pair" ;;
  require growth_le (growth_product upper_claim lower_claim) (claim g) otherwise "the product is above the claim" ;;
  Ok [{| subject := drop g lower; claim := upper_claim |}; {| subject := lower_problem g lower; claim :=
    lower_claim |}].

Section Cut.
  Variables (P : general_problem) (lower : list rule).
  Hypothesis Hpairs : pair_problem P.
  Hypothesis lower_pairs : forallb (is_pair P) lower = true.
  Hypothesis lower_closed : is_forward_closed P lower = true.
  Hypothesis entries_strict : forall pair next,
    In pair (pairs P) -> ~ In pair lower -> In next (all_successors P (estimate P) pair) -> In next lower ->
    In pair (counted P).

  Let Upper := drop P lower.
  Let Lower := lower_problem P lower.

  (** The lower problem keeps the ordinary rules. *)
  Lemma ordinary_in_lower : included (ordinary P) Lower.
  Proof. apply ordinary_in_replaced, forallb_forall. now intros r [[_ Hpair]%in_pairs _]%in_without. Qed.

  (** A subtree with a lower root is a derivation of the lower problem. *)
  Lemma lower_subtree t run : grows P t run -> rooted_in lower run = true -> spends Lower t (price (counted P) run).
  Proof.
    intros Hgrows Hlower%(fired_in_closed P Hpairs _ _ _ lower_closed Hgrows).
    assert (Hkept : forall r, In r (fired run) -> ~ In r (without (pairs P) lower))
      by (intros r Hr%Hlower []%in_without; auto).
    eapply spends_le; [apply (derivation_of_tree P Lower ordinary_in_lower _ _ Hgrows)|].
    - intros r Hr. apply pair_after_replacing; [exact (fired_pairs _ _ _ Hgrows r Hr)|auto].
    - apply Nat.add_le_mono_l, total_le. intros r Hr. apply weight_after_replacing. auto.
  Qed.

  (** The path to a call of an upper pair is a derivation of the lower problem. *)
  Lemma separated_path t pair sigma own call :
    fires P t pair sigma own -> ~ In pair lower -> In call (calls P pair) -> reduces Lower t (substitute sigma call).
  Proof.
    intros Hfires Hupper Hcall.
    destruct (fires_instead P Lower ordinary_in_lower _ _ _ _ call Hfires) as (trace & Hderivation & _);
      [|now exists trace].
    apply in_or_app. right. apply in_flat_map. exists pair.
    split; [apply in_without; eauto using fires_pair|now apply (in_map (fun call => (fst pair, call)))].
  Qed.

  (** The lower problem takes at most [b] strict steps from here. *)
  Variable b : nat.
  Let below_limit (t : term) : Prop := forall k, spends Lower t k -> k <= b.

  Let cut (t : term) (run : tree) : Prop :=
    exists a, spends Upper t a /\ price (counted P) run <= a * S (width P * b) + b * Nat.b2n (rooted_in lower run).

  (** Sums up the cuts of a node's children. *)
  Lemma cut_children sigma some children :
    Forall2 (fun call => cut (substitute sigma call)) some children ->
    exists a, spend Upper (map (substitute sigma) some) a /\
      total (price (counted P)) children <=
      a * S (width P * b) + b * total (fun child => Nat.b2n (rooted_in lower child)) children.
  Proof.
    induction 1 as [|call child some children (a & Hspends & Hprice) _ (rest & Hspend & Hrest)];
      [exists 0; simpl; split; lia|].
    exists (a + rest). split; [now apply spend_cons|]. cbn [total]. lia.
  Qed.

  (** Each topmost lower subtree is the whole tree, or hangs on a strict upper step. *)
  Lemma cut_tree t run : grows P t run -> below_limit t -> cut t run.
  Proof.
    pose proof (ordinary_in_replaced P lower [] [] lower_pairs) as Hordinary.
    revert t run. apply (grows_induction P (fun t run => below_limit t -> cut t run)).
    - intros t own Hspends%(included_spends _ _ Hordinary) _. exists own. split; [exact Hspends|]. rewrite price_leaf.
      lia.
    - intros t pair sigma own children Hfires Hchildren Hlimit. unfold cut. cbn [rooted_in].
      destruct (member pair lower) eqn:Hlower.
      + exists 0. split; [apply spends_zero|]. simpl. rewrite Nat.mul_1_r. apply Hlimit, lower_subtree; [|exact Hlower].
        constructor; [exact Hfires|]. apply (Forall2_weaken _ _ _ _ Hchildren). tauto.
      + apply member_false in Hlower. pose proof (fires_pair _ _ _ _ _ Hfires) as Hpair.
        pose proof (children_rooted_in P Hpairs lower _ _ _ _ _ (fun t run => below_limit t -> cut t run) (counted P)
          Hfires Hchildren (fun next => entries_strict pair next Hpair Hlower)) as Hentries.
        destruct (cut_children sigma (calls P pair) children) as (a & Hspend & Hprice).
        { apply (Forall2_weaken _ _ _ _ Hchildren). intros call child Hcall _ [_ IH]. apply IH. intros k Hspends.
          destruct (separated_path _ _ _ _ _ Hfires Hlower Hcall) as [trace Hpath].
          apply (spends_after _ _ _ _ _ Hpath), Hlimit in Hspends. lia. }
        exists (own + weight_in (counted P) pair + a). split.
        * eapply spends_le;
            [apply (fires_spends P Upper Hordinary _ _ _ _ a Hfires); [now apply pair_after_replacing|exact Hspend]|].
          apply Nat.add_le_mono_r, Nat.add_le_mono_l, weight_after_replacing, Hlower.
        * rewrite price_node. apply (Nat.mul_le_mono_l _ _ b) in Hentries. simpl Nat.b2n. lia.
  Qed.
End Cut.

Theorem decomposition_sound g lower upper_claim lower_claim :
  sound g (check_decomposition g lower upper_claim lower_claim).
Proof.
  intros premises Hcheck Hpremises. unfold check_decomposition in Hcheck.
  apply required in Hcheck as [Hpairs%is_pair_problem_sound Hcheck]. apply required in Hcheck as [Hlower Hcheck].
  apply required in Hcheck as [Hclosed Hcheck]. apply required in Hcheck as [Hentries Hcheck].
  apply required in Hcheck as [Hproduct [= <-]]. apply Forall_cons_iff in Hpremises as [Hupper Hbelow%Forall_inv].
  apply (attains_larger _ _ _ Hproduct), (attains_product _ _ _ _ _ (S (width g)) Hupper Hbelow).
  intros n a b Ha Hb. apply (limits_by_trees g Hpairs). intros t run Hstart Hsize Hgrows.
  apply (cut_tree g lower Hpairs Hlower Hclosed) with (b := b) in Hgrows as (used & Hused & Hprice).
  - apply (limits_spends _ n a t used Ha Hstart Hsize) in Hused.
    apply (Nat.mul_le_mono_r _ _ (S (width g * b))) in Hused.
    destruct (rooted_in lower run); simpl Nat.b2n in Hprice; lia.
  - intros pair next Hpair Hupper_pair Hnext Hin.
    destruct (member_spec pair (counted g)) as [|Hweak]; [assumption|exfalso].
    apply (forallb_in _ _ pair), negb_true_iff, not_true_iff_false in Hentries; [|now rewrite !in_without].
    apply Hentries, existsb_exists. exists next. now rewrite is_in_iff.
  - intros k. exact (limits_spends _ n b t k Hb Hstart Hsize).
Qed.
