(** Tables that file each element under a number, so that a search need not go through a whole list. *)

From Coq Require Import List PArith FMapPositive.
Import ListNotations.

Definition table (A : Type) : Type := PositiveMap.t (list A).

Definition empty_table {A} : table A := PositiveMap.empty _.

Section Tables.
  Context {A : Type} (key : A -> positive).

  Definition row (t : table A) (k : positive) : list A :=
    match PositiveMap.find k t with Some l => l | None => [] end.

  Definition enter (t : table A) (a : A) : table A := let k := key a in PositiveMap.add k (a :: row t k) t.

  Definition table_by (l : list A) : table A := fold_left enter l empty_table.

  (** The empty table has empty rows. *)
  Lemma row_empty k : row empty_table k = [].
  Proof. unfold row, empty_table. now rewrite PositiveMap.gempty. Qed.

  (** Entering an element changes only the row of its key. *)
  Lemma row_enter t a k : row (enter t a) k = if Pos.eqb (key a) k then a :: row t k else row t k.
  Proof.
    unfold enter, row at 1. destruct (Pos.eqb_spec (key a) k) as [<-|Hother].
    - now rewrite PositiveMap.gss.
    - now rewrite PositiveMap.gso by congruence.
  Qed.

  (** The same for membership. *)
  Lemma in_row_enter t a k b : In b (row (enter t a) k) <-> In b (row t k) \/ a = b /\ key b = k.
  Proof. rewrite row_enter. destruct (Pos.eqb_spec (key a) k); simpl; intuition congruence. Qed.

  (** A row has the elements with its key. *)
  Lemma in_row l k a : In a (row (table_by l) k) <-> In a l /\ key a = k.
  Proof.
    enough (Hgeneral : forall t, In a (row (fold_left enter l t) k) <-> In a (row t k) \/ In a l /\ key a = k).
    { unfold table_by. rewrite Hgeneral, row_empty. simpl. tauto. }
    induction l as [|b l IH]; intros t; simpl; [tauto|]. rewrite IH, in_row_enter. tauto.
  Qed.
End Tables.

(** * Searching a list many times *)

(** It is faster to go through such a list than to file it. *)
Definition is_short {A} (l : list A) : bool := match skipn 12 l with [] => true | _ => false end.

Notation "first 'or_else' second" := (match first with Eq => second | Lt => Lt | Gt => Gt end)
  (at level 60, right associativity, only parsing).

(** By the lowest bit that differs, which is found at once. *)
Fixpoint positive_order (p q : positive) : comparison :=
  match p, q with
  | p~0, q~0 | p~1, q~1 => positive_order p q
  | 1, 1 => Eq
  | 1, _ | _~0, _~1 => Lt
  | _, _ => Gt
  end%positive.

Definition list_order {A} (order : A -> A -> comparison) : list A -> list A -> comparison :=
  fix go l l' :=
    match l, l' with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | a :: rest, b :: rest' => order a b or_else go rest rest'
    end.

Definition on_side (side c : comparison) : bool :=
  match side, c with Lt, Lt | Eq, Eq | Gt, Gt => true | _, _ => false end.

Fixpoint map_rows {A S} (build : list A -> S) (t : table A) : PositiveMap.t S :=
  match t with
  | PositiveMap.Leaf _ => PositiveMap.Leaf S
  | PositiveMap.Node zero here one =>
      PositiveMap.Node (map_rows build zero) (option_map build here) (map_rows build one)
  end.

