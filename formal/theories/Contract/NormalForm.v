(** The normal form of an expression: a sorted polynomial over atoms. An atom is a [Size], a [Spent], or a [Log], [Exp]
    or [Larger] of normal forms. That equal polynomials are the same list matters only for accepting good proofs. *)

From Trsbound Require Export Contract.Comparison.

Definition monomial : Type := list quantity.
Definition polynomial : Type := list (monomial * Q).

Definition product_of (atoms : monomial) : quantity := fold_right Mul (Constant 1) atoms.

Fixpoint spelled (p : polynomial) : quantity :=
  match p with
  | [] => Constant 0
  | (atoms, c) :: rest => Constant c * product_of atoms + spelled rest
  end.

Definition reduced (q : Q) : Q := match Qden q with 1%positive => q | _ => Qred q end.

Definition with_summand (atoms : monomial) (c : Q) (p : polynomial) : polynomial :=
  match Qnum c with Z0 => p | _ => (atoms, reduced c) :: p end.

Definition constant (c : Q) : polynomial := with_summand [] c [].
Definition atom (e : quantity) : polynomial := [([e], 1)].

Fixpoint add (p : polynomial) : polynomial -> polynomial :=
  match p with
  | [] => fun q => q
  | (m, c) :: p' =>
      fix add_to q :=
        match q with
        | [] => p
        | (n, d) :: q' =>
            match compare_lists compare_quantities m n with
            | Eq => with_summand m (c + d) (add p' q')
            | Lt => (m, c) :: add p' q
            | Gt => (n, d) :: add_to q'
            end
        end
  end.

Fixpoint insert (a : quantity) (atoms : monomial) : monomial :=
  match atoms with
  | [] => [a]
  | b :: rest => match compare_quantities a b with Gt => b :: insert a rest | _ => a :: atoms end
  end.

Definition scale (m : monomial) (c : Q) (p : polynomial) : polynomial :=
  map (fun summand => (fold_right insert (fst summand) m, reduced (c * snd summand))) p.

Definition multiply (p q : polynomial) : polynomial :=
  fold_right (fun summand => add (scale (fst summand) (snd summand) q)) [] p.

Definition as_constant (p : polynomial) : option Q :=
  match p with [] => Some 0 | [([], c)] => Some c | _ => None end.

(** Larger powers are not worked out. *)
Definition modest (exponent : Z) : bool := (Z.abs exponent <=? 1000)%Z.

Fixpoint normal_form (e : quantity) : polynomial :=
  match e with
  | Constant c => constant c
  | Size _ _ | Spent _ => atom e
  | Sum a b => add (normal_form a) (normal_form b)
  | Mul a b => multiply (normal_form a) (normal_form b)
  | Log a =>
      let p := normal_form a in
      match as_constant p with Some c => constant (log_of c) | None => atom (Log (spelled p)) end
  | Exp base a =>
      let p := normal_form a in
      match as_constant p with
      | Some c => if modest (Qceiling c) then constant (power_of base c) else atom (Exp base (spelled p))
      | None => atom (Exp base (spelled p))
      end
  | Larger a b =>
      let p := normal_form a in
      let q := normal_form b in
      match as_constant p, as_constant q with
      | Some c, Some d => constant (Qmax c d)
      | _, _ => atom (Larger (spelled p) (spelled q))
      end
  end.

(** Each operation on polynomials has the value that its name says. *)
Section Values.
  Variable w : world.
  Notation valued p := (worth w (spelled p)).

  Lemma reduced_value q : reduced q == q.
  Proof. unfold reduced. destruct (Qden q); auto using Qred_correct with qarith. Qed.

  Lemma with_summand_value m c p : valued (with_summand m c p) == c * worth w (product_of m) + valued p.
  Proof.
    unfold with_summand. destruct (Qnum c) eqn:Hnumerator; simpl; rewrite ?reduced_value; try reflexivity.
    assert (Hzero : c == 0) by (unfold Qeq; now rewrite Hnumerator). rewrite Hzero. ring.
  Qed.

  Lemma constant_value c : valued (constant c) == c.
  Proof. unfold constant. rewrite with_summand_value. simpl. ring. Qed.

  Lemma atom_value e : valued (atom e) == worth w e.
  Proof. simpl. ring. Qed.

  Lemma add_value p q : valued (add p q) == valued p + valued q.
  Proof.
    revert q. induction p as [|[m c] p IHp]; intros q; [simpl; ring|].
    induction q as [|[n d] q IHq]; [simpl; ring|].
    simpl in *. destruct (compare_lists compare_quantities m n) eqn:Horder.
    - apply (compare_lists_equal _ compare_quantities_equal) in Horder as ->. rewrite with_summand_value, IHp. ring.
    - simpl. rewrite IHp. simpl. ring.
    - simpl. rewrite IHq. ring.
  Qed.

  Lemma insert_value a m : worth w (product_of (insert a m)) == worth w a * worth w (product_of m).
  Proof.
    induction m as [|b m IH]; [reflexivity|]. simpl.
    destruct (compare_quantities a b); simpl; rewrite ?IH; ring.
  Qed.

  Lemma scale_value m c p : valued (scale m c p) == c * worth w (product_of m) * valued p.
  Proof.
    induction p as [|[n d] p IH]; simpl; [ring|].
    assert (Hmerged : worth w (product_of (fold_right insert n m)) == worth w (product_of m) * worth w (product_of n)).
    { clear IH. induction m as [|a m IHm]; simpl; rewrite ?insert_value, ?IHm; ring. }
    rewrite IH, reduced_value, Hmerged. ring.
  Qed.

  Lemma multiply_value p q : valued (multiply p q) == valued p * valued q.
  Proof. induction p as [|[m c] p IH]; simpl; rewrite ?add_value, ?scale_value, ?IH; ring. Qed.

  Lemma as_constant_value p c : as_constant p = Some c -> valued p == c.
  Proof. destruct p as [|[[|] d] [|]]; intros [= <-]; simpl; ring. Qed.

  (** An expression and its normal form have the same value. *)
  Theorem normal_form_value e : valued (normal_form e) == worth w e.
  Proof.
    induction e as [c|m x|i|a IHa b IHb|a IHa b IHb|a IHa|base a IHa|a IHa b IHb]; cbn [normal_form].
    - apply constant_value.
    - apply atom_value.
    - apply atom_value.
    - now rewrite add_value, IHa, IHb.
    - now rewrite multiply_value, IHa, IHb.
    - cbn [evaluate]. rewrite <- IHa. destruct (as_constant (normal_form a)) as [c|] eqn:Hc; [|apply atom_value].
      now rewrite constant_value, (as_constant_value _ _ Hc).
    - cbn [evaluate]. rewrite <- IHa. destruct (as_constant (normal_form a)) as [c|] eqn:Hc; [|apply atom_value].
      destruct (modest (Qceiling c)); [|apply atom_value]. now rewrite constant_value, (as_constant_value _ _ Hc).
    - cbn [evaluate]. rewrite <- IHa, <- IHb.
      destruct (as_constant (normal_form a)) as [c|] eqn:Hc; [|apply atom_value].
      destruct (as_constant (normal_form b)) as [d|] eqn:Hd; [|apply atom_value].
      now rewrite constant_value, (as_constant_value _ _ Hc), (as_constant_value _ _ Hd).
  Qed.
End Values.
