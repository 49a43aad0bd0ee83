(** Free symbols: all their rules cost 0, have no variable only on the right, and call only free symbols. *)

From Trsbound Require Export Contract.Program Contract.Fault.

Definition symbol_set : Type := keyed unit.

Definition set_of (fs : list positive) : symbol_set := table_of (map (fun f => (f, tt)) fs).

Definition root_in (set : symbol_set) (t : term) : bool :=
  match t with App f _ => has_key set f | Var _ => false end.

Definition check_free_clause (free : symbol_set) (c : clause) : finding :=
  within "byRule" (origin c)
    (if negb (price c =? 0)%N then Fault [] "the rule has a price"
     else if loose c then Fault [] "the rule has a variable only on its right"
     else if forallb (fun made => root_in free (fst made)) (body c) then Faultless
     else Fault [] "the rule calls a function that is not listed as free").

Definition check_free_symbols (rules : program) (fs : list positive) : finding :=
  let free := set_of fs in
  let check_clauses f := first_fault (check_free_clause free) (under rules f) in
  first_fault (fun '(place, f) => within "freeSymbol" (Some place) (check_clauses f)) (numbered 0 fs).

Definition cost_nothing (priced : list (rule * N)) (free : symbol_set) : Prop :=
  forall r, possible priced r -> root_in free (fst (made r)) = true -> cost r = 0.

(** An instance has the same root. *)
Lemma root_in_substitute set theta t : root_in set t = true -> root_in set (substitute theta t) = true.
Proof. now destruct t. Qed.

(** All clauses that a call of a free symbol can follow have passed. *)
Lemma free_clauses rules fs t c :
  check_free_symbols rules fs = Faultless -> root_in (set_of fs) t = true -> In c (clauses_for rules t) ->
  check_free_clause (set_of fs) c = Faultless.
Proof.
  intros Hcheck Hfree [<-|Hc]; [reflexivity|]. destruct t as [x|f ts]; [discriminate|]. simpl in Hfree.
  apply has_key_iff in Hfree as [[] Hlisted].
  apply in_under, in_map_iff in Hlisted as (g & [= ->] & [place Hlisted]%(in_numbered 0)).
  apply (all_faultless _ _ _ Hcheck), within_faultless in Hlisted. exact (all_faultless _ _ _ Hlisted Hc).
Qed.

(** By induction on the size of a run. *)
Theorem free_symbols_sound priced fs :
  check_free_symbols (program_of priced) fs = Faultless -> cost_nothing priced (set_of fs).
Proof.
  intros Hcheck r. induction r as [r IH] using (induction_ltof1 _ effort). intros Hpossible Hfree.
  destruct (run_follows_clause _ _ Hpossible) as (c & tau & runs & Hc & Hfollows).
  apply (free_clauses _ _ _ _ Hcheck Hfree), within_faultless in Hc.
  destruct (N.eqb_spec (price c) 0) as [Hprice|]; [|discriminate]. destruct (loose c); [discriminate|].
  destruct (forallb _ _) eqn:Hcalls in Hc; [|discriminate].
  destruct (Hfollows tau) as [_ (_ & Hbody & Hruns & -> & Hsmaller)]; [now split|reflexivity|].
  rewrite Hprice. apply total_zero. intros inner Hinner. apply IH.
  - pose proof (total_member effort _ _ Hinner). unfold ltof. lia.
  - exact (Forall_in _ _ _ Hruns Hinner).
  - apply (in_map made) in Hinner. rewrite <- Hbody in Hinner. apply in_map_iff in Hinner as (written & <- & Hwritten).
    apply root_in_substitute, (forallb_in _ _ _ Hcalls Hwritten).
Qed.
