(** A certificate of cost formulas: contracts that are proved together, and claims that rest on them. *)

From Trsbound Require Export Contract.Unfolding.

Record claim := { entry : symbol; assumed : list formula; bound : formula }.

Record cost_certificate := {
  free_list : list positive;
  proved_contracts : list (contract * unfolding);
  proved_claims : list (claim * unfolding)
}.

Definition library_of (priced : list (rule * N)) (certificate : cost_certificate) : library :=
  {| clauses := program_of priced;
     free_symbols := set_of (free_list certificate);
     contracts :=
       table_of (map (fun '(place, (c, _)) => (N.succ_pos place, c)) (numbered 0 (proved_contracts certificate))) |}.

Definition check_contract (known : library) (proved : contract * unfolding) : finding :=
  let (c, proof) := proved in
  if negb (well_scoped c) then Fault [] "an expression mentions a variable or a cost that the contract does not have"
  else if negb (begins_with_unfold proof) then Fault [] "the proof does not begin with unfold"
  else check_unfolding known c proof (first_state c).

Definition contract_for (c : claim) : contract :=
  let xs := map (fun i => Var (Pos.of_succ_nat i)~0) (seq 0 (snd (entry c))) in
  {| parameters := xs ++ [Var 1]; about := [(App (fst (entry c)) xs, Var 1)];
     given := map of_formula (assumed c); ensures := of_formula (bound c) - Spent 0 |}.

(** Without a rule there would be no start term, and any bound would hold. *)
Definition has_rule (rules : program) (f : symbol) : bool :=
  existsb (fun c => (length (arguments (fst (heading c))) =? snd f)%nat) (under rules (fst f)).

Definition check_claim (known : library) (proved : claim * unfolding) : finding :=
  let (c, proof) := proved in
  if negb (has_rule (clauses known) (entry c)) then Fault [] "the entry has no rule"
  else if negb (forallb (fun e => scoped (snd (entry c)) 0 (of_formula e)) (bound c :: assumed c))
  then Fault [] "a formula mentions an argument that the entry does not have"
  else check_unfolding known (contract_for c) proof (first_state (contract_for c)).

Definition check_each {A} (name : String.string) (check : A -> finding) (l : list A) : finding :=
  first_fault (fun '(place, a) => within name (Some place) (check a)) (numbered 0 l).

Definition check_costs (priced : list (rule * N)) (certificate : cost_certificate) : finding :=
  let known := library_of priced certificate in
  check_free_symbols (clauses known) (free_list certificate) and_then
  check_each "contract"%string (check_contract known) (proved_contracts certificate) and_then
  check_each "claim"%string (check_claim known) (proved_claims certificate).

(** Each item of an accepted list has passed. *)
Lemma each_faultless {A} name (check : A -> finding) l a :
  check_each name check l = Faultless -> In a l -> check a = Faultless.
Proof. now intros Hcheck [place Hin%(all_faultless _ _ _ Hcheck)%within_faultless]%(in_numbered 0). Qed.

(** The three parts of an accepted certificate. *)
Lemma costs_faultless priced certificate :
  check_costs priced certificate = Faultless ->
  let known := library_of priced certificate in
  check_free_symbols (program_of priced) (free_list certificate) = Faultless /\
  (forall proved, In proved (proved_contracts certificate) -> check_contract known proved = Faultless) /\
  (forall proved, In proved (proved_claims certificate) -> check_claim known proved = Faultless).
Proof.
  unfold check_costs. cbv zeta. change (clauses (library_of priced certificate)) with (program_of priced).
  destruct (check_free_symbols _ _); [|discriminate]. destruct (check_each _ _ _) eqn:Hcontracts; [|discriminate].
  intros Hclaims. split; [reflexivity|split]; intros proved.
  - exact (each_faultless _ _ _ _ Hcontracts).
  - exact (each_faultless _ _ _ _ Hclaims).
Qed.

(** All contracts hold, by induction on the size of runs. *)
Theorem contracts_sound priced certificate n :
  check_costs priced certificate = Faultless -> reliable_below priced n (library_of priced certificate).
Proof.
  intros Hcheck. destruct (costs_faultless _ _ Hcheck) as (Hfree & Hcontracts & _). apply free_symbols_sound in Hfree.
  induction n as [|n IH]; (split; [reflexivity|exact Hfree|]); intros key c Hin.
  - intros theta runs values k _ Hsmall. lia.
  - apply in_under, in_map_iff in Hin as ([place [c' proof]] & [= _ ->] & Hin).
    apply (in_map snd) in Hin. rewrite numbered_items in Hin. apply Hcontracts in Hin. cbn [snd] in Hin.
    unfold check_contract in Hin.
    destruct (well_scoped c); [|discriminate]. pose proof (unfolding_sound _ _ _ c proof IH) as Hsound.
    destruct (begins_with_unfold proof); [now apply Hsound|discriminate].
Qed.

(** A call of the entry is an instance of the call in the claim's contract. *)
Lemma call_realizes priced c ts r :
  possible priced r -> fst (made r) = App (fst (entry c)) ts -> length ts = snd (entry c) ->
  exists theta, realizes priced theta [r] (first_state (contract_for c)) (ts ++ [snd (made r)]) (cost r).
Proof.
  intros Hpossible Hcall Harity.
  set (theta x := match x with (y~0)%positive => nth (pred (Pos.to_nat y)) ts (Var 1) | _ => snd (made r) end).
  assert (Harguments : map (substitute theta) (map (fun i => Var (Pos.of_succ_nat i)~0) (seq 0 (snd (entry c)))) = ts).
  { rewrite <- Harity, map_map. etransitivity; [|apply (map_nth_seq ts (Var 1))].
    apply map_ext. intros i. simpl. now rewrite SuccNat2Pos.pred_id. }
  exists theta. repeat split; simpl.
  - now rewrite map_app, Harguments.
  - unfold map_call. simpl. now rewrite Harguments, <- Hcall, <- surjective_pairing.
  - now repeat constructor.
  - lia.
Qed.

(** The last part of [costs_at_most], for any innermost problem that has the priced rules. *)
Theorem claim_sound priced certificate c p :
  check_costs priced certificate = Faultless -> In c (map fst (proved_claims certificate)) ->
  evaluation p = Innermost -> starts p = RuntimeOf (entry c) -> incl (map fst priced) (rules p) ->
  forall f ts k, start p (App f ts) -> Forall (fun g => 0 <= value ts g) (assumed c) ->
    spends p (in_unary priced) (App f ts) k -> inject_Z (Z.of_nat k) <= value ts (bound c).
Proof.
  intros Hcheck ([c' proof] & Hc & Hin)%in_map_iff Hinnermost Hstarts Hrules f ts k [_ Hstart] Hassumed Hspends.
  simpl in Hc. subst c'. rewrite Hstarts in Hstart. destruct Hstart as (_ & ts' & [= -> <-] & Harity & Hconstructors).
  destruct (spends_calls _ _ Hinnermost Hrules _ _ _ Hconstructors Hspends) as (v & n & Hcalls).
  pose proof (contracts_sound _ _ (S n) Hcheck) as Hreliable.
  apply (costs_faultless _ _ Hcheck) in Hin. unfold check_claim in Hin.
  destruct (has_rule _ _); [|discriminate]. destruct (forallb _ _) eqn:Hscoped in Hin; [|discriminate].
  rewrite forallb_forall, <- Harity in Hscoped. apply (unfolding_sound _ _ _ _ _ Hreliable) in Hin.
  destruct (call_realizes priced c ts {| made := (App _ ts, v); cost := k; effort := n |} Hcalls eq_refl Harity)
    as [theta Hrealizes].
  assert (Hensures : 0 <= worth_at (ts ++ [v]) k (of_formula (bound c)) + -1 * of_nat k).
  { apply (Hin _ _ _ _ Hrealizes); [simpl; destruct (begins_with_unfold proof); lia|].
    apply Forall_map, Forall_forall. intros g Hg. rewrite of_formula_value by auto using in_cons.
    exact (Forall_in _ _ _ Hassumed Hg). }
  rewrite of_formula_value in Hensures by auto using in_eq. unfold of_nat in Hensures. lra.
Qed.

(** The entry of an accepted claim has a rule. *)
Theorem entry_defined priced certificate c p :
  check_costs priced certificate = Faultless -> In c (map fst (proved_claims certificate)) ->
  incl (map fst priced) (rules p) -> defined p (entry c).
Proof.
  intros Hcheck ([c' proof] & <- & Hin)%in_map_iff Hrules. apply (costs_faultless _ _ Hcheck) in Hin.
  unfold check_claim in Hin.
  destruct (has_rule _ _) eqn:Hrule; [|discriminate].
  apply existsb_exists in Hrule as (found & Hfound & Harity%Nat.eqb_eq).
  destruct (clause_has_rule priced (fst (entry c')) found Hfound) as (ls & r & amount & Hrule & Hhead).
  rewrite Hhead in Harity.
  exists ls, r. split; [apply Hrules, (in_map fst _ _ Hrule)|]. simpl in Harity. now rewrite map_length in Harity.
Qed.
