(** Polynomials with integer coefficients, and combinations that prove one to be at least 0. *)

From Coq Require Export ZArith.
From Trsbound Require Export Ranking.Lists Ranking.Places.
Local Open Scope Z_scope.

(** A list of monomials, each a coefficient and its factors. *)
Definition sum_over (A : Type) : Type := list (Z * list A).

Section Values.
  Context {A : Type}.
  Implicit Types (v w : A -> Z) (p : sum_over A).

  Fixpoint product v (factors : list A) : Z :=
    match factors with
    | [] => 1
    | a :: rest => v a * product v rest
    end.

  Fixpoint evaluate v p : Z :=
    match p with
    | [] => 0
    | (c, factors) :: rest => c * product v factors + evaluate v rest
    end.

  Definition natural v : Prop := forall a, 0 <= v a.

  Definition no_negative p : bool := forallb (fun monomial => 0 <=? fst monomial) p.

  (** Products of natural numbers are natural. *)
  Lemma product_natural v factors : natural v -> 0 <= product v factors.
  Proof. intros Hv. induction factors; simpl; [lia|]. now apply Z.mul_nonneg_nonneg. Qed.

  (** So are sums of them with no negative coefficient. *)
  Lemma evaluate_natural v p : natural v -> no_negative p = true -> 0 <= evaluate v p.
  Proof.
    intros Hv. induction p as [|[c factors] p IH]; simpl; [lia|]. intros [Hc%Z.leb_le Hrest%IH]%andb_true_iff.
    pose proof (product_natural v factors Hv). nia.
  Qed.

  (** Only the values of the factors matter. *)
  Lemma evaluate_same v w p : (forall a, v a = w a) -> evaluate v p = evaluate w p.
  Proof.
    intros Hsame. induction p as [|[c factors] p IH]; simpl; [reflexivity|]. rewrite IH. do 2 f_equal.
    induction factors; simpl; congruence.
  Qed.
End Values.

(** * Arithmetic on the variables of a situation *)

Definition polynomial : Type := sum_over positive.
Definition valuation : Type := positive -> Z.

Definition constant (c : Z) : polynomial := [(c, [])].
Definition variable (x : positive) : polynomial := [(1, [x])].

(** Factors are kept sorted, so that like monomials are found. Soundness does not depend on that. *)
Fixpoint insert_factor (x : positive) (xs : list positive) : list positive :=
  match xs with
  | y :: rest => if (y <? x)%positive then y :: insert_factor x rest else x :: xs
  | [] => [x]
  end.

Fixpoint add_monomial (c : Z) (xs : list positive) (p : polynomial) : polynomial :=
  match p with
  | [] => [(c, xs)]
  | (d, ys) :: rest => if forallb2 Pos.eqb xs ys then (c + d, ys) :: rest else (d, ys) :: add_monomial c xs rest
  end.

