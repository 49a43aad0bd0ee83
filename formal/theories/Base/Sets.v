(** Finite sets and tables as lists. The functions that search a list many times file it first. *)

From Coq Require Export List Bool Arith PArith Lia Permutation.
From Trsbound Require Import Base.Table.
Export ListNotations.

(** A type whose equality can be tested. The other functions decide only where an element is filed, so any will do:
    [rough_key] and then [ordering] in a list that is searched often, and [hash] in a set that grows. *)
Class Comparable (A : Type) := {
  equal : A -> A -> bool;
  rough_key : A -> positive;
  ordering : A -> A -> comparison;
  hash : A -> positive;
  equal_iff : forall a b, equal a b = true <-> a = b
}.

#[export] Instance comparable_positive : Comparable positive :=
  {| rough_key p := p; ordering := positive_order; hash p := p; equal_iff := Pos.eqb_eq |}.
#[export] Instance comparable_nat : Comparable nat :=
  {| rough_key := Pos.of_succ_nat; ordering := Nat.compare; hash := Pos.of_succ_nat; equal_iff := Nat.eqb_eq |}.

#[export, refine] Instance comparable_pair {A B} `{Comparable A} `{Comparable B} : Comparable (A * B) :=
  {| equal a b := equal (fst a) (fst b) && equal (snd a) (snd b);
     rough_key a := rough_key (fst a);
     ordering a b := ordering (fst a) (fst b) or_else ordering (snd a) (snd b);
     hash a := Pos.add (hash (fst a)) (hash (snd a)) |}.
Proof.
  intros [a b] [a' b']. simpl. rewrite andb_true_iff, !equal_iff.
  split; [intros [-> ->]|intros [= -> ->]]; auto.
Defined.

Arguments equal : simpl never.
Arguments hash : simpl never.

