(** A total order on expressions, by which polynomials are sorted. Soundness needs only that [Eq] means equal. *)

From Trsbound Require Export Contract.Expression.

Local Notation "first 'then_by' second" := (match first with Eq => second | Lt => Lt | Gt => Gt end)
  (at level 60, right associativity, only parsing).

Definition tells_apart {A} (compare : A -> A -> comparison) : Prop := forall a b, compare a b = Eq -> a = b.

(** Two lists tie only if their heads and their tails do, and so on. *)
Lemma both_tie first second : first then_by second = Eq -> first = Eq /\ second = Eq.
Proof. now destruct first. Qed.

(** The end of a list comes after any item. Multiplying sorted monomials by another then keeps their order. *)
Fixpoint compare_lists {A} (compare : A -> A -> comparison) (l l' : list A) : comparison :=
  match l, l' with
  | [], [] => Eq
  | [], _ => Gt
  | _, [] => Lt
  | a :: rest, b :: rest' => compare a b then_by compare_lists compare rest rest'
  end.

(** Each order tells different things apart, if those of the parts do. *)
Lemma compare_lists_equal {A} (compare : A -> A -> comparison) :
  tells_apart compare -> tells_apart (compare_lists compare).
Proof.
  intros Hitems l. induction l as [|a l IH]; intros [|b l']; try easy.
  now intros [->%Hitems ->%IH]%both_tie.
Qed.

Definition role_rank (r : role) : positive := match r with Rest => 1 | Element => 2 | Other => 3 end.

Definition compare_shapes : shape -> shape -> comparison :=
  compare_lists (fun a b =>
    Pos.compare (fst a) (fst b) then_by
    compare_lists (fun r r' => Pos.compare (role_rank r) (role_rank r')) (snd a) (snd b)).

Lemma compare_shapes_equal : tells_apart compare_shapes.
Proof.
  apply compare_lists_equal. intros [f roles] [g roles'] [Hsymbols%Pos.compare_eq Hroles]%both_tie.
  f_equal; [exact Hsymbols|]. revert Hroles. apply compare_lists_equal. now intros [] [].
Qed.

Definition measure_rank (m : measure) : positive :=
  match m with
  | One => 1 | Symbols => 2 | Cells _ _ => 3 | Height _ _ => 4 | Total _ _ => 5 | Largest _ _ => 6 | Product _ _ => 7
  end.

Fixpoint compare_measures (m m' : measure) : comparison :=
  match m, m' with
  | Cells counted s, Cells counted' s' | Height counted s, Height counted' s' =>
      compare_lists Pos.compare counted counted' then_by compare_shapes s s'
  | Total s a, Total s' a' | Largest s a, Largest s' a' => compare_measures a a' then_by compare_shapes s s'
  | Product a b, Product a' b' => compare_measures a a' then_by compare_measures b b'
  | _, _ => Pos.compare (measure_rank m) (measure_rank m')
  end.

Lemma compare_measures_equal : tells_apart compare_measures.
Proof.
  pose proof (compare_lists_equal _ Pos.compare_eq) as Hcounted. pose proof compare_shapes_equal as Hshapes.
  unfold tells_apart in *. intros m.
  induction m; intros []; try easy; intros [Hfirst Hsecond]%both_tie; f_equal; auto.
Qed.

Definition expression_rank (e : quantity) : positive :=
  match e with
  | Constant _ => 1 | Size _ _ => 2 | Spent _ => 3 | Sum _ _ => 4
  | Mul _ _ => 5 | Log _ => 6 | Exp _ _ => 7 | Larger _ _ => 8
  end.

Fixpoint compare_quantities (e e' : quantity) : comparison :=
  match e, e' with
  | Constant q, Constant q' => Z.compare (Qnum q) (Qnum q') then_by Pos.compare (Qden q) (Qden q')
  | Size m x, Size m' x' => Pos.compare x x' then_by compare_measures m m'
  | Spent i, Spent i' => Nat.compare i i'
  | Log a, Log a' => compare_quantities a a'
  | Exp base a, Exp base' a' => Pos.compare base base' then_by compare_quantities a a'
  | Sum a b, Sum a' b' | Mul a b, Mul a' b' | Larger a b, Larger a' b' =>
      compare_quantities a a' then_by compare_quantities b b'
  | _, _ => Pos.compare (expression_rank e) (expression_rank e')
  end.

Lemma compare_quantities_equal : tells_apart compare_quantities.
Proof.
  pose proof compare_measures_equal as Hmeasures. unfold tells_apart in *. intros e.
  induction e as [[z d]| | | | | | |]; intros [[z' d']| | | | | | |]; try easy; simpl; intros Htie;
    try apply both_tie in Htie as [Hfirst Hsecond]; f_equal; auto using Pos.compare_eq, Nat.compare_eq.
  f_equal; auto using Pos.compare_eq, Z.compare_eq.
Qed.
