(** unreachableRules: a tree automaton covers all reachable terms, and the listed rules, which match none of them,
    are dropped. Heights play no part. In a match each occurrence of a variable has any state.

    1. The epsilon steps are closed under composition. Nothing is asked of the problem.
    2. On each tuple of start states, each symbol below the root of start terms has a transition that leads to a
       start state, and each root has some transition.
    3. No listed rule has a match.
    4. For each match of another rule, the right side has a run to the same state, in which each variable has the
       state of its leftmost occurrence on the left. *)

From Trsbound Require Import Automaton.Start.

Definition keeps_runs (ix : index) (r : rule) : bool :=
  let needed := variables (snd r) in
  let groups := matches_of ix (successors ix) (fun x => member x needed) (fst r) in
  follows ix (successors ix) (snd r) (fun _ => Some 0) groups.

Definition has_no_match (ix : index) (r : rule) : bool :=
  forallb is_empty (matches_of ix (successors ix) (fun _ => false) (fst r)).

Definition check_unreachable (g : goal) (A : automaton) (dropped : list rule) : result (list goal) :=
  let ix := index_of A in
  require is_transitive A ix otherwise "the epsilon steps are not closed under composition" ;;
  require accepts_arguments A ix g
    otherwise naming "a constructor lacks a transition from the start state to itself" (unaccepted_arguments A ix g) ;;
  require accepts_roots A ix g
    otherwise naming "a defined symbol lacks a transition from the start state" (unaccepted_roots A ix g) ;;
  require has_no_match ix of_each dropped otherwise "a listed rule may be reachable" ;;
  require keeps_runs ix of_each without (rules_of g) dropped otherwise "the automaton is not closed under a rule" ;;
  Ok [about g (drop g dropped)].

Section Runs.
  Variables (A : automaton) (R : system).

  Let weightless (h : nat) : nat := 0.
  Let weightless_falls : falling weightless := fun _ _ _ => le_n 0.

  Definition has_state (t : term) (q : state) : Prop := run A weightless t q 0.

  Let match_of tracked sigma := matches_complete A weightless (leads A) (successors (index_of A)) tracked sigma
    weightless_falls (fun p q => proj2 (in_successors A p q)).

  (** Each subterm of a term with a run has a run, so a rule without a match does not fire there. *)
  Lemma no_match_no_step r path s t :
    has_no_match (index_of A) r = true -> step_at R r path s t -> forall q w, ~ run A weightless s q w.
  Proof.
    intros Hnone. induction 1 as [s t Hroot|f before s t after path _ IH]; intros q w Hrun.
    - destruct Hroot as [f ls rhs sigma _ _].
      destruct (match_of (fun _ => false) sigma (App f ls) eq_refl q w Hrun) as (p & o & (group & Hgroup & Hin) & _).
      apply (forallb_in _ _ _ Hnone), is_empty_iff in Hgroup. now subst group.
    - destruct Hrun as (e & v & _ & _ & Hbelow & _). revert v Hbelow. generalize (sources e).
      induction before as [|b before IHbefore]; intros [|p ps] v Hbelow; try contradiction;
        destruct Hbelow as (u1 & u2 & Hfirst & Hrest & _); [exact (IH _ _ Hfirst)|exact (IHbefore _ _ Hrest)].
  Qed.

  (** The states that a term has runs to, whatever they weigh. *)
  Lemma weightless_run t : forall q w, run A weightless t q w -> has_state t q.
  Proof.
    induction t as [x|f ts IH] using term_induction; intros q w; [auto|].
    intros (e & v & He & Hlabel & Hbelow & Htarget & _). exists e, 0. repeat split; auto.
    revert v Hbelow. generalize (sources e). induction ts as [|t ts IHts]; intros [|p ps] v Hbelow; try exact Hbelow.
    destruct Hbelow as (u1 & u2 & Hfirst & Hrest & _). exists 0, 0.
    repeat split; [eapply IH|eapply IHts|]; eauto using in_eq, in_cons.
  Qed.

  (** Condition 4, for a step anywhere in a term. *)
  Lemma step_keeps_state r path s t q :
    transitive A -> keeps_runs (index_of A) r = true -> step_at R r path s t -> has_state s q -> has_state t q.
  Proof.
    intros Htransitive Hkeeps Hstep.
    enough (Hlightens : lightens A weightless 0 s t) by (now intros (w & Hrun%weightless_run & _)%Hlightens).
    clear q. induction Hstep as [s t Hroot|]; [|now apply lightens_argument].
    destruct Hroot as [f ls rhs sigma _ _]. intros q w Hrun. exists 0. split; [|apply Nat.le_0_l].
    destruct (match_of (fun x => member x (variables rhs)) sigma (App f ls) eq_refl q w Hrun)
      as (p & o & Hamong & Hleads & _ & u & v & _ & Hvalues & _).
    apply (run_leads _ _ _ p); [exact Htransitive| |exact Hleads]. eapply weightless_run.
    apply (follows_sound A weightless weightless_falls Htransitive _ sigma (fun p q => proj1 (in_successors A p q))
      _ _ _ p o 0 0 Hkeeps Hamong eq_refl).
    apply shared_free. intros x _ first Hx%lookup_in.
    destruct (shared_in _ _ _ _ Hvalues Hx) as (w' & Hvalue & _). exact (weightless_run _ _ _ Hvalue).
  Qed.
End Runs.

Theorem unreachable_sound g A dropped : sound g (check_unreachable g A dropped).
Proof.
  intros premises Hcheck. apply required in Hcheck as [Htransitive%is_transitive_sound Hcheck].
  apply required in Hcheck as [Harguments [Hroots [Hdropped [Hkept [= <-]]%required]%required]%required].
  intros Hpremise%Forall_inv. apply (bounded_by_dropping g dropped); [|exact Hpremise].
  assert (Hnever : forall r path s t q, has_state A s q -> step_at g r path s t -> ~ In r dropped).
  { intros r path s t q Hrun Hstep Hnone%(forallb_in _ _ _ Hdropped).
    exact (no_match_no_step _ _ _ _ _ _ Hnone Hstep _ _ Hrun). }
  assert (Hcovered : forall t, reachable g t -> exists q, has_state A t q).
  { apply reachable_invariant.
    - now apply (start_term_has_run A (fun _ => 0) g).
    - intros r path s t _ Hstep [q Hrun]. exists q. apply (step_keeps_state A g r path s); auto.
      apply (forallb_in _ _ _ Hkept), in_without. eauto using step_rule. }
  intros r path s t [q Hrun]%Hcovered. eauto.
Qed.
