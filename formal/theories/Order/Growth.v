(** The values of terms over symbols whose interpretations are linear and respect given levels. A component of
    level l grows with the power max(1, l) of the size. *)

From Trsbound Require Export Order.Interpretation Order.Levels.

Section Growth.
  Variables (I : interpretation) (L : levels).

  (** The linear part of [p] in argument [i], applied to the vector [x]. *)
  Definition factor (p : polynomial slot) (i : nat) (x : nat -> Q) : Q :=
    sum (fun summand =>
      match snd summand with [a] => if (fst a =? i)%nat then fst summand * x (snd a) else 0 | _ => 0 end) p.

  (** The components of [x] whose levels pass [test]. *)
  Definition restrict (test : nat -> bool) (x : nat -> Q) (j : nat) : Q := if test (level L j) then x j else 0.

  Definition linear_row (k : nat) (p : polynomial slot) : bool :=
    (constant_part p <=? weight L k) &&
    forallb (fun summand =>
      match snd summand with [] => true | [a] => (level L (snd a) <=? level L k)%nat | _ => false end) p.

  Definition row_respects (rate : Q) (i k : nat) (p : polynomial slot) : bool :=
    (factor p i (restrict (Nat.eqb (level L k)) (weight L)) <=? retained rate (level L k) * weight L k) &&
    (factor p i (restrict (fun l => l <? level L k)%nat (weight L)) <=? (1 - rate) * weight L k).

  (** The rate 1 is for factors that are at most the identity. *)
  Definition respects_levels (f : symbol) : bool :=
    all_rows I linear_row f &&
    forallb (fun i => all_rows_on I (row_respects 1 i) (f, i) || all_rows_on I (row_respects (decay L) i) (f, i))
      (seq 0 (snd f)).

  (** The other summands add nothing to a factor. *)
  Lemma factor_part_on p i x : factor (part_on i p) i x == factor p i x.
  Proof.
    apply sum_part_on. intros [c [|a [|]]]; simpl; try reflexivity. unfold in_argument. now destruct (fst a =? i)%nat.
  Qed.

  (** So they play no part in respecting the levels. *)
  Lemma part_respects rate i k p : row_respects rate i k (part_on i p) = true -> row_respects rate i k p = true.
  Proof. unfold row_respects. now rewrite !andb_true_iff, !Qle_bool_iff, !factor_part_on. Qed.

  Hypothesis Hvalid : valid I.
  Hypothesis Hlevels : valid_levels L = true.

  (** A factor is monotone and linear in its vector. *)
  Lemma factor_combination p i x a y b z : no_negative p = true -> (forall j, x j <= a * y j + b * z j) ->
    factor p i x <= a * factor p i y + b * factor p i z.
  Proof.
    intros Hp Hx. unfold factor. rewrite <- !sum_scale, <- sum_add. apply sum_le.
    intros [c factors] Hc%(coefficient_nonnegative _ _ _ Hp). simpl.
    destruct factors as [|[i' j] [|]]; simpl; try lra. destruct (i' =? i)%nat; [specialize (Hx j); nra|lra].
  Qed.

  (** What argument [i] of [f] adds to component [k]. *)
  Definition contribution (f : symbol) (i : nat) (x : nat -> Q) (k : nat) : Q :=
    factor (row I f k) i (restrict (fun l => l <=? level L k)%nat x).

  (** The contribution of an argument is one more factor. *)
  Lemma contribution_fits rate f i mass depth x : 0 <= rate <= 1 -> all_rows I (row_respects rate i) f = true ->
    fits L mass depth x -> fits L mass (S depth) (contribution f i x).
  Proof.
    intros Hrate Hrows (waiting & Hwaiting & Hx). assert (Hdecayed : 0 <= rate * waiting <= mass) by nra.
    exists (rate * waiting). split; [exact Hdecayed|]. intros k. unfold contribution.
    pose proof (weight_nonnegative L Hlevels k) as Hweight.
    apply (all_rows_sound _ _ _ k) in Hrows as [->|[Hown%Qle_bool_iff Hlower%Qle_bool_iff]%andb_true_iff].
    { apply Qmult_le_0_compat; auto using capacity_nonnegative. }
    eapply Qle_trans.
    - apply factor_combination with
        (a := capacity mass waiting depth (level L k)) (y := restrict (Nat.eqb (level L k)) (weight L))
        (b := capacity_below mass waiting depth (level L k)) (z := restrict (fun l => l <? level L k)%nat (weight L));
        [now apply row_no_negative|].
      intros j. specialize (Hx j). unfold restrict.
      destruct (Nat.leb_spec (level L j) (level L k)), (Nat.eqb_spec (level L k) (level L j)) as [Hsame|],
        (Nat.ltb_spec (level L j) (level L k)) as [Hless|]; try lia; rewrite ?Hsame; try lra.
      apply (capacity_of_lower _ _ depth Hwaiting) in Hless. pose proof (weight_nonnegative L Hlevels j). nra.
    - pose proof (capacity_step _ _ depth Hwaiting _ (level L k) Hrate).
      pose proof (capacity_nonnegative _ _ depth Hwaiting (level L k)).
      pose proof (capacity_below_nonnegative _ _ depth Hwaiting (level L k)). nra.
  Qed.

  (** A linear row is its constant and the contributions of the arguments. *)
  Lemma linear_row_splits k p ts : no_negative p = true -> linear_row k p = true ->
    evaluate (inputs I ts) p <= weight L k +
      sum (fun i => factor p i (restrict (fun l => l <=? level L k)%nat (value I (argument ts i)))) (seq 0 (length ts)).
  Proof.
    intros Hp [Hconstant%Qle_bool_iff Hlinear]%andb_true_iff. set (contributions := sum _ _).
    enough (evaluate (inputs I ts) p <= constant_part p + contributions) by lra.
    unfold contributions, factor, evaluate, constant_part. rewrite sum_swap, <- sum_add. apply sum_le.
    intros [c factors] Hin. pose proof (coefficient_nonnegative _ _ _ Hp Hin) as Hc.
    apply (forallb_in _ _ _ Hlinear) in Hin. destruct factors as [|[i j] [|]]; simpl in *; [| |discriminate].
    - assert (0 <= sum (fun _ => 0) (seq 0 (length ts))) by now apply sum_nonnegative. lra.
    - unfold restrict, inputs. rewrite Hin. simpl. set (share := fun i' : nat => if (i =? i')%nat then _ else _).
      assert (Hshares : forall i', In i' (seq 0 (length ts)) -> 0 <= share i').
      { intros i' _. unfold share. destruct (i =? i')%nat; [|lra]. auto using Qmult_le_0_compat, value_nonnegative. }
      destruct (le_lt_dec (length ts) i) as [Hbeyond|Hwithin].
      + apply sum_nonnegative in Hshares. unfold argument. rewrite nth_overflow by assumption. simpl. lra.
      + apply (sum_member _ _ i) in Hshares; [|apply in_seq; lia].
        unfold share at 1 in Hshares. rewrite Nat.eqb_refl in Hshares. lra.
  Qed.

  (** From a sum over places to one over the arguments. *)
  Lemma sum_sizes ts : sum (fun i => of_nat (size (argument ts i))) (seq 0 (length ts)) == of_nat (total size ts).
  Proof.
    induction ts as [|t ts IH]; [reflexivity|]. cbn [length seq sum total].
    rewrite <- seq_shift, sum_map, of_nat_add, <- IH. reflexivity.
  Qed.

  (** The value of a term fits a mass of twice its size. *)
  Lemma value_fits signature t : forallb respects_levels signature = true -> over signature t ->
    forall depth, (size t <= depth)%nat -> fits L (2 * of_nat (size t)) depth (value I t).
  Proof.
    intros Hsignature. induction t as [x|f ts IH] using term_induction; intros Hover depth Hsize.
    { now apply fits_zero. }
    apply built_from_application in Hover as [[Hlinear Hfactors]%(forallb_in _ _ _ Hsignature)%andb_true_iff Hbelow].
    rewrite size_application in *. destruct depth as [|depth]; [lia|].
    eapply fits_add; [now apply fits_weight|apply (fits_sum L Hlevels (fun i => 2 * of_nat (size (argument ts i))) _
      (fun i => contribution (f, length ts) i (value I (argument ts i))) (seq 0 (length ts)))| |].
    - intros i Hi. assert (Hin : In (argument ts i) ts) by (apply nth_In; apply in_seq in Hi; lia).
      pose proof (total_member size _ _ Hin). specialize (IH _ Hin (Forall_in _ _ _ Hbelow Hin) depth ltac:(lia)).
      apply (forallb_in _ _ _ Hfactors), orb_true_iff in Hi as [Hrows|Hrows];
        apply (all_rows_on_sound _ _ _ _ (part_respects _ i)) in Hrows;
        refine (contribution_fits _ _ _ _ _ _ _ Hrows IH); [lra|now apply decay_between].
    - rewrite sum_scale, sum_sizes, of_nat_succ. lra.
    - intros k. rewrite value_application. apply linear_row_splits; [now apply row_no_negative|].
      apply (all_rows_sound _ _ _ k) in Hlinear as [->|Hrow]; [|exact Hrow].
      apply andb_true_iff. split; [|reflexivity]. now apply Qle_bool_iff, weight_nonnegative.
  Qed.

  Theorem value_grows signature t n k :
    forallb respects_levels signature = true -> over signature t -> (size t <= n)%nat ->
    value I t k <= 2 * weight L k * power (1 + of_nat n) (S (pred (level L k))).
  Proof.
    intros Hsignature Hover Hsize. eapply Qle_trans; [eauto using fits_at_most, value_fits|]. simpl.
    apply of_nat_le in Hsize. pose proof (weight_nonnegative L Hlevels k).
    pose proof (depth_power n (pred (level L k))).
    assert (0 <= weight L k * power (1 + of_nat n) (pred (level L k))) by nra. nra.
  Qed.
End Growth.
