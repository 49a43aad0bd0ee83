(** Writes build/json, from which togo writes Go, and build/verifier.ml, the same program in OCaml.
    For Go nothing is replaced. OCaml gets Coq's standard extraction of booleans, lists, options and strings. *)

From Coq Require Import Extraction.
From Trsbound Require Import Reader.Category Input.Trial Input.Premises Verify Contract.VerifyCosts Rounds.VerifyRounds.

Cd "build/json".
Extraction Language JSON.
Separate Extraction verify verify_costs verify_parallel read_problem step_names run_trial premises_of
  verify_numbered_costs.

Cd "..".
From Coq Require Import ExtrOcamlBasic ExtrOcamlString.
Extraction Language OCaml.
Extraction "verifier.ml" verify verify_costs verify_parallel read_problem step_names run_trial premises_of
  Data.parse_data.
Cd "..".
