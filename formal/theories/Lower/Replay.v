(** Derivations, and lemmas by induction. *)

From Trsbound Require Export Lower.Claim.

(** A position counts arguments from 0. *)
Definition moves : Type := list (list nat * move).

Record lemma := { claimed : statement; counter : positive; base_case : moves; step_case : moves }.

(** The context of a position, and the subpattern there. *)
Fixpoint focus (path : list nat) (p : pattern) : option (frames pattern * pattern) :=
  match path, p with
  | [], _ => Some ([], p)
  | i :: rest, Apply f ps =>
      match take i ps with
      | Some (q, others) => match focus rest q with Some (C, u) => Some ((f, i, others) :: C, u) | None => None end
      | None => None
      end
  | _, _ => None
  end.

Lemma focus_plug path : forall p C u, focus path p = Some (C, u) -> p = plug Apply C u.
Proof.
  induction path as [|i path IH]; intros p C u; [now intros [= <- <-]|]. destruct p as [| | |f ps|]; try discriminate.
  simpl.
  destruct (take i ps) as [[q others]|] eqn:Htaken; [|discriminate]. apply take_put in Htaken as ->.
  destruct (focus path q) as [[C' u']|] eqn:Hbelow; [|discriminate]. apply IH in Hbelow as ->. now intros [= <- <-].
Qed.

Definition counters_only (counts : replacement) : instance := {| values := dictionary_of []; counts := counts |}.

Section Replay.
  Variables (p : problem) (Q : list term) (unused : positive).

  (** [owed] is the cost, less what has been earned. The moves may not name the counters in [taken]. *)
  Fixpoint replay (known : list known_lemma) (taken : list positive) (final : option pattern)
      (steps : moves) (current : pattern) (normals arbitrary : list positive) (owed : amount) : result unit :=
    let in_final {A} (list_of : pattern -> list A) := match final with Some r => list_of r | None => [] end in
    match steps with
    | [] =>
        require match final with Some r => equal current r | None => true end
          otherwise naming "it ends in another pattern" [current] ;;
        require surely_at_least (flat 0) owed otherwise "it may earn less than the cost" ;;
        Ok tt
    | (path, m) :: later =>
        match focus path current with
        | None => Refused (naming "the pattern has no position like that outside its powers" [current])
        | Some (C, u) =>
            obtain e <- check_move p Q unused known normals arbitrary u m ;;
            let old_variables := normals ++ arbitrary ++ gather unknowns C ++ in_final unknowns in
            let old_atoms := gather atoms C ++ in_final atoms ++ atoms_in owed ++ atoms_in (earned e) in
            require disjoint (new_normals e ++ new_arbitrary e) old_variables
              otherwise naming "a result needs a new variable" [u] ;;
            require disjoint (new_counters e) (flat_map snd known ++ taken ++ map fst old_atoms)
              otherwise naming "the excess needs a new counter" [u] ;;
            replay known taken final later (plug Apply C (outcome e))
              (new_normals e ++ normals) (new_arbitrary e ++ arbitrary) (difference owed (earned e))
        end
    end.

  (** The moves prove the statement with the counts for its counters. *)
  Definition check_derivation (known : list known_lemma) (s : statement) (counts : replacement) (steps : moves)
      : result unit :=
    let specialised := instantiate (counters_only counts) in
    require replaceable counts (statement_atoms s) otherwise "the count for an exponent of 2 must be linear" ;;
    replay known (map fst counts ++ map fst (statement_atoms s)) (option_map specialised (target s))
      steps (specialised (source s)) (unknowns (source s)) [] (replace_in_cost counts (price s)).

  Definition within_part {A} (part : String.string) (outcome : result A) : result A :=
    match outcome with Refused reason => Refused (String.append part reason) | _ => outcome end.

  Definition check_lemma (known : list known_lemma) (l : lemma) : result unit :=
    let (s, n) := (claimed l, counter l) in
    require subset (of_target unknowns s) (unknowns (source s))
      otherwise naming "the right side of a lemma has a variable that the left side lacks" [source s] ;;
    obtain _ <- within_part "the base of a lemma: "%string (check_derivation known s [(n, [])] (base_case l)) ;;
    within_part "the step of a lemma: "%string
      (check_derivation (known ++ [(s, [n])]) s [(n, count_sum one (just (n, 0)))] (step_case l)).

  Fixpoint check_lemmas (known : list known_lemma) (lemmas : list lemma) : result (list known_lemma) :=
    match lemmas with
    | [] => Ok known
    | l :: later => obtain _ <- check_lemma known l ;; check_lemmas (known ++ [(claimed l, [])]) later
    end.
