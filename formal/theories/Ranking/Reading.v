(** Reading terms expresses their sizes by polynomials. The fresh variables that it takes can be given values that
    make those polynomials, and the situation that it finds, true. *)

From Coq Require Import FMapPositive.
From Trsbound Require Export Ranking.Situation.

(** The sizes of the term variables that have been read. *)
Definition scope : Type := PositiveMap.t (list polynomial).

Definition no_scope : scope := PositiveMap.empty _.

Record reading := { unused : positive; in_scope : scope; found : situation }.

Definition blank (from : positive) (known : scope) : reading :=
  {| unused := from; in_scope := known; found := supposing [] |}.

(** An action returns sizes, and advances the reading. *)
Definition action : Type := reading -> list polynomial * reading.

Definition give (ps : list polynomial) : action := fun r => (ps, r).

Definition and_then (first : action) (rest : list polynomial -> action) : action :=
  fun r => let '(ps, r') := first r in rest ps r'.

Definition both (first second : action) : action :=
  and_then first (fun ps => and_then second (fun qs => give (ps ++ qs))).

Definition in_turn {A} (act : A -> action) : list A -> action :=
  fix go l := match l with [] => give [] | a :: rest => both (act a) (go rest) end.

(** Takes [n] fresh variables, and notes what they stand for: maybe the sizes of a term variable. *)
Definition allot (n : nat) (named : option positive) (noted : list polynomial -> situation) : action :=
  fun r =>
    let ps := fresh (unused r) n in
    (ps, {| unused := after (unused r) n;
            in_scope := match named with Some x => PositiveMap.add x ps (in_scope r) | None => in_scope r end;
            found := join (found r) (noted ps) |}).

