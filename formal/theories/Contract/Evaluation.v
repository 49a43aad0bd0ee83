(** Evaluation in big steps, which may give up anywhere. It covers every innermost derivation, finished or not. *)

From Coq Require Export NArith.
From Trsbound Require Export Terms.Term.
Require Import Trsbound.Cost.

Definition in_unary (priced : list (rule * N)) : list (rule * nat) := map (fun '(r, c) => (r, N.to_nat c)) priced.

Section Evaluation.
  Variable priced : list (rule * N).

  (** [calls t v k n]: the call [t] returns [v] at the cost [k], by an evaluation of size [n]. A rule with a variable
      only on its right can bring in any work, so nothing is known after it.
      [evaluates sigma t v k n]: the same for a right side [t], whose variables have the values [sigma]. *)
  Inductive calls : term -> term -> nat -> nat -> Prop :=
  | gives_up t : calls t t 0 1
  | by_rule f ls r c sigma v k n :
      In (App f ls, r, c) priced -> evaluates sigma r v k n ->
      calls (App f (map (substitute sigma) ls)) v (N.to_nat c + k) (S n)
  | by_loose_rule f ls r c sigma v k :
      In (App f ls, r, c) priced -> well_formed (App f ls, r) = false -> calls (App f (map (substitute sigma) ls)) v k 1
  with evaluates : substitution -> term -> term -> nat -> nat -> Prop :=
  | evaluates_variable sigma x : evaluates sigma (Var x) (sigma x) 0 0
  | evaluates_application sigma f ts vs v k n k' n' :
      evaluates_all sigma ts vs k n -> calls (App f vs) v k' n' -> evaluates sigma (App f ts) v (k + k') (n + n')
  with evaluates_all : substitution -> list term -> list term -> nat -> nat -> Prop :=
  | evaluates_none sigma : evaluates_all sigma [] [] 0 0
  | evaluates_more sigma t ts v vs k n k' n' :
      evaluates sigma t v k n -> evaluates_all sigma ts vs k' n' ->
      evaluates_all sigma (t :: ts) (v :: vs) (k + k') (n + n').

  Scheme evaluates_induction := Minimality for evaluates Sort Prop
    with evaluates_all_induction := Minimality for evaluates_all Sort Prop.

  (** Giving up everywhere leaves terms as they are. *)
  Lemma evaluates_all_idle ts : exists n, evaluates_all Var ts ts 0 n.
  Proof.
    assert (Hlists : forall l, (forall t, In t l -> exists n, evaluates Var t t 0 n) ->
                               exists n, evaluates_all Var l l 0 n).
    { induction l as [|t l IH]; intros Hall; [eexists; constructor|].
      destruct (Hall t (in_eq _ _)) as [n Ht]. destruct IH as [n' Hl]; [auto using in_cons|].
      eexists. exact (evaluates_more _ _ _ _ _ _ _ _ _ Ht Hl). }
    apply Hlists. intros t _. induction t as [x|f us IH] using term_induction; [eexists; constructor|].
    destruct (Hlists us IH) as [n Hus]. eexists. exact (evaluates_application _ _ _ _ _ _ _ _ _ Hus (gives_up _)).
  Qed.

  (** * Terms in which no rule applies *)

  Definition redex (t : term) : Prop :=
    exists f ls r c sigma, In (App f ls, r, c) priced /\ t = App f (map (substitute sigma) ls).

  Definition inert (t : term) : Prop := forall u, subterm u t -> ~ redex u.

  (** A call that no rule matches can only give up. *)
  Lemma calls_no_redex t v k n : calls t v k n -> ~ redex t -> v = t /\ k = 0.
  Proof. destruct 1; intros Hstuck; [auto| |]; destruct Hstuck; repeat eexists; eassumption. Qed.

  (** An inert term can only be left as it is. *)
  Lemma inert_evaluates t v k n : evaluates Var t v k n -> inert t -> v = t /\ k = 0.
  Proof.
    intros Hevaluates. generalize (eq_refl Var).
    refine (evaluates_induction (fun sigma t v k _ => sigma = Var -> inert t -> v = t /\ k = 0)
      (fun sigma ts vs k _ => sigma = Var -> Forall inert ts -> vs = ts /\ k = 0) _ _ _ _ _ _ _ _ _ Hevaluates); clear.
    - now intros sigma x ->.
    - intros sigma f ts vs v k n k' n' _ IH Hcall Hsigma Hinert. destruct (IH Hsigma) as [-> ->].
      + apply Forall_forall. intros t Hin u Hbelow. eauto using subterm_below.
      + apply (calls_no_redex _ _ _ _ Hcall), Hinert. constructor.
    - auto.
    - intros sigma t ts v vs k n k' n' _ IHt _ IHts Hsigma [Ht Hts]%Forall_cons_iff.
      now destruct (IHt Hsigma Ht) as [-> ->], (IHts Hsigma Hts) as [-> ->].
  Qed.

  (** The same for arguments. *)
  Lemma inert_evaluates_all ts : forall vs k n, evaluates_all Var ts vs k n -> Forall inert ts -> vs = ts /\ k = 0.
  Proof.
    induction ts as [|t ts IH]; intros vs k n Hall Hinert;
      inversion Hall as [|? ? ? v vs' k1 n1 k2 n2 Ht Hts]; subst; [auto|].
    apply Forall_cons_iff in Hinert as [Hhead Htail].
    now destruct (inert_evaluates _ _ _ _ Ht Hhead) as [-> ->], (IH _ _ _ Hts Htail) as [-> ->].
  Qed.

  (** Inert values of variables need not be evaluated again. *)
  Lemma evaluates_instance sigma r :
    (forall x, In x (variables r) -> inert (sigma x)) ->
    forall v k n, evaluates Var (substitute sigma r) v k n -> exists n', evaluates sigma r v k n'.
  Proof.
    induction r as [x|f ts IH] using term_induction; simpl; intros Hinert v k n Hevaluates.
    - destruct (inert_evaluates _ _ _ _ Hevaluates) as [-> ->]; [auto|]. eexists. constructor.
    - inversion Hevaluates as [|? ? ? vs ? k1 n1 k2 n2 Harguments Hcall]; subst.
      enough (Hall : exists n', evaluates_all sigma ts vs k1 n') by (destruct Hall; eauto using evaluates).
      clear Hevaluates Hcall. revert vs k1 n1 Harguments.
      induction ts as [|t ts IHts]; intros vs k n Hall; inversion Hall as [|? ? ? v' vs' k3 n3 k4 n4 Ht Hts]; subst.
      + eexists. constructor.
      + simpl in *. apply IH in Ht as [n5 Ht]; [|auto|auto using in_or_app].
        apply IHts in Hts as [n6 Hts]; [|eauto|auto using in_or_app]. eauto using evaluates_all.
  Qed.

  (** * Derivations *)

  Variable p : problem.
  Hypothesis innermost : evaluation p = Innermost.
  Hypothesis no_other_rules : incl (map fst priced) (rules p).

  (** The arguments of an innermost redex are inert. *)
  Lemma ready_inert t : ready p t -> inert t.
  Proof.
    unfold ready. rewrite innermost. intros Hnormal u Hsubterm (f & ls & r & c & sigma & Hrule & ->).
    enough (Hstep : exists t', step (fun _ => True) (rules p) t t') by (destruct Hstep as [t' []%Hnormal]).
    clear Hnormal. induction Hsubterm as [|g ts t Hin _ [t' IH]].
    - eexists. apply (step_at_root _ _ f ls r sigma); [|now apply Forall_forall].
      apply no_other_rules, (in_map fst _ _ Hrule).
    - apply in_split in Hin as (before & after & ->). eexists. apply step_below, IH.
  Qed.

  (** A step before an evaluation is part of a longer evaluation. *)
  Lemma evaluates_after_step r c s t :
    In (r, c) priced -> step (ready p) [r] s t ->
    forall v k n, evaluates Var t v k n -> exists n', evaluates Var s v (N.to_nat c + k) n'.
  Proof.
    intros Hrule. induction 1 as [f ls right sigma [->|[]] Hready|f before s t after _ IH]; intros v k n Hevaluates.
    - destruct (evaluates_all_idle (map (substitute sigma) ls)) as [idle Hidle].
      enough (Hcall : exists n', calls (App f (map (substitute sigma) ls)) v (N.to_nat c + k) n').
      { destruct Hcall as [n' Hcall]. eexists. exact (evaluates_application _ _ _ _ _ _ _ _ _ Hidle Hcall). }
      destruct (well_formed (App f ls, right)) eqn:Hformed; [|eauto using by_loose_rule].
      apply evaluates_instance in Hevaluates as [n' Hright]; [eauto using by_rule|].
      intros x (l & Hl & Hx%variable_subterm)%(well_formed_variables _ _ Hformed)%in_flat_map u Hu.
      apply (ready_inert (substitute sigma l)); [now apply (Forall_in _ _ _ Hready), in_map|].
      exact (subterm_trans _ _ _ Hu (subterm_substitute sigma _ _ Hx)).
    - inversion Hevaluates as [|? ? ? vs ? k1 n1 k2 n2 Harguments Hcall]; subst. rewrite Nat.add_assoc.
      enough (Hall : exists n', evaluates_all Var (before ++ s :: after) vs (N.to_nat c + k1) n')
        by (destruct Hall; eauto using evaluates).
      clear Hevaluates Hcall. revert vs k1 n1 Harguments.
      induction before as [|b before IHbefore]; intros vs k n Hall;
        inversion Hall as [|? ? ? v' vs' k3 n3 k4 n4 Hhead Htail]; subst; simpl.
      + apply IH in Hhead as [n5 Hhead]. rewrite Nat.add_assoc. eauto using evaluates_all.
      + apply IHbefore in Htail as [n5 Htail]. rewrite Nat.add_shuffle3. eauto using evaluates_all.
  Qed.

  (** Each derivation is an evaluation. *)
  Lemma spends_evaluates t k : spends p (in_unary priced) t k -> exists v n, evaluates Var t v k n.
  Proof.
    induction 1 as [t|r c s t k Hrule Hstep _ (v & n & IH)].
    - destruct (evaluates_all_idle [t]) as [n Hidle].
      inversion Hidle as [|? ? ? ? ? k1 n1 k2 n2 Ht _]. replace (k1 + k2) with k1 by lia. eauto.
    - apply in_map_iff in Hrule as ([r' price] & [= -> <-] & Hrule). exists v. eauto using evaluates_after_step.
  Qed.

  (** Whatever a derivation from a start term costs, some evaluation of that call costs as much. *)
  Theorem spends_calls f ts k :
    Forall (built_from (fun g => ~ defined p g)) ts -> spends p (in_unary priced) (App f ts) k ->
    exists v n, calls (App f ts) v k n.
  Proof.
    intros Hconstructors (v & n & Hevaluates)%spends_evaluates.
    inversion Hevaluates as [|? ? ? vs ? k1 n1 k2 n2 Harguments Hcall]; subst.
    apply inert_evaluates_all in Harguments as [-> ->]; [eauto|].
    revert Hconstructors. apply Forall_impl. intros t Ht u Hu (g & ls & r & c & sigma & Hrule & ->).
    pose proof (built_from_subterm _ _ _ Hu Ht) as [Hconstructor _]%built_from_application. apply Hconstructor.
    exists ls, r. split; [apply no_other_rules, (in_map fst _ _ Hrule)|now rewrite map_length].
  Qed.
End Evaluation.
