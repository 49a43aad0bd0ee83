(** The data of steps that replace rules or mark symbols. *)

From Trsbound Require Import Input.Decode Rules.Transformation.

Definition as_replacements : decoder (list (rule * rule)) := as_list (as_pair as_rule as_rule).

Definition as_marking : decoder marking := converted marking_of (as_list (as_pair as_positive as_positive)).

Definition as_transformation : decoder transformation :=
  as_record (make Build_transformation <*> as_replacements <*> as_replacements <*> as_list as_term <*> as_marking).
