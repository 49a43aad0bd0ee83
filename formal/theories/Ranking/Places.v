(** Places in lists that may be long. They are binary numbers, and count from 0. *)

From Coq Require Export NArith.
From Trsbound Require Export Base.Lists.

#[export] Instance comparable_N : Comparable N :=
  {| rough_key := N.succ_pos; ordering := N.compare; hash := N.succ_pos; equal_iff := N.eqb_eq |}.

Fixpoint numbered_from {A} (first : N) (l : list A) : list (N * A) :=
  match l with [] => [] | a :: rest => (first, a) :: numbered_from (N.succ first) rest end.

Definition numbered {A} (l : list A) : list (N * A) := numbered_from 0 l.

(** For statements. *)
Notation at_place l place := (nth_error l (N.to_nat place)).

(** For checks. Give the list once, outside the loop that asks. *)
Definition by_place {A} (l : list A) : N -> option A := value_in (numbered l).

(** The two agree. *)
Lemma by_place_at {A} (l : list A) place : by_place l place = at_place l place.
Proof.
  unfold by_place, numbered. rewrite value_in_lookup. rewrite <- (N.sub_0_r place) at 2.
  generalize (N.le_0_l place). generalize 0%N as first.
  induction l as [|a l IH]; intros first Hlater; [now destruct (N.to_nat _)|]. cbn [numbered_from lookup].
  destruct (equal_spec place first) as [->|Hother]; [now rewrite N.sub_diag|]. rewrite IH by lia.
  now replace (N.to_nat (place - first)) with (S (N.to_nat (place - N.succ first))) by lia.
Qed.

(** A test of all numbered elements covers each one that is looked up. *)
Lemma in_numbered {A} (l : list A) place a : at_place l place = Some a -> In (place, a) (numbered l).
Proof. rewrite <- by_place_at. unfold by_place. rewrite value_in_lookup. apply lookup_in. Qed.

(** Each element has a place. *)
Lemma has_place {A} (l : list A) a : In a l -> exists place, at_place l place = Some a.
Proof. intros [i Hi]%In_nth_error. exists (N.of_nat i). now rewrite Nat2N.id. Qed.
