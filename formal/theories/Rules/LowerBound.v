(** lowerBound: a family of start terms takes at least as many strict steps as a cost says. docs/lower-bounds.md
    explains the notions.

    1. The start pattern is definite, and its symbols are those of start terms.
    2. Its size is a linear count.
    3. Each lemma follows from the earlier ones by induction (Lower/Replay.v, and Lower/Move.v for the moves).
    4. The derivation from the start pattern earns the cost.
    5. The rate is at least linear. It is at least that of the answer, or the size is constant, which shows INF.
    6. With m + [offset] for every counter, the cost is at least the rate at m, divided by [factor]. *)

From Trsbound Require Export Lower.Replay Lower.Family Lower.Rate.

Record lower_bound_proof := {
  lemmas : list lemma;
  family : pattern;
  family_cost : amount;
  family_moves : moves;
  shown : rate;
  offset : N;
  factor : positive
}.

(** A symbol that is above all those of Q. *)
Definition unused_symbol (Q : list term) : positive :=
  Pos.succ (fold_right Pos.max 1%positive (map fst (flat_map symbols Q))).

Definition rate_count (r : rate) : quantity :=
  match r with Polynomial d => [(1%N, repeat (1%positive, 0) d)] | Exponential => just (1%positive, 1) end.

(** The cost in the one counter 1. *)
Definition on_diagonal (offset : N) (cost : amount) : amount :=
  let count := count_sum [(offset, [])] (just (1%positive, 0)) in
  compose (fun a : atom => amount_of (atom_for [(1%positive, count)] (1%positive, snd a))) cost.

