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

(** A list that is split by the bits of its keys, the lowest first. It is built in one go, which is faster than
    entering each element into a table. *)
Inductive spread (A : Type) := Bucket (l : list A) | Fork (bit : nat) (zero one : spread A).
Arguments Bucket {A} l.
Arguments Fork {A} bit zero one.

(** Each bit of [depth] allows one more fork. *)
Fixpoint spread_out {A} (depth : positive) (bit : nat) (keyed : list (positive * A)) : spread A :=
  match depth, keyed with
  | (less~0 | less~1)%positive, _ :: _ :: _ :: _ =>
      let side one := filter (fun entry => Bool.eqb (Pos.testbit_nat (fst entry) bit) one) keyed in
      Fork bit (spread_out less (S bit) (side false)) (spread_out less (S bit) (side true))
  | _, _ => Bucket (map snd keyed)
  end.

Fixpoint bucket {A} (s : spread A) (k : positive) : list A :=
  match s with
  | Bucket l => l
  | Fork bit zero one => bucket (if Pos.testbit_nat k bit then one else zero) k
  end.

(** The bucket for [k] lacks only elements with other keys. *)
Lemma filter_bucket {A} (test : A -> bool) k depth : forall bit keyed,
  (forall entry, In entry keyed -> test (snd entry) = true -> fst entry = k) ->
  filter test (bucket (spread_out depth bit keyed) k) = filter test (map snd keyed).
Proof.
  assert (Hside : forall (keep : positive * A -> bool) keyed,
    (forall entry, In entry keyed -> test (snd entry) = true -> keep entry = true) ->
    filter test (map snd (filter keep keyed)) = filter test (map snd keyed)).
  { induction keyed as [|entry keyed IH]; simpl; intros Hkept; [reflexivity|]. rewrite <- IH by auto.
    destruct (keep entry) eqn:Hkeep; [reflexivity|]. destruct (test (snd entry)) eqn:Htest; [|reflexivity].
    rewrite Hkept in Hkeep; auto. discriminate. }
  induction depth as [less IH|less IH|]; intros bit [|a [|b [|c rest]]] Hkey; try reflexivity;
    cbn [spread_out bucket]; destruct (Pos.testbit_nat k bit) eqn:Hbit;
    (rewrite IH; [apply Hside; intros entry Hin ->%(Hkey _ Hin); now rewrite Hbit|]);
    intros entry [Hin _]%filter_In; auto.
Qed.

(** [near key probe l b] is a part of [l] with all elements whose key is [probe b].
    The list is filed when it is given. So give it once, outside the loop that searches. *)
Definition near {A B} (key : A -> positive) (probe : B -> positive) (l : list A) : B -> list A :=
  if is_short l then fun _ => l
  else
    let filed := spread_out (Pos.of_nat (length l)) 0 (map (fun a => (key a, a)) l) in
    fun b => bucket filed (probe b).

(** A search that only finds elements with that key gives the same in the part as in the whole. *)
Lemma filter_near {A B} key (probe : B -> positive) (l : list A) b test :
  (forall a, In a l -> test a = true -> key a = probe b) -> filter test (near key probe l b) = filter test l.
Proof.
  intros Hkey. unfold near. destruct (is_short l); [reflexivity|]. rewrite filter_bucket.
  - rewrite map_map. simpl. now rewrite map_id.
  - intros entry (a & <- & Hin)%in_map_iff. now apply Hkey.
Qed.

(** The same for [existsb]. *)
Lemma existsb_near {A B} key (probe : B -> positive) (l : list A) b test :
  (forall a, In a l -> test a = true -> key a = probe b) -> existsb test (near key probe l b) = existsb test l.
Proof.
  assert (Hfilter : forall part, existsb test part = existsb test (filter test part)).
  { induction part as [|a part IH]; simpl; [reflexivity|]. destruct (test a) eqn:Htest; simpl; now rewrite ?Htest. }
  intros Hkey. now rewrite Hfilter, filter_near, <- Hfilter.
Qed.
