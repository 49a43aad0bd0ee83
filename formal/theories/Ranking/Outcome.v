(** The ways in which some calls can begin. Computations of them are an instance of one outcome that is possible. *)

From Trsbound Require Export Estimate.Site Ranking.Computation Ranking.CaseTree.

(** A call of [root_name] on instances of [patterns] is stuck, or its first step leads to an instance of a term. *)
Inductive first_move := Stuck | StepsTo (right_side : term).

(** [listed_as] is only the key under which a summary lists the beginning. *)
Record beginning := { root_name : positive; patterns : list term; move : first_move; listed_as : option rule }.

Definition map_beginning (change : term -> term) (b : beginning) : beginning :=
  {| root_name := root_name b; patterns := map change (patterns b); listed_as := listed_as b;
     move := match move b with Stuck => Stuck | StepsTo t => StepsTo (change t) end |}.

Definition distinct_variables (n : nat) : list term := map (fun i => Var (Pos.of_succ_nat i)) (seq 0 n).

(** Two disjoint copies of the variables. *)
Definition even_copy : term -> term := substitute (fun x => Var x~0%positive).
Definition odd_copy : term -> term := substitute (fun x => Var x~1%positive).

Section Outcomes.
  Variable E : estimator.

  Definition beginnings (f : symbol) : list beginning :=
    {| root_name := fst f; patterns := distinct_variables (snd f); move := Stuck; listed_as := None |} ::
    map (fun r : rule =>
      {| root_name := fst f; patterns := arguments (fst r); move := StepsTo (snd r); listed_as := Some r |})
      (candidates E f).

  (** One beginning for each symbol, renamed apart. *)
  Fixpoint outcomes (fs : list symbol) : list (list beginning) :=
    match fs with
    | [] => [[]]
    | f :: rest =>
        let later := map (map (map_beginning odd_copy)) (outcomes rest) in
        flat_map (fun b => map (cons (map_beginning even_copy b)) later) (beginnings f)
    end.

  Definition cannot_be_stuck (b : beginning) : bool :=
    match move b with Stuck => reducible_in E (App (root_name b) (patterns b)) | StepsTo _ => false end.

  (** The outcome with its shared arguments unified, unless it is impossible. *)
  Definition unified (s : summary) (outcome : list beginning) : option (list beginning) :=
    let at_place i := nth i (flat_map patterns outcome) (Var 1) in
    match unify (App 1 (map at_place (map fst (shared s)))) (App 1 (map at_place (map snd (shared s)))) with
    | Some unifier =>
        let special := map (map_beginning (resolve unifier)) outcome in
        if existsb cannot_be_stuck special then None else Some special
    | None => None
    end.

  Variables (R : system) (limit : nat).
  Hypothesis Hestimate : E = estimate R.

  Let normal_substitution (sigma : substitution) : Prop := forall x, q_normal (normal_for R) (sigma x).

  (** After its first step, the computation has fewer than [limit] steps left. *)
  Definition begins (sigma : substitution) (b : beginning) (c : computation) : Prop :=
    callee c = root_name b /\ given c = map (substitute sigma) (patterns b) /\
    match move b with
    | Stuck => returned c = App (callee c) (given c) /\ q_normal (normal_for R) (returned c)
    | StepsTo t => normalises R (fun n => n < limit) (substitute sigma t) (returned c)
    end.

  (** Renaming and unifying change nothing, if the substitution makes up for them. *)
  Lemma begins_changed sigma tau change b c :
    (forall t, substitute tau (change t) = substitute sigma t) -> begins sigma b c ->
    begins tau (map_beginning change b) c.
  Proof.
    intros Hsame. unfold begins. simpl. rewrite map_map, (map_ext _ _ Hsame). destruct (move b); now rewrite ?Hsame.
  Qed.

  (** The same for an outcome. *)
  Lemma all_begin_changed sigma tau change outcome cs :
    (forall t, substitute tau (change t) = substitute sigma t) ->
    Forall2 (begins sigma) outcome cs -> Forall2 (begins tau) (map (map_beginning change) outcome) cs.
  Proof. intros Hsame. induction 1; constructor; eauto using begins_changed. Qed.

  (** The variables that matter hold normal forms, so the others can be made to. *)
  Lemma normal_elsewhere sigma ls :
    Forall (q_normal (normal_for R)) (map (substitute sigma) ls) ->
    exists tau, normal_substitution tau /\ forall t, incl (variables t) (flat_map variables ls) ->
    substitute tau t = substitute sigma t.
  Proof.
    intros Hnormal. exists (fun x => if member x (flat_map variables ls) then sigma x else Var x). split.
    - intros x. destruct (member_spec x (flat_map variables ls)); eauto using normal_instance_variable, normal_variable.
    - intros t Hvariables. apply substitute_agree. now intros x ->%Hvariables%member_iff.
  Qed.

  Hypothesis Hinnermost : innermost R.
  Hypothesis Hwell_formed : forall r, In r (rules_of R) -> well_formed r = true.

  (** The arguments are normal, so a first step is at the root. *)
  Lemma computation_begins c :
    computes R (fun n => n < S limit) c ->
    exists b sigma, In b (beginnings (root_of c)) /\ normal_substitution sigma /\ begins sigma b c.
  Proof.
    destruct c as [f us u]. unfold computes, root_of, begins. cbn [callee given returned].
    intros (Hus & Hu & trace & Hshort & Hderivation).
    inversion Hderivation as [|r path s t later u' Hstep Hlater]; subst.
    - eexists _, (fun x => nth (pred (Pos.to_nat x)) us (Var 1)). split; [apply in_eq|]. split.
      + intros x. apply (Forall_nth_default _ _ _ _ Hus), normal_variable.
      + repeat split; [|exact Hu]. unfold distinct_variables. simpl. rewrite map_map.
        rewrite <- (map_nth_seq us (Var 1)) at 1. apply map_ext. intros i. simpl. now rewrite SuccNat2Pos.id_succ.
    - inversion Hstep as [s' t' Hroot|g before s t' others path' Hbelow]; subst.
      + inversion Hroot as [g ls rhs sigma Hrule _]; subst.
        destruct (normal_elsewhere sigma ls Hus) as (tau & Htau & Hsame).
        eexists _, tau.
        split; [apply in_cons, in_map; rewrite Hestimate, candidates_of; apply filter_In; split; [exact Hrule|]
               |split; [exact Htau|]].
        * simpl. rewrite map_length. now apply equal_iff.
        * repeat split; [|exact Hu|]; simpl.
          -- apply map_ext_in. intros l Hl. symmetry. apply Hsame. intros x Hx. apply in_flat_map. eauto.
          -- exists later. rewrite (Hsame rhs (well_formed_variables _ _ (Hwell_formed _ Hrule))).
             split; [simpl in Hshort; lia|exact Hlater].
      + apply Forall_middle in Hus as (_ & Hs & _). destruct (Hs (step_reducible _ _ _ _ _ Hinnermost Hbelow)).
  Qed.

  (** Several computations begin by one substitution. *)
  Lemma computations_begin cs :
    Forall (computes R (fun n => n < S limit)) cs ->
    exists outcome sigma, In outcome (outcomes (map root_of cs)) /\ normal_substitution sigma /\
    Forall2 (begins sigma) outcome cs.
  Proof.
    induction 1 as [|c cs (b & sigma & Hb & Hsigma & Hbegins)%computation_begins _
      (outcome & tau & Houtcome & Htau & Hall)].
    - exists [], Var. repeat split; [apply in_eq|exact (normal_variable _)|constructor].
    - exists (map_beginning even_copy b :: map (map_beginning odd_copy) outcome).
      exists (fun y => match y with x~0 => sigma x | x~1 => tau x | 1 => Var 1 end%positive). repeat split.
      + cbn [map outcomes]. apply in_flat_map. exists b. auto using in_map.
      + intros [x|x|]; auto using normal_variable.
      + constructor; [revert Hbegins; apply begins_changed|revert Hall; apply all_begin_changed];
          intros t; unfold even_copy, odd_copy; now rewrite substitute_twice.
  Qed.

  (** An outcome that happens with equal shared arguments is possible, and happens in its unified form. *)
  Lemma begins_unified s sigma outcome cs :
    Forall2 (begins sigma) outcome cs -> shares s (flat_map given cs) ->
    exists special, unified s outcome = Some special /\ Forall2 (begins sigma) special cs.
  Proof.
    intros Hall Hshares. unfold unified.
    assert (Hgiven : flat_map given cs = map (substitute sigma) (flat_map patterns outcome)).
    { clear Hshares. induction Hall as [|b c bs cs (_ & Hfirst & _) _ IH]; simpl; [|rewrite map_app]; congruence. }
    edestruct (unify_complete sigma) as (unifier & -> & Hrefines).
    - simpl. f_equal. rewrite !map_map. apply map_ext_in. intros [i j] Hsame%Hshares. simpl.
      rewrite <- !(map_nth (substitute sigma)), <- Hgiven, <- !nth_default_eq. unfold nth_default. now rewrite Hsame.
    - apply (all_begin_changed _ _ _ _ _ Hrefines) in Hall. eexists. split; [|exact Hall].
      replace (existsb cannot_be_stuck _) with false; [reflexivity|]. clear - Hall Hestimate.
      induction Hall as [|b c bs cs (Hhead & Hgiven & Hmove) _ IH]; [reflexivity|]. cbn [existsb].
      rewrite <- IH, orb_false_r.
      unfold cannot_be_stuck. destruct (move b); [|reflexivity]. destruct Hmove as [-> Hnormal].
      rewrite Hhead, Hgiven in Hnormal. rewrite Hestimate. cbn [estimate reducible_in]. rewrite reducible_by_same.
      destruct (is_reducible_spec (normal_for R) (App (root_name b) (patterns b))) as [Hreducible|]; [|reflexivity].
      destruct (Hnormal (reducible_substitute _ sigma _ Hreducible)).
  Qed.
End Outcomes.
