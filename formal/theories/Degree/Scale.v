(** Functions that grow at most as n^d (log n)^j. *)

From Coq Require Import Arith Bool Lia Morphisms.

(** These let [rewrite] use an inequality inside a sum or a product. *)
#[export] Instance add_monotone : Proper (le ==> le ==> le) Nat.add.
Proof. intros a b Hab c d Hcd. now apply Nat.add_le_mono. Qed.

#[export] Instance mul_monotone : Proper (le ==> le ==> le) Nat.mul.
Proof. intros a b Hab c d Hcd. now apply Nat.mul_le_mono. Qed.

Record scale := { powers : nat; logs : nat }.

Definition flat : scale := {| powers := 0; logs := 0 |}.

(** It is at least 1, as [S n] is. *)
Definition log_of (n : nat) : nat := S (Nat.log2 (S n)).

Definition has_scale (s : scale) (f : nat -> nat) : Prop :=
  exists c, forall n, f n <= c * (S n ^ powers s * log_of n ^ logs s).

Definition scale_le (a b : scale) : bool := (powers a <? powers b) || (powers a =? powers b) && (logs a <=? logs b).

Definition scale_of_sum (a b : scale) : scale := if scale_le a b then b else a.

Definition scale_of_product (a b : scale) : scale := {| powers := powers a + powers b; logs := logs a + logs b |}.

(** Any number of logarithms costs one degree. *)
Definition degree_above (s : scale) : nat := if logs s =? 0 then powers s else S (powers s).

(** Write log n as j q + r. Then 1 + log n is at most j 2^q, and 2^(j q) is at most n. *)
Lemma logs_below j n : log_of n ^ j <= j ^ j * S n.
Proof.
  destruct (Nat.eq_dec j 0) as [->|Hj]; [simpl; lia|]. unfold log_of.
  destruct (Nat.log2_spec (S n)) as [Hlog _]; [lia|]. set (l := Nat.log2 (S n)) in *.
  pose proof (Nat.mul_succ_div_gt l j Hj) as Habove. pose proof (Nat.mul_div_le l j Hj) as Hbelow.
  pose proof (Nat.pow_gt_lin_r 2 (l / j) (le_n 2)) as Hlinear.
  transitivity ((j * 2 ^ (l / j)) ^ j); [apply Nat.pow_le_mono_l; nia|].
  rewrite Nat.pow_mul_l, <- Nat.pow_mul_r. apply Nat.mul_le_mono_l. rewrite <- Hlog. apply Nat.pow_le_mono_r; lia.
Qed.

(** Neither factor is 0. *)
Lemma factors_positive s n : 1 <= S n ^ powers s /\ 1 <= log_of n ^ logs s.
Proof. split; apply Nat.neq_0_lt_0, Nat.pow_nonzero; discriminate. Qed.

(** A function has each steeper scale too. *)
Lemma has_larger_scale a b f : scale_le a b = true -> has_scale a f -> has_scale b f.
Proof.
  intros [Hless%Nat.ltb_lt|[Hsame%Nat.eqb_eq Hlogs%Nat.leb_le]%andb_true_iff]%orb_true_iff [c Hc].
  - exists (c * logs a ^ logs a). intros n. rewrite Hc, logs_below, <- Nat.mul_assoc. apply Nat.mul_le_mono_l.
    destruct (factors_positive b n) as [_ <-]. rewrite <- (Nat.pow_le_mono_r (S n) (S (powers a)) (powers b)) by lia.
    rewrite Nat.pow_succ_r'. lia.
  - exists c. intros n. rewrite Hc, Hsame. do 2 apply Nat.mul_le_mono_l. now apply Nat.pow_le_mono_r.
Qed.

Lemma has_scale_constant c : has_scale flat (fun _ => c).
Proof. exists c. simpl. lia. Qed.

Lemma has_scale_sum a b f g : has_scale a f -> has_scale b g -> has_scale (scale_of_sum a b) (fun n => f n + g n).
Proof.
  intros Hf Hg. assert (Hboth : has_scale (scale_of_sum a b) f /\ has_scale (scale_of_sum a b) g).
  { unfold scale_of_sum. destruct (scale_le a b) eqn:Horder; [eauto using has_larger_scale|].
    split; [exact Hf|]. apply (has_larger_scale b); [|exact Hg]. revert Horder. unfold scale_le.
    rewrite <- not_true_iff_false, !orb_true_iff, !andb_true_iff, !Nat.ltb_lt, !Nat.eqb_eq, !Nat.leb_le. lia. }
  destruct Hboth as [[c Hc] [c' Hc']]. exists (c + c'). intros n. specialize (Hc n). specialize (Hc' n). lia.
Qed.

Lemma has_scale_product a b f g :
  has_scale a f -> has_scale b g -> has_scale (scale_of_product a b) (fun n => f n * g n).
Proof.
  intros [c Hc] [c' Hc']. exists (c * c'). intros n. rewrite (Nat.mul_le_mono _ _ _ _ (Hc n) (Hc' n)).
  cbn [scale_of_product powers logs]. rewrite !Nat.pow_add_r. lia.
Qed.

Theorem has_degree s f : has_scale s f -> exists c, forall n, f n <= c * S n ^ degree_above s.
Proof.
  intros Hf. apply (has_larger_scale _ {| powers := degree_above s; logs := 0 |}) in Hf as [c Hc].
  - exists c. intros n. specialize (Hc n). cbn [powers logs Nat.pow] in Hc. lia.
  - unfold scale_le, degree_above. cbn [powers logs].
    rewrite orb_true_iff, andb_true_iff, Nat.ltb_lt, Nat.eqb_eq, Nat.leb_le. destruct (Nat.eqb_spec (logs s) 0); lia.
Qed.

(** The logarithm of c n^d is about d log n. *)
Lemma has_scale_log s f : has_scale s f -> has_scale {| powers := 0; logs := 1 |} (fun n => S (Nat.log2 (f n))).
Proof.
  intros [c Hc]%has_degree. set (d := degree_above s) in Hc. exists (S (c + d)). intros n.
  assert (Hpower : f n <= 2 ^ (c + log_of n * d)).
  { rewrite Hc, Nat.pow_add_r, Nat.pow_mul_r. apply Nat.mul_le_mono; [apply Nat.lt_le_incl, Nat.pow_gt_lin_r; lia|].
    apply Nat.pow_le_mono_l, Nat.lt_le_incl, Nat.log2_spec. lia. }
  apply Nat.log2_le_mono in Hpower. rewrite Nat.log2_pow2 in Hpower by lia.
  cbn [powers logs Nat.pow]. unfold log_of in *. nia.
Qed.

(** A monotone function of what is bounded is bounded. *)
Lemma has_scale_flat outer f :
  (forall a b, a <= b -> outer a <= outer b) -> has_scale flat f -> has_scale flat (fun n => outer (f n)).
Proof.
  intros Hmonotone [c Hc]. exists (outer c). intros n. specialize (Hc n). simpl in *. rewrite Nat.mul_1_r in *. auto.
Qed.
