(** Reads a prepared certificate of cost formulas. Nothing here is trusted: the theorem is about the claims as read.

<<
    certificate ::= (( symbol* ) ( contract* ) ( claim* ))
    contract    ::= ((( call result )* ) ( expression* ) expression proof )
    claim       ::= (( symbol arity ) ( formula* ) formula proof )
    proof       ::= ( name ( field* ) proof* )
>> *)

From Trsbound Require Export Input.Decode Contract.Claims.
Import String.
Local Open Scope string_scope.

Definition as_role : decoder role :=
  as_variant [case "rest" (make Rest); case "element" (make Element); case "other" (make Other)].

Definition as_shape : decoder shape := as_list (as_pair as_positive (as_list as_role)).

Fixpoint as_measure (d : data) : result measure :=
  match d with
  | Group [Word tag] =>
      if tag =? "one" then Ok One else if tag =? "symbols" then Ok Symbols else Refused "expected a measure"
  | Group [Word tag; a; b] =>
      if tag =? "cells" then all_fields (make Cells <*> as_list as_positive <*> as_shape) [a; b]
      else if tag =? "height" then all_fields (make Height <*> as_list as_positive <*> as_shape) [a; b]
      else if tag =? "total" then obtain s <- as_shape a ;; obtain m <- as_measure b ;; Ok (Total s m)
      else if tag =? "largest" then obtain s <- as_shape a ;; obtain m <- as_measure b ;; Ok (Largest s m)
      else if tag =? "product" then obtain m <- as_measure a ;; obtain m' <- as_measure b ;; Ok (Product m m')
      else Refused "expected a measure"
  | _ => Refused "expected a measure"
  end.

(** Formulas and expressions have one syntax, and differ in what is built from it. *)
Section Syntax.
  Context {A : Type} (leaf : formula -> A) (spent : nat -> result A).
  Context (plus times least most : A -> A -> A).
  Context (divide : A -> positive -> A) (log : A -> A) (power : positive -> A -> A).

  Definition operator (tag : string) : option (A -> A -> A) :=
    if tag =? "times" then Some times else if tag =? "sum" then Some plus
    else if tag =? "min" then Some least else if tag =? "max" then Some most else None.

  Fixpoint as_syntax (d : data) : result A :=
    match d with
    | Data.Number z => Ok (leaf (Cost.Number z))
    | Group [Word tag; a] =>
        if tag =? "spent" then obtain i <- as_nat a ;; spent i
        else if tag =? "log2" then obtain e <- as_syntax a ;; Ok (log e)
        else Refused "expected a formula"
    | Group [Word tag; a; b] =>
        match operator tag with
        | Some join => obtain e <- as_syntax a ;; obtain e' <- as_syntax b ;; Ok (join e e')
        | None =>
            if tag =? "measureOf" then obtain m <- as_measure a ;; obtain i <- as_nat b ;; Ok (leaf (Measure m i))
            else if tag =? "divide" then obtain e <- as_syntax a ;; obtain n <- as_positive b ;; Ok (divide e n)
            else if tag =? "exponential" then obtain n <- as_positive a ;; obtain e <- as_syntax b ;; Ok (power n e)
            else Refused "expected a formula"
        end
    | _ => Refused "expected a formula"
    end.
End Syntax.

Definition as_formula : decoder formula :=
  as_syntax (fun e => e) (fun _ => Refused "the formulas of a claim cannot speak of what a call has spent")
    Plus Times Min Max Divide Log2 Power.

Definition as_expression : decoder written :=
  as_syntax of_formula (fun i => Ok (Spent i)) Sum Mul smaller Larger (fun e n => Mul e (Constant (1 # n))) Log Exp.

Definition as_combination : decoder combination := as_list (as_pair as_expression (as_list as_nat)).

Definition leaf_steps : list (string * fields leaf_step) :=
  [case "use" (make Use <*> as_N <*> as_list as_nat <*> as_list as_combination);
   case "free" (make Free <*> as_nat);
   case "show" (make Show <*> as_expression <*> as_expression <*> as_combination);
   case "consecutive" (make Consecutive <*> as_expression);
   case "above" (make Above <*> as_expression <*> as_expression);
   case "least" (make Least <*> as_expression <*> as_expression <*> as_expression
                 <*> as_combination <*> as_combination);
   case "logProduct" (make LogProduct <*> as_expression <*> as_expression <*> as_expression
                      <*> as_combination <*> as_combination <*> as_combination);
   case "logHalf" (make LogHalf <*> as_expression <*> as_expression <*> as_combination <*> as_combination);
   case "logBelow" (make LogBelow <*> as_expression <*> as_combination);
   case "powerStep" (make PowerStep <*> as_positive <*> as_expression <*> as_expression <*> as_Z <*> as_combination);
   case "powerAbove" (make PowerAbove <*> as_positive <*> as_expression <*> as_combination);
   case "coarser" (make Coarser <*> as_measure <*> as_measure <*> as_nat)].

Definition fields_of {A} (name : string) (read : fields A) (items : list data) : result A :=
  match all_fields read items with Ok a => Ok a | Refused reason => Refused (name ++ ": " ++ reason) end.

Definition out_of_place {A} (name : string) : result A :=
  Refused ("the step " ++ name ++ " is unknown, is out of place, or has the wrong number of premises").

Fixpoint as_chain (d : data) : result chain :=
  match d with
  | Group [Word name; Group items] =>
      if name =? "conclude" then fields_of name (make Conclude <*> as_combination) items
      else if name =? "absurd" then fields_of name (make Absurd <*> as_combination) items
      else out_of_place name
  | Group [Word name; Group items; premise] =>
      match find_case leaf_steps name with
      | Some read => obtain s <- fields_of name read items ;; obtain next <- as_chain premise ;; Ok (Derive name s next)
      | None => out_of_place name
      end
  | Group [Word name; Group items; first; second] =>
      if name =? "cases" then
        obtain fork <- fields_of name (make Cases <*> as_expression) items ;;
        obtain nonnegative <- as_chain first ;; obtain negative <- as_chain second ;; Ok (fork nonnegative negative)
      else out_of_place name
  | Group (Word name :: _) => out_of_place name
  | _ => Refused "expected a proof"
  end.

Definition as_label (name : string) (items : list data) : result (option N) :=
  if name =? "byRule" then fields_of name (make Some <*> as_N) items
  else if name =? "givesUp" then fields_of name (make None) items
  else out_of_place name.

Fixpoint as_unfolding (d : data) : result unfolding :=
  match d with
  | Group (Word name :: Group items :: premises) =>
      if name =? "unfold" then
        obtain root <- fields_of name (make Unfold <*> as_nat) items ;;
        obtain proofs <- each (fun branch =>
          match branch with
          | Group [Word name; Group items; premise] =>
              obtain label <- as_label name items ;; obtain sub <- as_unfolding premise ;; Ok (label, sub)
          | _ => Refused "expected givesUp or byRule, with one premise"
          end) premises ;;
        Ok (root proofs)
      else converted AtLeaf as_chain d
  | _ => Refused "expected a proof"
  end.

Definition as_cost_certificate : decoder cost_certificate :=
  as_record (make Build_cost_certificate
    <*> as_list as_positive
    <*> as_list (as_record (make (fun cs before after => pair (contract_of cs before after))
          <*> as_list (as_pair as_term as_term) <*> as_list as_expression <*> as_expression <*> as_unfolding))
    <*> as_list (as_record (make (fun f before most => pair (Build_claim f before most))
          <*> as_symbol <*> as_list as_formula <*> as_formula <*> as_unfolding))).
