(** Pair problems. The pairs are the rules whose left root is in D, and the other rules are ordinary. The calls of a
    pair are the outermost D-rooted subterms of its right side, and the compound symbols stand above them.

    1. The problem is RC(C, D), and its rules are well-formed.
    2. No symbol of D occurs in C, in the right side of an ordinary rule, or in the arguments of a call.
    3. No compound symbol is defined.

    This is what the proofs need of the condition that D, K and G be disjoint. *)

From Trsbound Require Export Rewriting.Parts Estimate.Site.

Section Definitions.
  Variable P : general_problem.

  Definition is_entry : symbol -> bool := is_root P.
  Definition is_pair (r : rule) : bool := has_root is_entry (fst r).
  Definition pairs : list rule := filter is_pair (rules_of P).
  Definition ordinary_rules : list rule := filter (fun r => negb (is_pair r)) (rules_of P).

  (** The problem without its pairs. *)
  Definition ordinary : general_problem :=
    {| system_of := {| rules_of := ordinary_rules; normal_for := normal_for P |}; counted := counted P; start_of :=
      P |}.

  Definition calls (r : rule) : list term := filter (fun t => negb (is_variable t)) (parts is_entry (snd r)).
  Definition loose_variables (r : rule) : list term := filter is_variable (parts is_entry (snd r)).
  Definition compounds : list symbol := flat_map (fun r : rule => frame is_entry (snd r)) pairs.

  (** [t] has no symbol of D. *)
  Definition plain : term -> Prop := built_from (fun f => ~ In f (roots P)).
  Definition is_plain (t : term) : bool := forallb (fun f => negb (is_entry f)) (symbols_before t []).

  Definition check_pair_problem : result unit :=
    let defined := left_roots (rules_of P) in
    require runtime P otherwise "it is not one of runtime complexity" ;;
    require well_formed of_each rules_of P otherwise "a rule is not well-formed" ;;
    require disjoint (below P) (roots P) otherwise naming "a root is a constructor too" (common (below P) (roots P)) ;;
    require (fun r : rule => is_plain (snd r)) of_each ordinary_rules otherwise "an ordinary rule has a call" ;;
    require (fun r => forallb (fun call => forallb is_plain (arguments call)) (calls r)) of_each pairs
      otherwise "a pair has a call within a call" ;;
    require disjoint compounds defined otherwise naming "a compound symbol is defined" (common compounds defined) ;;
    Ok tt.

  Definition is_pair_problem : bool := succeeds check_pair_problem.

  Definition no_pair_problem : String.string :=
    saying "not a pair problem: " match check_pair_problem with Refused reason => reason | Ok _ => "" end.

  Record pair_problem : Prop := {
    pairs_runtime : runtime P = true;
    pairs_well_formed : forall r, In r (rules_of P) -> well_formed r = true;
    constructors_plain : forall f, In f (below P) -> ~ In f (roots P);
    ordinary_plain : forall r, In r ordinary_rules -> plain (snd r);
    calls_plain : forall r call, In r pairs -> In call (calls r) -> Forall plain (arguments call);
    compounds_undefined : forall f, In f compounds -> ~ In f (left_roots (rules_of P))
  }.

  Definition has_strict_ordinary_rule : bool := negb (disjoint ordinary_rules (counted P)).

  Definition strict_ordinary_rule : String.string :=
    naming "an ordinary rule is strict" (common ordinary_rules (counted P)).

  (** What the test for plain terms shows. *)
  Lemma is_plain_sound t : is_plain t = true -> plain t.
  Proof.
    unfold is_plain. rewrite symbols_before_app, app_nil_r.
    intros Hall. apply built_from_symbols. now intros f Hf%(forallb_in _ _ _ Hall)%negb_true_iff%is_root_false.
  Qed.

  (** What the test for pair problems shows. *)
  Lemma is_pair_problem_sound : is_pair_problem = true -> pair_problem.
  Proof.
    unfold is_pair_problem. destruct check_pair_problem eqn:Hcheck; [intros _|discriminate].
    apply required in Hcheck as [Hruntime [Hwell_formed [Hconstructors Hcheck]%required]%required].
    apply required in Hcheck as [Hordinary [Hcalls [Hcompounds _]%required]%required].
    rewrite disjoint_iff in Hconstructors, Hcompounds. rewrite forallb_forall in Hwell_formed, Hordinary, Hcalls.
    constructor; auto using is_plain_sound.
    intros r call Hr Hcall. apply Forall_forall. intros t Hin.
    exact (is_plain_sound _ (forallb_in _ _ _ (forallb_in _ _ _ (Hcalls r Hr) Hcall) Hin)).
  Qed.

  (** Which rules are pairs. *)
  Lemma in_pairs r : In r pairs <-> In r (rules_of P) /\ is_pair r = true.
  Proof. apply filter_In. Qed.

  (** Which rules are ordinary. *)
  Lemma in_ordinary_rules r : In r ordinary_rules <-> In r (rules_of P) /\ is_pair r = false.
  Proof. unfold ordinary_rules. now rewrite filter_In, negb_true_iff. Qed.

  (** A call is a subterm of the right side with a root from D. *)
  Lemma call_shape r call :
    In call (calls r) -> subterm call (snd r) /\ exists f ts, call = App f ts /\ In (f, length ts) (roots P).
  Proof.
    intros [[Hsubterm Hroot]%part_subterm Happlication]%filter_In. split; [exact Hsubterm|].
    destruct call as [x|f ts]; [discriminate|]. destruct Hroot as [[=]|Hroot%is_root_iff]. eauto.
  Qed.

  (** The problem without its pairs is a part of it. *)
  Lemma ordinary_included : included ordinary P.
  Proof. constructor; [reflexivity|apply incl_filter|auto]. Qed.