(** Builds something from the elements with each key. *)
Definition by_rows {A S} (key : A -> positive) (build : list A -> S) (l : list A) : positive -> S :=
  let built := map_rows build (table_by key (rev' l)) in
  fun k => match PositiveMap.find k built with Some s => s | None => build [] end.

(** They are in the order of the list. *)
Lemma by_rows_filter {A S} key (build : list A -> S) l k :
  by_rows key build l k = build (filter (fun a => Pos.eqb (key a) k) l).
Proof.
  transitivity (build (row (table_by key (rev' l)) k)).
  - unfold by_rows, row. generalize (table_by key (rev' l)) as t. intros t. revert k.
    induction t as [|zero IHzero [here|] one IHone]; intros [k|k|]; simpl; auto.
  - f_equal. unfold table_by, rev'. rewrite <- rev_alt.
    induction l as [|a l IH]; simpl; [apply row_empty|]. rewrite fold_left_app. simpl. now rewrite row_enter, IH.
Qed.

(** A search tree. Each part has its elements in the order of the list. *)
Inductive spread (K A : Type) := Bucket (l : list A) | Fork (pivot : K) (less same more : spread K A).
Arguments Bucket {K A} l.
Arguments Fork {K A} pivot less same more.

(** The element of [l] at half the length of [ahead]. *)
Fixpoint halfway {A} (default : A) (l ahead : list A) : A :=
  match l, ahead with a :: rest, _ :: _ :: further => halfway a rest further | _, _ => default end.

Section Spread.
  (** A key is filed under its [rough] number, and there by [order]. Any functions will do. *)
  Context {K A : Type} (rough : K -> positive) (order : K -> K -> comparison) (key : A -> K).

  Fixpoint spread_out (fuel l : list A) : spread K A :=
    match fuel, l with
    | _ :: fuel, a :: _ :: _ :: _ :: _ :: _ =>
        let pivot := key (halfway a l l) in
        let part side := filter (fun b => on_side side (order (key b) pivot)) l in
        Fork pivot (spread_out fuel (part Lt)) (Bucket (part Eq)) (spread_out fuel (part Gt))
    | _, _ => Bucket l
    end.

  Fixpoint bucket (s : spread K A) (k : K) : list A :=
    match s with
    | Bucket l => l
    | Fork pivot less same more => bucket match order k pivot with Lt => less | Eq => same | Gt => more end k
    end.

  (** A search finds the same in a part that has all that it finds. *)
  Lemma filter_part (test keep : A -> bool) l :
    (forall a, In a l -> test a = true -> keep a = true) -> filter test (filter keep l) = filter test l.
  Proof.
    induction l as [|a l IH]; simpl; intros Hkept; [reflexivity|]. rewrite <- IH by auto.
    destruct (keep a) eqn:Hkeep; [reflexivity|]. destruct (test a) eqn:Htest; [|reflexivity].
    rewrite Hkept in Hkeep; auto. discriminate.
  Qed.

  (** The bucket for [k] lacks only elements with other keys. *)
  Lemma filter_bucket (test : A -> bool) k fuel : forall l,
    (forall a, In a l -> test a = true -> key a = k) -> filter test (bucket (spread_out fuel l) k) = filter test l.
  Proof.
    induction fuel as [|unused fuel IH]; intros [|a [|b [|c [|d [|e rest]]]]] Hkey; try reflexivity.
    cbn [spread_out bucket]. destruct (order k _) eqn:Hside; cbn [bucket];
      rewrite ?IH by (intros x [Hin _]%filter_In; auto); apply filter_part;
      intros x Hin ->%(Hkey _ Hin); now rewrite Hside.
  Qed.

  (** [near_by rough order key probe l b] is a part of [l] with all elements whose key is [probe b].
      The list is filed when it is given. So give it once, outside the loop that searches. *)
  Definition near_by {B} (probe : B -> K) (l : list A) : B -> list A :=
    if is_short l then fun _ => l
    else
      let filed := by_rows (fun a => rough (key a)) (fun row => spread_out row row) l in
      fun b => let k := probe b in bucket (filed (rough k)) k.

  (** A search that only finds elements with that key gives the same in the part as in the whole. *)
  Lemma filter_near {B} (probe : B -> K) l b test :
    (forall a, In a l -> test a = true -> key a = probe b) -> filter test (near_by probe l b) = filter test l.
  Proof.
    intros Hkey. unfold near_by. destruct (is_short l); [reflexivity|]. cbv zeta.
    rewrite by_rows_filter, filter_bucket by (intros a [Hin _]%filter_In; auto).
    apply filter_part. intros a Hin ->%(Hkey _ Hin). apply Pos.eqb_refl.
  Qed.

  (** The same for [existsb]. *)
  Lemma existsb_near {B} (probe : B -> K) l b test :
    (forall a, In a l -> test a = true -> key a = probe b) -> existsb test (near_by probe l b) = existsb test l.
  Proof.
    assert (Hfilter : forall part, existsb test part = existsb test (filter test part)).
    { induction part as [|a part IH]; simpl; [reflexivity|]. destruct (test a) eqn:Htest; simpl; now rewrite ?Htest. }
    intros Hkey. now rewrite Hfilter, filter_near, <- Hfilter.
  Qed.
End Spread.

Notation near := (near_by (fun k => k) positive_order).
