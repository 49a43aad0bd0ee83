(** The checker, and the theorem that what it accepts is true. *)

From Trsbound Require Import Rules.LowerBound.
From Trsbound Require Export Proof Rewriting.Question.

(** An upper bound may be proved for a smaller class than the answer names. *)
Record certificate := { upper_proof : option (growth * proof); lower_proof : option lower_bound_proof }.

Definition judge_growth (P : general_problem) (asked : growth) (c : certificate) : verdict :=
  match upper_proof c with
  | None => Rejected [] "the certificate proves no upper bound"
  | Some (claimed, tree) =>
      if growth_le claimed asked then check_proof tree {| subject := P; claim := claimed |}
      else Rejected [] "the certificate claims less than the upper bound of the answer"
  end.

Definition judge_upper (p : problem) (upper : upper_bound) (c : certificate) : verdict :=
  match upper with
  | NoUpperBound => Accepted
  | BigO d => judge_growth (general p) (Degree d) c
  | Finite => judge_growth (general p) AnyGrowth c
  end.

Definition judge_lower (p : problem) (lower : lower_bound) (c : certificate) : verdict :=
  match lower, lower_proof c with
  | NoLowerBound, _ => Accepted
  | _, None => Rejected [] "the certificate proves no lower bound"
  | _, Some l =>
      match check_lower_bound p lower l with
      | Ok _ => Accepted
      | Refused reason => Rejected [("lowerBound"%string, None)] reason
      end
  end.

Definition judge (p : problem) (lower : lower_bound) (upper : upper_bound) (c : certificate) : verdict :=
  match judge_upper p upper c with
  | Accepted => judge_lower p lower c
  | refusal => refusal
  end.

Definition check (p : problem) (lower : lower_bound) (upper : upper_bound) (c : certificate) : bool :=
  match judge p lower upper c with Accepted => true | _ => false end.

Lemma judge_growth_sound P asked c : judge_growth P asked c = Accepted -> bounded P asked.
Proof.
  unfold judge_growth. destruct (upper_proof c) as [[claimed tree]|]; [|discriminate].
  destruct (growth_le claimed asked) eqn:Hsmaller; [|discriminate].
  intros Hholds%check_proof_sound. exact (attains_larger _ _ _ Hsmaller Hholds).
Qed.

Lemma judge_upper_sound p upper c : judge_upper p upper c = Accepted -> true_answer p NoLowerBound upper.
Proof. split; [exact I|]. destruct upper; eauto using judge_growth_sound, bounded_degree, bounded_finite. Qed.

Lemma judge_lower_sound p lower c : judge_lower p lower c = Accepted -> true_answer p lower NoUpperBound.
Proof.
  unfold judge_lower. destruct (lower_proof c) as [l|]; [|now destruct lower].
  destruct (check_lower_bound p lower l) eqn:Hcheck; [eauto using lower_bound_sound|now destruct lower].
Qed.

Theorem check_sound : forall p lower upper certificate,
  check p lower upper certificate = true -> true_answer p lower upper.
Proof.
  unfold check, judge. intros p lower upper c Hcheck.
  destruct (judge_upper p upper c) eqn:Hupper; try discriminate.
  destruct (judge_lower p lower c) eqn:Hlower; try discriminate.
  split; [apply (judge_lower_sound _ _ _ Hlower)|apply (judge_upper_sound _ _ _ Hupper)].
Qed.