End Replay.

Lemma within_part_ok {A} part (outcome : result A) a : within_part part outcome = Ok a -> outcome = Ok a.
Proof. now destruct outcome. Qed.

Section Soundness.
  Variables (p : problem) (horizon : nat) (unused : positive).
  Notation P := (general p).
  Notation Q := (normal_for P).

  (** Read from the end: if the rest of the moves is enough for the next pattern, one more is enough for this one. *)
  Lemma replay_sound known taken final steps done : forall current normals arbitrary owed (v : valuation) t,
    replay p Q unused known taken final steps current normals arbitrary owed = Ok done ->
    known_at p horizon known v -> normal_on Q v normals -> denotes Q v current t ->
    arrives P horizon t (fun t' => match final with Some r => denotes Q v r t' | None => True end) (worth v owed).
  Proof.
    induction steps as [|[path m] later IH]; cbn [replay];
      intros current normals arbitrary owed v t Hcheck Hknown Hnormals Ht.
    - apply required in Hcheck as [Hfinal [Hpaid%(surely_at_least_sound v) _]%required]. rewrite worth_flat in Hpaid.
      apply arrives_here; [|exact Hpaid]. destruct final; [|exact I]. now apply equal_iff in Hfinal as <-.
    - destruct (focus path current) as [[C u]|] eqn:Hfocus; [|discriminate]. apply focus_plug in Hfocus as ->.
      apply obtained in Hcheck as (e & Hmove & [Hvariables [Hcounters Hlater]%required]%required).
      rewrite disjoint_iff in Hvariables, Hcounters. apply plug_iff in Ht as (h & Hh & Ht).
      apply (check_move_sound p horizon _ _ _ _ v Hnormals _ _ _ _ Hknown Hmove), (arrives_inside _ _ _ _ _ _ _ _ Ht)
        in Hh.
      apply (arrives_then _ _ _ _ _ _ _ Hh). intros t' (h' & (v' & (Hterms & Hnumbers & Hresults) & Hh') & Ht').
      assert (Hold_terms := fun x Hin => Hterms x (fun Hnew => Hvariables x Hnew Hin)).
      assert (Hold_numbers := fun n Hin => Hnumbers n (fun Hnew => Hcounters n Hnew Hin)).
      assert (Hold_atoms := fun a Hin =>
        Hold_numbers _ (incl_appr _ (incl_appr _ (incl_refl _)) _ (in_map fst _ a Hin))).
      eapply arrives_weaken; [apply (IH _ _ _ _ v' t' Hlater)| |].
      + intros s fixed w Hfact Hw. apply (Hknown s fixed w Hfact). intros n Hn. rewrite (Hw n Hn).
        apply Hold_numbers, in_or_app. left. apply in_flat_map. eauto.
      + intros x [Hx|Hx]%in_app_or; [|rewrite Hold_terms]; auto using in_or_app.
      + apply plug_iff. exists h'. split; [exact Hh'|]. revert Ht'. apply surrounds_within, alike_refl. intros q Hq.
        apply denotes_agree; intros ? Hin%(in_gather _ _ _ Hq); auto 8 using in_or_app.
      + destruct final as [r|]; [|auto]. apply denotes_agree; intros ? Hin; symmetry; auto 8 using in_or_app.
      + rewrite worth_difference, !(worth_agree v v') by auto 9 using in_or_app. apply Qle_refl.
  Qed.

  (** The moves run under [rho], and prove the statement under the valuation that the counts make of it. *)
  Theorem check_derivation_sound known s counts steps done (rho : numbers) (v : valuation) :
    check_derivation p Q unused known s counts steps = Ok done -> known_at p horizon known rho ->
    (forall n, v n = value rho (count_for counts n)) -> true_under p horizon v s.
  Proof.
    intros [Hlinear Hreplay]%required Hknown Hnumbers Hnormal t Ht.
    unfold replaceable, statement_atoms in Hlinear. rewrite !forallb_app, !andb_true_iff in Hlinear.
    destruct Hlinear as (Hsource & Htarget & Hprice).
    set (before := {| term_of := term_of v; number_of := rho |}).
    assert (Hfollows : follows Q (counters_only counts) before v).
    { split; [|exact Hnumbers]. intros x. apply (denotes_unknown Q before). }
    apply (instantiate_covers _ _ _ _ _ _ Hfollows Hsource) in Ht.
    apply (arrives_weaken _ _ _ _ _ _ _ (replay_sound _ _ _ _ _ _ _ _ _ before t Hreplay Hknown Hnormal Ht)).
    - unfold in_target, of_target in *. destruct (target s) as [r|]; [|auto]. intros u Hu.
      apply -> (canonical_same Q before (substituted (counters_only counts) r)) in Hu. revert Hu.
      now apply substituted_rigid.
    - rewrite (worth_replaced counts before v _ Hnumbers Hprice). apply Qle_refl.
  Qed.

  Definition all_true (known : list known_lemma) : Prop :=
    forall s fixed v, In (s, fixed) known -> true_under p horizon v s.

  Lemma all_true_known known rho : all_true known -> known_at p horizon known rho.
  Proof. intros Hall s fixed v Hin _. eauto. Qed.

  (** By induction on the value of the counter, for all values of the other counters and of the variables at once. *)
  Theorem check_lemma_sound known l done :
    all_true known -> check_lemma p Q unused known l = Ok done -> forall v, true_under p horizon v (claimed l).
  Proof.
    intros Hknown [_ (based & Hbase%within_part_ok & Hstep%within_part_ok)%obtained]%required v.
    remember (v (counter l)) as k eqn:Hk. revert v Hk. induction k as [|k IH]; intros v Hk.
    - apply (check_derivation_sound _ _ _ _ _ v v Hbase (all_true_known _ _ Hknown)). intros n. unfold count_for. simpl.
      destruct (equal_spec n (counter l)) as [->|_]; [auto|now rewrite value_just].
    - apply (check_derivation_sound _ _ _ _ _ (updated v (counter l) k) v Hstep).
      + intros s fixed w [Hin|[[= <- <-]|[]]]%in_app_or Hw; [eauto|]. apply IH.
        now rewrite Hw, updated_here by apply in_eq.
      + intros n. unfold count_for. cbn [lookup]. destruct (equal_spec n (counter l)) as [->|Hother];
          rewrite ?value_sum, value_just; unfold atom_value; simpl.
        * now rewrite updated_here.
        * rewrite updated_elsewhere; [reflexivity|]. now intros [<-|[]].
  Qed.

  (** Each lemma may use those before it. *)
  Theorem check_lemmas_sound lemmas : forall known all,
    all_true known -> check_lemmas p Q unused known lemmas = Ok all -> all_true all.
  Proof.
    induction lemmas as [|l later IH]; intros known all Hknown; [now intros [= <-]|].
    intros (done & Hlemma & Hlater)%obtained. revert Hlater. apply IH.
    intros s fixed v [Hin|[[= <- <-]|[]]]%in_app_or; eauto using check_lemma_sound.
  Qed.
End Soundness.
