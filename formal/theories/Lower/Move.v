(** The five moves of a derivation, each on the subpattern that it replaces. *)

From Trsbound Require Export Rewriting.Question Lower.Widening.

(** Each term of [source] rewrites to one of [target] or, without that, to some term, in [price] strict steps. *)
Record statement := { source : pattern; target : option pattern; price : amount }.

Definition of_target {A} (list_of : pattern -> list A) (s : statement) : list A :=
  match target s with Some r => list_of r | None => [] end.

Definition statement_atoms (s : statement) : list atom := atoms (source s) ++ of_target atoms s ++ atoms_in (price s).

(** A lemma, and the counters that may not be replaced in it: those of an induction hypothesis. *)
Definition known_lemma : Type := statement * list positive.

Inductive move :=
| Rewrite (r : rule) (i : instance)
| Normalize (result : positive)
| UseLemma (number : nat) (i : instance) (result : positive)
| NameExcess (counter : positive)
| Widen (narrow wide : pattern).

(** What replaces the subpattern, what that earns, and the names that are new in it. *)
Record effect := {
  outcome : pattern;
  earned : amount;
  new_normals : list positive;
  new_arbitrary : list positive;
  new_counters : list positive
}.

Definition plainly (u : pattern) (earned : amount) : effect := Build_effect u earned [] [] [].

(** A message names a pattern by the symbol at its root. *)
#[export] Instance showable_pattern : Showable pattern :=
  fun p => match p with
           | Apply f _ | Power _ _ ((f, _, _) :: _) _ => show (App f [])
           | _ => saying "a variable"
           end.

Section Moves.
  Variables (p : problem) (Q : list term) (unused : positive) (known : list known_lemma) (normals arbitrary :
    list positive).

  Definition in_scope (u : pattern) : bool := subset (unknowns u) (normals ++ arbitrary).

  Definition all_surely_normal (ps : list pattern) : bool := forallb (surely_normal Q (is_in normals) unused) ps.

  Definition check_instance (u left : pattern) (xs : list positive) (i : instance) : result unit :=
    require equal u (instantiate i left) otherwise "the position holds another pattern" ;;
    require in_scope (Apply 1 (map (pattern_for i) xs)) otherwise "a value has a variable that is not in scope" ;;
    require all_surely_normal (map (pattern_for i) xs) otherwise "a value may not be normal" ;;
    require respects_copies i left xs otherwise "a value that is copied must be definite" ;;
    Ok tt.

  Definition instance_in (listed : list rule) (r : rule) : bool :=
    existsb (fun general : rule => negb (is_variable (fst general)) && rule_matches general r) listed.

  Definition has_normal_arguments (u : pattern) : bool :=
    match u with Apply _ ps => all_surely_normal ps | _ => false end.

  Definition check_rewrite (u : pattern) (r : rule) (i : instance) : result effect :=
    let (left, right) := (pattern_of (fst r), pattern_of (snd r)) in
    let is_strict := instance_in (strict p) r in
    require is_strict || instance_in (weak p) r otherwise naming "a rule is not a rule of the problem" [r] ;;
    obtain _ <- blaming r (check_instance u left (distinct (unknowns left ++ unknowns right)) i) ;;
    require has_normal_arguments u otherwise naming "an argument of the redex may not be normal" [r] ;;
    Ok (plainly (instantiate i right) (flat (if is_strict then 1 else 0))).

  Definition check_normalize (u : pattern) (z : positive) : result effect :=
    require subset (weak p) (strict p)
      otherwise naming "a term need not have a normal form beside weak rules" (without (weak p) (strict p)) ;;
    Ok (Build_effect (Unknown z) (flat (if surely_reducible Q u then 1 else 0)) [z] [] []).

  Definition check_use (u : pattern) (number : nat) (i : instance) (z : positive) : result effect :=
    match nth_error known number with
    | None => Refused "a lemma is neither an earlier one nor the induction hypothesis"
    | Some (s, fixed) =>
        require forallb (fun n => if lookup n (counts i) then false else true) fixed
          otherwise "the induction hypothesis holds only for its own counter" ;;
        require replaceable (counts i) (statement_atoms s) otherwise "the count for an exponent of 2 must be linear" ;;
        obtain _ <- check_instance u (source s) (distinct (unknowns (source s))) i ;;
        let earned := replace_in_cost (counts i) (price s) in
        Ok match target s with
           | Some r => plainly (instantiate i r) earned
           | None => Build_effect (Unknown z) earned [] [z] []
           end
    end.

  Definition check_name (u : pattern) (k : positive) : result effect :=
    match u with
    | Power true e C base =>
        require negb (member k (map fst (atoms u))) otherwise "the excess needs a new counter" ;;
        Ok (Build_effect (Power false (count_sum e (just (k, 0))) C base) (flat 0) [] [] [k])
    | _ => Refused "the position holds no open power"
    end.

  Definition check_widen (u narrow wide : pattern) : result effect :=
    require equal u (canonical narrow) otherwise "the position holds another pattern" ;;
    require in_scope narrow otherwise "a pattern has a variable that is not in scope" ;;
    require lies_within Q normals unused narrow wide otherwise "a pattern does not lie within the wider one" ;;
    Ok (plainly (canonical wide) (flat 0)).

  Definition check_move (u : pattern) (m : move) : result effect :=
    match m with
    | Rewrite r i => check_rewrite u r i
    | Normalize z => check_normalize u z
    | UseLemma number i z => blaming u (check_use u number i z)
    | NameExcess k => blaming u (check_name u k)
    | Widen narrow wide => blaming u (check_widen u narrow wide)
    end.
End Moves.
