(** removeNonApplicableRules: rules with a Q-reducible argument on the left never fire, and are dropped. *)

From Trsbound Require Import Rewriting.Problem.

Definition check_non_applicable (g : goal) (dropped : list rule) : result (list goal) :=
  let reducible := reducible_by (normal_for g) in
  require (fun r : rule => existsb reducible (arguments (fst r))) of_each dropped
    otherwise "a listed rule is applicable" ;;
  Ok [about g (drop g dropped)].

Theorem non_applicable_sound g dropped : sound g (check_non_applicable g dropped).
Proof.
  intros premises [Hall [= <-]]%required Hpremise%Forall_inv.
  apply (bounded_by_dropping g dropped); [|exact Hpremise].
  intros r path s t _ Hstep Hreducible%(forallb_in _ _ _ Hall).
  induction Hstep as [s t Hroot|]; [|assumption]. destruct Hroot as [f ls rhs sigma _ Hnormal].
  apply normal_instances_not_reducible in Hnormal. rewrite any_reducible_by in Hreducible. simpl in *. congruence.
Qed.
