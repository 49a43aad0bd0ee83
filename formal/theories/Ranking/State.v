(** Condition 4. Each application of a pair in a derivation tree can be given a state whose invariant holds, so that
    the children of an application take exits that are true together. *)

From Trsbound Require Export Estimate.Graph Ranking.Computation Ranking.Layout Ranking.Run.

Record exit := { target_of : N; exit_arguments : list polynomial; addition : situation }.

(** What the rounds need of a state. It has a list of exits for each call. *)
Record checked_state := { stated :> state; laid_out :> layout; exits : list (list exit) }.

(** For each call nothing or one exit. The first call is the most significant, and nothing comes first. *)
Fixpoint choices (of_calls : list (list exit)) : list (list exit) :=
  match of_calls with
  | [] => [[]]
  | some :: rest => let later := choices rest in later ++ flat_map (fun e => map (cons e) later) some
  end.

(** A choice skips the first call or picks one of its exits. *)
Lemma in_choices chosen some rest :
  In chosen (choices (some :: rest)) <->
  In chosen (choices rest) \/ exists e later, chosen = e :: later /\ In e some /\ In later (choices rest).
Proof.
  cbn [choices]. rewrite in_app_iff, in_flat_map. setoid_rewrite in_map_iff. apply or_iff_compat_l.
  split; [intros (e & He & later & <- & Hlater)|intros (e & later & -> & He & Hlater)]; eauto.
Qed.

