(** Trusted: tables from names to values, and numbers for names. The two lemmas say what a table does. *)

From Coq Require Import PArith.
From Trsbound Require Export Reader.Text.

Local Notation "x 'or_else' y" := (match x with Eq => y | Lt => Lt | Gt => Gt end)
  (at level 60, right associativity, only parsing).

(** By their codes: the highest bit that differs decides. *)
Definition compare_bytes (c d : ascii) : comparison :=
  let '(Ascii c0 c1 c2 c3 c4 c5 c6 c7, Ascii d0 d1 d2 d3 d4 d5 d6 d7) := (c, d) in
  Bool.compare c7 d7 or_else Bool.compare c6 d6 or_else Bool.compare c5 d5 or_else Bool.compare c4 d4 or_else
  Bool.compare c3 d3 or_else Bool.compare c2 d2 or_else Bool.compare c1 d1 or_else Bool.compare c0 d0.

(** A search tree on the first bytes of the names. [same] has the rests of the names that begin with [c]. *)
Inductive table (A : Type) :=
| NoName
| EmptyName (value : A) (others : table A)
| Initial (c : ascii) (smaller same larger : table A).
Arguments NoName {A}.
Arguments EmptyName {A} value others.
Arguments Initial {A} c smaller same larger.

Definition no_names {A} : table A := NoName.

Fixpoint find_name {A} (name : string) (t : table A) {struct t} : option A :=
  match t, name with
  | EmptyName value _, "" => Some value
  | EmptyName _ others, _ => find_name name others
  | Initial c smaller same larger, String first rest =>
      match compare_bytes first c with
      | Lt => find_name name smaller
      | Eq => find_name rest same
      | Gt => find_name name larger
      end
  | Initial _ smaller _ _, "" => find_name name smaller
  | NoName, _ => None
  end.

Fixpoint only_name {A} (name : string) (value : A) : table A :=
  match name with
  | "" => EmptyName value NoName
  | String first rest => Initial first NoName (only_name rest value) NoName
  end.

Fixpoint add_name {A} (name : string) (value : A) (t : table A) {struct t} : table A :=
  match t, name with
  | EmptyName _ others, "" => EmptyName value others
  | EmptyName known others, _ => EmptyName known (add_name name value others)
  | Initial c smaller same larger, String first rest =>
      match compare_bytes first c with
      | Lt => Initial c (add_name name value smaller) same larger
      | Eq => Initial c smaller (add_name rest value same) larger
      | Gt => Initial c smaller same (add_name name value larger)
      end
  | Initial _ _ _ _, "" => EmptyName value t
  | NoName, _ => only_name name value
  end.

Definition has_name {A} (name : string) (t : table A) : bool := if find_name name t then true else false.

(** The values, sorted by the bytes of their names, before [later]. *)
Fixpoint values_before {A} (t : table A) (later : list A) : list A :=
  match t with
  | NoName => later
  | EmptyName value others => value :: values_before others later
  | Initial _ smaller same larger => values_before smaller (values_before same (values_before larger later))
  end.

Definition values {A} (t : table A) : list A := values_before t [].

Lemma compare_bytes_equal c d : compare_bytes c d = Eq <-> c = d.
Proof.
  assert (Hbit : forall a b later, Bool.compare a b or_else later = Eq <-> a = b /\ later = Eq).
  { intros [] [] later; simpl; intuition discriminate. }
  destruct c as [c0 c1 c2 c3 c4 c5 c6 c7], d as [d0 d1 d2 d3 d4 d5 d6 d7]. unfold compare_bytes. rewrite !Hbit.
  destruct c0, d0; simpl; intuition congruence.
Qed.

Lemma same_byte c d : (c =? d)%char = match compare_bytes c d with Eq => true | _ => false end.
Proof. pose proof (compare_bytes_equal c d). destruct (Ascii.eqb_spec c d), (compare_bytes c d); intuition easy. Qed.

Lemma find_only {A} other (value : A) : forall name,
  find_name name (only_name other value) = if name =? other then Some value else None.
Proof.
  induction other as [|c other IH]; intros [|first rest]; try reflexivity. cbn [only_name find_name String.eqb].
  rewrite same_byte. now destruct (compare_bytes first c).
Qed.

(** A table gives the value that was added last for just that name. *)
Lemma find_added {A} (value : A) t : forall name other,
  find_name name (add_name other value t) = if name =? other then Some value else find_name name t.
Proof.
  induction t as [|known others IH|c smaller IHsmaller same IHsame larger IHlarger]; intros name other.
  - apply find_only.
  - destruct other, name; try reflexivity. apply IH.
  - destruct other as [|d other]; [now destruct name|]. cbn [add_name].
    destruct name as [|first rest]; [destruct (compare_bytes d c); try reflexivity; apply IHsmaller|].
    destruct (compare_bytes d c) eqn:Hd; cbn [find_name]; destruct (compare_bytes first c) eqn:Hfirst;
      rewrite ?IHsmaller, ?IHsame, ?IHlarger; cbn [String.eqb]; destruct (Ascii.eqb_spec first d); try congruence.
    apply compare_bytes_equal in Hd, Hfirst. congruence.
Qed.

(** No value of a table is left out. *)
Lemma found_in_values {A} name (t : table A) value : find_name name t = Some value -> In value (values t).
Proof.
  unfold values. generalize (@nil A) as later. revert name.
  assert (Hkeeps : forall (t : table A) later, In value later -> In value (values_before t later)).
  { clear t. induction t; simpl; auto. }
  induction t as [|known others IH|c smaller IHsmaller same IHsame larger IHlarger];
    intros [|first rest] later Hfound; try discriminate; cbn [find_name values_before] in *; eauto using in_cons.
  - left. congruence.
  - destruct (compare_bytes first c); eauto.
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
