(** The inference rules for upper bounds. Each has a file of its own beside this one. *)

From Trsbound Require Export Rewriting.Problem.
From Trsbound.Rules Require Import AddRoots.
From Trsbound.Rules Require Import Bounds.
From Trsbound.Rules Require Import ConstantStart.
From Trsbound.Rules Require Import CostFormulas.
From Trsbound.Rules Require Import Decomposition.
From Trsbound.Rules Require Import DropCalls.
From Trsbound.Rules Require Import Empty.
From Trsbound.Rules Require Import LayeredShifting.
From Trsbound.Rules Require Import Narrowing.
From Trsbound.Rules Require Import NonApplicable.
From Trsbound.Rules Require Import Predecessors.
From Trsbound.Rules Require Import Restate.
From Trsbound.Rules Require Import Shifting.
From Trsbound.Rules Require Import SizeRanking.
From Trsbound.Rules Require Import Split.
From Trsbound.Rules Require Import SplitProduct.
From Trsbound.Rules Require Import TagCalls.
From Trsbound.Rules Require Import Termination.
From Trsbound.Rules Require Import ToInnermost.
From Trsbound.Rules Require Import ToRuntime.
From Trsbound.Rules Require Import Transformation.
From Trsbound.Rules Require Import Tuples.
From Trsbound.Rules Require Import Unreachable.
From Trsbound.Rules Require Import Usable.
From Trsbound.Rules Require Import WeakPairs.
From Trsbound.Rules Require Import WeakSuffix.
From Trsbound.Rules Require Import WeightGap.

(** A rule with what a certificate must say to apply it. *)
Inductive proof_step :=
| ByAddingRoots (added : list symbol)
| ByBounds (b : match_bound)
| ByConstantStart
| ByCostFormulas (stated : growth) (shifted others : list rule) (certificate : Claims.cost_certificate)
| ByDecomposition (part : list rule) (upper lower : growth)
| ByDroppingCalls (replaced : list (rule * rule))
| ByEmpty
| ByLayeredShifting (T : Listing.listing) (degrees : list nat) (shifted : list rule)
| ByNarrowing (narrowed : rule) (position : list nat) (results : list rule)
| ByNonApplicable (dropped : list rule)
| ByPredecessors (weakened strengthened : list rule)
| ByRelativeBounds (b : match_bound) (part : list rule)
| ByRestating (strict weak : list rule)
| ByShifting (T : Listing.listing) (shifted : list rule) (usable : option (list rule))
| BySizeRanking (k : ranking) (shifted : list rule)
| BySplit (part : list rule)
| BySplitProduct (part : list rule) (outer between : growth)
| ByTaggingCalls (tag : positive) (names : list (symbol * positive))
| ByTermination (names : Marking.marking) (stages : list (list rule))
| ByToInnermost
| ByToRuntime (decoder : positive) (codes : list (symbol * positive))
| ByTuples (tr : transformation)
| ByUnreachable (A : Automaton.automaton) (dropped : list rule)
| ByUsableRules (dropped : list rule)
| ByWeakPairs (compounds : list symbol) (tr : transformation)
| ByWeakSuffix (dropped : list rule)
| ByWeightGap (T : Listing.listing) (shifted gapped : list rule) (usable : option (list rule))
.

(** The goals that are left after the step. *)
Definition apply (s : proof_step) (g : goal) : result (list goal) :=
  match s with
  | ByAddingRoots added => check_add_roots g added
  | ByBounds b => check_bounds g b
  | ByConstantStart => check_constant_start g
  | ByCostFormulas stated shifted others certificate => check_cost_formulas g stated shifted others certificate
  | ByDecomposition part upper lower => check_decomposition g part upper lower
  | ByDroppingCalls replaced => check_drop_calls g replaced
  | ByEmpty => check_empty g
  | ByLayeredShifting T degrees shifted => check_layered_shifting g T degrees shifted
  | ByNarrowing narrowed position results => check_narrowing g narrowed position results
  | ByNonApplicable dropped => check_non_applicable g dropped
  | ByPredecessors weakened strengthened => check_predecessors g weakened strengthened
  | ByRelativeBounds b part => check_relative_bounds g b part
  | ByRestating strict weak => check_restate g strict weak
  | ByShifting T shifted usable => check_shifting g T shifted usable
  | BySizeRanking k shifted => check_size_ranking g k shifted
  | BySplit part => check_split g part
  | BySplitProduct part outer between => check_split_product g part outer between
  | ByTaggingCalls tag names => check_tag_calls g tag names
  | ByTermination names stages => check_termination g names stages
  | ByToInnermost => check_to_innermost g
  | ByToRuntime decoder codes => check_to_runtime g decoder codes
  | ByTuples tr => check_tuples g tr
  | ByUnreachable A dropped => check_unreachable g A dropped
  | ByUsableRules dropped => check_usable g dropped
  | ByWeakPairs compounds tr => check_weak_pairs g compounds tr
  | ByWeakSuffix dropped => check_weak_suffix g dropped
  | ByWeightGap T shifted gapped usable => check_weight_gap g T shifted gapped usable
  end.

Theorem apply_sound s g : sound g (apply s g).
Proof.
  destruct s; cbn [apply].
  - apply add_roots_sound.
  - apply bounds_sound.
  - apply constant_start_sound.
  - apply cost_formulas_sound.
  - apply decomposition_sound.
  - apply drop_calls_sound.
  - apply empty_sound.
  - apply layered_shifting_sound.
  - apply narrowing_sound.
  - apply non_applicable_sound.
  - apply predecessors_sound.
  - apply relative_bounds_sound.
  - apply restate_sound.
  - apply shifting_sound.
  - apply size_ranking_sound.
  - apply split_sound.
  - apply split_product_sound.
  - apply tag_calls_sound.
  - apply termination_sound.
  - apply to_innermost_sound.
  - apply to_runtime_sound.
  - apply tuples_sound.
  - apply unreachable_sound.
  - apply usable_sound.
  - apply weak_pairs_sound.
  - apply weak_suffix_sound.
  - apply weight_gap_sound.
Qed.