End Definitions.

(** * Pairs fire on calls, and ordinary rules below them *)

Section Shape.
  Variable P : general_problem.
  Hypothesis Hpairs : pair_problem P.

  (** A root from D over plain arguments. *)
  Definition is_call (t : term) : Prop := has_root (is_entry P) t = true /\ Forall (plain P) (arguments t).

  (** Each start term is a call. *)
  Lemma start_is_call t : starts_with P t -> is_call t.
  Proof.
    destruct t as [x|f ts]; simpl; [now rewrite (pairs_runtime _ Hpairs)|].
    intros (Hroot%is_root_iff & Hbelow & _). split; [exact Hroot|].
    revert Hbelow. apply Forall_impl. intros t. apply built_from_weaken, Hpairs.
  Qed.

  (** The root of a redex tells whether its rule is a pair. *)
  Lemma root_step_is_pair R r s t : root_step R r s t -> is_pair P r = has_root (is_entry P) s.
  Proof. intros []. unfold is_pair. simpl. now rewrite map_length. Qed.

  (** A plain term has only ordinary steps, and stays plain. *)
  Lemma plain_step r path s t : plain P s -> step_at P r path s t -> In r (ordinary_rules P) /\ plain P t.
  Proof.
    intros Hplain Hstep. pose proof (step_rule _ _ _ _ _ Hstep) as Hrule.
    assert (Hordinary : In r (ordinary_rules P)).
    { apply in_ordinary_rules. split; [exact Hrule|]. induction Hstep as [s t Hroot|f before s t after path _ IH].
      - rewrite (root_step_is_pair _ _ _ _ Hroot). destruct Hplain; [reflexivity|]. now apply is_root_false.
      - apply built_from_application in Hplain as [_ (_ & Hs & _)%Forall_middle]. auto. }
    split; [exact Hordinary|]. apply (step_built_from _ _ _ _ _ _ Hstep); [|now apply Hpairs|exact Hplain].
    destruct r. now apply well_formed_variables, Hpairs.
  Qed.

  (** The same for a derivation. *)
  Lemma plain_derivation s trace t : plain P s -> derivation P s trace t -> derivation (ordinary P) s trace t /\
  plain P t.
  Proof.
    intros Hplain Hderivation. induction Hderivation as [t|r path s t trace u Hstep _ IH]; [auto using no_step|].
    destruct (plain_step _ _ _ _ Hplain Hstep) as [Hordinary [Hrest Hu]%IH]. split; [|exact Hu].
    apply (first_step _ r path s t); [now apply (step_in_other P)|exact Hrest].
  Qed.

  (** The same for a list of terms. *)
  Lemma plain_derivations ss trace ts :
    Forall (plain P) ss -> derivations P ss trace ts -> derivations (ordinary P) ss trace ts /\ Forall (plain P) ts.
  Proof.
    intros Hplain Hall. induction Hall as [|s t ss ts trace traces Hhead _ IH]; [auto using no_derivations|].
    apply Forall_cons_iff in Hplain as [Hs [Htail Hts]%IH]. destruct (plain_derivation _ _ _ Hs Hhead).
    auto using first_derivation.
  Qed.

  (** When a pair fires on a call, its parts become calls and plain terms. *)
  Lemma fired_parts f ls rhs sigma :
    In (App f ls, rhs) (pairs P) -> Forall (plain P) (map (substitute sigma) ls) ->
    forall part, In part (parts (is_entry P) rhs) ->
    if is_variable part then plain P (substitute sigma part) else is_call (substitute sigma part).
  Proof.
    intros Hpair Hplain part Hpart.
    assert (Hvalues : forall x, In x (variables part) -> plain P (sigma x)).
    { intros x Hx. apply part_subterm in Hpart as [Hsubterm _]. apply (subterm_variables _ _ Hsubterm) in Hx.
      apply in_pairs in Hpair as [Hvariables%Hpairs%well_formed_variables _].
      apply Hvariables, in_flat_map in Hx as (l & Hl & Hx). rewrite Forall_map in Hplain.
      apply (Forall_in _ _ _ Hplain), built_from_substitute in Hl as [_ Hl]. now apply Hl. }
    destruct part as [x|g ts]; [apply Hvalues; now left|].
    assert (Hcall : In (App g ts) (calls P (App f ls, rhs))) by now apply filter_In.
    split.
    - rewrite has_root_substitute by reflexivity. now apply part_subterm in Hpart as [_ [[=]|Hroot]].
    - apply Forall_map, Forall_forall. intros t Hin. apply built_from_substitute.
      split; [exact (Forall_in _ _ _ (calls_plain _ Hpairs _ _ Hpair Hcall) Hin)|].
      intros x Hx. apply Hvalues, in_flat_map. eauto.
  Qed.

  (** Compound symbols over calls and plain terms. *)
  Inductive composed : term -> Prop :=
  | composed_plain t : plain P t -> composed t
  | composed_call t : is_call t -> composed t
  | composed_compound f ts : In (f, length ts) (compounds P) -> Forall composed ts -> composed (App f ts).

  (** A frame of compound symbols over composed parts is composed. *)
  Lemma composed_instance sigma t :
    incl (frame (is_entry P) t) (compounds P) ->
    (forall part, In part (parts (is_entry P) t) -> composed (substitute sigma part)) -> composed (substitute sigma t).
  Proof.
    induction t as [x|f ts IH] using term_induction; cbn [frame parts]; [auto using in_eq|].
    destruct (is_entry P (f, length ts)); [auto using in_eq|]. intros [Hroot Hframe]%incl_cons_inv Hparts.
    apply composed_compound; [now rewrite map_length|]. apply Forall_map, Forall_forall. intros t Hin.
    apply IH; [exact Hin|intros g Hg; apply Hframe|intros part Hpart; apply Hparts]; apply in_flat_map; eauto.
  Qed.

  Let under_compounds (r : rule) (path : list position) : Prop :=
    is_pair P r = true -> forall p, In p path -> In (fst p) (compounds P).

  (** A step keeps a term composed, and a pair fires only below compound symbols. *)
  Lemma composed_step r path s t : step_at P r path s t -> composed s -> composed t /\ under_compounds r path.
  Proof.
    assert (Hin_plain : forall path s t, step_at P r path s t -> plain P s -> plain P t /\ is_pair P r = false).
    { intros p u v Hstep Hplain. now destruct (plain_step _ _ _ _ Hplain Hstep) as [[_ Hr]%in_ordinary_rules Hv]. }
    unfold under_compounds. intros Hstep. pose proof (Hin_plain _ _ _ Hstep) as Hwhole.
    induction Hstep as [s t Hroot|f before s t after path Hstep IH]; intros Hcomposed;
      inversion Hcomposed as [u Hplain|u [Hentry Harguments]|g ts Hcompound Hbelow]; subst;
      try (destruct (Hwhole Hplain) as [Ht ->]; now split; [constructor|]).
    - split; [|easy]. rewrite <- (root_step_is_pair _ _ _ _ Hroot) in Hentry. destruct Hroot as [f ls rhs sigma Hin _].
      assert (Hpair : In (App f ls, rhs) (pairs P)) by now apply in_pairs.
      apply composed_instance; [intros g Hg; apply in_flat_map; eauto|].
      intros part Hpart%(fired_parts _ _ _ _ Hpair Harguments). destruct (is_variable part); now constructor.
    - destruct (compounds_undefined _ Hpairs _ Hcompound (root_step_defined _ _ _ _ _ Hroot)).
    - apply Forall_middle in Harguments as (Hbefore & Hs & Hafter). destruct (Hin_plain _ _ _ Hstep Hs) as [Ht ->].
      split; [|discriminate]. apply composed_call.
      split; [simpl; now rewrite (length_middle _ _ t s)|now apply Forall_middle].
    - apply Forall_middle in Hbelow as (Hbefore & Hs & Hafter). destruct (IH (Hin_plain _ _ _ Hstep) Hs) as [Ht Hpath].
      split; [|intros Hr p [<-|Hp]; auto].
      apply composed_compound; [now rewrite (length_middle _ _ t s)|now apply Forall_middle].
  Qed.

  Theorem pairs_fire_under_compounds r path s t :
    reachable P s -> step_at P r path s t -> is_pair P r = true -> forall p, In p path -> In (fst p) (compounds P).
  Proof.
    intros Hreachable Hstep. apply (composed_step _ _ _ _ Hstep). clear Hstep. revert s Hreachable.
    apply reachable_invariant.
    - auto using composed_call, start_is_call.
    - intros r' path' u v _ Hstep Hu. now apply (composed_step _ _ _ _ Hstep).
  Qed.
End Shape.