Section Reading.
  Variable V : vocabulary.

  Definition read_variable (x : positive) : action :=
    fun r => match PositiveMap.find x (in_scope r) with
             | Some ps => give ps r
             | None => allot (norm_count V) (Some x) (fun _ => supposing []) r
             end.

  Definition read_function (args : list polynomial) (F : size_function) : action :=
    if is_empty (pieces F) then give [instance args (last_value F)]
    else allot 1 None
           (fun ps => {| hypotheses := []; evaluations := []; conditionals := [Build_conditional ps F args] |}).

  Definition read_root (f : symbol) (args : list polynomial) : action :=
    in_turn (read_function args) (functions_of V f).

  Definition read_evaluation (f : positive) (ts : list term) (args : list polynomial) : action :=
    allot (norm_count V) None
      (fun ps => {| hypotheses := []; evaluations := [Build_occurrence f ts args ps]; conditionals := [] |}).

  Fixpoint read (where_ : side) (t : term) : action :=
    match t with
    | Var x => read_variable x
    | App f ts =>
        and_then (in_turn (read where_) ts)
          (if evaluates V where_ (f, length ts) then read_evaluation f ts else read_root (f, length ts))
    end.

  Definition read_all (where_ : side) : list term -> action := in_turn (read where_).

  Variables (happens : computation -> Prop) (sigma : substitution).

  Definition true_scope (W : world) (known : scope) : Prop :=
    forall x ps, PositiveMap.find x known = Some ps -> denote W ps (sizes V (sigma x)).

  Lemma no_scope_true W : true_scope W no_scope.
  Proof. intros x ps. unfold no_scope. now rewrite PositiveMap.gempty. Qed.

  Definition true_reading (W : world) (r : reading) : Prop :=
    true_scope W (in_scope r) /\ true_situation V happens sigma W (found r).

  (** Where [before] is known, [act] can be made to return [zs] and to keep the reading true. *)
  Definition reads (before : world -> Prop) (act : action) (zs : list Z) : Prop :=
    forall r, attainable (unused r) (unused (snd (act r)))
      (fun W => before W -> true_reading W r -> true_reading W (snd (act r)) /\ denote W (fst (act r)) zs).

  Implicit Types before : world -> Prop.

  (** * One lemma for each way to build an action *)

  Lemma reads_stronger before (more : world -> Prop) act zs :
    (forall W, more W -> before W) -> reads before act zs -> reads more act zs.
  Proof. intros Himplies Hreads r. apply (attainable_weaken _ _ _ _ (Hreads r)). auto. Qed.

  Lemma reads_give before ps zs : (forall W, before W -> denote W ps zs) -> reads before (give ps) zs.
  Proof. intros Hps r. apply attainable_always; simpl; [lia|auto]. Qed.

  Lemma reads_and_then before first rest ys zs :
    reads before first ys -> (forall ps, reads (fun W => before W /\ denote W ps ys) (rest ps) zs) ->
    reads before (and_then first rest) zs.
  Proof.
    intros Hfirst Hrest r. specialize (Hfirst r). unfold and_then. destruct (first r) as [ps r'].
    apply (attainable_both _ _ _ _ _ _ Hfirst (Hrest ps r')). simpl. tauto.
  Qed.

  Lemma reads_both before first second ys zs :
    reads before first ys -> reads before second zs -> reads before (both first second) (ys ++ zs).
  Proof.
    intros Hfirst Hsecond. apply (reads_and_then _ _ _ _ _ Hfirst). intros ps.
    apply (reads_and_then _ _ _ zs); [revert Hsecond; apply reads_stronger; tauto|].
    intros qs. apply reads_give. intros W [[_ Hps] Hqs]. now apply denote_app.
  Qed.

  Lemma reads_in_turn {A B} before (act : A -> action) (meaning : B -> list Z) l l' :
    Forall2 (fun a b => reads before (act a) (meaning b)) l l' -> reads before (in_turn act l) (flat_map meaning l').
  Proof. induction 1; [now apply reads_give|now apply reads_both]. Qed.

  Lemma reads_allot before n named noted zs :
    naturals zs -> length zs = n ->
    (forall W ps, before W -> denote W ps zs -> (forall x, named = Some x -> zs = sizes V (sigma x)) /\
      true_situation V happens sigma W (noted ps)) ->
    reads before (allot n named noted) zs.
  Proof.
    intros Hzs <- Hnoted r. apply (attainable_weaken _ _ _ _ (attainable_fresh zs Hzs (unused r))).
    intros W Hfresh Hbefore [Hscope Hfound]. destruct (Hnoted W _ Hbefore Hfresh) as [Hnamed Htrue].
    split; [split; [|now apply true_join]|exact Hfresh]. destruct named as [x|]; [|exact Hscope].
    intros y ps. simpl. destruct (Pos.eq_dec y x) as [->|Hother]; [|rewrite PositiveMap.gso; auto].
    rewrite PositiveMap.gss, <- (Hnamed x eq_refl). now intros [= <-].
  Qed.

  (** * Terms *)

  Hypothesis Hvalid : valid_norms V = true.

  (** A variable has the sizes of its value. *)
  Lemma reads_variable before x : reads before (read_variable x) (sizes V (sigma x)).
  Proof.
    intros r. unfold read_variable. destruct (PositiveMap.find x (in_scope r)) as [ps|] eqn:Hknown.
    - apply attainable_always; [simpl; lia|]. intros W _ Htrue. split; [exact Htrue|].
      exact (proj1 Htrue _ _ Hknown).
    - apply reads_allot; [now apply sizes_natural|now apply sizes_length|].
      intros W ps _ Hps. split; [now intros y [= ->]|apply true_supposing, assumes_nil].
  Qed.

  (** A root that stays has its size functions on the sizes of its arguments. *)
  Lemma reads_root before f args us :
    (forall W, before W -> denote W args (all_sizes V us)) ->
    reads before (read_root (f, length us) args) (sizes V (App f us)).
  Proof.
    intros Hargs. generalize (sizes_natural V Hvalid (App f us)). unfold read_root. cbn [sizes]. fold (all_sizes V us).
    induction (functions_of V (f, length us)) as [|F functions IH]; [intros _; now apply reads_give|].
    intros [Hnatural Hrest%IH]%Forall_cons_iff. apply (reads_both _ _ _ [_]); [|exact Hrest].
    unfold read_function. destruct (is_empty (pieces F)) eqn:Hpieces.
    - apply reads_give. unfold function_value. apply is_empty_iff in Hpieces as ->. auto using denote_instance.
    - apply reads_allot; [now repeat constructor|reflexivity|]. intros W ps Hbefore Hps.
      split; [discriminate|]. repeat constructor. exists (all_sizes V us). auto.
  Qed.

  (** Reading a term gives the sizes of what it ends in. *)
  Theorem reads_term where_ t :
    forall before u, ends V happens sigma where_ t u -> reads before (read where_ t) (sizes V u).
  Proof.
    induction t as [x|f ts IH] using term_induction; intros before u Hends;
      inversion Hends as [|? ? us ? Harguments Hroot]; subst; [apply reads_variable|].
    cbn [read]. apply (reads_and_then _ _ _ (all_sizes V us)).
    - apply reads_in_turn, (Forall2_weaken _ _ _ _ Harguments). auto.
    - intros args. destruct (evaluates V where_ (f, length ts)) eqn:Hevaluates.
      + destruct where_; [discriminate|]. apply reads_allot; [now apply sizes_natural|now apply sizes_length|].
        intros W ps [_ Hargs] Hps. split; [discriminate|]. repeat constructor.
        now exists {| callee := f; given := us; returned := u |}.
      + rewrite Hroot, (Forall2_same_length _ _ _ Harguments). apply reads_root. tauto.
  Qed.

  (** The same for several terms. *)
  Corollary reads_terms before where_ ts us :
    Forall2 (ends V happens sigma where_) ts us -> reads before (read_all where_ ts) (all_sizes V us).
  Proof. intros Hall. apply reads_in_turn, (Forall2_weaken _ _ _ _ Hall). auto using reads_term. Qed.

  (** A left side ends in its instance. *)
  Corollary reads_left_side before ls : reads before (read_all LeftSide ls) (all_sizes V (map (substitute sigma) ls)).
  Proof. now apply reads_terms, end_unchanged. Qed.

  (** What an action finds from a blank reading. *)
  Lemma reads_from_blank act zs from known ps r :
    reads (fun _ => True) act zs -> act (blank from known) = (ps, r) ->
    attainable from (unused r) (fun W => true_scope W known -> true_reading W r /\ denote W ps zs).
  Proof.
    intros Hreads Hact. specialize (Hreads (blank from known)). rewrite Hact in Hreads.
    apply (attainable_weaken _ _ _ _ Hreads). intros W Htrue Hknown. apply Htrue; [exact I|].
    split; [exact Hknown|apply true_supposing, assumes_nil].
  Qed.
End Reading.

(** Reading never takes a variable back, even if the terms end in nothing. *)
Lemma reading_advances (V : vocabulary) where_ ts from known ps r :
  valid_norms V = true -> read_all V where_ ts (blank from known) = (ps, r) -> (from <= unused r)%positive.
Proof.
  intros Hvalid Hread. eapply proj1, (reads_from_blank V (fun _ => True) Var), Hread.
  now apply reads_terms, end_unchanged.
Qed.
