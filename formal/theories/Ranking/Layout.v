(** The variables of a state: its base, and an addition for each call and successor. The additions of different calls
    share only the base's variables, so they can be true together. *)

From Trsbound Require Export Ranking.Reading Ranking.CaseTree.

(** For each call of the pair, [continuations] has its successors with their trees. *)
Record state := { pair_of : rule; invariant : list formula; continuations : list (list (rule * case_tree)) }.

(** A call with one of its successors. *)
Record way := { successor : rule; way_tree : case_tree; way_arguments : list polynomial; way_addition : situation }.

Record layout := {
  state_arguments : list polynomial;
  base : situation;
  ways : list (list way);
  first_free : positive
}.

(** The arguments on which a pair fires. *)
Definition fired_on (pair : rule) (sigma : substitution) : list term := map (substitute sigma) (arguments (fst pair)).

Section Layout.
  Variable V : vocabulary.

  (** The left side of [next], renamed apart, has arguments of the given sizes. *)
  Definition read_match (args : list polynomial) (next : rule) (from : positive) : situation * positive :=
    let '(ps, r) := read_all V LeftSide (arguments (fst next)) (blank from no_scope) in
    ({| hypotheses := equations args ps; evaluations := []; conditionals := conditionals (found r) |}, unused r).

  Fixpoint read_successors args (of_call : situation) (listed : list (rule * case_tree)) from : list way * positive :=
    match listed with
    | [] => ([], from)
    | (next, t) :: rest =>
        let '(matched, middle) := read_match args next from in
        let '(others, to) := read_successors args of_call rest middle in
        (Build_way next t args (join of_call matched) :: others, to)
    end.

  Definition read_call (known : scope) (call : term) (listed : list (rule * case_tree)) from : list way * positive :=
    let '(args, r) := read_all V RightSide (arguments call) (blank from known) in
    read_successors args (found r) listed (unused r).

  Fixpoint read_calls known (some : list term) (listed : list (list (rule * case_tree))) from :
    list (list way) * positive :=
    match some, listed with
    | call :: other_calls, of_call :: others_listed =>
        let '(first, middle) := read_call known call of_call from in
        let '(others, to) := read_calls known other_calls others_listed middle in
        (first :: others, to)
    | _, _ => ([], from)
    end.

  Definition lay_out (q : state) (its_calls : list term) : layout :=
    let '(args, r) := read_all V LeftSide (arguments (fst (pair_of q))) (blank 1 no_scope) in
    let '(all_ways, to) := read_calls (in_scope r) its_calls (continuations q) (unused r) in
    {| state_arguments := args; base := with_hypotheses (found r) (map (instance args) (invariant q));
       ways := all_ways; first_free := to |}.

  Variables (happens : computation -> Prop) (sigma : substitution).
  Hypothesis Hnorms : valid_norms V = true.

  (** What becomes of a call: no pair fires on it, or one does. *)
  Inductive sequel := Stops | GoesOn (next : rule) (tau : substitution).

  Definition foreseen (call : term) (listed : list (rule * case_tree)) (s : sequel) : Prop :=
    match s with
    | Stops => True
    | GoesOn next tau =>
        In next (map fst listed) /\ Forall2 (ends V happens sigma RightSide) (arguments call) (fired_on next tau)
    end.

  Definition has_true_way (W : world) (some : list way) (s : sequel) : Prop :=
    match s with
    | Stops => True
    | GoesOn next tau =>
        exists y, In y some /\ successor y = next /\ denote W (way_arguments y) (all_sizes V (fired_on next tau)) /\
          true_situation V happens sigma W (way_addition y)
    end.

  (** A match is true if the pair fires on arguments of those sizes. *)
  Lemma match_attainable args next tau from :
    attainable from (snd (read_match args next from))
      (fun W => denote W args (all_sizes V (fired_on next tau)) ->
                true_situation V happens sigma W (fst (read_match args next from))).
  Proof.
    unfold read_match. destruct (read_all _ _ _ _) as [ps r] eqn:Hread.
    apply (reads_from_blank V happens tau _ _ _ _ _ _ (reads_left_side _ _ _ Hnorms _ _)) in Hread.
    apply (attainable_weaken _ _ _ _ Hread). intros W Htrue Hargs.
    destruct (Htrue (no_scope_true _ _ _)) as [[_ Hfound] Hps].
    constructor; [exact (assumes_equations _ _ _ _ Hargs Hps)|constructor|apply Hfound].
  Qed.

  (** Whichever listed successor fires, its way can be made true. *)
  Lemma successors_attainable args of_call next tau listed : forall from,
    attainable from (snd (read_successors args of_call listed from))
      (fun W => In next (map fst listed) -> denote W args (all_sizes V (fired_on next tau)) ->
                true_situation V happens sigma W of_call ->
                has_true_way W (fst (read_successors args of_call listed from)) (GoesOn next tau)).
  Proof.
    induction listed as [|[first t] rest IH]; intros from; cbn [read_successors];
      [apply attainable_always; simpl; [lia|tauto]|].
    pose proof (match_attainable args first tau from) as Hmatch.
    destruct (read_match args first from) as [matched middle].
    specialize (IH middle). destruct (read_successors args of_call rest middle) as [others to].
    apply (attainable_both _ _ _ _ _ _ Hmatch IH). simpl. intros W Hmatched Hothers [->|Hlater] Hargs Hcall.
    - eexists. split; [now left|]. simpl. auto using true_join.
    - destruct (Hothers Hlater Hargs Hcall) as (y & Hy & Hrest). eauto.
  Qed.

  (** The evaluations of a call take their values from what it becomes. *)
  Lemma call_attainable known call listed s from :
    foreseen call listed s ->
    attainable from (snd (read_call known call listed from))
      (fun W => true_scope V sigma W known -> has_true_way W (fst (read_call known call listed from)) s).
  Proof.
    unfold read_call. destruct (read_all _ _ _ _) as [args r] eqn:Hread. destruct s as [|next tau].
    - intros _. apply attainable_always; [|easy]. apply (reading_advances _ _ _ _ _ _ _ Hnorms) in Hread.
      destruct (successors_attainable args (found r) (call, call) Var listed (unused r)) as [Hle _]. lia.
    - intros [Hlisted Hends].
      apply (reads_from_blank _ _ _ _ _ _ _ _ _ (reads_terms _ _ _ Hnorms _ _ _ _ Hends)) in Hread.
      apply (attainable_both _ _ _ _ _ _ Hread (successors_attainable args (found r) next tau listed _)).
      intros W Htrue Hway [[_ Hfound] Hargs]%Htrue. auto.
  Qed.

  Inductive all_foreseen : list term -> list (list (rule * case_tree)) -> list sequel -> Prop :=
  | none_to_foresee : all_foreseen [] [] []
  | first_foreseen call calls listed others s sequels :
      foreseen call listed s -> all_foreseen calls others sequels ->
      all_foreseen (call :: calls) (listed :: others) (s :: sequels).

  (** Each call has variables of its own. *)
  Lemma calls_attainable known some listed sequels :
    all_foreseen some listed sequels -> forall from,
    attainable from (snd (read_calls known some listed from))
      (fun W => true_scope V sigma W known ->
        Forall2 (has_true_way W) (fst (read_calls known some listed from)) sequels).
  Proof.
    induction 1 as [|call some listed others s sequels Hfirst _ IH]; intros from; cbn [read_calls];
      [apply attainable_always; simpl; [lia|auto]|].
    apply (call_attainable known _ _ _ from) in Hfirst. destruct (read_call known call listed from) as [first middle].
    specialize (IH middle). destruct (read_calls known some others middle) as [later to].
    apply (attainable_both _ _ _ _ _ _ Hfirst IH). simpl. auto.
  Qed.

  (** One world serves the base and the ways that all calls take. *)
  Theorem layout_true q its_calls sequels :
    let zs := all_sizes V (fired_on (pair_of q) sigma) in
    let L := lay_out q its_calls in
    meets (invariant q) zs -> all_foreseen its_calls (continuations q) sequels ->
    exists W, (denote W (state_arguments L) zs /\ true_situation V happens sigma W (base L) /\
               Forall2 (has_true_way W) (ways L) sequels) /\ free_from (first_free L) W.
  Proof.
    cbv zeta. intros Hinvariant Hsequels. apply attained. unfold lay_out.
    destruct (read_all _ _ _ _) as [args r] eqn:Hread.
    apply (reads_from_blank V happens sigma _ _ _ _ _ _ (reads_left_side _ _ _ Hnorms _ _)) in Hread.
    pose proof (calls_attainable (in_scope r) _ _ _ Hsequels (unused r)) as Hcalls.
    destruct (read_calls _ _ _ _) as [all_ways to].
    apply (attainable_both _ _ _ _ _ _ Hread Hcalls). intros W Htrue Hways.
    destruct (Htrue (no_scope_true _ _ _)) as [[Hscope Hfound] Hargs]. simpl.
    eauto 6 using true_with_hypotheses, assumes_constraints.
  Qed.
End Layout.
