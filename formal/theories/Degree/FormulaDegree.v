(** How a formula grows with the size of the arguments. A factor may be negative, so below a product it is the absolute
    value that counts. *)

From Coq Require Import ZArith QArith Qminmax Qround Qpower Lqa.
From Trsbound Require Import Base.Growth Terms.Term Degree.Scale Degree.MeasureDegree.
Require Import Trsbound.Cost.
Local Open Scope nat_scope.

(** For arguments of size [n] together, the value is between this and its negative. *)
Fixpoint magnitude (e : formula) (n : nat) : nat :=
  match e with
  | Number z => Z.abs_nat z
  | Measure m _ => measure_factor m * S n ^ measure_degree m
  | Plus a b | Min a b | Max a b => magnitude a n + magnitude b n
  | Times a b => magnitude a n * magnitude b n
  | Divide a _ => magnitude a n
  | Log2 a => S (Nat.log2 (magnitude a n))
  | Power base a => Pos.to_nat base ^ magnitude a n
  end.

Definition on_both (join : scale -> scale -> scale) (a b : option scale) : option scale :=
  match a, b with Some s, Some s' => Some (join s s') | _, _ => None end.

(** That of the magnitude. A power has none, unless its exponent is bounded. *)
Fixpoint scale_of (e : formula) : option scale :=
  match e with
  | Number _ => Some flat
  | Measure m _ => Some {| powers := measure_degree m; logs := 0 |}
  | Plus a b | Min a b | Max a b => on_both scale_of_sum (scale_of a) (scale_of b)
  | Times a b => on_both scale_of_product (scale_of a) (scale_of b)
  | Divide a _ => scale_of a
  | Log2 a =>
      match scale_of a with
      | Some {| powers := 0; logs := 0 |} => Some flat
      | Some _ => Some {| powers := 0; logs := 1 |}
      | None => None
      end
  | Power _ a => match scale_of a with Some {| powers := 0; logs := 0 |} => Some flat | _ => None end
  end.

Definition steeper (g h : growth) : growth := if growth_le g h then h else g.

(** Outside products, logarithms and powers, a minimum grows as its flatter side. *)
Fixpoint growth_of (e : formula) : growth :=
  match e with
  | Plus a b | Max a b => steeper (growth_of a) (growth_of b)
  | Min a b => let g := growth_of a in let h := growth_of b in if growth_le g h then g else h
  | Divide a _ => growth_of a
  | _ => match scale_of e with Some s => Degree (degree_above s) | None => AnyGrowth end
  end.

Lemma scale_of_sound e : forall s, scale_of e = Some s -> has_scale s (magnitude e).
Proof.
  induction e as [z|m i|a IHa b IHb|a IHa b IHb|a IHa d|a IHa|base a IHa|a IHa b IHb|a IHa b IHb];
    cbn [scale_of magnitude]; try exact IHa;
    try (destruct (scale_of a), (scale_of b); intros ? [= <-]; auto using has_scale_sum, has_scale_product).
  - intros s [= <-]. apply has_scale_constant.
  - intros s [= <-]. exists (measure_factor m). intros n. cbn [powers logs Nat.pow]. lia.
  - destruct (scale_of a) as [[[|d] [|j]]|]; intros s [= <-]; eauto using has_scale_log.
    apply (has_scale_flat (fun v => S (Nat.log2 v))); auto using le_n_S, Nat.log2_le_mono.
  - destruct (scale_of a) as [[[|d] [|j]]|]; intros s [= <-].
    apply (has_scale_flat (Nat.pow (Pos.to_nat base))); [|auto]. intros v w. apply Nat.pow_le_mono_r. lia.
Qed.

Definition as_Q (n : nat) : Q := inject_Z (Z.of_nat n).

Lemma as_Q_le a b : a <= b <-> (as_Q a <= as_Q b)%Q.
Proof. unfold as_Q. rewrite <- Zle_Qle. lia. Qed.

Lemma as_Q_nonnegative a : (0 <= as_Q a)%Q.
Proof. apply (as_Q_le 0). lia. Qed.

Lemma as_Q_add a b : (as_Q (a + b) == as_Q a + as_Q b)%Q.
Proof. unfold as_Q. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma ceiling_below v n : (v <= as_Q n)%Q -> (Qceiling v <= Z.of_nat n)%Z.
Proof. intros Hbelow%Qceiling_resp_le. unfold as_Q in Hbelow. now rewrite Qceiling_Z in Hbelow. Qed.

