(** The state of a proof, and the step [unfold]: a pending call gives up or follows one of its rules. *)

From Trsbound Require Export Terms.Unification Contract.Program Contract.Fault.

Record state := {
  stands_for : list term;  (* for each variable of the contract *)
  pending : list call;
  paid : N
}.

Definition map_state (change : term -> term) (s : state) : state :=
  {| stands_for := map change (stands_for s); pending := map (map_call change) (pending s); paid := paid s |}.

Definition as_one_term (c : call) : term := App 1 [fst c; snd c].

(** [others] is the state without the call [c]. *)
Definition follow (others : state) (c : call) (rule : clause) : list (option N * state) :=
  match unify (as_one_term (heading rule)) (as_one_term c) with
  | None => []
  | Some unifier =>
      [(origin rule,
        map_state (resolve unifier)
          {| stands_for := stands_for others; pending := pending others ++ body rule;
             paid := paid others + price rule |})]
  end.

Definition apart : term -> term := substitute (fun x => Var x~0).

(** The result of a loose rule says nothing, so only its left side can rule it out. *)
Definition ruled_out (c : call) (rule : clause) : bool := if unify (fst (heading rule)) (fst c) then false else true.

Definition branches (rules : program) (s : state) (i : nat) : result (list (option N * state)) :=
  let s := map_state apart s in
  match skipn i (pending s) with
  | [] => Refused "there is no such pending call"
  | c :: later =>
      let others := {| stands_for := stands_for s; pending := firstn i (pending s) ++ later; paid := paid s |} in
      let candidates := clauses_for rules (fst c) in
      require negb (is_variable (fst c)) otherwise "the call is a variable" ;;
      require forallb (ruled_out c) (filter loose candidates)
        otherwise "a rule with a variable only on its right may apply" ;;
      Ok (flat_map (follow others c) candidates)
  end.

(** Equal lists that are cut at the same place have equal parts. *)
Lemma app_equal_parts {A} (a b a' b' : list A) : a ++ b = a' ++ b' -> length a = length a' -> a = a' /\ b = b'.
Proof.
  revert a'. induction a as [|x a IH]; intros [|y a']; try easy. intros [= -> Hrest] [= Hlength].
  now destruct (IH _ Hrest Hlength) as [-> ->].
Qed.

Section Soundness.
  Variable priced : list (rule * N).

  (** With [theta] and [runs] for its pending calls, [s] gives the contract's variables [values] and costs [k]. *)
  Definition realizes (theta : substitution) (runs : list run) (s : state) (values : list term) (k : nat) : Prop :=
    map (substitute theta) (stands_for s) = values /\ instances theta (pending s) = map made runs /\
    Forall (possible priced) runs /\ N.to_nat (paid s) + total cost runs = k.

  (** The terms of a state may change, as long as their instances stay. *)
  Lemma realizes_map theta theta' change runs s values k :
    (forall t, substitute theta' (change t) = substitute theta t) ->
    realizes theta runs s values k -> realizes theta' runs (map_state change s) values k.
  Proof.
    intros Hsame (<- & Hpending & Hrest). unfold realizes, instances in *. simpl. rewrite !map_map, <- Hpending.
    split; [|split]; [now apply map_ext| |exact Hrest].
    apply map_ext. intros c. unfold map_call. simpl. now rewrite !Hsame.
  Qed.

  (** Whatever realizes a state realizes one of its branches, by smaller runs. *)
  Theorem unfold_sound s i found theta runs values k :
    branches (program_of priced) s i = Ok found -> realizes theta runs s values k ->
    exists label s' theta' runs',
      In (label, s') found /\ realizes theta' runs' s' values k /\ total effort runs' < total effort runs.
  Proof.
    unfold branches. cbv zeta. intros Hcheck Hrealizes.
    destruct (skipn i (pending (map_state apart s))) as [|c later] eqn:Hsplit; [discriminate|].
    apply required in Hcheck as [Happlication Hcheck]. apply required in Hcheck as [Hloose Hfound].
    set (joined tau (x : positive) := match x with y~0 => theta y | _ => tau x end%positive).
    assert (Hapart : forall tau, realizes (joined tau) runs (map_state apart s) values k).
    { intros tau. revert Hrealizes. apply realizes_map. intros t. apply substitute_twice. }
    revert Hsplit Hfound Hapart. generalize (map_state apart s). clear s Hrealizes. intros s Hsplit Hfound Hapart.
    assert (Hpending : pending s = firstn i (pending s) ++ c :: later) by now rewrite <- Hsplit, firstn_skipn.
    revert Hpending Hfound. generalize (firstn i (pending s)). intros earlier Hpending Hfound.
    assert (Hparts : forall tau, instances (joined tau) earlier ++ map_call (substitute (joined tau)) c ::
                                 instances (joined tau) later = map made runs).
    { intros tau. destruct (Hapart tau) as (_ & <- & _). unfold instances. now rewrite Hpending, map_app. }
    destruct (map_eq_app _ _ _ _ (eq_sym (Hparts Var))) as (before & rest & -> & Hbefore & Hrest).
    apply map_eq_cons in Hrest as (r & after & -> & _).
    destruct (Hapart Var) as (_ & _ & (Hpossible_before & Hr & Hpossible_after)%Forall_middle & Hcost).
    destruct (run_follows_clause _ _ Hr) as (rule & tau & inner & Hrule & Hfollows).
    destruct (Hfollows (joined tau)) as [Hcall Hbody]; [now split|].
    specialize (Hparts tau). rewrite map_app in Hparts.
    apply app_equal_parts in Hparts as [Hearlier [= Hmade Hlater]];
      [|rewrite Hbefore; unfold instances; now rewrite !map_length].
    rewrite <- Hmade in *. cbn [map_call fst snd] in Hrule, Hcall, Hbody.
    assert (Hcandidate : In rule (clauses_for (program_of priced) (fst c))) by now destruct (fst c).
    destruct (loose rule) eqn:Hrule_loose.
    - apply unify_complete in Hcall as (unifier & Hunifier & _).
      apply (forallb_in _ _ rule) in Hloose; [|now apply filter_In].
      unfold ruled_out in Hloose. now rewrite Hunifier in Hloose.
    - destruct Hbody as (Hresult & Hbody & Hinner & Hprice & Hsmaller); [reflexivity|].
      destruct (unify_complete (joined tau) (as_one_term (heading rule)) (as_one_term c))
        as (unifier & Hunifier & Hrefines).
      { simpl. now rewrite Hcall, Hresult. }
      eexists _, _, (joined tau), ((before ++ after) ++ inner). split; [|split].
      + apply (f_equal (fun outcome => match outcome with Ok l => l | _ => [] end)) in Hfound as <-.
        apply in_flat_map. exists rule. split; [exact Hcandidate|]. unfold follow. rewrite Hunifier. now left.
      + apply (realizes_map _ _ _ _ _ _ _ Hrefines). unfold realizes, instances in *. cbn [stands_for pending paid].
        rewrite !map_app, !Forall_app, Hearlier, Hlater, Hbody, N2Nat.inj_add. rewrite !total_app in *. simpl in Hcost.
        repeat split; auto; [apply Hapart|lia].
      + rewrite !total_app. simpl. lia.
  Qed.
End Soundness.
