(** Trusted: tables from names to values, and numbers for names. *)

From Coq Require Import PArith FMapPositive.
From Trsbound Require Export Reader.Text.

Definition with_bit (b : bool) (rest : positive) : positive := if b then rest~1%positive else rest~0%positive.

(** The path to a name in a binary tree: the bits of each character, from the highest down. *)
Fixpoint path_to (name : string) : positive :=
  match name with
  | "" => 1
  | String (Ascii b0 b1 b2 b3 b4 b5 b6 b7) rest =>
      with_bit b7 (with_bit b6 (with_bit b5 (with_bit b4 (with_bit b3 (with_bit b2 (with_bit b1 (with_bit b0
        (path_to rest))))))))
  end.

Definition table (A : Type) : Type := PositiveMap.t A.
Definition no_names {A} : table A := PositiveMap.empty A.
Definition find_name {A} (name : string) (t : table A) : option A := PositiveMap.find (path_to name) t.
Definition add_name {A} (name : string) (value : A) (t : table A) : table A := PositiveMap.add (path_to name) value t.
Definition has_name {A} (name : string) (t : table A) : bool := PositiveMap.mem (path_to name) t.

(** The values, sorted by the bytes of their names, before [later]. *)
Fixpoint values_before {A} (t : table A) (later : list A) : list A :=
  match t with
  | PositiveMap.Leaf _ => later
  | PositiveMap.Node zero here one =>
      let longer := values_before zero (values_before one later) in
      match here with Some value => value :: longer | None => longer end
  end.

Definition values {A} (t : table A) : list A := values_before t [].

(** A path shows its first bit and its rest. *)
Lemma with_bit_injective b b' rest rest' : with_bit b rest = with_bit b' rest' -> b = b' /\ rest = rest'.
Proof. destruct b, b'; now intros [= ->]. Qed.

(** Two names never share a place. *)
Lemma path_to_injective name : forall other, path_to name = path_to other -> name = other.
Proof.
  induction name as [|[b0 b1 b2 b3 b4 b5 b6 b7] rest IH]; intros [|[c0 c1 c2 c3 c4 c5 c6 c7] rest']; simpl;
    intros Hsame.
  - reflexivity.
  - now destruct c7.
  - now destruct b7.
  - do 8 apply with_bit_injective in Hsame as [-> Hsame]. now rewrite (IH _ Hsame).
Qed.

(** A table gives the value that was added last for just that name. *)
Lemma find_added {A} name other (value : A) t :
  find_name name (add_name other value t) = if name =? other then Some value else find_name name t.
Proof.
  unfold find_name, add_name. destruct (String.eqb_spec name other) as [->|Hother].
  - apply PositiveMap.gss.
  - apply PositiveMap.gso. now intros Hsame%path_to_injective.
Qed.

(** No value of a table is left out. *)
Lemma found_in_values {A} name (t : table A) value : find_name name t = Some value -> In value (values t).
Proof.
  unfold find_name, values. generalize (path_to name) as path, (@nil A) as later.
  assert (Hkeeps : forall (t : table A) later, In value later -> In value (values_before t later)).
  { clear t. induction t as [|zero IHzero [here|] one IHone]; simpl; auto. }
  induction t as [|zero IHzero here one IHone]; intros [path|path|] later Hfound; try discriminate; simpl in *.
  - destruct here; simpl; eauto.
  - destruct here; simpl; eauto.
  - rewrite Hfound. now left.
Qed.

(** Numbers names from [next] on, in the order in which they first come. *)
Fixpoint number_from {A B} (next : positive) (make : positive -> A -> B) (items : list (string * A)) (t : table B) :
  table B :=
  match items with
  | [] => t
  | (name, a) :: rest =>
      if has_name name t then number_from next make rest t
      else number_from (Pos.succ next) make rest (add_name name (make next a) t)
  end.

Definition numbered {A B} (make : positive -> A -> B) (items : list (string * A)) : table B :=
  number_from 1 make items no_names.