Lemma share_bounds d : (0 < 1 # d <= 1)%Q.
Proof. unfold Qlt, Qle. simpl. lia. Qed.

Lemma argument_below m ts n i :
  total size ts <= n -> nth i (map (measured m) ts) 0 <= measure_factor m * S n ^ measure_degree m.
Proof.
  revert i. induction ts as [|t ts IH]; intros [|i] Hfit; cbn [total map nth] in *; try lia; [|apply IH; lia].
  rewrite measured_below. apply Nat.mul_le_mono_l, Nat.pow_le_mono_l. lia.
Qed.

Lemma magnitude_sound ts n e :
  total size ts <= n -> (- as_Q (magnitude e n) <= value ts e <= as_Q (magnitude e n))%Q.
Proof.
  intros Hfit.
  assert (Hnonnegative : forall v m, (0 <= v -> v <= as_Q m -> - as_Q m <= v <= as_Q m)%Q) by (intros; lra).
  induction e as [z|m i|a IHa b IHb|a IHa b IHb|a IHa d|a IHa|base a IHa|a IHa b IHb|a IHa b IHb];
    cbn [magnitude value]; rewrite ?as_Q_add.
  - unfold as_Q. rewrite <- inject_Z_opp, <- !Zle_Qle. lia.
  - apply Hnonnegative; [apply as_Q_nonnegative|now apply as_Q_le, argument_below].
  - lra.
  - unfold as_Q in *. rewrite Nat2Z.inj_mul, inject_Z_mult. split; nra.
  - pose proof (share_bounds d). split; nra.
  - apply Hnonnegative; [apply (Qle_trans _ (inject_Z 0)); [easy|]|]; unfold as_Q; rewrite <- Zle_Qle;
      [apply Z.log2_up_nonneg|].
    rewrite <- (Z.log2_up_pow2 (Z.of_nat _)) by lia. apply Z.log2_up_le_mono.
    rewrite (ceiling_below _ _ (proj2 IHa)), <- (Nat2Z.inj_pow 2). apply Nat2Z.inj_le.
    destruct (magnitude a n); [lia|]. apply Nat.lt_le_incl, Nat.log2_spec. lia.
  - apply Hnonnegative; [now apply Qpower_0_le|]. unfold as_Q.
    rewrite Nat2Z.inj_pow, positive_nat_Z, Zpower_Qpower by lia.
    apply Qpower_le_compat_l; [apply ceiling_below, IHa|unfold Qle; simpl; lia].
  - destruct (Q.min_dec (value ts a) (value ts b)) as [-> | ->]; lra.
  - destruct (Q.max_dec (value ts a) (value ts b)) as [-> | ->]; lra.
Qed.

(** For arguments of size [n] together, [e] is at most [m]. *)
Definition stays_below (e : formula) (n m : nat) : Prop :=
  forall ts, total size ts <= n -> (value ts e <= as_Q m)%Q.

Lemma growth_by_scale e :
  attains (match scale_of e with Some s => Degree (degree_above s) | None => AnyGrowth end) (stays_below e).
Proof.
  assert (Hbelow : forall n, stays_below e n (magnitude e n)) by (intros n ts Hfit; now apply magnitude_sound).
  destruct (scale_of e) as [s|] eqn:Hscale; [|eauto using attains_any].
  apply scale_of_sound, has_degree in Hscale as [c Hc]. exists c. intros n. exists (magnitude e n).
  exact (conj (Hbelow n) (Hc n)).
Qed.

Lemma below_steeper g h : growth_le g (steeper g h) = true /\ growth_le h (steeper g h) = true.
Proof.
  unfold steeper. destruct g as [d|], h as [e|]; simpl; auto.
  destruct (Nat.leb_spec d e); simpl; rewrite !Nat.leb_le; lia.
Qed.

(** What is at most the sum of the limits of two formulas grows as the steeper one. *)
Lemma growth_of_two g h a b e :
  (forall ts x y, 0 <= x -> 0 <= y -> value ts a <= x -> value ts b <= y -> value ts e <= x + y)%Q ->
  attains g (stays_below a) -> attains h (stays_below b) -> attains (steeper g h) (stays_below e).
Proof.
  intros Hsum Ha Hb. destruct (below_steeper g h) as [Hg Hh].
  apply (attains_sum _ _ _ _ 1 1 0 (attains_larger _ _ _ Hg Ha) (attains_larger _ _ _ Hh Hb)).
  intros n x y Hx Hy ts Hfit. rewrite !Nat.mul_1_l, Nat.add_0_r, as_Q_add. auto using as_Q_nonnegative.
Qed.

Theorem growth_of_sound e : attains (growth_of e) (stays_below e).
Proof.
  induction e as [z|m i|a IHa b IHb|a IHa b IHb|a IHa d|a IHa|base a IHa|a IHa b IHb|a IHa b IHb];
    try apply growth_by_scale; cbn [growth_of].
  - revert IHa IHb. apply growth_of_two. intros. cbn [value]. lra.
  - apply (attains_weaken _ _ _ IHa). intros n m Hbelow ts Hfit%Hbelow. cbn [value].
    pose proof (share_bounds d). pose proof (as_Q_nonnegative m). nra.
  - destruct (growth_le _ _); (eapply attains_weaken; [eassumption|]); intros n m Hbelow ts Hfit%Hbelow;
      apply Q.min_le_iff; auto.
  - revert IHa IHb. apply growth_of_two. intros. cbn [value]. apply Q.max_lub; lra.
Qed.

(** One limit serves a list of formulas. *)
Theorem common_limit g formulas :
  (forall e, In e formulas -> growth_le (growth_of e) g = true) ->
  attains g (fun n m => forall e, In e formulas -> stays_below e n m).
Proof.
  induction formulas as [|e others IH]; intros Hall; [now apply (attains_constant _ 0)|].
  apply (attains_sum _ _ _ _ 1 1 0 (attains_larger _ _ _ (Hall e (in_eq _ _)) (growth_of_sound e))
           (IH (fun other Hin => Hall other (in_cons _ _ _ Hin)))).
  intros n x y Hx Hy other [<-|Hin] ts Hfit; (eapply Qle_trans; [|apply as_Q_le]); [now apply Hx|lia|now apply Hy|lia].
Qed.
