(** The values of start terms under a layered interpretation, whose constructors need not be linear.

    Each component has a degree. A constructor passes on components of the same degree, at most once from each
    argument, and adds a polynomial of a lower degree. So a term of size n adds that polynomial at most n times. *)

From Trsbound Require Export Order.Degree.

Section Layers.
  Variables (I : interpretation) (degrees : list nat).

  Definition layer_degree (k : nat) : nat := S (pred (nth k degrees O)).

  Definition slot_degree (a : slot) : nat := layer_degree (snd a).

  Definition is_added (k : nat) (summand : Q * list slot) : bool :=
    (total slot_degree (snd summand) <? layer_degree k)%nat.

  Definition passed_on (k : nat) : polynomial slot -> polynomial slot :=
    filter (fun summand => negb (is_added k summand)).

  Definition is_one_slot (k : nat) (summand : Q * list slot) : bool :=
    match snd summand with [a] => (slot_degree a =? layer_degree k)%nat | _ => false end.

  Definition layered_row (arity k : nat) (p : polynomial slot) : bool :=
    let part := parts_of (passed_on k p) in
    forallb (is_one_slot k) (passed_on k p) && forallb (fun i => factor (part i) i (fun _ => 1) <=? 1) (seq 0 arity).

  Definition is_layered (f : symbol) : bool := all_rows I (layered_row (snd f)) f.

  Definition layers_induce (T : start_set) (g : growth) : bool :=
    match g with
    | AnyGrowth => true
    | Degree d => forallb is_layered (below T) && roots_within I T layer_degree d
    end.

  Hypothesis Hvalid : valid I.

  (** A row is what it adds and what it passes on. *)
  Lemma evaluate_parts x k p : evaluate x p == evaluate x (filter (is_added k) p) + evaluate x (passed_on k p).
  Proof.
    unfold evaluate, passed_on. induction p as [|summand p IH]; simpl; [lra|].
    destruct (is_added k summand); simpl; lra.
  Qed.

  (** A part of a polynomial has no new negative coefficient. *)
  Lemma part_no_negative test (p : polynomial slot) : no_negative p = true -> no_negative (filter test p) = true.
  Proof. intros Hp. apply forallb_forall. intros summand [Hin _]%filter_In. exact (forallb_in _ _ _ Hp Hin). Qed.

  (** What a row adds reads only components of a lower degree. *)
  Lemma added_bounded x k e c base p : no_negative p = true -> layer_degree k = S e -> 0 <= c -> 1 <= base ->
    (forall a, 0 <= x a) -> (forall a, (slot_degree a <= e)%nat -> x a <= c * power base (slot_degree a)) ->
    evaluate x (filter (is_added k) p) <= power base e * evaluate (fun _ => c) p.
  Proof.
    intros Hp Hdegree Hc Hbase Hx Hlower. set (added := filter _ p).
    set (cut := fun a => if (e <? slot_degree a)%nat then 0 else x a).
    assert (Hadded : degree_at_most slot_degree e added = true).
    { apply forallb_forall. intros summand [_ Hlow%Nat.ltb_lt]%filter_In. apply Nat.leb_le. lia. }
    rewrite (evaluate_unmentioned (fun a => e <? slot_degree a)%nat x cut).
    - eapply Qle_trans; [apply (evaluate_degree slot_degree e cut c base); try apply part_no_negative; auto|].
      + intros a. unfold cut. destruct (e <? _)%nat; [lra|auto].
      + intros a. unfold cut. pose proof (power_at_least_one base (slot_degree a) Hbase).
        destruct (Nat.ltb_spec e (slot_degree a)); [nra|auto].
      + rewrite (evaluate_parts _ k p). fold added. pose proof (power_at_least_one base e Hbase).
        assert (0 <= evaluate (fun _ => c) (passed_on k p))
          by now apply evaluate_nonnegative; [apply part_no_negative|].
        nra.
    - apply not_true_is_false.
      intros (summand & Hin & (a & Ha & Hhigh%Nat.ltb_lt)%existsb_exists)%existsb_exists.
      apply (forallb_in _ _ _ Hadded), Nat.leb_le in Hin. pose proof (total_member slot_degree _ _ Ha). lia.
    - intros a Hlow. unfold cut. now rewrite Hlow.
  Qed.

  (** What a row passes on is shared out among the arguments. *)
  Lemma passed_on_shared k p ts (bound : term -> Q) : no_negative p = true -> forallb (is_one_slot k) p = true ->
    (forall t, 0 <= bound t) -> (forall t j, In t ts -> layer_degree j = layer_degree k -> value I t j <= bound t) ->
    evaluate (inputs I ts) p <= sum (fun i => bound (argument ts i) * factor p i (fun _ => 1)) (seq 0 (length ts)).
  Proof.
    intros Hp Hslots Hbound Harguments. unfold factor.
    rewrite (sum_equal _ _ _ (fun i _ => Qeq_sym _ _ (sum_scale (bound (argument ts i)) _ p))), sum_swap.
    apply sum_le. intros [c factors] Hin. pose proof (coefficient_nonnegative _ _ _ Hp Hin) as Hc.
    apply (forallb_in _ _ _ Hslots) in Hin. destruct factors as [|[i j] [|]]; try discriminate.
    apply Nat.eqb_eq in Hin. cbn [fst snd product]. unfold inputs. cbn [fst snd].
    set (share := fun i' : nat => bound _ * _).
    assert (Hshares : forall i', In i' (seq 0 (length ts)) -> 0 <= share i').
    { intros i' _. unfold share. specialize (Hbound (argument ts i')). destruct (i =? i')%nat; nra. }
    destruct (le_lt_dec (length ts) i) as [Hbeyond|Hwithin].
    - apply sum_nonnegative in Hshares. unfold argument. rewrite nth_overflow by assumption. simpl. lra.
    - apply (sum_member _ _ i) in Hshares; [|apply in_seq; lia]. unfold share at 1 in Hshares.
      rewrite Nat.eqb_refl in Hshares. specialize (Harguments (argument ts i) j (nth_In _ _ Hwithin) Hin). nra.
  Qed.

  (** What is passed on keeps the rate of the arguments. *)
  Lemma passed_on_bounded k p ts rate : no_negative p = true -> layered_row (length ts) k p = true -> 0 <= rate ->
    (forall t j, In t ts -> layer_degree j = layer_degree k -> value I t j <= rate * of_nat (size t)) ->
    evaluate (inputs I ts) (passed_on k p) <= rate * of_nat (total size ts).
  Proof.
    intros Hp [Hslots Hshares]%andb_true_iff Hrate Harguments.
    assert (Hbound : forall t, 0 <= rate * of_nat (size t)) by auto using Qmult_le_0_compat, of_nat_nonnegative.
    eapply Qle_trans; [exact (passed_on_shared k _ ts _ (part_no_negative _ _ Hp) Hslots Hbound Harguments)|].
    rewrite <- sum_sizes, <- sum_scale. apply sum_le. intros i Hi%(forallb_in _ _ _ Hshares)%Qle_bool_iff.
    specialize (Hbound (argument ts i)). rewrite parts_of_same, factor_part_on in Hi. unfold passed_on in Hi. nra.
  Qed.

  Variable signature : list symbol.
  Hypothesis Hlayered : forallb is_layered signature = true.

  Definition grows_up_to (e : nat) (c : Q) : Prop :=
    forall t n k, (layer_degree k <= e)%nat -> over signature t -> (size t <= n)%nat ->
      value I t k <= c * power (1 + of_nat n) (layer_degree k).

  (** Each symbol of a term adds to a component of the next degree at most once. *)
  Lemma next_degree e c n t : 0 <= c -> grows_up_to e c -> over signature t -> (size t <= n)%nat ->
    forall k, layer_degree k = S e -> value I t k <= power (1 + of_nat n) e * peak I signature c * of_nat (size t).
  Proof.
    intros Hc Hlower. pose proof (depth_power n e) as Hpower. pose proof (peak_nonnegative I Hvalid signature c Hc).
    set (rate := power _ e * _). assert (Hrate : 0 <= rate) by (unfold rate; nra).
    induction t as [x|f ts IH] using term_induction; intros Hover Hsize k Hk.
    { apply Qmult_le_0_compat; [exact Hrate|apply of_nat_nonnegative]. }
    apply built_from_application in Hover as [Hf Hbelow]. rewrite size_application in *.
    assert (Hsmall : forall t, In t ts -> (size t <= n)%nat) by (intros t Hin%(total_member size); lia).
    pose proof (row_no_negative I Hvalid (f, length ts) k) as Hrow.
    rewrite value_application, (evaluate_parts _ k), of_nat_succ, Qmult_plus_distr_r. apply Qplus_le_compat.
    - pose proof (row_below_peak I Hvalid _ _ _ k Hc Hf). pose proof (of_nat_nonnegative n).
      eapply Qle_trans;
        [apply (added_bounded _ k e c (1 + of_nat n)); auto using inputs_nonnegative; [lra|]|unfold rate; nra].
      intros [i j] Hj. unfold inputs. apply every_argument.
      + pose proof (depth_power n (slot_degree (i, j))). simpl (value _ _ _). nra.
      + intros t Hin. apply Hlower; auto. exact (Forall_in _ _ _ Hbelow Hin).
    - apply passed_on_bounded; auto.
      + destruct (all_rows_sound I _ _ k (forallb_in _ _ _ Hlayered Hf)) as [->|Hlayers]; [|exact Hlayers].
        now apply forallb_forall.
      + intros t j Hin Hj. apply IH; auto; [exact (Forall_in _ _ _ Hbelow Hin)|congruence].
  Qed.

  (** The bound for each degree, by induction on it. *)
  Lemma layers_grow e : exists c, 0 <= c /\ grows_up_to e c.
  Proof.
    induction e as [|e (c & Hc & IH)].
    - exists 0. split; [lra|]. intros t n k Hk. unfold layer_degree in Hk. lia.
    - pose proof (peak_nonnegative I Hvalid signature c Hc). exists (c + peak I signature c). split; [lra|].
      intros t n k [Hk|Hk]%Nat.le_succ_r Hover Hsize.
      + specialize (IH t n k Hk Hover Hsize). pose proof (depth_power n (layer_degree k)). nra.
      + eapply Qle_trans; [exact (next_degree e c n t Hc IH Hover Hsize k Hk)|]. rewrite Hk. cbn [power].
        apply of_nat_le in Hsize. pose proof (depth_power n e). pose proof (of_nat_nonnegative (size t)).
        assert (peak I signature c * of_nat (size t) <= (c + peak I signature c) * (1 + of_nat n)) by nra. nra.
  Qed.
End Layers.

Theorem layers_induce_sound I degrees T g :
  valid I -> layers_induce I degrees T g = true -> start_values_within (strict_sum I) T g.
Proof.
  intros Hvalid. destruct g as [d|]; [|intros _; now apply start_values_finite].
  intros [Hlayered Hroots]%andb_true_iff.
  destruct (layers_grow I degrees Hvalid _ Hlayered (S (total (fun e => e) degrees))) as (c & Hc & Hgrows).
  apply (start_values_polynomial I Hvalid T _ c d Hc Hroots). intros t n k. apply Hgrows. unfold layer_degree.
  destruct (nth_in_or_default k degrees O) as [Hin%(total_member (fun e => e))| ->]; lia.
Qed.
