(** Interpretations by vectors of polynomials. A polynomial interpretation is one with a single component, and a
    matrix interpretation is one whose polynomials are linear. Values are non-negative rationals, which covers
    the naturals with δ = 1. *)

From Trsbound Require Export Order.Order Order.Polynomial.
From Trsbound Require Base.Table.

(** An argument and a component of its value, both counted from 0. *)
Definition slot : Type := nat * nat.

Definition in_argument (i : nat) (a : slot) : bool := (fst a =? i)%nat.

(** The summands that mention argument [i]. *)
Definition part_on (i : nat) : polynomial slot -> polynomial slot :=
  filter (fun summand => existsb (in_argument i) (snd summand)).

(** [part_on] for each argument in turn, without going through a linear polynomial each time. *)
Definition parts_of (p : polynomial slot) : nat -> polynomial slot :=
  let first_argument (summand : Q * list slot) := hash (fst (hd (O, O) (snd summand))) in
  let filed :=
    if forallb (fun summand => is_empty (tl (snd summand))) p
    then Table.near_by (fun k => k) Table.positive_order first_argument hash p else fun _ => p in
  fun i => part_on i (filed i).

(** The filing loses no summand. *)
Lemma parts_of_same p i : parts_of p i = part_on i p.
Proof.
  unfold parts_of. destruct (forallb _ p) eqn:Hlinear; [|reflexivity]. apply Table.filter_near.
  intros [c [|a [|]]] Hin%(forallb_in _ _ _ Hlinear); try discriminate.
  now intros [<-%Nat.eqb_eq|[=]]%orb_true_iff.
Qed.

