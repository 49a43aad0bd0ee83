(** For tests: tries steps on general problems, which no problem file can state. No verdict depends on this.

<<
    trial   ::= (step goal proof ()) | (step goal proof (( goal* ))) | (proof goal proof)
    goal    ::= ( rules strict Q ( runtime roots below ) growth )
>> *)

From Trsbound Require Import Input.Certificate.

Definition as_start_set : decoder start_set :=
  as_record (make (fun runtime roots below => start_terms_of runtime roots below [])
             <*> as_bool <*> as_list as_symbol <*> as_list as_symbol).

Definition as_goal : decoder goal :=
  as_record (make (fun rules strict Q T => Build_goal (Build_general_problem (Build_system rules Q) strict T))
             <*> as_rules <*> as_rules <*> as_list as_term <*> as_start_set <*> as_growth).

Definition same_items {A} `{Comparable A} (first second : list A) : bool := subset first second && subset second first.

Definition same_normal_forms (Q Q' : list term) : bool :=
  forallb (fun q => is_variable q || is_reducible Q' q) Q && forallb (fun q => is_variable q || is_reducible Q q) Q'.

Fixpoint compare_premises (found expected : list goal) : result unit :=
  match found, expected with
  | [], [] => Ok tt
  | g :: later, h :: later_expected =>
      require same_items (rules_of g) (rules_of h) otherwise "a premise has other rules" ;;
      require same_items (strict_rules g) (strict_rules h) otherwise "a premise has other strict rules" ;;
      require same_normal_forms (normal_for g) (normal_for h) otherwise "a premise has another strategy" ;;
      require Bool.eqb (runtime g) (runtime h) && same_items (roots g) (roots h) && same_items (below g) (below h)
        otherwise "a premise has other start terms" ;;
      require growth_le (claim g) (claim h) && growth_le (claim h) (claim g) otherwise "a premise has another claim" ;;
      compare_premises later later_expected
  | _, _ => Refused "there is another number of premises"
  end.

(** Without a list of premises, any will do. *)
Definition try_step (g : goal) (p : proof) (expected : option (list goal)) : result unit :=
  let '(Node _ s _) := p in
  obtain found <- apply s g ;;
  match expected with Some goals => compare_premises found goals | None => Ok tt end.

Definition try_proof (g : goal) (p : proof) : result unit :=
  match check_proof p g with
  | Accepted => Ok tt
  | Rejected _ reason | Unsupported reason => Refused reason
  end.

Definition as_trial : decoder (result unit) :=
  as_variant [case "step" (make try_step <*> as_goal <*> as_proof <*> as_option (as_list as_goal));
              case "proof" (make try_proof <*> as_goal <*> as_proof)].

Definition run_trial (d : data) : result unit := obtain outcome <- as_trial d ;; outcome.
