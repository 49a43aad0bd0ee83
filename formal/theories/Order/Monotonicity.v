(** How an interpretation passes on a change in an argument. *)

From Trsbound Require Export Order.Interpretation.

Section Positions.
  Variable I : interpretation.

  (** The summand is a power of [a] with a coefficient of at least 1, and the first power unless δ ≥ 1. *)
  Definition passes_gap (a : slot) (summand : Q * list slot) : bool :=
    match snd summand with
    | [] => false
    | b :: rest => equal b a && (1 <=? fst summand) && forallb (fun c => equal c a && (1 <=? delta I)) rest
    end.

  Definition is_monotone (p : position) : bool :=
    let listed := rows_on I p in
    negb (is_empty (strict_components I)) &&
    forallb (fun j => existsb (fun k => existsb (passes_gap (snd p, j)) (nth k listed [])) (strict_components I))
      (strict_components I).

  Definition is_read (p : position) : bool := existsb (mentions (in_argument (snd p))) (rows_on I p).

  Definition is_only (a : slot) (summand : Q * list slot) : bool :=
    match snd summand with [b] => equal b a | _ => false end.

  (** Argument [i] occurs in row [k] with its component [k] only, linearly, and with a coefficient of at most 1. *)
  Definition damps_row (i k : nat) (p : polynomial slot) : bool :=
    forallb (fun summand => is_only (i, k) summand || negb (existsb (in_argument i) (snd summand))) p &&
    (sum (fun summand => if is_only (i, k) summand then fst summand else 0) p <=? 1).

  Definition is_damped (p : position) : bool := all_rows_on I (damps_row (snd p)) p.

  (** Gives the summand that makes a position monotone. *)
  Lemma is_monotone_summand f i j : is_monotone (f, i) = true -> In j (strict_components I) ->
    exists k c rest, In k (strict_components I) /\ In (c, (i, j) :: rest) (row I f k) /\ 1 <= c /\
      forall b, In b rest -> b = (i, j) /\ 1 <= delta I.
  Proof.
    intros [_ Hall]%andb_true_iff Hj. apply (forallb_in _ _ _ Hall) in Hj.
    apply existsb_exists in Hj as (k & Hk & ([c [|b rest]] & Hin & Hpasses)%existsb_exists); [discriminate|].
    apply andb_true_iff in Hpasses as [[->%equal_iff Hc%Qle_bool_iff]%andb_true_iff Hrest].
    rewrite row_on in Hin. apply filter_In in Hin as [Hin _]. exists k, c, rest. do 3 (split; [assumption|]).
    now intros b [Hb%equal_iff Hdelta%Qle_bool_iff]%(forallb_in _ _ _ Hrest)%andb_true_iff.
  Qed.

  (** No row mentions an argument that is not read. *)
  Lemma unread_row f i k : is_read (f, i) = false -> mentions (in_argument i) (row I f k) = false.
  Proof.
    intros Hunread. apply not_true_is_false. intros (summand & Hin & Hmentions)%existsb_exists.
    assert (Hpart : In summand (nth k (rows_on I (f, i)) [])) by (rewrite row_on; now apply filter_In).
    destruct (nth_in_or_default k (rows_on I (f, i)) []) as [Hrow|Hnone]; [|now rewrite Hnone in Hpart].
    apply not_true_iff_false in Hunread. apply Hunread, existsb_exists. eexists. split; [exact Hrow|].
    apply existsb_exists. eauto.
  Qed.

  (** A monotone position is read. *)
  Lemma monotone_is_read p : is_monotone p = true -> is_read p = true.
  Proof.
    destruct p as [f i]. intros Hmonotone. pose proof (fun j => is_monotone_summand f i j Hmonotone) as Hsummand.
    unfold is_monotone in Hmonotone. destruct (strict_components I) as [|j others]; [discriminate|].
    destruct (Hsummand j (in_eq _ _)) as (k & c & rest & _ & Hin & _).
    destruct (is_read (f, i)) eqn:Hread; [reflexivity|]. rewrite <- (unread_row _ _ k Hread).
    apply existsb_exists. eexists. split; [exact Hin|]. unfold in_argument. simpl. now rewrite Nat.eqb_refl.
  Qed.

  (** * Replacing an argument *)

  (** The input at the replaced argument. *)
  Lemma inputs_replaced before s after j : inputs I (before ++ s :: after) (length before, j) = value I s j.
  Proof. unfold inputs, argument. simpl. now rewrite nth_middle. Qed.

  (** The other inputs stay as they are. *)
  Lemma inputs_kept before s t after a : in_argument (length before) a = false ->
    inputs I (before ++ t :: after) a == inputs I (before ++ s :: after) a.
  Proof.
    destruct a as [i j]. intros Hother%Nat.eqb_neq. unfold inputs, argument. simpl in *.
    revert i Hother. induction before as [|b before IH]; intros [|i] Hother; simpl in *; try easy. auto.
  Qed.

  (** A smaller argument raises no input. *)
  Lemma inputs_at_least before s t after a :
    value_at_least I s t -> inputs I (before ++ t :: after) a <= inputs I (before ++ s :: after) a.
  Proof.
    intros Hle. destruct (in_argument (length before) a) eqn:Hargument.
    - destruct a as [i j]. apply Nat.eqb_eq in Hargument. simpl in Hargument. now rewrite Hargument, !inputs_replaced.
    - rewrite (inputs_kept _ s t) by assumption. lra.
  Qed.

  (** Replacing an argument that is not read does not raise the value. *)
  Lemma unread_argument f before s t after :
    is_read ((f, length (before ++ s :: after)), length before) = false ->
    value_at_least I (App f (before ++ s :: after)) (App f (before ++ t :: after)).
  Proof.
    intros Hunread k. rewrite !value_application, (length_middle _ _ t s).
    rewrite (evaluate_unmentioned _ _ _ _ (unread_row _ _ k Hunread) (inputs_kept before s t after)). lra.
  Qed.

  Hypothesis Hvalid : valid I.

  (** A weak decrease passes through every position. *)
  Lemma value_at_least_passes : passes (value_at_least I) (fun _ => true).
  Proof.
    intros f before s t after _ Hle k. rewrite !value_application, (length_middle _ _ t s).
    apply evaluate_monotone; auto using inputs_nonnegative, inputs_at_least, row_no_negative.
  Qed.

  (** A strict decrease passes through monotone positions. *)
  Lemma value_greater_passes : passes (value_greater I) is_monotone.
  Proof.
    intros f before s t after Hmonotone (Hle & j & Hj & Hgap). split; [now apply value_at_least_passes|].
    destruct (is_monotone_summand _ _ _ Hmonotone Hj) as (k & c & rest & Hk & Hin & Hc & Hrest).
    exists k. split; [exact Hk|]. rewrite !value_application, (length_middle _ _ t s).
    apply evaluate_gap with (c := c) (a := (length before, j)) (rest := rest);
      auto using inputs_nonnegative, inputs_at_least, row_no_negative.
    - apply Qlt_le_weak, Hvalid.
    - now rewrite !inputs_replaced.
  Qed.

  (** A damping row gains no more than its argument. *)
  Lemma damps_row_sound i k p gap (x y : slot -> Q) :
    damps_row i k p = true -> no_negative p = true -> 0 <= gap ->
    (forall a, in_argument i a = false -> y a == x a) -> y (i, k) <= x (i, k) + gap ->
    evaluate y p <= evaluate x p + gap.
  Proof.
    intros [Hshape Hsum%Qle_bool_iff]%andb_true_iff Hp Hgap Hkept Hgain.
    set (share := fun summand => if is_only (i, k) summand then fst summand else 0) in Hsum.
    enough (evaluate y p <= evaluate x p + gap * sum share p) by nra.
    unfold evaluate. rewrite <- sum_scale, <- sum_add. apply sum_le. intros [c factors] Hin.
    pose proof (coefficient_nonnegative _ _ _ Hp Hin). apply (forallb_in _ _ _ Hshape) in Hin.
    unfold share. destruct (is_only (i, k) (c, factors)) eqn:Honly; simpl in *.
    - destruct factors as [|b [|]]; try discriminate. apply equal_iff in Honly as ->. simpl. nra.
    - apply negb_true_iff in Hin. rewrite (product_unmentioned _ y x _ Hin Hkept). lra.
  Qed.

  (** The other summands play no part in damping. *)
  Lemma damps_part i k p : damps_row i k (part_on i p) = true -> damps_row i k p = true.
  Proof.
    intros [Hshape Hsum%Qle_bool_iff]%andb_true_iff. apply andb_true_iff. split.
    - apply forallb_forall. intros summand Hin.
      destruct (existsb (in_argument i) (snd summand)) eqn:Hmentions; [|apply orb_true_r].
      rewrite <- Hmentions at 1. now apply (forallb_in _ _ summand Hshape), filter_In.
    - apply Qle_bool_iff. rewrite <- (sum_part_on _ i); [exact Hsum|].
      intros [c [|b [|]]]; unfold is_only; simpl; try reflexivity.
      destruct (equal_spec b (i, k)) as [->|_]; [|reflexivity].
      unfold in_argument. simpl. now rewrite Nat.eqb_refl.
  Qed.

  (** So a bounded gain passes through damped positions. *)
  Lemma value_gains_passes gap : passes (value_gains I gap) is_damped.
  Proof.
    intros f before s t after Hdamped [Hgap Hgain]. split; [exact Hgap|]. intros k.
    rewrite !value_application, (length_middle _ _ t s).
    apply all_rows_on_sound in Hdamped; [|apply damps_part].
    apply (all_rows_sound _ _ _ k) in Hdamped as [Hzero|Hrow]; cbn [fst snd] in *.
    - rewrite Hzero. unfold evaluate. simpl. lra.
    - apply (damps_row_sound _ _ _ _ _ _ Hrow); auto using row_no_negative, inputs_kept. now rewrite !inputs_replaced.
  Qed.
End Positions.
