(** From the text of a problem and a certificate to the cost formulas that hold, and the theorem. *)

From Trsbound Require Import Reader.Category Contract.Decoders.

Inductive cost_verdict :=
| CostsHold (names : Names.table symbol) (claims : list claim)  (* [names] tells what the symbols in them are called *)
| CostsRejected (path : list place) (reason : string)
| CostsUnsupported (reason : string).

Definition judge_costs (f : file) (prepared : data) : cost_verdict :=
  match as_cost_certificate prepared with
  | Refused reason => CostsUnsupported reason
  | Ok certificate =>
      match check_costs (priced_of f) certificate with
      | Faultless => CostsHold (symbols_of f) (map fst (proved_claims certificate))
      | Fault path reason => CostsRejected path reason
      end
  end.

Definition verify_costs (ari : string) (prepared : data) : cost_verdict :=
  match read_ari ari with
  | Refused reason => CostsUnsupported (String.append "the problem: " reason)
  | Ok f => judge_costs f prepared
  end.

(** For a caller that has numbered the symbols itself, and gives each rule with its price. *)
Definition as_priced : decoder (list (rule * N)) := as_list (as_pair as_rule as_N).

Definition verify_numbered_costs (rules prepared : data) : cost_verdict :=
  match as_priced rules with
  | Refused reason => CostsUnsupported (String.append "the problem: " reason)
  | Ok priced => judge_costs {| symbols_of := no_names; priced_of := priced |} prepared
  end.

(** The innermost calls of one function of a file. *)
Definition calls_of (f : file) (root : symbol) : problem :=
  {| signature := signature_of f; strict := strict_of f; weak := weak_of f;
     evaluation := Innermost; starts := RuntimeOf root |}.

(** Each priced rule of a file is strict or weak. *)
Lemma priced_are_rules f root : incl (map fst (priced_of f)) (rules (calls_of f root)).
Proof.
  intros r (priced & <- & Hin)%in_map_iff. apply in_or_app.
  destruct (Ari.is_free priced) eqn:Hfree; [right|left]; apply in_map, filter_In; now rewrite Hfree.
Qed.

(** This is the problem that the readers give for the category rci and the function's name. *)
Lemma calls_of_read f name root :
  find_name name (symbols_of f) = Some root -> defined (calls_of f root) root ->
  problem_of f "rci" (Some name) = Ok (calls_of f root).
Proof.
  intros Hname (ls & r & Hrule & _). unfold problem_of, read_entry. rewrite Hname. cbn [read_category String.eqb].
  simpl. replace (existsb _ _) with true; [reflexivity|]. symmetry. apply existsb_exists.
  eexists. split; [exact Hrule|apply Pos.eqb_refl].
Qed.

(** Each accepted claim holds for the calls of its entry, whatever the signature is. *)
Lemma judge_costs_sound f prepared names claims :
  judge_costs f prepared = CostsHold names claims ->
  names = symbols_of f /\
  forall g c, priced_of g = priced_of f -> In c claims ->
    costs_at_most (calls_of g (entry c)) (prices_of g) (assumed c) (bound c) /\
    defined (calls_of g (entry c)) (entry c).
Proof.
  unfold judge_costs. intros Haccepted. destruct (as_cost_certificate prepared) as [certificate|]; [|discriminate].
  destruct (check_costs (priced_of f) certificate) eqn:Hcheck; [injection Haccepted as <- <-|discriminate].
  split; [reflexivity|]. intros g c Hsame Hc. rewrite <- Hsame in Hcheck.
  pose proof (priced_are_rules g (entry c)) as Hrules. split; [|exact (entry_defined _ _ _ _ Hcheck Hc Hrules)].
  split; [apply prices_cover|split; [apply strict_has_price|]].
  exact (claim_sound _ _ _ (calls_of g (entry c)) Hcheck Hc eq_refl eq_refl Hrules).
Qed.

Theorem verify_costs_sound : forall ari prepared names claims,
  verify_costs ari prepared = CostsHold names claims ->
  exists f, read_ari ari = Ok f /\ names = symbols_of f /\
    forall c, In c claims ->
      costs_at_most (calls_of f (entry c)) (prices_of f) (assumed c) (bound c) /\
      forall name, find_name name names = Some (entry c) ->
        read_problem ari "rci" (Some name) = Ok (calls_of f (entry c)).
Proof.
  unfold verify_costs, read_problem. intros ari prepared names claims Haccepted.
  destruct (read_ari ari) as [f|]; [|discriminate]. apply judge_costs_sound in Haccepted as [-> Hclaims].
  exists f. do 2 (split; [reflexivity|]). intros c Hc. destruct (Hclaims f c eq_refl Hc) as [Hholds Hdefined].
  split; [exact Hholds|]. intros name Hname. exact (calls_of_read _ _ _ Hname Hdefined).
Qed.

(** The same for each file that has the numbered rules. *)
Theorem verify_numbered_costs_sound : forall rules prepared names claims,
  verify_numbered_costs rules prepared = CostsHold names claims ->
  forall f c, as_priced rules = Ok (priced_of f) -> In c claims ->
    costs_at_most (calls_of f (entry c)) (prices_of f) (assumed c) (bound c).
Proof.
  unfold verify_numbered_costs. intros rules prepared names claims Haccepted f c Hread Hc. rewrite Hread in Haccepted.
  apply judge_costs_sound in Haccepted as [_ Hclaims]. now apply (Hclaims f c).
Qed.
