(** Contracts, and what they say. *)

From Trsbound Require Export Contract.Expression Contract.Unfold.

Record contract := {
  parameters : list term;  (* what the variables of the expressions are *)
  about : list call;
  given : list written;
  ensures : written
}.

Definition first_state (c : contract) : state := {| stands_for := parameters c; pending := about c; paid := 0 |}.

Definition given_at (c : contract) (values : list term) : Prop := Forall (fun g => 0 <= worth_at values 0 g) (given c).

(** [s] meets [c] with all runs of its pending calls that are smaller than [n] together. *)
Definition meets_below (priced : list (rule * N)) (n : nat) (c : contract) (s : state) : Prop :=
  forall theta runs values k,
    realizes priced theta runs s values k -> (total effort runs < n)%nat -> given_at c values ->
    0 <= worth_at values k (ensures c).

Definition holds_below (priced : list (rule * N)) (n : nat) (c : contract) : Prop :=
  meets_below priced n c (first_state c).

(** The variables of [ts] by first occurrence. Soundness does not depend on how variables are numbered. *)
Definition variables_in_order (ts : list term) : list term :=
  let note '(seen, found) x :=
    if PositiveMap.mem x seen then (seen, found) else (PositiveMap.add x tt seen, Var x :: found) in
  rev' (snd (fold_left note (flat_map variables ts) (PositiveMap.empty unit, []))).

Definition contract_of (cs : list call) (preconditions : list written) (postcondition : written) : contract :=
  {| parameters := variables_in_order (map as_one_term cs); about := cs; given := preconditions;
     ensures := postcondition |}.

Definition well_scoped (c : contract) : bool :=
  let count := length (parameters c) in forallb (scoped count 0) (given c) && scoped count 1 (ensures c).
