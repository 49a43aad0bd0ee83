(** The steps of a prepared certificate, by the names of their elements in CPF. *)

From Trsbound Require Contract.Decoders.
From Trsbound Require Export Input.Decode Rules.Rules.
From Trsbound Require Import Input.Automata Input.Growth Input.Interpretation Input.Ranking Input.Transformation.

Definition steps : list (String.string * fields proof_step) := [
  case "addRoots" (make ByAddingRoots <*> as_list as_symbol);
  case "bounds" (make ByBounds <*> as_match_bound);
  case "constantStart" (make ByConstantStart);
  case "costFormulas" (make ByCostFormulas <*> as_growth <*> as_rules <*> as_rules <*> Decoders.as_cost_certificate);
  case "dropCalls" (make ByDroppingCalls <*> as_replacements);
  case "dtTransformation" (make ByTuples <*> as_transformation);
  case "graphDecomposition" (make ByDecomposition <*> as_rules <*> as_growth <*> as_growth);
  case "narrowing" (make ByNarrowing <*> as_rule <*> as_list as_nat <*> as_rules);
  case "predecessorEstimation" (make ByPredecessors <*> as_rules <*> as_rules);
  case "layeredShifting" (make ByLayeredShifting <*> as_interpretation <*> as_list as_nat <*> as_rules);
  case "relativeBounds" (make ByRelativeBounds <*> as_match_bound <*> as_rules);
  case "removeNonApplicableRules" (make ByNonApplicable <*> as_rules);
  case "removeWeakSuffix" (make ByWeakSuffix <*> as_rules);
  case "restate" (make ByRestating <*> as_rules <*> as_rules);
  case "rIsEmpty" (make ByEmpty);
  case "ruleShifting" (make ByShifting <*> as_interpretation <*> as_rules <*> as_option as_rules);
  case "sizeRanking" (make BySizeRanking <*> as_ranking <*> as_rules);
  case "split" (make BySplit <*> as_rules);
  case "splitProduct" (make BySplitProduct <*> as_rules <*> as_growth <*> as_growth);
  case "tagCalls" (make ByTaggingCalls <*> as_positive <*> as_list (as_pair as_symbol as_positive));
  case "termination" (make ByTermination <*> as_marking <*> as_list as_rules);
  case "toInnermost" (make ByToInnermost);
  case "toRuntime" (make ByToRuntime <*> as_positive <*> as_list (as_pair as_symbol as_positive));
  case "unreachableRules" (make ByUnreachable <*> as_automaton <*> as_rules);
  case "usableRules" (make ByUsableRules <*> as_rules);
  case "wdpTransformation" (make ByWeakPairs <*> as_list as_symbol <*> as_transformation);
  case "weightGap" (make ByWeightGap <*> as_interpretation <*> as_rules <*> as_rules <*> as_option as_rules)
].
