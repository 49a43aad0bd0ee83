(** The check of bounds on parallel innermost rewriting, from text to verdict, and its theorems.

<<
    certificate ::= ( tuples thinning sequential ), where sequential is as in Input/Certificate.v
    tuples      ::= () | (( ( ( rule tuple* )* ) marking marking ( symbol* ) ))
    thinning    ::= () | (( ( rule thin-rule width )* ))
>> *)

From Trsbound Require Import Reader.Category Reader.Answer Input.Certificate Input.Transformation Verify.
From Trsbound Require Import Rounds.ChainTuples Rounds.ThinRules.

(** The sequential proofs are about the problems that the first two leave. Without tuples that is the problem itself. *)
Record parallel_certificate :=
  { by_chains : option chain_tuples; by_thinning : option thinning; sequential : certificate }.

(** Checks a step, and goes on with the problem that it leaves. *)
Definition after_step {A} (name : string) (outcome : result A) (rest : A -> verdict) : verdict :=
  match outcome with
  | Ok premise => below_step name None (rest premise)
  | Refused reason => Rejected [(name, None)] reason
  end.

Definition judge_rounds (p : problem) (asked : growth) (c : parallel_certificate) : verdict :=
  match by_chains c with
  | Some tuples =>
      after_step "chainTuples" (check_chain_tuples p tuples) (fun P => judge_growth P asked (sequential c))
  | None => judge_growth (general p) asked (sequential c)
  end.

Definition judge_parallel_upper (p : problem) (upper : upper_bound) (c : parallel_certificate) : verdict :=
  match upper with
  | NoUpperBound => Accepted
  | BigO d => judge_rounds p (Degree d) c
  | Finite => judge_rounds p AnyGrowth c
  end.

Definition judge_parallel_lower (p : problem) (lower : lower_bound) (c : parallel_certificate) : verdict :=
  match lower, by_thinning c with
  | NoLowerBound, _ => Accepted
  | _, None => Rejected [] "the certificate proves no lower bound on rounds"
  | _, Some th => after_step "thinning" (check_thinning p th) (fun thin => judge_lower thin lower (sequential c))
  end.

Definition judge_parallel (p : problem) (lower : lower_bound) (upper : upper_bound) (c : parallel_certificate) :
  verdict :=
  match judge_parallel_upper p upper c with
  | Accepted => judge_parallel_lower p lower c
  | refusal => refusal
  end.

Lemma after_step_accepted {A} name outcome (rest : A -> verdict) :
  after_step name outcome rest = Accepted -> exists premise, outcome = Ok premise /\ rest premise = Accepted.
Proof. destruct outcome as [premise|]; [|discriminate]. simpl. destruct (rest premise) eqn:Hrest; now eauto. Qed.

Lemma judge_rounds_sound p asked c :
  judge_rounds p asked c = Accepted -> answers (reaches_in_parallel p) NoLowerBound (upper_bound_of asked).
Proof.
  unfold judge_rounds. destruct (by_chains c).
  - intros (P & Hmatched%chain_tuples_sound & Hholds%judge_growth_sound)%after_step_accepted.
    exact (matched_bound _ _ _ Hmatched Hholds).
  - intros Hholds%judge_growth_sound. exact (matched_bound _ _ _ (matched_by_steps p) Hholds).
Qed.

Lemma judge_parallel_lower_sound p lower c :
  judge_parallel_lower p lower c = Accepted -> true_in_parallel p lower NoUpperBound.
Proof.
  unfold judge_parallel_lower.
  destruct lower; [repeat split; now right|..]; (destruct (by_thinning c); [|discriminate]);
    intros (thin & Hthin & Hlower%judge_lower_sound)%after_step_accepted;
      exact (thinning_lower_bound _ _ _ _ Hthin Hlower).
Qed.

Theorem judge_parallel_sound p lower upper c :
  judge_parallel p lower upper c = Accepted -> true_in_parallel p lower upper.
Proof.
  unfold judge_parallel. destruct (judge_parallel_upper p upper c) eqn:Hupper; try discriminate.
  intros [[Hlower _] Hweak]%judge_parallel_lower_sound. repeat split; [exact Hlower| |exact Hweak].
  destruct upper; [exact I|apply (judge_rounds_sound _ _ _ Hupper)..].
Qed.

(** * From text *)

Definition as_rule_with_tuples : decoder (rule * list rule) :=
  fun d => obtain listed <- as_rules d ;;
           match listed with r :: tuples => Ok (r, tuples) | [] => Refused "expected a rule and its tuples" end.

Definition as_chain_tuples : decoder chain_tuples :=
  as_record (make Build_chain_tuples <*> as_list as_rule_with_tuples <*> as_marking <*> as_marking
    <*> as_list as_symbol).

(** The first width that is given for a function counts. *)
Definition as_thin_rule : decoder (rule * term * (symbol * nat)) :=
  fun d =>
    obtain row <- as_record (make (fun r thin width => (r, thin, width)) <*> as_rule <*> as_rule <*> as_nat) d ;;
    let '(r, thin, width) := row in
    match fst r with
    | App f ls =>
        require equal (fst thin) (fst r) otherwise "a thin rule has another left side than its rule" ;;
        Ok (r, snd thin, ((f, List.length ls), width))
    | Var _ => Refused "a left side is a variable"
    end.

Definition as_thinning : decoder thinning :=
  converted (fun rows => {| thinned := map fst rows; widths := map snd rows |}) (as_list as_thin_rule).

Definition as_parallel_certificate : decoder parallel_certificate :=
  as_record (make Build_parallel_certificate <*> as_option as_chain_tuples <*> as_option as_thinning
    <*> as_certificate).

(** Trusted: the category rcp has the rules and start terms of rci. *)
Definition read_parallel_problem (ari category : string) (entry : option string) : result problem :=
  require String.eqb category "rcp" otherwise append "expected the category rcp, found " category ;;
  read_problem ari "rci" entry.

(** Trusted: [Answer.correct], for rounds. *)
Definition correct_in_parallel (p : problem) (a : answer) : Prop :=
  match a with
  | (lower, Named upper) => true_in_parallel p lower upper
  | (lower, Poly) => exists d, true_in_parallel p lower (BigO d)
  end.

Definition verify_parallel (ari category : string) (entry : option string) (line : string) (prepared : data) :
  verdict :=
  match read_parallel_problem ari category entry, read_answer line, as_parallel_certificate prepared with
  | Refused reason, _, _ => Unsupported (append "the problem: " reason)
  | _, Refused reason, _ | _, _, Refused reason => Unsupported reason
  | Ok p, Ok (lower, upper), Ok c => judge_parallel p lower (upper_to_check upper (sequential c)) c
  end.

Theorem verify_parallel_sound : forall ari category entry line prepared,
  verify_parallel ari category entry line prepared = Accepted ->
  exists p a, read_parallel_problem ari category entry = Ok p /\ read_answer line = Ok a /\ correct_in_parallel p a.
Proof.
  unfold verify_parallel. intros ari category entry line prepared Haccepted.
  destruct (read_parallel_problem ari category entry) as [p|]; [|discriminate].
  destruct (read_answer line) as [[lower upper]|]; [|discriminate].
  destruct (as_parallel_certificate prepared) as [c|]; [|discriminate].
  exists p, (lower, upper). do 2 (split; [reflexivity|]). apply judge_parallel_sound in Haccepted.
  destruct upper; [exact Haccepted|]. unfold upper_to_check in Haccepted. unfold correct_in_parallel.
  destruct (upper_proof (sequential c)) as [[[d|] tree]|]; eauto.
Qed.
