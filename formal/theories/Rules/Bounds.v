(** relativeBounds: match-bounds show that Δ has linearly many steps, and the sub-problem is ⟨S \ Δ / W ∪ Δ⟩.
    bounds is the same for Δ = R, with no sub-problem. Heights from the cap on weigh nothing; a certificate with the
    bound c has the cap c, or c + 1 if its heights do not stop at c.

    1. d ≥ 1, and no variable occurs more often on the right of a rule than on its left.
    2. The epsilon steps are closed under composition.
    3. On each tuple of start states, each symbol below the root of start terms has a transition that leads to a
       start state, and each root has some transition.
    4. For each run of a left side, with the least height m, the right side has a run to the same state with no
       height below m + 1. For Δ, m is below the cap. Outside Δ, m does if all heights on the left are m and the
       right side has no more symbols, and the cap always does.
    5. A state that may stand in for another has an epsilon step to it. There is no other relation.
    6. The runs of 4 give each variable of the right side one state. Or else the automaton is deterministic and
       coherent, and 4 is asked only of runs without epsilon steps that give each variable one state. *)

From Trsbound Require Import Automaton.Start Automaton.Raising.

(** Which alternative of condition 6 holds. *)
Inductive runs_of_left_sides := AllRuns | ExactRuns.

Record match_bound := { automaton_of : automaton; cap : nat; considered : runs_of_left_sides }.

(** Each variable has one state. *)
Definition consistent (a : assignment) : bool :=
  forallb (fun x => match lookup (fst x) a with Some q => Pos.eqb q (snd x) | None => false end) a.

Definition repeated (x : positive) (xs : list positive) : bool := 2 <=? length (filter (Pos.eqb x) xs).

Section Conditions.
  Variables (b : match_bound) (ix : index) (part : list rule).

  Definition next_states : state -> list state :=
    match considered b with AllRuns => successors ix | ExactRuns => fun q => [q] end.

  (** The variables whose states matter. *)
  Definition tracked_in (r : rule) : list positive :=
    let left := variables (fst r) in
    match considered b with
    | AllRuns => variables (snd r)
    | ExactRuns => variables (snd r) ++ filter (fun x => repeated x left) left
    end.

  (** A match of a counted rule lies below the cap, and only exact runs may be inconsistent. *)
  Definition admissible (is_counted : bool) (m : found) : bool :=
    if consistent (assigned (snd m)) then negb is_counted || below_cap (cap b) (heights_of (snd m))
    else match considered b with AllRuns => false | ExactRuns => true end.

  Definition demanded (may_keep : bool) (o : outline) : option nat :=
    if consistent (assigned o) then Some (right_height (cap b) may_keep (heights_of o)) else None.

  Definition closed_under : rule -> bool :=
    let in_part := is_in part in
    fun r =>
      let tracked := tracked_in r in
      let groups := matches_of ix next_states (fun x => member x tracked) (fst r) in
      let is_counted := in_part r in
      let may_keep := negb is_counted && (length (symbols (snd r)) <=? length (symbols (fst r))) in
      forallb (forallb (admissible is_counted)) groups && follows ix next_states (snd r) (demanded may_keep) groups.

  Definition suits_runs : bool :=
    match considered b with
    | AllRuns => true
    | ExactRuns => is_deterministic (automaton_of b) ix && is_coherent (automaton_of b) ix
    end.
End Conditions.

Definition non_duplicating (r : rule) : bool := submultiset (variables (snd r)) (variables (fst r)).

Definition check_match_bound (g : goal) (b : match_bound) (part : list rule) (premises : list goal) :
  result (list goal) :=
  let A := automaton_of b in
  let ix := index_of A in
  require growth_le (Degree 1) (claim g) otherwise "match-bounds prove the degree 1, above the claimed 0" ;;
  require non_duplicating of_each rules_of g otherwise "a rule duplicates a variable, or brings a new one" ;;
  require is_transitive A ix otherwise "the epsilon steps are not closed under composition" ;;
  require accepts_arguments A ix g
    otherwise naming "a symbol lacks a transition from start states to a start state" (unaccepted_arguments A ix g) ;;
  require accepts_roots A ix g
    otherwise naming "a root lacks a transition from start states" (unaccepted_roots A ix g) ;;
  require suits_runs b ix otherwise "the automaton is not deterministic and coherent" ;;
  require closed_under b ix part of_each rules_of g otherwise "the automaton is not closed under a rule" ;;
  Ok premises.

Definition check_bounds (g : goal) (b : match_bound) : result (list goal) := check_match_bound g b (rules_of g) [].

