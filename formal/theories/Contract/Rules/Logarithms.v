(** Steps about the binary logarithm, which is rounded up and is 0 up to 1.

<<
    logProduct a b c    a <= b c, b >= 0 and c >= 0                gives  log a <= log b + log c
    logHalf a n         a and n are whole, 2a <= n + 1 and n >= 2  gives  log a + 1 <= log n
    logBelow a          a is whole and a >= 0                      gives  log a <= a
>> *)

From Trsbound Require Export Contract.Leaf.

Definition check_log_product (l : leaf) (a b c : quantity) (c1 c2 c3 : combination) : result (list quantity) :=
  obtain _ <- shows l c1 (b * c - a) "b * c - a" ;;
  obtain _ <- shows l c2 b "b" ;;
  obtain _ <- shows l c3 c "c" ;;
  Ok [Log b + Log c - Log a]%e.

(** The heart of [logProduct]. *)
Lemma log_of_product a b c : a <= b * c -> 0 <= b -> 0 <= c -> log_of a <= log_of b + log_of c.
Proof.
  intros Ha Hb Hc. unfold log_of. rewrite <- inject_Z_plus, <- Zle_Qle.
  rewrite <- Z.log2_up_mul_above by now apply ceiling_nonnegative. apply Z.log2_up_le_mono.
  rewrite <- (Qceiling_Z (_ * _)). apply Qceiling_resp_le. rewrite inject_Z_mult.
  apply (Qle_trans _ _ _ Ha), product_le; auto using Qle_ceiling.
Qed.

Theorem log_product_sound l a b c c1 c2 c3 : follows l (check_log_product l a b c c1 c2 c3).
Proof.
  intros w es Hfacts [Ha [Hb [Hc [= <-]]%(shown w l Hfacts)]%(shown w l Hfacts)]%(shown w l Hfacts).
  pose proof (log_of_product (worth w a) (worth w b) (worth w c)) as Hlog. repeat constructor. simpl in *. lra.
Qed.

(** An integer needs no rounding. *)
Lemma log_of_integer z : log_of (inject_Z z) = inject_Z (Z.log2_up z).
Proof. unfold log_of. now rewrite Qceiling_Z. Qed.

Definition check_log_half (l : leaf) (a n : quantity) (c1 c2 : combination) : result (list quantity) :=
  require whole a otherwise "a is not whole" ;;
  require whole n otherwise "n is not whole" ;;
  obtain _ <- shows l c1 (n + Constant 1 - Constant 2 * a) "n + 1 - 2a" ;;
  obtain _ <- shows l c2 (n - Constant 2) "n - 2" ;;
  Ok [Log n - Log a - Constant 1]%e.

(** The heart of [logHalf]. *)
Lemma log2_up_half a n : (2 * a <= n + 1 -> 2 <= n -> Z.log2_up a + 1 <= Z.log2_up n)%Z.
Proof.
  intros Ha Hn. destruct (Z.log2_up_spec n) as [_ Habove]; [lia|]. pose proof (Z.log2_up_pos n) as Hpositive.
  rewrite <- (Z.succ_pred (Z.log2_up n)), Z.pow_succ_r in Habove by lia.
  pose proof (Z.log2_up_le_mono a (2 ^ Z.pred (Z.log2_up n))) as Hbelow. rewrite Z.log2_up_pow2 in Hbelow; lia.
Qed.

Theorem log_half_sound l a n c1 c2 : follows l (check_log_half l a n c1 c2).
Proof.
  intros w es Hfacts [[y Ha]%(whole_sound w) [[z Hn]%(whole_sound w) Hcheck]%required]%required.
  apply (shown w l Hfacts) in Hcheck as [Hhalf [Htwo [= <-]]%(shown w l Hfacts)]. repeat constructor.
  simpl in *. rewrite Ha, Hn, ?log_of_integer in *. pose proof (log2_up_half y z) as Hlog.
  unfold Qle in *. cbn [Qnum Qden Qplus Qmult inject_Z] in *. lia.
Qed.

Definition check_log_below (l : leaf) (a : quantity) (c : combination) : result (list quantity) :=
  require whole a otherwise "a is not whole" ;; obtain _ <- shows l c a "a" ;; Ok [a - Log a]%e.

Theorem log_below_sound l a c : follows l (check_log_below l a c).
Proof.
  intros w es Hfacts [[z Ha]%(whole_sound w) [Hsign [= <-]]%(shown w l Hfacts)]%required. repeat constructor.
  simpl. rewrite Ha, ?log_of_integer in *. rewrite <- (Zle_Qle 0) in Hsign.
  apply Z.log2_up_le_lin in Hsign. rewrite Zle_Qle in Hsign. lra.
Qed.