Record interpretation := {
  dimension : nat;
  (** A strict decrease is one by [delta] in one of the first [strict_dimension] components. *)
  strict_dimension : nat;
  delta : Q;
  (** One polynomial for each component of a symbol's value. Missing ones are 0. *)
  rows : symbol -> list (polynomial slot);
  (** With this, a test of all positions of a symbol does not read all its summands for each. *)
  rows_on : position -> list (polynomial slot);
  rows_on_parts f i : rows_on (f, i) = map (part_on i) (rows f)
}.

Definition valid_rows (dimension : nat) (rows : list (polynomial slot)) : bool :=
  (length rows <=? dimension)%nat && forallb no_negative rows.

Definition valid (I : interpretation) : Prop := 0 < delta I /\ forall f, valid_rows (dimension I) (rows I f) = true.

(** Summands that do not mention argument [i] may be left out of a sum to which they add nothing. *)
Lemma sum_part_on (weight : Q * list slot -> Q) i p :
  (forall summand, existsb (in_argument i) (snd summand) = false -> weight summand == 0) ->
  sum weight (part_on i p) == sum weight p.
Proof.
  intros Hzero. induction p as [|summand p IH]; simpl; [reflexivity|].
  destruct (existsb (in_argument i) (snd summand)) eqn:Hmentions; simpl; [|apply Hzero in Hmentions]; lra.
Qed.

Section Values.
  Variable I : interpretation.

  Definition row (f : symbol) (k : nat) : polynomial slot := nth k (rows I f) [].

  Definition strict_components : list nat := seq 0 (strict_dimension I).

  Definition all_rows (test : nat -> polynomial slot -> bool) (f : symbol) : bool :=
    let listed := rows I f in forallb (fun k => test k (nth k listed [])) (seq 0 (length listed)).

  (** A row is missing, or passes the test. *)
  Lemma all_rows_sound test f k : all_rows test f = true -> row f k = [] \/ test k (row f k) = true.
  Proof.
    intros Hall. destruct (le_lt_dec (length (rows I f)) k) as [Hbeyond|Hlisted]; [left; now apply nth_overflow|].
    right. apply (forallb_in _ _ k Hall), in_seq. lia.
  Qed.

  Definition all_rows_on (test : nat -> polynomial slot -> bool) (p : position) : bool :=
    let listed := rows_on I p in forallb (fun k => test k (nth k listed [])) (seq 0 (length listed)).

  (** Row by row. *)
  Lemma row_on f i k : nth k (rows_on I (f, i)) [] = part_on i (row f k).
  Proof. rewrite rows_on_parts. exact (map_nth (part_on i) _ [] k). Qed.

  (** A test that looks only at argument [i] holds of the whole rows. *)
  Lemma all_rows_on_sound (test : nat -> polynomial slot -> bool) f i :
    (forall k p, test k (part_on i p) = true -> test k p = true) ->
    all_rows_on test (f, i) = true -> all_rows test f = true.
  Proof.
    intros Htest Hall. apply forallb_forall. intros k Hk. apply Htest. fold (row f k). rewrite <- row_on.
    apply (forallb_in _ _ k Hall). now rewrite rows_on_parts, map_length.
  Qed.

  (** Component [k] of the value of [t]. A variable has the value 0. *)
  Fixpoint value (t : term) (k : nat) : Q :=
    match t with
    | Var _ => 0
    | App f ts => evaluate (fun a => nth (fst a) (map (fun u => value u (snd a)) ts) 0) (row (f, length ts) k)
    end.

  Definition argument (ts : list term) (i : nat) : term := nth i ts (Var 1).

  Definition inputs (ts : list term) (a : slot) : Q := value (argument ts (fst a)) (snd a).

  (** The value of a term from those of its arguments. *)
  Lemma value_application f ts k : value (App f ts) k == evaluate (inputs ts) (row (f, length ts) k).
  Proof. apply evaluate_equal. intros [i j]. now rewrite (map_nth (fun u => value u j) ts (Var 1)). Qed.

  (** What holds of variables and of the arguments holds of each [argument]. *)
  Lemma every_argument (property : term -> Prop) ts i :
    property (Var 1) -> (forall t, In t ts -> property t) -> property (argument ts i).
  Proof. intros Hvariable Hall. unfold argument. destruct (nth_in_or_default i ts (Var 1)) as [Hin| ->]; auto. Qed.

  Hypothesis Hvalid : valid I.

  (** Validity, for one row. *)
  Lemma row_no_negative f k : no_negative (row f k) = true.
  Proof.
    unfold row. destruct (nth_in_or_default k (rows I f) []) as [Hin| ->]; [|reflexivity].
    destruct (andb_prop _ _ (proj2 Hvalid f)) as [_ Hall]. exact (forallb_in _ _ _ Hall Hin).
  Qed.

  (** No value is negative. *)
  Lemma value_nonnegative t k : 0 <= value t k.
  Proof.
    revert k. induction t as [x|f ts IH] using term_induction; intros k; [easy|].
    rewrite value_application. apply evaluate_nonnegative; [apply row_no_negative|].
    intros [i j]. unfold inputs. now apply every_argument; auto.
  Qed.

  (** Nor is any input of a row. *)
  Lemma inputs_nonnegative ts a : 0 <= inputs ts a.
  Proof. apply value_nonnegative. Qed.

  (** Components past the dimension are 0. *)
  Lemma value_beyond t k : (dimension I <= k)%nat -> value t k = 0.
  Proof.
    intros Hbeyond. destruct t as [x|f ts]; [reflexivity|]. simpl. unfold row.
    destruct (andb_prop _ _ (proj2 Hvalid (f, length ts))) as [Hlength%Nat.leb_le _].
    now rewrite nth_overflow by lia.
  Qed.

  (** * Comparing values *)

  Definition strict_sum (t : term) : Q := sum (value t) strict_components.

  Definition value_at_least (s t : term) : Prop := forall k, value t k <= value s k.

  Definition value_greater (s t : term) : Prop :=
    value_at_least s t /\ exists k, In k strict_components /\ value t k + delta I <= value s k.

  Definition value_gains (gap : Q) (s t : term) : Prop := 0 <= gap /\ forall k, value t k <= value s k + gap.
End Values.
