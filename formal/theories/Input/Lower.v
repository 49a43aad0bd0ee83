(** Reads the proof of a lower bound. It multiplies amounts out and brings patterns into canonical form, which the
    theorem does not rely on.

<<
    bound    ::= ( ( lemma* ) pattern amount moves rate offset factor )
    lemma    ::= ( ( pattern (pattern?) amount ) counter moves moves )
    moves    ::= ( ( position move )* )
    instance ::= ( ( ( variable pattern )* ) ( ( counter count )* ) )
    pattern  ::= term | blank | wildcard | ( symbol pattern* ) | ( power open count ( frame* ) pattern )
    frame    ::= ( symbol hole pattern* )
    count    ::= ( ( coefficient ( atom* ) )* )
    amount   ::= ( ( coefficient ( ( atom choose )* ) )* )
    atom     ::= ( counter exponential )
>> *)

From Trsbound Require Import Rules.LowerBound Input.Decode.

Definition as_atom : decoder atom := as_pair as_positive (converted Nat.b2n as_bool).

Definition as_count : decoder quantity := converted (replace_counters []) (as_list (as_pair as_N (as_list as_atom))).

(** a(a − 1)...(a − k + 1) / k! *)
Fixpoint binomial (a : atom) (k : nat) : amount :=
  match k with
  | 0 => flat 1
  | S i => scale (Qmake 1 (Pos.of_nat k)) [] (multiply (difference [(1%Q, [a])] (flat (of_nat i))) (binomial a i))
  end.

Definition as_amount : decoder amount :=
  converted (compose (fun f : atom * nat => binomial (fst f) (snd f)))
    (as_list (as_pair as_Q (as_list (as_pair as_atom as_nat)))).

Definition as_frame (as_part : decoder pattern) : decoder (frame pattern) :=
  fun d => match d with
           | Group (Number (Zpos f) :: hole :: items) =>
               obtain i <- as_nat hole ;; obtain others <- each as_part items ;; Ok (f, i, others)
           | _ => Refused "expected a frame"
           end.

Fixpoint as_written (d : data) : result pattern :=
  match d with
  | Term t => Ok (pattern_of t)
  | Word w =>
      if String.eqb w "blank" then Ok Blank
      else if String.eqb w "wildcard" then Ok Wildcard
      else Refused "expected a pattern"
  | Group (Number (Zpos f) :: items) => obtain ps <- each as_written items ;; Ok (Apply f ps)
  | Group [Word _; openness; exponent; Group context; below] =>
      obtain open <- as_bool openness ;;
      obtain e <- as_count exponent ;;
      obtain C <- each (as_frame as_written) context ;;
      obtain base <- as_written below ;;
      Ok (Power open e C base)
  | _ => Refused "expected a pattern"
  end.

Definition as_pattern : decoder pattern := converted canonical as_written.

Definition as_instance : decoder instance :=
  as_record (make Build_instance <*> converted dictionary_of (as_list (as_pair as_positive as_pattern))
    <*> as_list (as_pair as_positive as_count)).

Definition as_move : decoder move :=
  as_variant [
    case "rewrite" (make Rewrite <*> as_rule <*> as_instance);
    case "normalize" (make Normalize <*> as_positive);
    case "useLemma" (make UseLemma <*> as_nat <*> as_instance <*> as_positive);
    case "nameExcess" (make NameExcess <*> as_positive);
    case "widen" (make Widen <*> as_written <*> as_written)
  ].

Definition as_moves : decoder moves := as_list (as_pair (as_list as_nat) as_move).

Definition as_statement : decoder statement :=
  as_record (make Build_statement <*> as_pattern <*> as_option as_pattern <*> as_amount).

Definition as_lemma : decoder lemma :=
  as_record (make Build_lemma <*> as_statement <*> as_positive <*> as_moves <*> as_moves).

Definition as_rate : decoder rate :=
  as_variant [case "polynomial" (make Polynomial <*> as_nat); case "exponential" (make Exponential)].

Definition as_lower_bound : decoder lower_bound_proof :=
  as_record (make Build_lower_bound_proof <*> as_list as_lemma <*> as_pattern <*> as_amount <*> as_moves
    <*> as_rate <*> as_N <*> as_positive).
