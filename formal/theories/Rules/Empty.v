(** rIsEmpty: S is empty. This proves O(1). *)

From Trsbound Require Import Rewriting.Problem.

Definition check_empty (g : goal) : result (list goal) :=
  require is_empty (strict_rules g) otherwise naming "a strict rule is left" (strict_rules g) ;;
  Ok [].

Theorem empty_sound g : sound g (check_empty g).
Proof.
  intros premises [Hempty%is_empty_iff _]%required _.
  apply (attains_constant _ 0). intros n t trace u _ _ Hderivation%derivation_rules.
  apply Nat.eq_le_incl, total_zero. intros r Hin%Hderivation. unfold weight_in.
  destruct (member_spec r (counted g)) as [Hcounted|_]; [|reflexivity].
  enough (Hstrict : In r (strict_rules g)) by now rewrite Hempty in Hstrict.
  now apply in_common.
Qed.
