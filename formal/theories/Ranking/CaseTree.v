(** Case trees. In a true situation whose evaluations obey the summaries, some [Holds] leaf has true goals. *)

From Trsbound Require Export Ranking.Situation.
From Trsbound Require Import Base.Table.

(** Places in lists count from 0. A split names its summary by its place among those that fit. *)
Inductive division := Cut (constraint : formula) | Guards (place : nat) | Split (places : list nat) (summary : nat).

Inductive case_tree :=
| Holds (target : N) (proofs : list combination)
| Absurd (proof : combination)
| Divide (how : division) (branches : list case_tree).

(** An outcome is listed by its beginnings: a rule, or [None] for a stuck call. *)
Record summary := {
  summarised : list symbol;
  shared : list (nat * nat);
  summary_cases : list (list formula);
  listed_outcomes : list (list (option rule) * case_tree)
}.

Definition root_of (c : computation) : symbol := (callee c, length (given c)).

Definition shares (s : summary) (us : list term) : Prop :=
  forall i j, In (i, j) (shared s) -> nth_error us i = nth_error us j.

(** What a summary says of the computations that happen. *)
Definition summary_holds (N : norms) (happens : computation -> Prop) (s : summary) : Prop :=
  forall cs, Forall happens cs -> map root_of cs = summarised s -> shares s (flat_map given cs) ->
  exists case, In case (summary_cases s) /\
  meets case (all_sizes N (flat_map given cs) ++ all_sizes N (map returned cs)).

(** Induction with a hypothesis for each branch. *)
Lemma case_tree_induction (P : case_tree -> Prop) :
  (forall target proofs, P (Holds target proofs)) -> (forall proof, P (Absurd proof)) ->
  (forall how branches, Forall P branches -> P (Divide how branches)) -> forall t, P t.
Proof.
  intros Hholds Habsurd Hdivide. fix IH 1. intros [target proofs|proof|how branches]; [apply Hholds|apply Habsurd|].
  apply Hdivide. induction branches; constructor; auto.
Qed.

Definition fits_roots (es : list occurrence) (s : summary) : bool :=
  forallb2 (fun e f => equal (called e, length (written e)) f) es (summarised s).

(** The summaries, filed so that those which fit some evaluations are found fast. *)
Record filed_summaries := {
  all_summaries :> list summary;
  fitting : list occurrence -> list summary;
  fitting_filter : forall es, fitting es = filter (fits_roots es) all_summaries
}.

Definition similar_summaries : list summary -> list occurrence -> list summary :=
  near_by (hd 1%positive) (list_order positive_order) (fun s => map fst (summarised s)) (map called).

Lemma fitting_near summaries es :
  filter (fits_roots es) (similar_summaries summaries es) = filter (fits_roots es) summaries.
Proof.
  apply filter_near. intros s _ Hfits%forallb2_iff.
  induction Hfits as [|e f others fs <-%equal_iff _ IH]; simpl; congruence.
Qed.

Definition file_summaries (summaries : list summary) : filed_summaries :=
  let similar := similar_summaries summaries in
  {| fitting es := filter (fits_roots es) (similar es); fitting_filter := fitting_near summaries |}.

