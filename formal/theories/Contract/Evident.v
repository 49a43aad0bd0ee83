(** What a normal form tells at a glance: that it is at least 0, or that it is an integer. *)

From Coq Require Import Qpower.
From Trsbound Require Export Contract.NormalForm.

Fixpoint looks_nonnegative (e : quantity) : bool :=
  match e with
  | Constant c => (0 <=? Qnum c)%Z
  | Size _ _ | Spent _ | Log _ | Exp _ _ => true
  | Sum a b | Mul a b => looks_nonnegative a && looks_nonnegative b
  | Larger a b => looks_nonnegative a || looks_nonnegative b
  end.

Fixpoint looks_whole (e : quantity) : bool :=
  match e with
  | Constant c => (Qden c =? 1)%positive
  | Size _ _ | Spent _ | Log _ => true
  | Exp _ a => looks_nonnegative a
  | Sum a b | Mul a b | Larger a b => looks_whole a && looks_whole b
  end.

Definition evident (p : polynomial) : bool := looks_nonnegative (spelled p).
Definition whole (e : quantity) : bool := looks_whole (spelled (normal_form e)).

(** Rounding up keeps the sign. *)
Lemma ceiling_nonnegative q : 0 <= q -> (0 <= Qceiling q)%Z.
Proof. apply (Qceiling_resp_le 0). Qed.

(** A power is at least 0, whatever its exponent. *)
Lemma power_of_nonnegative base q : 0 <= power_of base q.
Proof. now apply Qpower_0_le. Qed.

(** What looks nonnegative is so. *)
Lemma looks_nonnegative_sound w e : looks_nonnegative e = true -> 0 <= worth w e.
Proof.
  induction e as [c|m x|i|a IHa b IHb|a IHa b IHb|a _|base a _|a IHa b IHb]; cbn [looks_nonnegative evaluate].
  - unfold Qle. simpl. lia.
  - auto using of_nat_nonnegative.
  - auto using of_nat_nonnegative.
  - intros [Ha%IHa Hb%IHb]%andb_true_iff. lra.
  - intros [Ha%IHa Hb%IHb]%andb_true_iff. nra.
  - intros _. unfold log_of. rewrite <- (Zle_Qle 0). apply Z.log2_up_nonneg.
  - auto using power_of_nonnegative.
  - rewrite orb_true_iff, Q.max_le_iff. tauto.
Qed.

(** What looks whole is an integer. *)
Lemma looks_whole_sound w e : looks_whole e = true -> exists z, worth w e == inject_Z z.
Proof.
  induction e as [[z d]|m x|i|a IHa b IHb|a IHa b IHb|a _|base a _|a IHa b IHb]; cbn [looks_whole evaluate Qden].
  - intros ->%Pos.eqb_eq. now exists z.
  - now eexists.
  - now eexists.
  - intros [[y Ha]%IHa [z Hb]%IHb]%andb_true_iff. exists (y + z)%Z. now rewrite Ha, Hb, inject_Z_plus.
  - intros [[y Ha]%IHa [z Hb]%IHb]%andb_true_iff. exists (y * z)%Z. now rewrite Ha, Hb, inject_Z_mult.
  - now eexists.
  - intros Hexponent%(looks_nonnegative_sound w)%ceiling_nonnegative. eexists. symmetry. now apply Zpower_Qpower.
  - intros [[y Ha]%IHa [z Hb]%IHb]%andb_true_iff.
    destruct (Q.max_dec (worth w a) (worth w b)) as [Hmax|Hmax]; eexists; rewrite Hmax; eassumption.
Qed.

(** These two are what the rules use. *)
Theorem evident_sound w p : evident p = true -> 0 <= worth w (spelled p).
Proof. apply looks_nonnegative_sound. Qed.

Theorem whole_sound w e : whole e = true -> exists z, worth w e == inject_Z z.
Proof. intros [z Hz]%(looks_whole_sound w). exists z. now rewrite <- normal_form_value. Qed.

(** Nothing lies between two integers that follow each other. *)
Lemma whole_gap w e : whole e = true -> 0 <= worth w e \/ worth w e <= -1.
Proof.
  intros [z ->]%(whole_sound w). change (-1) with (inject_Z (-1)). rewrite <- (Zle_Qle 0), <- Zle_Qle. lia.
Qed.
