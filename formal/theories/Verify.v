(** All that cpfverify computes, from the texts of a question to the verdict, and its theorem. *)

From Trsbound Require Import Reader.Category Reader.Answer Input.Certificate Soundness.

(** For POLY, the certificate chooses the degree. *)
Definition upper_to_check (upper : upper_answer) (c : certificate) : upper_bound :=
  match upper, upper_proof c with
  | Named bound, _ => bound
  | Poly, Some (Degree d, _) => BigO d
  | Poly, _ => BigO 0
  end.

Definition verify (ari category : string) (entry : option string) (line : string) (prepared : data) : verdict :=
  match read_problem ari category entry, read_answer line, as_certificate prepared with
  | Refused reason, _, _ => Unsupported (append "the problem: " reason)
  | _, Refused reason, _ | _, _, Refused reason => Unsupported reason
  | Ok p, Ok (lower, upper), Ok c => judge p lower (upper_to_check upper c) c
  end.

Theorem verify_sound : forall ari category entry line prepared,
  verify ari category entry line prepared = Accepted ->
  exists p a, read_problem ari category entry = Ok p /\ read_answer line = Ok a /\ correct p a.
Proof.
  unfold verify. intros ari category entry line prepared Haccepted.
  destruct (read_problem ari category entry) as [p|]; [|discriminate].
  destruct (read_answer line) as [[lower upper]|]; [|discriminate].
  destruct (as_certificate prepared) as [c|]; [|discriminate].
  exists p, (lower, upper). do 2 (split; [reflexivity|]).
  assert (Htrue : true_answer p lower (upper_to_check upper c)).
  { apply (check_sound _ _ _ c). unfold check. now rewrite Haccepted. }
  destruct upper; [exact Htrue|]. unfold upper_to_check in Htrue. unfold correct.
  destruct (upper_proof c) as [[[d|] tree]|]; eauto.
Qed.

(** The steps that a certificate may use. *)
Definition step_names : list string := "lowerBound"%string :: map fst steps.
