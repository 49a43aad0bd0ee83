(** The expressions of contracts: formulas that may also speak of what a call has cost. *)

From Coq Require Export ZArith Qminmax Qround.
From Trsbound Require Export Terms.Term Order.Rational.
Require Export Trsbound.Cost.

Inductive expression (V : Type) :=
| Constant (q : Q)
| Size (m : measure) (x : V)
| Spent (call : nat)
| Sum (a b : expression V)
| Mul (a b : expression V)
| Log (a : expression V)
| Exp (base : positive) (a : expression V)
| Larger (a b : expression V).
Arguments Constant {V}. Arguments Size {V}. Arguments Spent {V}. Arguments Sum {V}.
Arguments Mul {V}. Arguments Log {V}. Arguments Exp {V}. Arguments Larger {V}.

Definition difference {V} (a b : expression V) : expression V := Sum a (Mul (Constant (-1)) b).
Definition smaller {V} (a b : expression V) : expression V := difference (Sum a b) (Larger a b).
Definition sum_of {V} (es : list (expression V)) : expression V := fold_right Sum (Constant 0) es.

Declare Scope expression_scope.
Delimit Scope expression_scope with e.
Bind Scope expression_scope with expression.
Infix "+" := Sum : expression_scope.
Infix "-" := difference : expression_scope.
Infix "*" := Mul : expression_scope.

Definition log_of (q : Q) : Q := inject_Z (Z.log2_up (Qceiling q)).
Definition power_of (base : positive) (q : Q) : Q := inject_Z (Z.pos base) ^ Qceiling q.

#[export] Instance log_of_proper : Morphisms.Proper (Qeq ==> Qeq) log_of.
Proof. intros a b Hequal. unfold log_of. now rewrite Hequal. Qed.

#[export] Instance power_of_proper base : Morphisms.Proper (Qeq ==> Qeq) (power_of base).
Proof. intros a b Hequal. unfold power_of. now rewrite Hequal. Qed.

Section Evaluate.
  Context {V : Type} (size_of : measure -> V -> nat) (cost_of : nat -> nat).

  Fixpoint evaluate (e : expression V) : Q :=
    match e with
    | Constant q => q
    | Size m x => of_nat (size_of m x)
    | Spent i => of_nat (cost_of i)
    | Sum a b => evaluate a + evaluate b
    | Mul a b => evaluate a * evaluate b
    | Log a => log_of (evaluate a)
    | Exp base a => power_of base (evaluate a)
    | Larger a b => Qmax (evaluate a) (evaluate b)
    end.
End Evaluate.

(** * As a certificate writes them: variables are places in a list of terms *)

Notation written := (expression nat).

Definition worth_at (values : list term) (cost : nat) : written -> Q :=
  evaluate (fun m i => nth i (map (measured m) values) 0%nat) (fun _ => cost).

(** [e] mentions only so many variables and calls. *)
Fixpoint scoped (variables calls : nat) (e : written) : bool :=
  match e with
  | Constant _ => true
  | Size _ i => (i <? variables)%nat
  | Spent i => (i <? calls)%nat
  | Log a | Exp _ a => scoped variables calls a
  | Sum a b | Mul a b | Larger a b => scoped variables calls a && scoped variables calls b
  end.

Fixpoint of_formula (e : formula) : written :=
  match e with
  | Number z => Constant (inject_Z z)
  | Measure m i => Size m i
  | Plus a b => of_formula a + of_formula b
  | Times a b => of_formula a * of_formula b
  | Divide a d => of_formula a * Constant (1 # d)
  | Log2 a => Log (of_formula a)
  | Power base a => Exp base (of_formula a)
  | Min a b => smaller (of_formula a) (of_formula b)
  | Max a b => Larger (of_formula a) (of_formula b)
  end.

(** A formula about the arguments means the same as an expression, whatever follows them. *)
Lemma of_formula_value arguments others cost e :
  scoped (length arguments) 0 (of_formula e) = true ->
  worth_at (arguments ++ others) cost (of_formula e) == value arguments e.
Proof.
  unfold worth_at.
  induction e as [z|m i|a IHa b IHb|a IHa b IHb|a IHa d|a IHa|base a IHa|a IHa b IHb|a IHa b IHb];
    cbn [of_formula smaller difference scoped evaluate value]; rewrite ?andb_true_iff; intros Hscoped;
    rewrite ?IHa, ?IHb by tauto; try reflexivity.
  - apply Nat.ltb_lt in Hscoped. now rewrite map_app, app_nth1 by now rewrite map_length.
  - pose proof (Q.min_spec (value arguments a) (value arguments b)) as Hmin.
    pose proof (Q.max_spec (value arguments a) (value arguments b)) as Hmax. lra.
Qed.

(** * As the checker holds them: variables are those of terms *)

Notation quantity := (expression positive).

(** Values for the variables, and costs for the calls. *)
Record world := { assigned : substitution; spent_on : nat -> nat }.

Notation worth w := (evaluate (fun m x => measured m (assigned w x)) (spent_on w)).

Definition denotes (w : world) (e : quantity) (n : nat) : Prop := worth w e == of_nat n.

(** Sums of natural numbers. *)
Lemma sum_of_denotes w es ns : Forall2 (denotes w) es ns -> denotes w (sum_of es) (list_sum ns).
Proof.
  unfold denotes. induction 1 as [|e n es ns Hhead _ IH]; [reflexivity|].
  simpl. now rewrite of_nat_add, Hhead, IH.
Qed.
