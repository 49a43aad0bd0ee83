(** When all terms of one pattern are terms of another. The two are compared as they are written. *)

From Trsbound Require Export Lower.Normality Lower.Cost.

Definition exponent_within (open : bool) (e : quantity) (open' : bool) (e' : quantity) : bool :=
  if open' then surely_at_least (amount_of e) (amount_of e') else negb open && if same_count e e' then true else false.

Lemma exponent_within_sound rho open e open' e' k :
  exponent_within open e open' e' = true -> allows open (value rho e) k -> allows open' (value rho e') k.
Proof.
  destruct open'; simpl.
  - intros Hle%(surely_at_least_sound rho). rewrite !worth_amount_of, <- of_nat_le in Hle. destruct open; simpl; lia.
  - now destruct open, (same_count e e') as [->|].
Qed.

Section Widening.
  Variables (Q : list term) (normals : list positive) (unused : positive).

  Fixpoint lies_within (narrow wide : pattern) : bool :=
    match narrow, wide with
    | _, Wildcard => surely_normal Q (is_in normals) unused (canonical narrow)
    | Apply f ps, Apply g qs => equal f g && forallb2 lies_within ps qs
    | Power open e C base, Power open' e' C' base' =>
        exponent_within open e open' e' && lies_within base base' &&
        forallb2 (fun F F' : frame pattern => equal (fst F) (fst F') && forallb2 lies_within (snd F) (snd F')) C C'
    | _, _ => equal narrow wide
    end.

  (** By induction on the wider pattern. *)
  Theorem lies_within_sound v : normal_on Q v normals ->
    forall wide narrow, lies_within narrow wide = true -> within (denotes Q v) (denotes Q v) narrow wide.
  Proof.
    intros Hnormals wide.
    induction wide as [y| | |g qs IH|open' e' C' base' IH IHbase] using pattern_induction; intros narrow Hcheck.
    - assert (narrow = Unknown y) as -> by (destruct narrow; now apply equal_iff). now intros t.
    - assert (narrow = Blank) as -> by (destruct narrow; now apply equal_iff). now intros t.
    - intros t Ht%canonical_same. constructor. revert Ht.
      apply (surely_normal_sound Q _ unused _ _ _ _ eq_refl Hnormals).
      now destruct narrow.
    - destruct narrow as [| | |f ps|]; try discriminate.
      apply andb_true_iff in Hcheck as [->%equal_iff Hparts%forallb2_iff].
      apply apply_within, (Forall2_weaken _ _ _ _ Hparts). auto.
    - destruct narrow as [| | | |open e C base]; try discriminate.
      apply andb_true_iff in Hcheck as [[Hexponent Hbase]%andb_true_iff Hframes%forallb2_iff].
      apply power_within; [eauto using exponent_within_sound| |auto].
      apply (Forall2_weaken _ _ _ _ Hframes). intros F F' _ HF' [Hhead%equal_iff Hparts%forallb2_iff]%andb_true_iff.
      split; [exact Hhead|]. apply (Forall2_weaken _ _ _ _ Hparts). intros p q _ Hq. apply IH, in_flat_map. eauto.
  Qed.
End Widening.
