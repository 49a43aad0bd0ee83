(** addRoots: the sub-problem has the start terms RC(C, D ∪ A) for the listed symbols A. *)

From Trsbound Require Import Rewriting.Problem.

Definition with_roots (P : general_problem) (added : list symbol) : general_problem :=
  {| system_of := P;
     counted := counted P;
     start_of :=
       start_terms_of (runtime P) (roots P ++ without added (roots P)) (below P) (avoided P) |}.

Definition check_add_roots (g : goal) (added : list symbol) : result (list goal) :=
  require runtime g otherwise "the problem is not one of runtime complexity" ;;
  Ok [about g (with_roots g added)].

Theorem add_roots_sound g added : sound g (check_add_roots g added).
Proof.
  intros premises [_ [= <-]]%required Hpremises. generalize (Forall_inv Hpremises).
  apply bounded_by_simulation. intros t trace u Hstart Hderivation. exists t. split; [|split; [reflexivity|]].
  - destruct t as [x|f ts]; [exact Hstart|]. destruct Hstart as [Hroot Harguments].
    split; [now apply in_or_app; left|exact Harguments].
  - exists trace, u. split; [exact Hderivation|reflexivity].
Qed.
