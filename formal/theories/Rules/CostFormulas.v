(** costFormulas: formulas bound the steps of the rules Δ, which are weak in the sub-problem. The step lists Δ at the
    price 1 and further rules at the price 0, and states a degree.

    1. The stated degree is at most the claimed one.
    2. The problem is RC. Each rule of R is listed, each listed left side is Q-reducible, and none has its root in C.
    3. Each symbol of D that has a listed rule has a claim. No claim has a precondition.
    4. No formula of a claim grows faster than the stated degree.
    5. The contracts and claims are proved for the listed rules and these prices. *)

From Coq Require Import NArith QArith.
From Trsbound Require Contract.Claims Degree.FormulaDegree Rewriting.Question.
From Trsbound Require Import Rewriting.Problem.
Local Open Scope nat_scope.

Definition with_prices (shifted others : list rule) : list (rule * N) :=
  map (fun r => (r, 1%N)) shifted ++ map (fun r => (r, 0%N)) others.

#[local] Instance showable_claim : Showable Claims.claim := fun c => show (Claims.entry c).

Definition show_place (p : Fault.place) (later : String.string) : String.string :=
  let rest := saying ": " later in
  saying (fst p) (match snd p with Some n => saying " " (digits_of n rest) | None => rest end).

Definition check_contracts (priced : list (rule * N)) (certificate : Claims.cost_certificate) : result unit :=
  match Claims.check_costs priced certificate with
  | Fault.Faultless => Ok tt
  | Fault.Fault path reason => Refused (fold_right show_place reason path)
  end.

Definition check_cost_formulas (g : goal) (stated : growth) (shifted others : list rule)
    (certificate : Claims.cost_certificate) : result (list goal) :=
  let listed := {| rules_of := shifted ++ others; normal_for := normal_for g |} in
  let functions := left_roots (rules_of listed) in
  let claims := map fst (Claims.proved_claims certificate) in
  require growth_le stated (claim g) otherwise "the degree of the step is above the claimed one" ;;
  require runtime g otherwise "the problem is not one of runtime complexity" ;;
  require is_in (rules_of listed) of_each rules_of g otherwise "a rule is not listed" ;;
  require is_innermost listed otherwise not_innermost listed ;;
  require disjoint (below g) functions
    otherwise naming "a constructor of start terms has a rule" (common (below g) functions) ;;
  require is_in (map Claims.entry claims) of_each common (roots g) functions
    otherwise "a root of start terms has no formula" ;;
  require (fun c => is_empty (Claims.assumed c)) of_each claims otherwise "a formula has a precondition" ;;
  require (fun c => growth_le (FormulaDegree.growth_of (Claims.bound c)) stated) of_each claims
    otherwise "a formula grows faster than the degree of the step" ;;
  obtain _ <- check_contracts (with_prices shifted others) certificate ;;
  Ok [about g (shift g shifted [])].