(** c·xs·p + sum *)
Definition add_multiple (c : Z) (xs : list positive) (p sum : polynomial) : polynomial :=
  fold_right (fun '(d, ys) => add_monomial (c * d) (fold_right insert_factor ys xs)) sum p.

Definition plus (p q : polynomial) : polynomial := add_multiple 1 [] q p.
Definition minus (p q : polynomial) : polynomial := add_multiple (-1) [] q p.
Definition times (p q : polynomial) : polynomial := fold_right (fun '(c, xs) => add_multiple c xs q) [] p.

(** [p] with a polynomial for each factor, multiplied out. *)
Definition expand {A} (meaning : A -> polynomial) (p : sum_over A) : polynomial :=
  fold_right (fun '(c, factors) => add_multiple c [] (fold_right (fun a => times (meaning a)) (constant 1) factors))
    [] p.

(** Each operation has the value that its name says. *)
Section Arithmetic.
  Variable w : valuation.

  Lemma evaluate_constant c : evaluate w (constant c) = c.
  Proof. simpl. lia. Qed.

  Lemma evaluate_variable x : evaluate w (variable x) = w x.
  Proof. cbn [variable evaluate product]. lia. Qed.

  Lemma product_insert x xs : product w (insert_factor x xs) = w x * product w xs.
  Proof. induction xs as [|y xs IH]; simpl; [reflexivity|]. destruct (y <? x)%positive; simpl; [rewrite IH|]; ring. Qed.

  Lemma evaluate_add_monomial c xs p : evaluate w (add_monomial c xs p) = c * product w xs + evaluate w p.
  Proof.
    induction p as [|[d ys] p IH]; simpl; [reflexivity|].
    destruct (forallb2 Pos.eqb xs ys) eqn:Hlike; simpl; [|lia]. replace ys with xs; [ring|].
    apply forallb2_iff in Hlike. clear IH. induction Hlike as [|x y xs ys ->%Pos.eqb_eq _ IH]; congruence.
  Qed.

  Lemma evaluate_add_multiple c xs p sum :
    evaluate w (add_multiple c xs p sum) = c * product w xs * evaluate w p + evaluate w sum.
  Proof.
    induction p as [|[d ys] p IH]; simpl; [ring|]. rewrite evaluate_add_monomial, IH.
    replace (product w (fold_right insert_factor ys xs)) with (product w xs * product w ys); [ring|].
    clear. induction xs as [|x xs IH]; cbn [fold_right product]; [|rewrite product_insert, <- IH]; ring.
  Qed.

  Lemma evaluate_plus p q : evaluate w (plus p q) = evaluate w p + evaluate w q.
  Proof. unfold plus. rewrite evaluate_add_multiple. cbn [product]. ring. Qed.

  Lemma evaluate_minus p q : evaluate w (minus p q) = evaluate w p - evaluate w q.
  Proof. unfold minus. rewrite evaluate_add_multiple. cbn [product]. ring. Qed.

  Lemma evaluate_times p q : evaluate w (times p q) = evaluate w p * evaluate w q.
  Proof. induction p as [|[c xs] p IH]; simpl; [reflexivity|]. rewrite evaluate_add_multiple, IH. ring. Qed.

  Lemma evaluate_expand {A} (meaning : A -> polynomial) p :
    evaluate w (expand meaning p) = evaluate (fun a => evaluate w (meaning a)) p.
  Proof.
    induction p as [|[c factors] p IH]; simpl; [reflexivity|]. rewrite evaluate_add_multiple, IH. cbn [product].
    rewrite Z.mul_1_r. do 2 f_equal.
    induction factors as [|a rest IHfactors]; [reflexivity|]. cbn [fold_right]. now rewrite evaluate_times, IHfactors.
  Qed.
End Arithmetic.

(** * A certificate's polynomials *)

(** The variables are places in a list of arguments, counted from 0. One beyond the list stands for 0. *)
Definition formula : Type := sum_over nat.

Definition value (f : formula) (zs : list Z) : Z := evaluate (fun i => nth i zs 0) f.
Definition instance (args : list polynomial) (f : formula) : polynomial := expand (fun i => nth i args []) f.

Definition naturals : list Z -> Prop := Forall (Z.le 0).

(** As constraints, formulas say "at least 0". *)
Definition meets (constraints : list formula) (zs : list Z) : Prop := Forall (fun f => 0 <= value f zs) constraints.

(** An instance has the formula's value on the values of its arguments. *)
Lemma evaluate_instance w args f : evaluate w (instance args f) = value f (map (evaluate w) args).
Proof.
  unfold instance. rewrite evaluate_expand. apply evaluate_same. intros i. symmetry.
  apply (map_nth (evaluate w) args []).
Qed.

(** Natural arguments make a natural valuation. *)
Lemma nth_natural zs : naturals zs -> natural (fun i => nth i zs 0).
Proof. intros Hzs i. now apply Forall_nth_default. Qed.

(** * Combinations *)

Inductive factor := OfVariable (x : positive) | OfHypothesis (place : nat).

Record combination := { scale : Z; summands : sum_over factor }.

Definition satisfies (w : valuation) : list polynomial -> Prop := Forall (fun h => 0 <= evaluate w h).

(** scale·(goal + 1) − 1 − Σ summands has no negative coefficient. *)
Definition proves (hypotheses : list polynomial) (c : combination) (goal : polynomial) : bool :=
  let meaning a := match a with OfVariable x => variable x | OfHypothesis i => nth i hypotheses [] end in
  (0 <=? scale c) && no_negative (summands c) &&
  no_negative (minus (add_multiple (scale c) [] goal (constant (scale c - 1))) (expand meaning (summands c))).

(** Where the hypotheses hold, scale·(goal + 1) ≥ 1, so the integer goal is at least 0. *)
Theorem proves_sound w hypotheses c goal :
  natural w -> satisfies w hypotheses -> proves hypotheses c goal = true -> 0 <= evaluate w goal.
Proof.
  intros Hw Hhypotheses [[Hscale%Z.leb_le Hsummands]%andb_true_iff Hrest%(evaluate_natural w _ Hw)]%andb_true_iff.
  rewrite evaluate_minus, evaluate_add_multiple, evaluate_constant, evaluate_expand in Hrest. cbn [product] in Hrest.
  set (used := evaluate _ (summands c)) in Hrest. enough (0 <= used) by nia.
  apply evaluate_natural; [|exact Hsummands]. intros [x|i]; [now rewrite evaluate_variable|].
  now apply (Forall_nth_default _ _ _ _ Hhypotheses).
Qed.