Section Sets.
  Context {A : Type} `{Comparable A}.
  Implicit Types (a : A) (l : list A).

  (** Each element passes the test with itself. *)
  Lemma equal_refl a : equal a a = true.
  Proof. now apply equal_iff. Qed.

  (** For a case distinction on [equal]. *)
  Lemma equal_spec a b : reflect (a = b) (equal a b).
  Proof. apply iff_reflect. symmetry. apply equal_iff. Qed.

  Definition member a l : bool := existsb (equal a) l.

  (** [member] for many questions. Give [l] once, outside the loop that asks. *)
  Definition is_in l : A -> bool :=
    let filed := near_by rough_key ordering (fun a => a) (fun a => a) l in fun a => member a (filed a).

  (** For a few questions it does not pay to file [l]. *)
  Definition tester (asked l : list A) : A -> bool := if is_short asked then fun a => member a l else is_in l.

  Definition subset l l' : bool := forallb (tester l l') l.
  Definition disjoint l l' : bool := negb (existsb (tester l l') l).
  Definition without l dropped : list A :=
    let is_dropped := tester l dropped in filter (fun a => negb (is_dropped a)) l.
  Definition common l kept : list A := filter (tester l kept) l.

  (** For a set that grows: [enter hash] adds to it. *)
  Definition has (seen : table A) a : bool := member a (row seen (hash a)).

  (** Adds the elements of [l] that are not [seen] to both sets. *)
  Fixpoint add_new l (seen : table A) (found : list A) : table A * list A :=
    match l with
    | [] => (seen, found)
    | a :: rest => if has seen a then add_new rest seen found else add_new rest (enter hash seen a) (a :: found)
    end.

  (** Keeps the last occurrence of each element. *)
  Definition distinct l : list A := snd (add_new (rev' l) empty_table []).

  (** [member] decides [In]. *)
  Lemma member_iff a l : member a l = true <-> In a l.
  Proof.
    unfold member. rewrite existsb_exists. split.
    - now intros (b & Hin & ->%equal_iff).
    - eauto using equal_refl.
  Qed.

  (** For a case distinction on [member]. *)
  Lemma member_spec a l : reflect (In a l) (member a l).
  Proof. apply iff_reflect. symmetry. apply member_iff. Qed.

  (** The same for the other answer. *)
  Lemma member_false a l : member a l = false <-> ~ In a l.
  Proof. destruct (member_spec a l); intuition congruence. Qed.

  (** Filing does not change the answer. *)
  Lemma is_in_member l a : is_in l a = member a l.
  Proof. apply existsb_near. now intros b _ ->%equal_iff. Qed.

  (** [is_in] decides [In]. *)
  Lemma is_in_iff l a : is_in l a = true <-> In a l.
  Proof. rewrite is_in_member. apply member_iff. Qed.

  (** The same for the other answer. *)
  Lemma is_in_false l a : is_in l a = false <-> ~ In a l.
  Proof. rewrite is_in_member. apply member_false. Qed.

  (** [is_in] on a whole list decides inclusion. *)
  Lemma all_in l l' : forallb (is_in l') l = true <-> incl l l'.
  Proof. unfold incl. rewrite forallb_forall. now setoid_rewrite is_in_iff. Qed.

  (** Both ways of testing agree. *)
  Lemma tester_member asked l a : tester asked l a = member a l.
  Proof. unfold tester. destruct (is_short asked); auto using is_in_member. Qed.

  (** [subset] decides inclusion. *)
  Lemma subset_iff l l' : subset l l' = true <-> incl l l'.
  Proof. unfold subset, incl. rewrite forallb_forall. setoid_rewrite tester_member. now setoid_rewrite member_iff. Qed.

  (** [disjoint] decides that no element is in both. *)
  Lemma disjoint_iff l l' : disjoint l l' = true <-> forall a, In a l -> ~ In a l'.
  Proof.
    unfold disjoint. rewrite negb_true_iff, <- not_true_iff_false, existsb_exists.
    setoid_rewrite tester_member. setoid_rewrite member_iff. firstorder.
  Qed.

  (** [without] is the difference of sets. *)
  Lemma in_without a l dropped : In a (without l dropped) <-> In a l /\ ~ In a dropped.
  Proof. unfold without. now rewrite filter_In, negb_true_iff, tester_member, member_false. Qed.

  (** [common] is their intersection. *)
  Lemma in_common a l kept : In a (common l kept) <-> In a l /\ In a kept.
  Proof. unfold common. now rewrite filter_In, tester_member, member_iff. Qed.

  (** A growing set starts empty. *)
  Lemma has_empty a : has empty_table a = false.
  Proof. unfold has. now rewrite row_empty. Qed.

  (** It gains just the element that is entered. *)
  Lemma has_enter seen a b : has (enter hash seen a) b = true <-> a = b \/ has seen b = true.
  Proof. unfold has. rewrite !member_iff, in_row_enter. tauto. Qed.

  (** The invariant for the next lemma. *)
  Lemma in_add_new a l : forall seen found,
    (forall b, has seen b = true -> In b found) -> In a (snd (add_new l seen found)) <-> In a l \/ In a found.
  Proof.
    induction l as [|b l IH]; simpl; intros seen found Hseen; [tauto|]. destruct (has seen b) eqn:Hb.
    - rewrite IH by exact Hseen. apply Hseen in Hb. intuition congruence.
    - rewrite IH; [simpl; tauto|]. intros c [<-|Hc]%has_enter; simpl; auto.
  Qed.

  (** Only repetitions are dropped. *)
  Lemma in_distinct a l : In a (distinct l) <-> In a l.
  Proof.
    unfold distinct, rev'. rewrite in_add_new, <- rev_alt, <- in_rev; [simpl; tauto|].
    intros b. now rewrite has_empty.
  Qed.

  (** The value that a table gives to [a] first. *)
  Fixpoint lookup {B} a (table : list (A * B)) : option B :=
    match table with
    | [] => None
    | (key, value) :: rest => if equal a key then Some value else lookup a rest
    end.

  (** What is found is in the table. *)
  Lemma lookup_in {B} a (table : list (A * B)) value : lookup a table = Some value -> In (a, value) table.
  Proof.
    induction table as [|[key other] rest IH]; simpl; [discriminate|].
    destruct (equal_spec a key) as [->|_]; [intros [= ->]|]; auto.
  Qed.

  (** [lookup] for many questions. Give the table once, outside the loop that asks. *)
  Definition value_in {B} (table : list (A * B)) : A -> option B :=
    let filed := near_by rough_key ordering fst (fun a => a) table in fun a => lookup a (filed a).

  (** Filing does not change the answer. *)
  Lemma value_in_lookup {B} (table : list (A * B)) a : value_in table a = lookup a table.
  Proof.
    assert (Hfirst : forall part : list (A * B),
      lookup a part = option_map snd (hd_error (filter (fun entry => equal a (fst entry)) part))).
    { induction part as [|[key value] rest IH]; simpl; [reflexivity|]. now destruct (equal a key). }
    unfold value_in. rewrite !Hfirst, filter_near; [reflexivity|]. now intros entry _ ->%equal_iff.
  Qed.

  (** [l] without one occurrence of [a]. *)
  Fixpoint take_out a l : option (list A) :=
    match l with
    | [] => None
    | b :: rest => if equal a b then Some rest else option_map (cons b) (take_out a rest)
    end.

  (** The element and the rest make up the list. *)
  Lemma take_out_permutation a l rest : take_out a l = Some rest -> Permutation l (a :: rest).
  Proof.
    revert rest. induction l as [|b l IH]; simpl; intros rest Htaken; [discriminate|].
    destruct (equal_spec a b) as [->|_].
    - now injection Htaken as ->.
    - destruct (take_out a l) as [others|]; [|discriminate]. injection Htaken as <-.
      rewrite (IH others eq_refl). apply perm_swap.
  Qed.

  (** Each element of [l] is in [l'], at least as often. *)
  Fixpoint submultiset l l' : bool :=
    match l with
    | [] => true
    | a :: rest => match take_out a l' with Some others => submultiset rest others | None => false end
    end.

  (** The larger list is the smaller one and a surplus. *)
  Lemma submultiset_permutation l l' : submultiset l l' = true -> exists surplus, Permutation l' (l ++ surplus).
  Proof.
    revert l'. induction l as [|a l IH]; simpl; intros l' Hsub; [eauto|].
    destruct (take_out a l') as [others|] eqn:Htaken; [|discriminate].
    destruct (IH _ Hsub) as [surplus Hothers]. exists surplus.
    now rewrite (take_out_permutation _ _ _ Htaken), Hothers.
  Qed.
End Sets.

(** A table that carries its filing with it. *)
Record dictionary (A B : Type) `{Comparable A} := {
  listing : list (A * B);
  look_up : A -> option B;
  look_up_listing : forall a, look_up a = lookup a listing
}.
Arguments listing {A B _} _.
Arguments look_up {A B _} _ _.

Definition dictionary_of {A B} `{Comparable A} (table : list (A * B)) : dictionary A B :=
  {| look_up_listing := value_in_lookup table |}.

Arguments is_in : simpl never.
Arguments value_in : simpl never.