Section Listed.
  Variables (P : general_problem) (shifted others : list rule).
  Hypothesis Hlisted : incl (rules_of P) (shifted ++ others).
  Hypothesis Hinnermost : innermost {| rules_of := shifted ++ others; normal_for := normal_for P |}.
  Hypothesis Hconstructors : forall f, In f (below P) -> ~ In f (left_roots (shifted ++ others)).

  (** The problem that a claim about [f] speaks of. *)
  Let calls_of (f : symbol) : problem :=
    {| signature := roots P ++ below P; strict := shifted; weak := others; evaluation := Innermost;
       starts := RuntimeOf f |}.

  Lemma normal_is_ready f t : q_normal (normal_for P) t -> ready (calls_of f) t.
  Proof.
    intros Hnormal. apply (Question.normal_iff (calls_of f)). intros Hreducible. apply Hnormal. clear Hnormal.
    induction Hreducible as [h ls sigma Hleft|]; [|eauto using reducible_below].
    apply in_map_iff in Hleft as ([l r] & [= ->] & Hrule).
    exact (reducible_substitute _ sigma _ (Hinnermost _ _ _ Hrule)).
  Qed.

  (** At these prices, a derivation costs its steps of Δ. *)
  Lemma derivation_costs f t trace u :
    derivation P t trace u ->
    Trsbound.Cost.spends (calls_of f) (Evaluation.in_unary (with_prices shifted others)) t (count shifted trace).
  Proof.
    induction 1 as [t|r path s t trace u Hstep _ IH]; [constructor|].
    apply (Trsbound.Cost.spends_step _ _ r _ s t); [| |exact IH].
    - apply step_rule, Hlisted, in_app_or in Hstep. unfold Evaluation.in_unary, with_prices, weight_in.
      rewrite map_app, !map_map, in_app_iff.
      destruct (member_spec r shifted); [left|right]; apply in_map_iff; exists r; now split; [|tauto].
    - clear IH. induction Hstep as [s t [h ls right sigma _ Hnormal]|]; [|now constructor].
      apply (step_at_root _ _ h ls right sigma (in_eq _ _)). revert Hnormal. apply Forall_impl, normal_is_ready.
  Qed.

  Lemma start_is_call f ts :
    starts_with P (App f ts) -> In (f, length ts) (left_roots (shifted ++ others)) ->
    start (calls_of (f, length ts)) (App f ts).
  Proof.
    intros Hstart Hfunction. split; [exact (start_over _ _ Hstart)|]. apply Question.basic_iff.
    repeat split; [exact Hfunction|]. destruct Hstart as (_ & Harguments & _). revert Harguments.
    apply Forall_impl. intros t. apply built_from_weaken. intros h Hbelow Hdefined%Question.defined_iff.
    exact (Hconstructors h Hbelow Hdefined).
  Qed.

  (** A start term takes no step unless its root has a rule. *)
  Lemma step_needs_function f ts r path u :
    starts_with P (App f ts) -> step_at P r path (App f ts) u -> In (f, length ts) (left_roots (shifted ++ others)).
  Proof.
    intros (_ & Harguments & _) Hstep.
    apply (step_needs_defined _ (fun h => h = (f, length ts) \/ In h (below P))) in Hstep
      as ([h n] & Hplace & (ls & right & Hrule%Hlisted & Harity)%in_left_roots).
    - assert (Hfunction : In (h, n) (left_roots (shifted ++ others))) by (apply in_left_roots; eauto).
      destruct Hplace as [<-|[]%Hconstructors]; exact Hfunction.
    - constructor; [now left|]. revert Harguments. apply Forall_impl. intros t. apply built_from_weaken. auto.
  Qed.

  Lemma claim_bounds_steps certificate c f ts trace u :
    Claims.check_costs (with_prices shifted others) certificate = Fault.Faultless ->
    In c (map fst (Claims.proved_claims certificate)) -> Claims.assumed c = [] -> Claims.entry c = (f, length ts) ->
    starts_with P (App f ts) -> In (f, length ts) (left_roots (shifted ++ others)) -> derivation P (App f ts) trace u ->
    (FormulaDegree.as_Q (count shifted trace) <= Trsbound.Cost.value ts (Claims.bound c))%Q.
  Proof.
    intros Hcheck Hclaim Hunconditional Hentry Hstart Hfunction Hderivation.
    apply (Claims.claim_sound _ _ c (calls_of (f, length ts)) Hcheck Hclaim eq_refl) with (f := f).
    - now rewrite Hentry.
    - unfold with_prices. rewrite map_app, !map_map, !map_id. apply incl_refl.
    - now apply start_is_call.
    - now rewrite Hunconditional.
    - exact (derivation_costs _ _ _ _ Hderivation).
  Qed.
End Listed.

Theorem cost_formulas_sound g stated shifted others certificate :
  sound g (check_cost_formulas g stated shifted others certificate).
Proof.
  intros premises Hcheck. unfold check_cost_formulas in Hcheck. cbv zeta in Hcheck.
  apply required in Hcheck as [Hstated Hcheck]. apply required in Hcheck as [Hruntime Hcheck].
  apply required in Hcheck as [Hlisted%all_in Hcheck].
  apply required in Hcheck as [Hinnermost%is_innermost_sound Hcheck].
  apply required in Hcheck as [Hconstructors Hcheck]. rewrite disjoint_iff in Hconstructors.
  apply required in Hcheck as [Hcovered%all_in Hcheck]. apply required in Hcheck as [Hunconditional Hcheck].
  apply required in Hcheck as [Hgrowth Hcheck]. unfold check_contracts in Hcheck.
  destruct (Claims.check_costs _ _) eqn:Hproved; [injection Hcheck as <-|discriminate].
  intros Hothers%Forall_inv. revert Hothers. apply bounded_by_parts, (attains_larger _ _ _ Hstated).
  eapply attains_weaken.
  { apply (FormulaDegree.common_limit _ (map Claims.bound (map fst (Claims.proved_claims certificate)))).
    intros e (c & <- & Hclaim)%in_map_iff. exact (forallb_in _ _ _ Hgrowth Hclaim). }
  intros n m Hlimit [x|f ts] trace u Hstart Hsize Hderivation; [simpl in Hstart; congruence|].
  destruct trace as [|r rest]; [apply Nat.le_0_l|].
  assert (Hfunction : In (f, length ts) (left_roots (shifted ++ others))).
  { inversion Hderivation. eapply step_needs_function; eassumption. }
  destruct (proj1 (in_map_iff _ _ _) (Hcovered _ (proj2 (in_common _ _ _) (conj (proj1 Hstart) Hfunction))))
    as (c & Hentry & Hclaim).
  apply FormulaDegree.as_Q_le. eapply Qle_trans.
  - apply (claim_bounds_steps g shifted others Hlisted Hinnermost Hconstructors certificate c f ts _ u); try assumption.
    apply is_empty_iff, (forallb_in _ _ _ Hunconditional Hclaim).
  - apply Hlimit; [now apply in_map|]. rewrite size_application in Hsize. lia.
Qed.
