(** Condition 5. By induction over the rounds, a round's degree bounds its weights and the visits that it counts. *)

From Trsbound Require Export Base.Result Ranking.Rank Ranking.Degree.

Record checked_round := { round_of :> round; round_degree : N }.

(** The least degree of the rounds that count the state. A round along paths counts none. *)
Fixpoint state_degree (done : list checked_round) (place : N) : option N :=
  match done with
  | [] => None
  | R :: rest =>
      let others := state_degree rest place in
      if counts R place && negb (along_paths R)
      then Some (match others with Some d => N.min (round_degree R) d | None => round_degree R end)
      else others
  end.

(** A state's degree is that of some round. *)
Lemma state_degree_le done place : forall d, state_degree done place = Some d -> (d <= greatest round_degree done)%N.
Proof.
  induction done as [|R rest IH]; simpl; [discriminate|]. intros d.
  destruct (_ && _); [intros [= <-]; destruct (state_degree rest place)|intros Hlater%IH]; lia.
Qed.

(** The highest weight in a run. *)
Definition peak (r : run) (R : round) : nat := list_max (map (weight R) (visits r)).

(** The peak is the least bound on the weights. *)
Lemma peak_within r R most : peak r R <= most <-> forall x, In x (visits r) -> weight R x <= most.
Proof. unfold peak. now rewrite list_max_le, Forall_map, Forall_forall. Qed.

Section Rounds.
  Variables (V : vocabulary) (summaries : filed_summaries) (checked : list checked_state).

  Definition is_entry_state (q : state) : bool := is_empty (invariant q).

  Definition entry_degree (R : round) : N :=
    greatest
      (fun '(place, q) =>
         if is_entry_state (stated q) then formula_degree 0 (fun _ => 1%N) (potential (rank_of R place)) else 0%N)
      (numbered checked).

  (** The degree of all allowances of a state together. A reset state has none unless an earlier round counts it. *)
  Definition allowance_degree (done its_named : list checked_round) (R : round) (place : N) : option N :=
    match role_of (rank_of R place) with
    | Reset allowance =>
        option_map (fun d => formula_degree d (fun i => nth i (map round_degree its_named) 0%N) allowance)
          (state_degree done place)
    | _ => Some 0%N
    end.

  (** For a message. *)
  Definition pairs_failing (test : N * checked_state -> bool) : list rule :=
    map (fun q : N * checked_state => pair_of (snd q)) (failing test (numbered checked)).

  Definition check_round (done : list checked_round) (R : round) : result checked_round :=
    match select done (named R) with
    | None => Refused "a named round is not an earlier one"
    | Some its_named =>
        let degrees := map (allowance_degree done its_named R) (map fst (numbered checked)) in
        require forallb (fun d : option N => if d then true else false) degrees
          otherwise naming "no earlier round counts a reset state"
            (pairs_failing (fun '(place, _) => if allowance_degree done its_named R place then true else false)) ;;
        let ranked '(place, q) := valid_rank V summaries R (map round_of its_named) place q in
        require forallb ranked (numbered checked)
          otherwise naming "a choice of exits has no valid tree in a round" (pairs_failing ranked) ;;
        Ok {| round_of := R;
              round_degree :=
                N.max (entry_degree R) (greatest (fun d => match d with Some d => d | None => 0%N end) degrees) |}
    end.

  Fixpoint check_rounds (done : list checked_round) (todo : list round) : result (list checked_round) :=
    match todo with
    | [] => Ok done
    | R :: rest => obtain next <- check_round done R ;; check_rounds (done ++ [next]) rest
    end.

  (** * Soundness *)

  Variables (P : general_problem) (states : list state) (slope : nat).
  Hypothesis Hchecked : checked = map (with_exits V P summaries) states.
  Hypothesis Hsummaries : Forall (summary_holds V (computes (ordinary P) any_length)) summaries.

  (** A run from a start term of size at most [n]. *)
  Record started (n : nat) (r : run) : Prop := {
    started_explained : Forall (explained V P summaries states) (visits r);
    started_entry : exists q, at_place checked (state_of r) = Some q /\ is_entry_state q = true;
    started_natural : naturals (sizes_of r);
    started_linear : Forall (fun z => z <= Z.of_nat (slope * n))%Z (sizes_of r)
  }.

  Let limited := limited started.

  Definition established (R : checked_round) : Prop :=
    limited (round_degree R) (fun r => peak r R) /\
    (along_paths R = false ->
      limited (round_degree R) (fun r => total (fun x => Nat.b2n (counts R (state_of x))) (visits r))).

  (** A state's degree bounds its visits. *)
  Lemma state_limited done place :
    Forall established done -> forall d, state_degree done place = Some d ->
    limited d (fun r => occurrences place (visits r)).
  Proof.
    induction 1 as [|R done [_ Hcounted] _ IH]; cbn [state_degree]; [discriminate|].
    destruct (counts R place && negb (along_paths R)) eqn:Hcounts; [|exact IH].
    apply andb_true_iff in Hcounts as [Hcounts Hsums%negb_true_iff].
    assert (Hhere : limited (round_degree R) (fun r => occurrences place (visits r))).
    { generalize (Hcounted Hsums). apply limited_le. intros n r _. apply total_le. intros x _.
      destruct (N.eqb_spec (state_of x) place) as [->|_]; [now rewrite Hcounts|apply Nat.le_0_l]. }
    intros d [= <-]. destruct (state_degree done place) as [other|]; [|exact Hhere].
    apply (N.min_case _ _ (fun d => limited d _)); auto.
  Qed.

  (** A sum over the applications is limited if each state's part is. *)
  Lemma limited_by_state d (of_state : run -> N -> nat) :
    (forall place, In place (map fst (numbered checked)) ->
       limited d (fun r => occurrences place (visits r) * of_state r place)) ->
    limited d (fun r => total (fun x => of_state r (state_of x)) (visits r)).
  Proof.
    intros Heach. eapply limited_le; [intros n r Hstarted; apply (total_by_state _ (map fst (numbered checked)))|].
    - generalize (started_explained _ _ Hstarted). apply Forall_impl. intros x (q & _ & _ & _ & Hq & _).
      rewrite <- Hchecked in Hq. exact (in_map fst _ _ (in_numbered _ _ _ Hq)).
    - apply (limited_total started d (fun place r => occurrences place (visits r) * of_state r place)).
      exact Heach.
  Qed.

  (** The root is in an entry, with linear sizes. *)
  Lemma root_limited R : limited (entry_degree R) (weight R).
  Proof.
    set (of_entry := fun (entry : N * checked_state) r =>
      if is_entry_state (snd entry) then 1 * Z.to_nat (value (potential (rank_of R (fst entry))) (sizes_of r)) else 0).
    apply (limited_le _ _ _ (fun r => total (fun entry => of_entry entry r) (numbered checked))).
    - intros n r (q & Hq%in_numbered%(total_member (fun entry => of_entry entry r)) & Hentry)%started_entry.
      unfold of_entry at 1 in Hq. cbn [fst snd] in Hq. now rewrite Hentry, Nat.mul_1_l in Hq.
    - apply limited_total. intros [place q] Hin. eapply limited_larger; [exact (greatest_member _ _ _ Hin)|].
      unfold of_entry. cbn [fst snd]. destruct (is_entry_state q); [|apply limited_constant].
      apply (limited_formula started _ _ _ (fun _ => 1)); [apply limited_constant|apply started_natural|].
      intros i. exists slope. intros n r Hlinear%started_linear.
      apply (Forall_nth_default _ _ i 0%Z) in Hlinear; [|lia]. cbv beta in Hlinear. change (N.to_nat 1) with 1.
      rewrite Nat.pow_1_r. lia.
  Qed.

  (** A state's allowance is the same throughout a run: its polynomial on the peaks of the named rounds. *)
  Lemma allowances_limited done its_named R place d :
    Forall established done -> Forall established its_named -> allowance_degree done its_named R place = Some d ->
    limited d (fun r => occurrences place (visits r) * gain R (map round_of its_named) (peak r) place).
  Proof.
    intros Hdone Hnamed. unfold allowance_degree, gain, allowance_of.
    destruct (role_of (rank_of R place)) as [| |allowance];
      [intros _; apply limited_zero; intros r; apply Nat.mul_0_r..|].
    destruct (state_degree done place) as [outer|] eqn:Houter; [intros [= <-]|discriminate].
    apply (limited_formula started); [now apply (state_limited done)|intros; apply bound_values_natural|].
    induction Hnamed as [|first others [Hpeak _] _ IH]; intros [|i]; [now apply limited_zero..| |apply IH].
    revert Hpeak. apply limited_le. simpl. lia.
  Qed.

  (** The root's weight and all allowances are within the degree, and cover the peak and the count. *)
  Lemma round_established done R next : Forall established done -> check_round done R = Ok next -> established next.
  Proof.
    intros Hdone. unfold check_round. destruct (select done (named R)) as [its_named|] eqn:Hnamed; [|discriminate].
    apply (Forall_select established) in Hnamed; [|exact Hdone]. intros [Hdegrees [Hranks [= <-]]%required]%required.
    unfold established. cbn [round_of round_degree]. set (e := N.max _ _).
    set (gains := fun r x => gain R (map round_of its_named) (peak r) (state_of x)).
    assert (Hbudget : limited e (fun r => weight R r + total (gains r) (visits r))).
    { apply limited_sum; [exact (limited_larger _ _ _ _ (N.le_max_l _ _) (root_limited R))|].
      apply (limited_by_state e (fun r => gain R (map round_of its_named) (peak r))). intros place Hin.
      apply (in_map (allowance_degree done its_named R)) in Hin. pose proof (forallb_in _ _ _ Hdegrees Hin) as Hsome.
      eapply limited_larger; [eapply N.le_trans; [|apply N.le_max_r]; exact (greatest_member _ _ _ Hin)|].
      cbv beta in *.
      destruct (allowance_degree done its_named R place) as [d|] eqn:Hd;
        [now apply (allowances_limited done)|discriminate]. }
    assert (Hlocal : forall n r, started n r -> forall x, In x (visits r) ->
      if along_paths R then covers_each (weight R) (gains r) x
      else pays_for_all (weight R) (gains r) (fun x => Nat.b2n (counts R (state_of x))) x).
    { intros n r Hexplained%started_explained x Hx. apply (Forall_in _ _ x) in Hexplained; [|exact Hx].
      assert (Hpeak : forall other, weight other x <= peak r other) by (intros other; now apply (peak_within r other)).
      assert (Hvalid : forall q, at_place checked (state_of x) = Some q ->
        valid_rank V summaries R (map round_of its_named) (state_of x) q = true)
        by (intros q Hq%in_numbered; exact (forallb_in _ _ _ Hranks Hq)).
      rewrite Hchecked in Hvalid.
      destruct (along_paths R) eqn:Hpaths; [intros child; eapply rank_covers|eapply rank_pays]; eassumption. }
    split; [|intros Hsums]; revert Hbudget; apply limited_le; intros n r Hstarted; specialize (Hlocal n r Hstarted).
    - apply peak_within, weights_within, Forall_forall. intros x Hx%Hlocal.
      destruct (along_paths R); eauto using pays_covers.
    - apply charges_within, Forall_forall. now rewrite Hsums in Hlocal.
  Qed.

  (** Each round rests on the earlier ones only. *)
  Theorem rounds_established todo :
    forall done all, Forall established done -> check_rounds done todo = Ok all -> Forall established all.
  Proof.
    induction todo as [|R rest IH]; intros done all Hdone; cbn [check_rounds]; [now intros [= <-]|].
    intros (next & Hnext & Hrest)%obtained. revert Hrest. apply IH, Forall_app. eauto using round_established.
  Qed.
End Rounds.