Definition keeps_rate (l : lower_bound_proof) : bool :=
  surely_at_least (scale (Zpos (factor l) # 1) [] (on_diagonal (offset l) (family_cost l)))
    (amount_of (rate_count (shown l))).

Definition suffices (r : rate) (answer : lower_bound) : bool :=
  match answer, r with
  | NoLowerBound, _ | NonPoly, Exponential => true
  | Omega d, _ => rate_reaches r d
  | _, _ => false
  end.

(** For a message. *)
Definition misplaced (T : start_set) (p : pattern) : list symbol :=
  let fix heads p :=
    match p with
    | Apply f ps => (f, length ps) :: flat_map heads ps
    | Power _ _ C base =>
        map (fun F : frame pattern => (fst (fst F), S (length (snd F)))) C ++ gather heads C ++ heads base
    | _ => []
    end in
  without (firstn 1 (heads p)) (roots T) ++ without (tl (heads p)) (below T).

Definition check_lower_bound (p : problem) (answer : lower_bound) (l : lower_bound_proof) : result unit :=
  let Q := normal_for (general p) in
  let unused := unused_symbol Q in
  let size := size_count (family l) in
  require definite (family l) otherwise "the start pattern is not definite" ;;
  require is_start (general p) (family l)
    otherwise naming "the start pattern has a symbol that start terms cannot have there"
      (misplaced (general p) (family l)) ;;
  require is_linear size otherwise "the start pattern grows faster than linearly" ;;
  obtain known <- check_lemmas p Q unused [] (lemmas l) ;;
  let main := {| source := family l; target := None; price := family_cost l |} in
  obtain _ <- within_part "the derivation from the start terms: "%string
    (check_derivation p Q unused known main [] (family_moves l)) ;;
  require rate_reaches (shown l) 1 && (is_empty (atoms_in size) || suffices (shown l) answer)
    otherwise "the cost shows less than is claimed" ;;
  require keeps_rate l otherwise "the cost may grow more slowly than the rate that is given for it" ;;
  Ok tt.

Lemma value_rate_count r m : value (fun _ => m) (rate_count r) = at_rate r m.
Proof.
  destruct r as [d|]; [|apply value_just]. simpl. rewrite !Nat.add_0_r.
  induction d as [|d IH]; simpl; [|rewrite IH]; reflexivity.
Qed.

Lemma worth_on_diagonal offset cost m :
  (worth (fun _ => m) (on_diagonal offset cost) == worth (uniform (N.to_nat offset + m)) cost)%Q.
Proof.
  unfold worth, on_diagonal. rewrite evaluate_compose. apply evaluate_equal. intros a.
  set (count := count_sum _ _). eapply Qeq_trans; [apply worth_amount_of|].
  rewrite (value_atom_for _ _ _ (fun _ => eq_refl) [(1%positive, snd a)]); [| |apply in_eq].
  - assert (Hcount : value (fun _ => m) count = N.to_nat offset + m).
    { subst count. rewrite value_sum, value_just. unfold atom_value. simpl. lia. }
    unfold atom_value. cbn [fst snd]. change (count_for _ _) with count. now rewrite Hcount.
  - unfold replaceable. destruct offset; simpl; now rewrite orb_true_r.
Qed.

(** Condition 6. *)
Lemma keeps_rate_sound l m k :
  keeps_rate l = true -> Pos.to_nat (factor l) * k <= at_rate (shown l) m ->
  (of_nat k <= worth (uniform (N.to_nat (offset l) + m)) (family_cost l))%Q.
Proof.
  intros Hrate%(surely_at_least_sound (fun _ => m)) Hk%of_nat_le. rewrite <- worth_on_diagonal.
  rewrite worth_amount_of, value_rate_count in Hrate. unfold worth in *. rewrite evaluate_scale in Hrate.
  cbn [product] in Hrate.
  rewrite of_nat_mul in Hk. unfold of_nat at 1 in Hk. rewrite positive_nat_Z in Hk.
  apply (Qmult_le_l _ _ (Zpos (factor l) # 1)); [reflexivity|]. unfold inject_Z in Hk. lra.
Qed.

Theorem lower_bound_sound p answer l done : check_lower_bound p answer l = Ok done -> true_answer p answer NoUpperBound.
Proof.
  intros [_ [Hstart [Hlinear (known & Hlemmas & (derived & Hderivation%within_part_ok & Hrest)%obtained)%obtained]
    %required]%required]%required.
  apply required in Hrest as [[Hgrows Hanswer]%andb_true_iff [Hrate _]%required]. split; [|exact I].
  set (shift := N.to_nat (offset l)). set (size_at := fun m => value (fun _ => shift + m) (size_count (family l))).
  assert (Hfamily : forall m k, S (pred (Pos.to_nat (factor l))) * k <= at_rate (shown l) m -> reaches p (size_at m) k).
  { intros m k Hk. rewrite Nat.succ_pred_pos in Hk by apply Pos2Nat.is_pos. set (v := uniform (shift + m)).
    apply reaches_iff. exists (sample v (family l)). split; [now apply is_start_sample|].
    split; [unfold v; now rewrite size_sample|].
    eapply arrives_spends; [|exact (keeps_rate_sound l m k Hrate Hk)].
    apply (check_lemmas_sound p k) in Hlemmas; [|easy].
    apply (check_derivation_sound p k _ _ _ _ _ _ v v Hderivation (all_true_known _ _ _ _ Hlemmas)).
    - intros n. symmetry. apply value_just.
    - intros x _. apply normal_variable.
    - apply denotes_sample. }
  apply orb_true_iff in Hanswer as [Hconstant%is_empty_iff|Hsuffices].
  - assert (Hinfinite : infinite p).
    { apply (family_infinite _ _ _ _ Hfamily (size_at 0) Hgrows).
      intros m. apply Nat.eq_le_incl, value_agree. now rewrite Hconstant. }
    destruct answer; unfold non_polynomial; auto using infinite_degree.
  - assert (Hdegree : forall d, rate_reaches (shown l) d = true -> at_least_degree p d).
    { intros d Hd.
      apply (family_degree _ _ _ _ Hfamily d (value (fun _ => 1) (size_count (family l)) * S shift) Hgrows Hd).
      intros m. unfold size_at. rewrite (value_linear _ _ Hlinear). nia. }
    destruct answer, (shown l); try discriminate; unfold non_polynomial; auto.
Qed.