Definition check_relative_bounds (g : goal) (b : match_bound) (part : list rule) : result (list goal) :=
  check_match_bound g b part [about g (shift g part [])].

(** The tracked occurrences on the left suffice for those on the right. *)
Lemma non_duplicating_tracked (tracked : positive -> bool) r :
  non_duplicating r = true -> (forall x, In x (variables (snd r)) -> tracked x = true) ->
  exists surplus, Permutation (filter tracked (variables (fst r))) (variables (snd r) ++ surplus).
Proof.
  intros [surplus Hsame]%submultiset_permutation Htracked. exists (filter tracked surplus).
  transitivity (filter tracked (variables (snd r) ++ surplus)).
  - clear Htracked. induction Hsame as [|x l l'|x y l|]; simpl; try destruct (tracked x); try destruct (tracked y);
      eauto using Permutation.
  - rewrite filter_app. apply Permutation_app_tail. clear Hsame.
    induction (variables (snd r)) as [|x xs IH]; simpl in *; [constructor|]. rewrite Htracked; auto.
Qed.

Section Steps.
  Variables (b : match_bound) (part : list rule) (base : nat).

  Let A := automaton_of b.
  Let weight := capped_weight base (cap b).

  Hypothesis weight_falls : falling weight.
  Hypothesis epsilons_closed : transitive A.
  Hypothesis suits : suits_runs b (index_of A) = true.

  (** Each run of a redex has a consistent match, and the runs of its variables' values. *)
  Lemma consistent_match tracked is_counted sigma l q w :
    let groups := matches_of (index_of A) (next_states b (index_of A)) tracked l in
    forallb (forallb (admissible b is_counted)) groups = true -> is_variable l = false ->
    run A weight (substitute sigma l) q w ->
    exists p o, among groups (p, o) /\ leads A p q /\ consistent (assigned o) = true /\
      accounts A weight (leads A) tracked sigma (symbols l) (variables l) o w.
  Proof.
    unfold suits_runs, next_states, admissible in *. destruct (considered b); intros Hadmissible Happlication Hrun.
    - apply (matches_complete A weight _ _ tracked sigma weight_falls (fun p q => proj2 (in_successors A p q)))
        in Hrun as (p & o & Hamong & Hleads & Haccounts); [|exact Happlication].
      exists p, o. do 2 (split; [assumption|]). split; [|exact Haccounts]. destruct Hamong as (group & Hgroup & Hin).
      apply (forallb_in _ _ _ (forallb_in _ _ _ Hadmissible Hgroup)) in Hin. simpl in Hin. now destruct (consistent _).
    - apply andb_true_iff in suits as [Hdeterministic Hcoherent].
      apply exact_run_is_best in Hrun as (p & Hexact & Hleads); [|assumption..].
      apply (matches_complete A weight eq (fun q => [q]) tracked sigma weight_falls) in Hexact
        as (p' & o & Hamong & -> & Hxs & u & v & Hpromises & Hvalues & Hw); [|now left|exact Happlication].
      exists p, o. repeat split; auto.
      + apply forallb_forall. intros [x first] Hx. simpl. destruct (lookup x (assigned o)) as [second|] eqn:Hsecond.
        * destruct (shared_in _ _ _ _ Hvalues Hx) as (w1 & Hrun1 & _).
          destruct (shared_in _ _ _ _ Hvalues (lookup_in _ _ _ Hsecond)) as (w2 & Hrun2 & _).
          apply Pos.eqb_eq. exact (exact_run_unique _ _ _ Hdeterministic _ _ _ _ Hrun2 Hrun1).
        * clear - Hx Hsecond. induction (assigned o) as [|[y other] rest IH]; simpl in *; [tauto|].
          destruct (equal_spec x y); [discriminate|]. destruct Hx; [congruence|auto].
      + exists u, v. repeat split; auto. rewrite <- (map_id (assigned o)). revert Hvalues. apply shared_map.
        intros x w' _. apply exact_run_is_run.
  Qed.

  (** Under either alternative of condition 6, a run moves only by epsilon steps. *)
  Lemma next_states_lead p q : In q (next_states b (index_of A) p) -> leads A p q.
  Proof. unfold next_states. destruct (considered b); [apply in_successors|]. intros [->|[]]. now left. Qed.

  (** No step makes a run heavier, and a step of [part] makes it lighter. *)
  Lemma step_lightens R r s t :
    non_duplicating r = true -> closed_under b (index_of A) part r = true -> length (symbols (snd r)) < base ->
    root_step R r s t -> lightens A weight (weight_in part r) s t.
  Proof.
    intros Hlinear [Hadmissible Hfollows]%andb_true_iff Hbase Hroot q w Hrun.
    apply (non_duplicating_tracked (fun x => member x (tracked_in b r))) in Hlinear as [surplus Hsame];
      [|intros x Hx; apply member_iff; unfold tracked_in; destruct (considered b); auto using in_or_app].
    destruct Hroot as [f ls rhs sigma _ _].
    destruct (consistent_match _ _ sigma _ q w Hadmissible eq_refl Hrun)
      as (p & o & Hamong & Hleads & Hconsistent & Hxs & u & v & Hpromises & Hvalues & Hw).
    apply (shared_map _ fst (supplies A weight sigma (assigned o))) in Hvalues.
    2: { intros x w' Hx%(forallb_in _ _ _ Hconsistent) Hvalue first Hfirst.
         unfold state in *. rewrite Hfirst in Hx. now apply Pos.eqb_eq in Hx as ->. }
    rewrite Hxs in Hvalues.
    apply (shared_permutation _ _ _ Hsame), shared_app in Hvalues as (v1 & v2 & Hvalues & _ & Hv).
    eexists. split.
    - apply (run_leads _ _ _ p); [exact epsilons_closed| |exact Hleads].
      eapply (follows_sound A weight weight_falls epsilons_closed _ sigma next_states_lead
        _ _ _ p o _ v1 Hfollows Hamong); [|exact Hvalues].
      unfold demanded. now rewrite Hconsistent.
    - destruct Hamong as (group & Hgroup & Hin). apply (forallb_in _ _ _ (forallb_in _ _ _ Hadmissible Hgroup)) in Hin.
      unfold admissible in Hin. cbn [fst snd] in *. rewrite Hconsistent in Hin.
      unfold weight_in, weight. rewrite is_in_member in *. destruct (member _ part); cbn [negb andb orb] in *.
      + pose proof (right_side_lighter _ _ _ _ _ _ Hbase Hin Hpromises). lia.
      + pose proof (right_side_no_heavier _ _ _ _ _ _ _ Hbase (leb_complete _ _) Hpromises). lia.
  Qed.
End Steps.

(** The weight of a start term's run bounds the steps of [part]. *)
Lemma match_bound_linear g b part premises result :
  check_match_bound g b part premises = Ok result -> result = premises /\ bounded (counting g part) (claim g).
Proof.
  intros [Hdegree [Hlinear [Htransitive%is_transitive_sound Hcheck]%required]%required]%required.
  apply required in Hcheck as [Harguments [Hroots [Hsuits [Hclosed [= <-]]%required]%required]%required].
  split; [reflexivity|]. set (symbols_right := fun r : rule => length (symbols (snd r))).
  set (base := S (total symbols_right (rules_of g))). set (weight := capped_weight base (cap b)).
  assert (Hfalling : falling weight) by apply capped_falling, Nat.lt_0_succ.
  apply (attains_larger _ _ _ Hdegree), (attains_degree 1 (weight 0)). intros n t trace u Hstart Hsize Hderivation.
  destruct (start_term_has_run _ weight g Hfalling Harguments Hroots t Hstart) as [q Hrun].
  apply (weight_bounds_steps _ weight g part t trace u) in Hrun as (w & _ & Hw); [| |exact Hderivation].
  - apply (Nat.mul_le_mono_l _ _ (weight 0)) in Hsize. rewrite Nat.pow_1_r. unfold cost. cbn [counted counting]. lia.
  - intros r s s' Hroot. pose proof (step_rule _ _ _ _ _ (at_root _ _ _ _ Hroot)) as Hin.
    apply (step_lightens b part base Hfalling Htransitive Hsuits g);
      [exact (forallb_in _ _ _ Hlinear Hin)|exact (forallb_in _ _ _ Hclosed Hin)| |exact Hroot].
    now apply le_n_S, (total_member symbols_right).
Qed.

Theorem relative_bounds_sound g b part : sound g (check_relative_bounds g b part).
Proof.
  intros premises [-> Hpart]%match_bound_linear Hothers%Forall_inv. exact (bounded_by_parts g part _ Hpart Hothers).
Qed.

Theorem bounds_sound g b : sound g (check_bounds g b).
Proof.
  intros premises [_ Hall]%match_bound_linear _. revert Hall. apply bounded_by_simulation.
  intros t trace u Hstart Hderivation. exists t. repeat split; [exact Hstart|lia|].
  exists trace, u. split; [exact Hderivation|].
  apply total_le. intros r Hin. apply weight_in_le. intros _. exact (derivation_rules _ _ _ _ Hderivation r Hin).
Qed.
