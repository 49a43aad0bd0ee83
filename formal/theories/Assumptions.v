(** What the main theorems say, and what they rest on. check.sh reads the output. *)

From Trsbound Require Import Statement Reader.Category Reader.Answer Soundness Verify.
From Trsbound Require Contract.VerifyCosts Parallel Rounds.VerifyRounds.

Definition main_theorems :
  (forall p lower upper certificate,
     check p lower upper certificate = true -> Statement.true_answer p lower upper) /\
  (forall ari category entry line prepared,
     verify ari category entry line prepared = Accepted ->
     exists p a, read_problem ari category entry = Ok p /\ read_answer line = Ok a /\ correct p a)
  := conj check_sound verify_sound.

Definition cost_theorem : forall ari prepared names claims,
  VerifyCosts.verify_costs ari prepared = VerifyCosts.CostsHold names claims ->
  exists f, read_ari ari = Ok f /\ names = symbols_of f /\
    forall c, In c claims ->
      let p := {| signature := signature_of f; strict := strict_of f; weak := weak_of f;
                  evaluation := Innermost; starts := RuntimeOf (Claims.entry c) |} in
      Trsbound.Cost.costs_at_most p (prices_of f) (Claims.assumed c) (Claims.bound c) /\
      forall name, find_name name names = Some (Claims.entry c) -> read_problem ari "rci" (Some name) = Ok p
  := VerifyCosts.verify_costs_sound.

Definition numbered_cost_theorem : forall rules prepared names claims,
  VerifyCosts.verify_numbered_costs rules prepared = VerifyCosts.CostsHold names claims ->
  forall f c, VerifyCosts.as_priced rules = Ok (priced_of f) -> In c claims ->
    let p := {| signature := signature_of f; strict := strict_of f; weak := weak_of f;
                evaluation := Innermost; starts := RuntimeOf (Claims.entry c) |} in
    Trsbound.Cost.costs_at_most p (prices_of f) (Claims.assumed c) (Claims.bound c)
  := VerifyCosts.verify_numbered_costs_sound.

Definition parallel_theorems :
  (forall p lower upper certificate,
     VerifyRounds.judge_parallel p lower upper certificate = Accepted -> Parallel.true_in_parallel p lower upper) /\
  (forall ari category entry line prepared,
     VerifyRounds.verify_parallel ari category entry line prepared = Accepted ->
     exists p a, VerifyRounds.read_parallel_problem ari category entry = Ok p /\ read_answer line = Ok a /\
                 VerifyRounds.correct_in_parallel p a)
  := conj VerifyRounds.judge_parallel_sound VerifyRounds.verify_parallel_sound.

Print Assumptions main_theorems.
Print Assumptions parallel_theorems.
Print Assumptions cost_theorem.
Print Assumptions numbered_cost_theorem.
