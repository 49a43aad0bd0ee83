(** Reads a prepared certificate. Nothing here is trusted.

<<
    certificate ::= ( upper lower )
    upper       ::= () | (( growth proof ))
    lower       ::= () | ( bound ), as in Lower.v
    proof       ::= ( name ( field* ) proof* )
>> *)

From Trsbound Require Input.Lower.
From Trsbound Require Export Input.Growth Input.Steps Soundness.

Definition as_step (name : String.string) (items : list data) : result proof_step :=
  match find_case steps name with
  | None => Refused (String.append "no theorem covers " name)
  | Some read =>
      match all_fields read items with
      | Ok s => Ok s
      | Refused reason => Refused (String.append name (String.append ": " reason))
      end
  end.

Fixpoint as_proof (d : data) : result proof :=
  match d with
  | Group (Word name :: Group items :: premises) =>
      obtain s <- as_step name items ;;
      obtain proofs <- each as_proof premises ;;
      Ok (Node name s proofs)
  | _ => Refused "expected a proof"
  end.

Definition as_certificate : decoder certificate :=
  as_record (make Build_certificate <*> as_option (as_pair as_growth as_proof) <*> as_option Lower.as_lower_bound).
