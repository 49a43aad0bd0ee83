(** Condition 3. All summaries hold together, by induction on a bound on the lengths of the computations. *)

From Trsbound Require Export Ranking.Reading Ranking.Outcome.

Section Summaries.
  Variables (V : vocabulary) (E : estimator) (summaries : filed_summaries).

  Definition read_result (b : beginning) (args : list polynomial) : action :=
    match move b with
    | Stuck => read_root V (root_name b, length (patterns b)) args
    | StepsTo t => read V RightSide t
    end.

  (** Reads all arguments, and then all results. [results] collects what is put off until then. *)
  Fixpoint read_outcome (outcome : list beginning) (results : action) : action :=
    match outcome with
    | [] => results
    | b :: rest =>
        and_then (read_all V LeftSide (patterns b))
          (fun args => both (give args) (read_outcome rest (both results (read_result b args))))
    end.

  Definition same_key (key : option rule) (b : beginning) : bool :=
    match key, listed_as b with
    | None, None => true
    | Some r, Some r' => equal r r'
    | _, _ => false
    end.

  Definition valid_outcome (s : summary) (outcome : list beginning) : bool :=
    match find (fun listed => forallb2 same_key (fst listed) outcome) (listed_outcomes s) with
    | Some (_, t) =>
        let '(args, r) := read_outcome outcome (give []) (blank 1 no_scope) in
        valid_tree V summaries (found r) args
          (fun i => option_map (map (instance args)) (at_place (summary_cases s) i)) t
    | None => false
    end.

  Definition valid_summary (s : summary) : bool :=
    forallb (fun outcome => match unified E s outcome with Some special => valid_outcome s special | None => true end)
      (outcomes E (summarised s)).

  Variable R : system.
  Hypothesis Hestimate : E = estimate R.
  Hypothesis Hnorms : valid_norms V = true.
  Hypothesis Hinnermost : innermost R.
  Hypothesis Hwell_formed : forall r, In r (rules_of R) -> well_formed r = true.
  Hypothesis Hroots : is_ordinary V = is_in (left_roots (rules_of R)).

  (** An outcome is read as the sizes of the computations that begin so. Its evaluations are shorter ones. *)
  Lemma reads_outcome limit sigma outcome cs :
    (forall x, q_normal (normal_for R) (sigma x)) -> Forall2 (begins R limit sigma) outcome cs ->
    let reads := reads V (computes R (fun n => n < limit)) sigma in
    forall before results zs, reads before results zs ->
    reads before (read_outcome outcome results)
      (all_sizes V (flat_map given cs) ++ zs ++ all_sizes V (map returned cs)).
  Proof.
    intros Hsigma Hall. cbv zeta. unfold all_sizes.
    induction Hall as [|b c outcome cs (Hhead & Hgiven & Hmove) _ IH]; intros before results zs Hresults;
      cbn [read_outcome flat_map map]; [now rewrite app_nil_r|].
    apply (reads_and_then _ _ _ _ _ _ (all_sizes V (given c))); [rewrite Hgiven; now apply reads_left_side|].
    intros args. rewrite flat_map_app, <- app_assoc, (app_assoc zs). apply reads_both; [apply reads_give; tauto|].
    apply IH, reads_both; [revert Hresults; apply reads_stronger; tauto|]. unfold read_result.
    destruct (move b) as [|t].
    - destruct Hmove as [-> _]. rewrite Hhead, <- (map_length (substitute sigma)), <- Hgiven. apply reads_root; tauto.
    - apply reads_term, normalises_ends; auto. lia.
  Qed.

  (** If all summaries hold for shorter computations, a valid one holds for those of one more step. *)
  Lemma summary_step limit s :
    Forall (summary_holds V (computes R (fun n => n < limit))) summaries -> valid_summary s = true ->
    summary_holds V (computes R (fun n => n < S limit)) s.
  Proof.
    intros Hshorter Hvalid cs Hcs Hsymbols Hshares.
    apply (computations_begin E) in Hcs as (outcome & sigma & Houtcome & Hsigma & Hbegins); [|assumption..].
    rewrite Hsymbols in Houtcome. apply (forallb_in _ _ _ Hvalid) in Houtcome.
    destruct (begins_unified _ _ _ Hestimate _ _ _ _ Hbegins Hshares) as (special & Hunified & Hspecial).
    rewrite Hunified in Houtcome. unfold valid_outcome in Houtcome. destruct (find _ _) as [[key t]|]; [|discriminate].
    destruct (read_outcome special (give []) (blank 1 no_scope)) as [args r] eqn:Hread.
    eapply reads_from_blank, attained in Hread as (W & Htrue & (w & Hw & Hnatural)%free_inhabited);
      [|apply (reads_outcome _ _ _ _ Hsigma Hspecial), reads_give; intros W _; apply denote_nil].
    destruct (Htrue (no_scope_true _ _ _)) as [[_ Hfound] Hargs].
    apply (tree_sound _ _ _ _ _ _ _ _ _ _ Hshorter Hfound Hargs Hw Hnatural) in Houtcome
      as (i & there & goals & _ & _ & Hcase & Hgoals).
    destruct (at_place (summary_cases s) i) as [case|] eqn:Hi; [injection Hcase as <-|discriminate].
    exists case. split; [exact (nth_error_In _ _ Hi)|exact (satisfied_constraints W w _ _ _ Hw Hargs Hgoals)].
  Qed.

  Definition valid_summaries : bool := forallb (fun s => negb (is_empty (summarised s)) && valid_summary s) summaries.

  (** No computation has fewer than 0 steps, which starts the induction if each summary speaks of one. *)
  Theorem summaries_hold : valid_summaries = true -> Forall (summary_holds V (computes R any_length)) summaries.
  Proof.
    intros Hvalid.
    assert (Hbelow : forall limit, Forall (summary_holds V (computes R (fun n => n < limit))) summaries).
    { induction limit as [|limit IH]; apply Forall_forall; intros s [Hsome Hs]%(forallb_in _ _ _ Hvalid)%andb_true_iff.
      - intros cs [|c others (_ & _ & trace & Hshort & _)] Hsymbols; [now rewrite <- Hsymbols in Hsome|lia].
      - now apply summary_step. }
    apply Forall_forall. intros s Hs cs [limit Hcs]%common_limit. exact (Forall_in _ _ _ (Hbelow limit) Hs cs Hcs).
  Qed.
End Summaries.