Section States.
  Variables (V : vocabulary) (P : general_problem) (summaries : filed_summaries) (states : list state).

  (** The targets of a way are the states of its successor. *)
  Definition way_goals (state_at : N -> option state) (y : way) (target : N) : option (list polynomial) :=
    match state_at target with
    | Some q => if equal (pair_of q) (successor y) then Some (map (instance (way_arguments y)) (invariant q)) else None
    | None => None
    end.

  Definition valid_way (state_at : N -> option state) (L : layout) (y : way) : bool :=
    valid_tree V summaries (join (base L) (way_addition y)) (way_arguments y) (way_goals state_at y) (way_tree y).

  Definition way_exits (L : layout) (y : way) : list exit :=
    map (fun leaf => {| target_of := fst leaf; exit_arguments := way_arguments y;
                        addition := with_hypotheses (way_addition y)
                          (skipn (length (hypotheses (base L))) (snd leaf)) |})
      (leaves V summaries (join (base L) (way_addition y)) (way_arguments y) (way_tree y)).

  Definition with_exits (q : state) : checked_state :=
    let L := lay_out V q (calls P (pair_of q)) in
    {| stated := q; laid_out := L; exits := map (flat_map (way_exits L)) (ways L) |}.

  Definition lists_successors (E : estimator) (q : state) : bool :=
    forallb2 (fun call listed => subset (successors E (pair_of q) call) (map fst listed)) (calls P (pair_of q))
      (continuations q).

  Definition valid_ways (state_at : N -> option state) (L : layout) : bool :=
    forallb (forallb (valid_way state_at L)) (ways L).

  (** * Soundness *)

  Let happens := computes (ordinary P) any_length.

  Definition takes_exit (sigma : substitution) (W : world) (e : exit) (child : run) : Prop :=
    target_of e = state_of child /\ denote W (exit_arguments e) (sizes_of child) /\
    true_situation V happens sigma W (addition e).

  (** The application is an instance of its state and of a choice of exits. *)
  Definition explained (r : run) : Prop :=
    exists (q : checked_state) sigma W chosen,
      at_place (map with_exits states) (state_of r) = Some q /\ free_from (first_free q) W /\
      denote W (state_arguments q) (sizes_of r) /\ true_situation V happens sigma W (base q) /\
      In chosen (choices (exits q)) /\ Forall2 (takes_exit sigma W) chosen (children_of r).

  Definition sequel_of (t : tree) : sequel := match t with Leaf _ => Stops | Node _ next tau _ => GoesOn next tau end.

  Definition pair_at (place : N) : option rule := option_map pair_of (at_place states place).

  (** The applications are explained, and are those of these pairs. *)
  Definition stand_for (some : list run) (fired_pairs : list rule) : Prop :=
    Forall explained some /\ map (fun x => pair_at (state_of x)) some = map Some fired_pairs.

  (** From each state that its root may be in, the tree has a run. *)
  Definition has_runs (t : tree) : Prop :=
    forall place q tau, at_place states place = Some q -> sequel_of t = GoesOn (pair_of q) tau ->
    let zs := all_sizes V (fired_on (pair_of q) tau) in
    meets (invariant q) zs -> exists children, stand_for (visits (Run place zs children)) (fired t).

  Hypothesis Hpairs : pair_problem P.
  Hypothesis Hinnermost : innermost (ordinary P).
  Hypothesis Hnorms : valid_norms V = true.
  Hypothesis Hroots : is_ordinary V = is_in (left_roots (ordinary_rules P)).
  Hypothesis Hsummaries : Forall (summary_holds V happens) summaries.

  (** A pair fires only on normal arguments, so all evaluations of its call have ended. *)
  Lemma child_foreseen t pair sigma own call listed child :
    fires P t pair sigma own -> In call (calls P pair) ->
    subset (successors (estimate P) pair call) (map fst listed) = true ->
    grows P (substitute sigma call) child -> foreseen V happens sigma call listed (sequel_of child).
  Proof.
    intros Hfires Hcall Hlisted%subset_iff Hgrows.
    inversion Hgrows as [|u next tau later children Hnext _]; subst; [exact I|].
    split; [eauto using fires_successor|]. apply call_shape in Hcall as (Hsubterm & g & us & -> & _).
    destruct Hfires as [f ts trace ls rhs sigma aside [Hvariables%Hpairs%well_formed_variables _]%in_pairs _ Hnormal _].
    inversion Hnext as [g' us' steps ls' rhs' tau' aside' _ Harguments Hnormal' _]; subst.
    apply (derivations_normalise _ any_length) in Harguments; [|easy..]. rewrite Forall2_map_left in Harguments.
    apply (Forall2_weaken _ _ _ _ Harguments). intros u v Hu _. apply normalises_ends; [easy..|]. intros x Hx.
    apply (normal_instance_variable _ _ _ _ Hnormal), Hvariables, (subterm_variables _ _ Hsubterm), in_flat_map. eauto.
  Qed.

  (** The same for all children. *)
  Lemma children_foreseen t q sigma own children :
    fires P t (pair_of q) sigma own -> lists_successors (estimate P) q = true ->
    Forall2 (fun call => grows P (substitute sigma call)) (calls P (pair_of q)) children ->
    all_foreseen V happens sigma (calls P (pair_of q)) (continuations q) (map sequel_of children).
  Proof.
    intros Hfires Hlisted%forallb2_iff.
    pose proof (fun call listed child => child_foreseen _ _ _ _ call listed child Hfires) as Hchild.
    revert children Hchild.
    induction Hlisted as [|call listed some others Hfirst _ IH]; intros children Hchild Hchildren;
      inversion Hchildren; constructor; auto using in_eq, in_cons.
  Qed.

  Section Exits.
    Variables (L : layout) (sigma : substitution) (W : world) (w : valuation).
    Hypothesis Hbase : true_situation V happens sigma W (base L).
    Hypothesis Hw : W w.
    Hypothesis Hnatural : natural w.

    (** The tree of a true way leads to an exit, and the child goes on in the target of that. *)
    Lemma child_takes_exit some child next tau :
      forallb (valid_way (by_place states) L) some = true -> has_runs child -> sequel_of child = GoesOn next tau ->
      has_true_way V happens sigma W some (GoesOn next tau) ->
      exists e r, In e (flat_map (way_exits L) some) /\ takes_exit sigma W e r /\ stand_for (visits r) (fired child).
    Proof.
      intros Hvalid Hruns Hsequel (y & Hy & <- & Hargs & Haddition). apply (forallb_in _ _ y) in Hvalid; [|exact Hy].
      apply (tree_sound _ _ _ _ _ _ _ _ _ _ Hsummaries
        (true_join _ _ _ _ _ _ Hbase Haddition) Hargs Hw Hnatural) in Hvalid
        as (place & there & goals & Hleaf & Hthere & Htarget & Hgoals).
      unfold way_goals in Htarget. rewrite by_place_at in Htarget.
      destruct (at_place states place) as [q|] eqn:Hq; [|discriminate].
      destruct (equal_spec (pair_of q) (successor y)) as [Hsame|]; [injection Htarget as <-|discriminate].
      rewrite <- Hsame in *.
      destruct (Hruns place q tau Hq Hsequel (satisfied_constraints W w _ _ _ Hw Hargs Hgoals)) as [children Hchildren].
      eexists _, _. split; [apply in_flat_map; exists y; split; [exact Hy|apply in_map, Hleaf]|].
      split; [|exact Hchildren].
      split; [reflexivity|]. split; [exact Hargs|]. now apply true_with_hypotheses, assumes_skipn.
    Qed.

    (** The exits that the children take are a choice. *)
    Lemma children_take_exits children : forall of_calls,
      forallb (forallb (valid_way (by_place states) L)) of_calls = true -> Forall has_runs children ->
      Forall2 (has_true_way V happens sigma W) of_calls (map sequel_of children) ->
      exists chosen runs, In chosen (choices (map (flat_map (way_exits L)) of_calls)) /\
        Forall2 (takes_exit sigma W) chosen runs /\ stand_for (flat_map visits runs) (flat_map fired children).
    Proof.
      induction children as [|child children IH]; intros of_calls Hvalid Hruns Hways;
        inversion Hways as [|some ? rest ? Hway Hrest]; subst; [exists [], []; now repeat constructor|].
      apply andb_true_iff in Hvalid as [Hvalid Hothers]. apply Forall_cons_iff in Hruns as [Hchild Hruns].
      destruct (IH _ Hothers Hruns Hrest) as (chosen & runs & Hchosen & Htaken & Hexplained & Hfired). cbn [map].
      setoid_rewrite in_choices. destruct child as [own|own next tau below]; [exists chosen, runs; repeat split; auto|].
      destruct (child_takes_exit _ _ _ _ Hvalid Hchild eq_refl Hway) as (e & r & He & Htakes & Hbelow & Hfired_below).
      exists (e :: chosen), (r :: runs). cbn [flat_map]. repeat split; [eauto 6|auto|now apply Forall_app|].
      rewrite !map_app. now f_equal.
    Qed.
  End Exits.

  Hypothesis Hsuccessors : forallb (lists_successors (estimate P)) states = true.
  Hypothesis Hways :
    forallb (fun q : checked_state => valid_ways (by_place states) q) (map with_exits states) = true.

  (** From the root down, the exits of each application give its children their states. *)
  Theorem trees_have_runs t whole : grows P t whole -> has_runs whole.
  Proof.
    revert t whole. apply (grows_induction P (fun _ => has_runs)); [easy|].
    intros t pair sigma own children Hfires Hchildren place q tau Hq [= -> <-] zs Hinvariant.
    pose proof (nth_error_In _ _ Hq) as Hin.
    destruct (layout_true V happens sigma Hnorms q (calls P (pair_of q)) (map sequel_of children) Hinvariant)
      as (W & (Hargs & Hbase & Htrue) & Hfree).
    { apply (children_foreseen _ _ _ _ _ Hfires (forallb_in _ _ _ Hsuccessors Hin)), (Forall2_weaken _ _ _ _ Hchildren).
      tauto. }
    destruct (free_inhabited _ _ Hfree) as (w & Hw & Hnatural).
    apply (children_take_exits _ _ _ w Hbase Hw Hnatural) in Htrue
      as (chosen & runs & Hchosen & Htaken & Hexplained & Hfired).
    - exists runs. split; [constructor; [|exact Hexplained]|].
      + exists (with_exits q), sigma, W, chosen. auto 7 using map_nth_error.
      + cbn [visits map fired state_of]. unfold pair_at at 1. now rewrite Hq, Hfired.
    - exact (forallb_in _ _ _ Hways (in_map _ _ _ Hin)).
    - apply Forall_forall. intros child Hchild.
      now destruct (Forall2_in_right _ _ _ _ Hchildren Hchild) as (call & _ & _ & IH).
  Qed.
End States.
