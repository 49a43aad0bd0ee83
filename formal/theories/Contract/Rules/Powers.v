(** Steps about powers, whose exponents are rounded up.

<<
    powerStep base a e k    k is an integer and e >= a + k   gives  base^e >= base^k base^a
    powerAbove base e       e >= 0                           gives  base^e >= 1 + (base - 1) e
>> *)

From Coq Require Import Qpower.
From Trsbound Require Export Contract.Leaf.

Definition check_power_step (l : leaf) (base : positive) (a e : quantity) (k : Z) (c : combination)
    : result (list quantity) :=
  require modest k otherwise "k is not between -1000 and 1000" ;;
  obtain _ <- shows l c (e - a - Constant (inject_Z k)) "e - a - k" ;;
  Ok [Exp base e - Constant (inject_Z (Z.pos base) ^ k) * Exp base a]%e.

(** So powers grow with their exponents. *)
Lemma base_at_least_one base : 1 <= inject_Z (Z.pos base).
Proof. rewrite <- (Zle_Qle 1). lia. Qed.

(** The heart of [powerStep]. *)
Lemma power_of_step base a e k : a + inject_Z k <= e -> inject_Z (Z.pos base) ^ k * power_of base a <= power_of base e.
Proof.
  intros Hexponents. unfold power_of. rewrite <- Qpower_plus by discriminate.
  apply Qpower_le_compat_l; [|apply base_at_least_one].
  enough (Hstrict : (k + (Qceiling a - 1) < Qceiling e)%Z) by lia. rewrite Zlt_Qlt, inject_Z_plus.
  pose proof (Qceiling_lt a) as Ha. pose proof (Qle_ceiling e) as He. lra.
Qed.

Theorem power_step_sound l base a e k c : follows l (check_power_step l base a e k c).
Proof.
  intros w es Hfacts [_ [Hexponents [= <-]]%(shown w l Hfacts)]%required.
  pose proof (power_of_step base (worth w a) (worth w e) k) as Hpower. repeat constructor. simpl in *. lra.
Qed.

Definition check_power_above (l : leaf) (base : positive) (e : quantity) (c : combination) : result (list quantity) :=
  obtain _ <- shows l c e "e" ;; Ok [Exp base e - Constant 1 - Constant (inject_Z (Z.pos base) - 1) * e]%e.

(** Bernoulli's inequality, for integers. *)
Lemma bernoulli base n : (0 <= n -> 1 + (Z.pos base - 1) * n <= Z.pos base ^ n)%Z.
Proof.
  revert n. apply natlike_ind; [lia|]. intros n Hn IH. rewrite Z.pow_succ_r by exact Hn.
  assert (Hsign : (0 <= (Z.pos base - 1) * n)%Z) by nia. nia.
Qed.

(** The same with an exponent that is rounded up. *)
Lemma power_of_above base e : 0 <= e -> 1 + (inject_Z (Z.pos base) - 1) * e <= power_of base e.
Proof.
  intros He%ceiling_nonnegative. unfold power_of. rewrite <- Zpower_Qpower by exact He.
  apply (bernoulli base) in He. unfold Z.sub in He. rewrite Zle_Qle, inject_Z_plus, inject_Z_mult, inject_Z_plus in He.
  change (inject_Z 1) with 1 in He. change (inject_Z (- (1))) with (-1) in He.
  pose proof (Qle_ceiling e) as Hceiling. pose proof (base_at_least_one base) as Hbase. nra.
Qed.

Theorem power_above_sound l base e c : follows l (check_power_above l base e c).
Proof.
  intros w es Hfacts [Hpower%(power_of_above base) [= <-]]%(shown w l Hfacts). repeat constructor. simpl. lra.
Qed.
