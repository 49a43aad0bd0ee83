(** Searches for least fixed points. Nothing is proved of them: whoever uses one checks that the result is closed. *)

From Trsbound Require Import Base.Lists Base.Table.

Section Closure.
  Context {A : Type} `{Comparable A}.

  Fixpoint explore (next : A -> list A) (fuel : nat) (todo : list A) (seen : table A) (found : list A) : list A :=
    match fuel, todo with
    | S fuel, a :: rest =>
        let (seen, new) := add_new (next a) seen [] in explore next fuel (new ++ rest) seen (new ++ found)
    | _, _ => found
    end.

  (** What [first] leads to, if that is at most [most] elements. *)
  Definition closure (next : A -> list A) (most : nat) (first : list A) : list A :=
    let (seen, first) := add_new first empty_table [] in explore next most first seen first.

  (** Adds what [needed] asks for, in at most [rounds] rounds. *)
  Fixpoint saturate (needed : list A -> list A) (rounds : nat) (found : list A) : list A :=
    match rounds with
    | 0 => found
    | S rounds =>
        match distinct (without (needed found) found) with
        | [] => found
        | new => saturate needed rounds (new ++ found)
        end
    end.
End Closure.
