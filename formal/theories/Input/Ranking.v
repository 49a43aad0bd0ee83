(** Size rankings. Places in lists count from 0 here, and the variables of a situation from 1. *)

From Trsbound Require Export Input.Decode.
From Trsbound Require Import Rules.SizeRanking.

Definition as_formula : decoder formula := as_list (as_pair as_Z (as_list as_nat)).

Definition as_size_function : decoder size_function :=
  as_record (make Build_size_function <*> as_list (as_pair as_formula as_formula) <*> as_formula).

Definition as_norms : decoder norms :=
  as_record (make Build_norms <*> as_nat
    <*> converted dictionary_of (as_list (as_pair as_symbol (as_list as_size_function)))).

Definition as_summand : decoder (Z * list factor) :=
  as_record (make (fun c xs hs => (c, map OfVariable xs ++ map OfHypothesis hs))
    <*> as_Z <*> as_list as_positive <*> as_list as_nat).

Definition as_combination : decoder combination := as_record (make Build_combination <*> as_Z <*> as_list as_summand).

Definition as_division : decoder division :=
  as_variant [case "cut" (make Cut <*> as_formula);
              case "guards" (make Guards <*> as_nat);
              case "split" (make Split <*> as_list as_nat <*> as_nat)].

Definition as_leaf : decoder case_tree :=
  as_variant [case "holds" (make Holds <*> as_N <*> as_list as_combination);
              case "absurd" (make Absurd <*> as_combination)].

(** An inner node is a division followed by its branches. *)
Fixpoint as_case_tree (d : data) : result case_tree :=
  match d with
  | Group (Group how :: items) =>
      obtain division <- as_division (Group how) ;;
      obtain branches <- each as_case_tree items ;;
      Ok (Divide division branches)
  | _ => as_leaf d
  end.

Definition as_summary : decoder summary :=
  as_record (make Build_summary <*> as_list as_symbol <*> as_list (as_pair as_nat as_nat)
    <*> as_list (as_list as_formula) <*> as_list (as_pair (as_list (as_option as_rule)) as_case_tree)).

Definition as_state : decoder state :=
  as_record (make Build_state <*> as_rule <*> as_list as_formula <*> as_list (as_list (as_pair as_rule as_case_tree))).

Definition as_role : decoder role :=
  as_variant [case "neutral" (make Neutral); case "counted" (make Counted); case "reset" (make Reset <*> as_formula)].

Definition as_rank : decoder rank := as_record (make Build_rank <*> as_role <*> as_formula <*> as_list as_case_tree).

Definition as_round : decoder round :=
  as_record (make Build_round <*> as_bool <*> as_list as_nat <*> converted by_place (as_list as_rank)).

Definition as_ranking : decoder ranking :=
  as_record (make Build_ranking <*> as_norms <*> as_list as_summary <*> as_list as_state <*> as_list as_round).