Section Trees.
  Variables (V : vocabulary) (summaries : filed_summaries).

  (** * The cases of a division *)

  Fixpoint guard_cases (c : conditional) (some : list (formula * formula)) : list (list polynomial) :=
    match some with
    | [] => [equations (stand_in c) [instance (inputs c) (last_value (function_of c))]]
    | (guard, result) :: rest =>
        let test := instance (inputs c) guard in
        (test :: equations (stand_in c) [instance (inputs c) result]) :: map (cons (negation test)) (guard_cases c rest)
    end.

  Definition surely_same (ts : list term) (places : nat * nat) : bool :=
    match nth_error ts (fst places), nth_error ts (snd places) with
    | Some t, Some u => equal t u && forallb (fun f => negb (is_ordinary V f)) (symbols t)
    | _, _ => false
    end.

  Definition split_cases (es : list occurrence) (s : summary) : option (list (list polynomial)) :=
    if forallb (surely_same (flat_map written es)) (shared s)
    then Some (map (map (instance (flat_map argument_sizes es ++ flat_map result_sizes es))) (summary_cases s))
    else None.

  (** The tree's situation, the arguments that its cuts speak of, and the goals of its targets. *)
  Variables (at_hand : situation) (args : list polynomial) (goals_of : N -> option (list polynomial)).

  Definition cases (how : division) : option (list (list polynomial)) :=
    match how with
    | Cut constraint => let test := instance args constraint in Some [[test]; [negation test]]
    | Guards place =>
      option_map (fun c => guard_cases c (pieces (function_of c))) (nth_error (conditionals at_hand) place)
    | Split places place =>
        match select (evaluations at_hand) places with
        | Some es =>
            match nth_error (fitting summaries es) place with Some s => split_cases es s | None => None end
        | None => None
        end
    end.

  Fixpoint valid_below (t : case_tree) (known : list polynomial) : bool :=
    match t with
    | Holds target proofs =>
        match goals_of target with Some goals => forallb2 (proves known) proofs goals | None => false end
    | Absurd proof => proves known proof (constant (-1))
    | Divide how branches =>
        match cases how with
        | Some all => forallb2 (fun branch case => valid_below branch (known ++ case)) branches all
        | None => false
        end
    end.

  (** The target of each [Holds] leaf, and the hypotheses there. *)
  Fixpoint leaves_below (t : case_tree) (known : list polynomial) : list (N * list polynomial) :=
    match t with
    | Holds target _ => [(target, known)]
    | Absurd _ => []
    | Divide how branches =>
        match cases how with
        | Some all => flat_map2 (fun branch case => leaves_below branch (known ++ case)) branches all
        | None => []
        end
    end.

  Definition valid_tree (t : case_tree) : bool := valid_below t (hypotheses at_hand).
  Definition leaves (t : case_tree) : list (N * list polynomial) := leaves_below t (hypotheses at_hand).

  (** * Soundness *)

  Variables (happens : computation -> Prop) (sigma : substitution) (W : world).

  Let some_true (all : list (list polynomial)) : Prop := exists case, In case all /\ assumes W case.

  (** Some guard is the first to hold, or none holds. *)
  Lemma guard_cases_cover c : true_conditional W c -> some_true (guard_cases c (pieces (function_of c))).
  Proof.
    intros (zs & Hinputs & Hvalue). unfold function_value in Hvalue.
    induction (pieces (function_of c)) as [|[guard result] rest IH]; cbn [guard_cases chosen_value] in *.
    - eexists. split; [apply in_eq|]. eauto using assumes_equations, denote_instance.
    - pose proof (assumes_either W _ _ guard Hinputs) as Hguard. destruct (0 <=? value guard zs)%Z.
      + eexists. split; [apply in_eq|]. apply (assumes_app W _ _ Hguard).
        eauto using assumes_equations, denote_instance.
      + destruct (IH Hvalue) as (case & Hin & Hcase). eexists. split; [apply in_cons, in_map, Hin|].
        exact (assumes_app W _ _ Hguard Hcase).
  Qed.

  (** [describes], for several evaluations side by side. *)
  Lemma described_together es :
    Forall (fun e => exists c, describes V happens sigma W e c) es ->
    exists cs, Forall happens cs /\ map root_of cs = map (fun e => (called e, length (written e))) es /\
      Forall2 (ends V happens sigma RightSide) (flat_map written es) (flat_map given cs) /\
      denote W (flat_map argument_sizes es) (all_sizes V (flat_map given cs)) /\
      denote W (flat_map result_sizes es) (all_sizes V (map returned cs)).
  Proof.
    induction 1 as [|e es (c & Hc & Hcallee & Hends & Hargs & Hresult) _
      (cs & Hcs & Hroots & Hall & Hargs' & Hresults)].
    - exists []. now repeat constructor.
    - exists (c :: cs). unfold all_sizes in *. cbn [map flat_map]. rewrite flat_map_app.
      repeat split; auto using Forall2_app, denote_app.
      unfold root_of at 1. now rewrite Hcallee, Hroots, (Forall2_same_length _ _ _ Hends).
  Qed.

  (** A summary that holds covers the evaluations that it fits. *)
  Lemma split_cases_cover es s all :
    summary_holds V happens s -> Forall (fun e => exists c, describes V happens sigma W e c) es ->
    fits_roots es s = true -> split_cases es s = Some all -> some_true all.
  Proof.
    intros Hsummary (cs & Hcs & Hroots & Hends & Hargs & Hresults)%described_together Hfits%forallb2_iff.
    unfold split_cases. destruct (forallb _ _) eqn:Hshared; [intros [= <-]|discriminate].
    destruct (Hsummary cs Hcs) as (case & Hin & Hmeets).
    - rewrite Hroots. clear - Hfits. induction Hfits as [|e f es fs Hroot%equal_iff _ IH]; simpl; congruence.
    - intros i j Hsame%(forallb_in _ _ _ Hshared). unfold surely_same in Hsame. cbn [fst snd] in Hsame.
      destruct (nth_error (flat_map written es) i) as [t|] eqn:Hi; [|discriminate].
      destruct (nth_error (flat_map written es) j) as [t'|] eqn:Hj; [|discriminate].
      apply andb_true_iff in Hsame as [<-%equal_iff Hplain].
      rewrite forallb_forall in Hplain. setoid_rewrite negb_true_iff in Hplain.
      apply (Forall2_nth_error _ _ _ _ _ Hends) in Hi as (u & -> & ->%(ends_alone _ _ _ _ _ Hplain)).
      now apply (Forall2_nth_error _ _ _ _ _ Hends) in Hj as (u' & -> & ->%(ends_alone _ _ _ _ _ Hplain)).
    - eexists. split; [apply in_map, Hin|]. eauto using assumes_constraints, denote_app.
  Qed.

  Variables (zs : list Z) (w : valuation).
  Hypothesis Hsummaries : Forall (summary_holds V happens) summaries.
  Hypothesis Htrue : true_situation V happens sigma W at_hand.
  Hypothesis Hargs : denote W args zs.
  Hypothesis Hw : W w.
  Hypothesis Hnatural : natural w.

  (** Each division has a true case. *)
  Lemma cases_cover how all : cases how = Some all -> some_true all.
  Proof.
    destruct how as [constraint|place|places place]; simpl.
    - intros [= <-]. eexists. split; [|exact (assumes_either W _ _ constraint Hargs)].
      destruct (0 <=? value constraint zs)%Z; simpl; auto.
    - destruct (nth_error (conditionals at_hand) place) as [c|] eqn:Hc; [intros [= <-]|discriminate].
      apply guard_cases_cover, (Forall_in _ _ _ (true_conditionals _ _ _ _ _ Htrue)), (nth_error_In _ _ Hc).
    - destruct (select (evaluations at_hand) places) as [es|] eqn:Hes; [|discriminate].
      destruct (nth_error _ place) as [s|] eqn:Hs; [|discriminate].
      rewrite fitting_filter in Hs. apply nth_error_In, filter_In in Hs as [Hs Hfits].
      apply split_cases_cover; [exact (Forall_in _ _ _ Hsummaries Hs)| |exact Hfits].
      apply (Forall_select _ _ _ _ Hes), Htrue.
  Qed.

  (** Following the true cases leads to a leaf, and not to an absurd one. *)
  Theorem tree_sound t :
    valid_tree t = true ->
    exists target there goals, In (target, there) (leaves t) /\ assumes W there /\ goals_of target = Some goals /\
    satisfies w goals.
  Proof.
    unfold valid_tree, leaves. generalize (hypotheses at_hand), (true_hypotheses _ _ _ _ _ Htrue).
    induction t as [target proofs|proof|how branches IH] using case_tree_induction; intros known Hknown;
      cbn [valid_below leaves_below].
    - destruct (goals_of target) as [goals|] eqn:Hgoals; [|discriminate]. intros Hproofs%forallb2_iff.
      exists target, known, goals. repeat split; auto using in_eq. apply Forall_forall. intros goal Hgoal.
      destruct (Forall2_in_right _ _ _ _ Hproofs Hgoal) as (proof & _ & Hproves). eauto using proves_sound.
    - intros Habsurd%(proves_sound w _ _ _ Hnatural (Hknown w Hw)). rewrite evaluate_constant in Habsurd. lia.
    - destruct (cases how) as [all|] eqn:Hcases; [|discriminate]. apply cases_cover in Hcases as (case & Hin & Hcase).
      intros Hbranches%forallb2_iff.
      destruct (flat_map2_part (fun branch case => leaves_below branch (known ++ case)) _ _ _ _ Hbranches Hin)
        as (branch & Hbranch & Hvalid & Hpart).
      destruct (Forall_in _ _ _ IH Hbranch _ (assumes_app W _ _ Hknown Hcase) Hvalid)
        as (target & there & goals & Hleaf%Hpart & Hrest).
      eauto.
  Qed.
End Trees.
