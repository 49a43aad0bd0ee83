(** Steps about pending calls.

<<
    use contract calls    the calls are distinct, are an instance of the contract's, and meet what it is given
                          gives  what the contract ensures, for the sum of their costs
    free call             the call's symbol is free
                          gives  its cost <= 0
>> *)

From Trsbound Require Export Ranking.Lists Contract.Leaf Contract.Meaning Contract.FreeSymbols.

Definition no_call : call := (Var 1, Var 1).

Definition all_as_one_term (cs : list call) : term := App 1 (map as_one_term cs).

Definition spent_by (indices : list nat) : quantity := sum_of (map Spent indices).

Definition given_for (terms : list term) (c : contract) : list quantity :=
  map (instantiate terms (fun _ => Constant 0)) (given c).

Fixpoint shows_each (l : leaf) (cs : list combination) (es : list quantity) : result unit :=
  match cs, es with
  | [], [] => Ok tt
  | c :: cs', e :: es' => obtain _ <- shows l c e "what the contract is given" ;; shows_each l cs' es'
  | _, _ => Refused "there is not one combination for each expression that the contract is given"
  end.

Definition check_use (l : leaf) (c : contract) (indices : list nat) (cs : list combination) : result (list quantity) :=
  require submultiset indices (seq 0 (length (open_calls l))) otherwise "these are not distinct pending calls" ;;
  match matcher (all_as_one_term (about c)) (all_as_one_term (map (fun i => nth i (open_calls l) no_call) indices)) with
  | None => Refused "the calls are no instance of the contract's"
  | Some b =>
      let terms := map (substitute (bound_to b)) (parameters c) in
      obtain _ <- shows_each l cs (given_for terms c) ;;
      Ok [instantiate terms (fun _ => spent_by indices) (ensures c)]
  end.

Definition check_free (free : symbol_set) (l : leaf) (i : nat) : result (list quantity) :=
  match nth_error (open_calls l) i with
  | None => Refused "there is no such pending call"
  | Some c => require root_in free (fst c) otherwise "the function is not listed as free" ;; Ok [Constant 0 - Spent i]%e
  end.

Definition no_run : run := {| made := no_call; cost := 0; effort := 0 |}.

Definition world_of (theta : substitution) (runs : list run) : world :=
  {| assigned := theta; spent_on := fun i => cost (nth i runs no_run) |}.

(** [spent_by] is the cost of the runs of those calls. *)
Lemma spent_by_denotes theta runs indices :
  denotes (world_of theta runs) (spent_by indices) (total cost (map (fun i => nth i runs no_run) indices)).
Proof.
  rewrite total_map, <- list_sum_total. apply sum_of_denotes, Forall2_maps. intros i _. unfold denotes. reflexivity.
Qed.

(** The instances of the givens say what the givens say of the terms' values. *)
Lemma given_for_true w terms c : all_true w (given_for terms c) <-> given_at c (map (substitute (assigned w)) terms).
Proof.
  unfold all_true, given_for. rewrite Forall_map.
  split; apply Forall_impl; intros g; now rewrite (instantiate_value w terms (Constant 0) 0 g (Qeq_refl _)).
Qed.

(** All that is shown is true. *)
Lemma shows_each_true w l cs : true_in w l -> forall es done, shows_each l cs es = Ok done -> all_true w es.
Proof.
  intros Hfacts. induction cs as [|c cs IH]; intros [|e es] done; try discriminate; [constructor|].
  intros [He Hes%IH]%(shown w l Hfacts). now constructor.
Qed.

(** A match of the packed calls is a match of each. *)
Lemma instance_of_calls sigma cs : forall cs',
  substitute sigma (all_as_one_term cs) = all_as_one_term cs' -> instances sigma cs = cs'.
Proof.
  induction cs as [|c cs IH]; intros [|[t v] cs'] [=]; [reflexivity|].
  simpl. f_equal; [unfold map_call|apply IH; unfold all_as_one_term; simpl]; congruence.
Qed.

Section Soundness.
  Variables (priced : list (rule * N)) (theta : substitution) (runs : list run) (l : leaf).
  Hypothesis runs_of_calls : instances theta (open_calls l) = map made runs.
  Hypothesis runs_possible : Forall (possible priced) runs.

  (** Pending calls and runs go side by side. *)
  Lemma as_many_runs : length (open_calls l) = length runs.
  Proof. rewrite <- (map_length made), <- runs_of_calls. symmetry. apply map_length. Qed.

  Lemma run_of_call i :
    (i < length (open_calls l))%nat ->
    possible priced (nth i runs no_run) /\
    map_call (substitute theta) (nth i (open_calls l) no_call) = made (nth i runs no_run).
  Proof.
    intros Hi. split; [apply Forall_nth; [exact runs_possible|now rewrite <- as_many_runs]|].
    rewrite <- (map_nth made), <- runs_of_calls, <- (map_nth (map_call (substitute theta))).
    apply nth_indep. unfold instances. now rewrite map_length.
  Qed.

  (** The contract need hold only for runs that are no larger than those of the pending calls. *)
  Theorem use_sound n c indices cs es :
    holds_below priced n c -> (total effort runs < n)%nat -> true_in (world_of theta runs) l ->
    check_use l c indices cs = Ok es -> all_true (world_of theta runs) es.
  Proof.
    intros Hcontract Hsmall Hfacts [[unused Hindices]%submultiset_permutation Hcheck]%required.
    destruct (matcher _ _) as [b|] eqn:Hmatch; [apply matcher_sound, instance_of_calls in Hmatch|discriminate].
    apply obtained in Hcheck as (done & Hgiven%(shows_each_true _ _ _ Hfacts)%given_for_true & [= <-]).
    assert (Hpending : forall i, In i indices -> (i < length (open_calls l))%nat).
    { intros i Hi. apply (in_seq _ 0). rewrite Hindices. auto using in_or_app. }
    repeat constructor. rewrite (instantiate_value _ _ _ _ _ (spent_by_denotes theta runs indices)).
    apply (Hcontract (fun x => substitute theta (bound_to b x)) (map (fun i => nth i runs no_run) indices));
      [repeat split| |exact Hgiven].
    - simpl. rewrite map_map. apply map_ext. intros t. now rewrite substitute_twice.
    - transitivity (instances theta (instances (bound_to b) (about c))); [|rewrite Hmatch];
        unfold instances; rewrite !map_map; apply map_ext_in.
      + intros written _. unfold map_call. simpl. now rewrite !substitute_twice.
      + now intros i Hi%Hpending%run_of_call.
    - apply Forall_map, Forall_forall. now intros i Hi%Hpending%run_of_call.
    - rewrite <- (map_nth_seq runs no_run), <- as_many_runs in Hsmall. rewrite total_map in *.
      rewrite (total_permutation _ _ _ Hindices), total_app in Hsmall. lia.
  Qed.

  (** The run of a free symbol costs nothing. *)
  Theorem free_sound free i es :
    cost_nothing priced free -> check_free free l i = Ok es -> all_true (world_of theta runs) es.
  Proof.
    unfold check_free. intros Hfree Hcheck. destruct (nth_error (open_calls l) i) as [c|] eqn:Hc; [|discriminate].
    apply required in Hcheck as [Hroot [= <-]].
    destruct (run_of_call i) as [Hpossible Hmade]; [apply nth_error_Some; congruence|].
    rewrite (nth_error_nth _ _ _ Hc) in Hmade. repeat constructor. simpl. rewrite (Hfree _ Hpossible); [easy|].
    rewrite <- Hmade. now apply root_in_substitute.
  Qed.
End Soundness.
