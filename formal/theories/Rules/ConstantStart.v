(** constantStart: the start terms are finitely many, so FINITE gives O(1). The sub-problem is the problem itself, and
    claims FINITE.

    1. The problem is RC, and every symbol of D is a constant. *)

From Trsbound Require Import Rewriting.Problem.

Definition check_constant_start (g : goal) : result (list goal) :=
  require runtime g otherwise "the problem is not one of runtime complexity" ;;
  require (fun f : symbol => Nat.eqb (snd f) 0) of_each roots g otherwise "a root of start terms has arguments" ;;
  Ok [{| subject := g; claim := AnyGrowth |}].

Theorem constant_start_sound g : sound g (check_constant_start g).
Proof.
  intros premises [Hruntime [Hconstants [= <-]]%required]%required [c Hfinite]%Forall_inv.
  destruct (Hfinite 1) as (m & Hlimits & _). apply (attains_constant _ m).
  intros n t trace u Hstart _. apply (Hlimits t trace u Hstart). destruct t as [x|f ts]; [reflexivity|].
  destruct Hstart as [Hroot%(forallb_in _ _ _ Hconstants) _]. now destruct ts.
Qed.
