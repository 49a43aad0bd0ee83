(** The proof of a contract: a tree of [unfold] steps, with chains at its leaves. *)

From Trsbound Require Export Contract.Chain.

Inductive unfolding :=
| Unfold (call : nat) (proofs : list (option N * unfolding))
| AtLeaf (proof : chain).

Definition branch_key (label : option N) : positive :=
  match label with None => 1 | Some place => (N.succ_pos place)~0 end.

Definition check_branch (checks : keyed (state -> finding)) (branch : option N * state) : finding :=
  within (if fst branch then "byRule" else "givesUp")%string (fst branch)
    match under checks (branch_key (fst branch)) with
    | check :: _ => check (snd branch)
    | [] => Fault [] "the branch is missing"
    end.

Fixpoint check_unfolding (known : library) (c : contract) (proof : unfolding) (s : state) : finding :=
  match proof with
  | AtLeaf steps => check_leaf known c s steps
  | Unfold i proofs =>
      within "unfold" (Some (N.of_nat i)) (granted (branches (clauses known) s i) (fun found =>
        let checks := table_of (map (fun '(label, sub) => (branch_key label, check_unfolding known c sub)) proofs) in
        first_fault (check_branch checks) found and_then
        if (length proofs =? length found)%nat then Faultless
        else Fault [] "a branch is there twice, or is for a case that cannot arise"))
  end.

Definition begins_with_unfold (proof : unfolding) : bool := if proof then true else false.

(** Induction with a hypothesis for each branch. *)
Lemma unfolding_induction (P : unfolding -> Prop) :
  (forall i proofs, (forall branch, In branch proofs -> P (snd branch)) -> P (Unfold i proofs)) ->
  (forall steps, P (AtLeaf steps)) -> forall proof, P proof.
Proof.
  intros Hunfold Hleaf. fix IH 1. intros [i proofs|steps]; [|apply Hleaf].
  apply Hunfold. induction proofs as [|[label sub] proofs IHproofs]; intros branch Hin; [destruct Hin|].
  destruct Hin as [<-|Hin]; [apply IH|apply IHproofs, Hin].
Qed.

(** After an [unfold] the runs are smaller, so a proof that begins with one reaches further than the library. *)
Theorem unfolding_sound priced n known c proof :
  reliable_below priced n known -> forall s, check_unfolding known c proof s = Faultless ->
  meets_below priced (if begins_with_unfold proof then S n else n) c s.
Proof.
  intros Hreliable. induction proof as [i proofs IH|steps] using unfolding_induction; intros s Hcheck;
    [|exact (leaf_sound _ _ _ Hreliable _ _ _ Hcheck)].
  cbn [check_unfolding] in Hcheck. rewrite (clauses_right _ _ _ Hreliable) in Hcheck.
  apply within_faultless, granted_faultless in Hcheck as (found & Hfound & [Hbranches _]%both_faultless).
  intros theta runs values k Hrealizes Hsmall.
  destruct (unfold_sound _ _ _ _ _ _ _ _ Hfound Hrealizes) as (label & s' & theta' & runs' & Hin & Hbranch & Hsmaller).
  apply (all_faultless _ _ _ Hbranches), within_faultless in Hin.
  destruct (under _ _) as [|check others] eqn:Hunder in Hin; [discriminate|].
  pose proof (in_eq check others) as Hproof. rewrite <- Hunder in Hproof.
  apply in_under, in_map_iff in Hproof as ([label' sub] & [= _ <-] & Hproof).
  apply (IH _ Hproof _ Hin _ _ _ _ Hbranch). simpl in *. destruct (begins_with_unfold sub); lia.
Qed.
