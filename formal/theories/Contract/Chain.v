(** The proof of a leaf: a chain of steps that each add facts, which may fork by cases. *)

From Trsbound.Contract.Rules Require Export PendingCalls Integers Maxima Logarithms Powers Coarser.

Inductive leaf_step :=
| Use (number : N) (calls : list nat) (cs : list combination)
| Free (call : nat)
| Show (e slack : written) (c : combination)
| Consecutive (e : written)
| Above (a b : written)
| Least (a b bound : written) (c1 c2 : combination)
| LogProduct (a b c : written) (c1 c2 c3 : combination)
| LogHalf (a n : written) (c1 c2 : combination)
| LogBelow (a : written) (c : combination)
| PowerStep (base : positive) (a e : written) (k : Z) (c : combination)
| PowerAbove (base : positive) (e : written) (c : combination)
| Coarser (m coarse : measure) (variable : nat).

Inductive chain :=
| Conclude (c : combination)
| Absurd (c : combination)
| Cases (e : written) (nonnegative negative : chain)
| Derive (name : String.string) (s : leaf_step) (next : chain).

(** What all proofs of a certificate share. *)
Record library := { clauses : program; free_symbols : symbol_set; contracts : keyed contract }.

Definition check_leaf_step (known : library) (l : leaf) (s : leaf_step) : result (list quantity) :=
  match s with
  | Use number calls cs =>
      match under (contracts known) (N.succ_pos number) with
      | c :: _ => check_use l c calls cs
      | [] => Refused "there is no such contract"
      end
  | Free i => check_free (free_symbols known) l i
  | Show e slack c => obtain e <- read l e ;; obtain slack <- read l slack ;; check_show l e slack c
  | Consecutive e => obtain e <- read l e ;; check_consecutive e
  | Above a b => obtain a <- read l a ;; obtain b <- read l b ;; check_above a b
  | Least a b bound c1 c2 =>
      obtain a <- read l a ;; obtain b <- read l b ;; obtain bound <- read l bound ;; check_least l a b bound c1 c2
  | LogProduct a b c c1 c2 c3 =>
      obtain a <- read l a ;; obtain b <- read l b ;; obtain c <- read l c ;; check_log_product l a b c c1 c2 c3
  | LogHalf a n c1 c2 => obtain a <- read l a ;; obtain n <- read l n ;; check_log_half l a n c1 c2
  | LogBelow a c => obtain a <- read l a ;; check_log_below l a c
  | PowerStep base a e k c => obtain a <- read l a ;; obtain e <- read l e ;; check_power_step l base a e k c
  | PowerAbove base e c => obtain e <- read l e ;; check_power_above l base e c
  | Coarser m coarse i => check_coarser l m coarse i
  end.

Fixpoint check_chain (known : library) (goal : quantity) (l : leaf) (proof : chain) : finding :=
  match proof with
  | Conclude c => within "conclude" None (granted (shows l c goal "the goal") (fun _ => Faultless))
  | Absurd c => within "absurd" None (granted (shows l c (Constant (-1)) "-1") (fun _ => Faultless))
  | Cases e nonnegative negative =>
      match read l e with
      | Refused reason => Fault [("cases"%string, None)] reason
      | Ok e =>
          if whole e then
            within "cases" (Some 0%N) (check_chain known goal (with_facts l [e]) nonnegative) and_then
            within "cases" (Some 1%N) (check_chain known goal (with_facts l [Constant (-1) - e]%e) negative)
          else Fault [("cases"%string, None)] "the expression is not whole"
      end
  | Derive name s next =>
      within name None (granted (check_leaf_step known l s) (fun es => check_chain known goal (with_facts l es) next))
  end.

Definition check_leaf (known : library) (c : contract) (s : state) (proof : chain) : finding :=
  let spent := (Constant (inject_Z (Z.of_N (paid s))) + spent_by (seq 0 (length (pending s))))%e in
  let empty :=
    {| unknowns := variables_in_order (stands_for s ++ map as_one_term (pending s)); open_calls := pending s;
       facts := [] |} in
  check_chain known (instantiate (stands_for s) (fun _ => spent) (ensures c))
    (with_facts empty (given_for (stands_for s) c)) proof.

(** The library is right, as far as runs smaller than [n] go. *)
Record reliable_below (priced : list (rule * N)) (n : nat) (known : library) : Prop := {
  clauses_right : clauses known = program_of priced;
  free_right : cost_nothing priced (free_symbols known);
  contracts_right : forall key c, In c (under (contracts known) key) -> holds_below priced n c
}.

Section Soundness.
  Variables (priced : list (rule * N)) (n : nat) (known : library).
  Hypothesis reliable : reliable_below priced n known.

  Section Runs.
    Variables (theta : substitution) (runs : list run).
    Hypothesis runs_possible : Forall (possible priced) runs.
    Hypothesis runs_small : (total effort runs < n)%nat.
    Notation w := (world_of theta runs).

    (** Each step gives true facts. *)
    Lemma leaf_step_sound l s es :
      instances theta (open_calls l) = map made runs -> true_in w l ->
      check_leaf_step known l s = Ok es -> all_true w es.
    Proof.
      intros Hcalls Hfacts Hcheck. destruct s as [number| | | | | | | | | | |]; cbn [check_leaf_step] in Hcheck;
        repeat match type of Hcheck with
               | (obtain _ <- read _ _ ;; _) = _ => apply obtained in Hcheck as (? & _ & Hcheck)
               end.
      3-12: revert Hfacts Hcheck.
      - pose proof (contracts_right _ _ _ reliable (N.succ_pos number)) as Hcontracts.
        destruct (under _ _) as [|c others]; [discriminate|]. eapply use_sound; eauto using in_eq.
      - eapply free_sound; eauto using free_right.
      - apply show_sound.
      - apply consecutive_sound.
      - apply above_sound.
      - apply least_sound.
      - apply log_product_sound.
      - apply log_half_sound.
      - apply log_below_sound.
      - apply power_step_sound.
      - apply power_above_sound.
      - apply coarser_sound.
    Qed.

    (** From true facts, a chain reaches only a true goal. *)
    Lemma chain_sound goal proof : forall l,
      instances theta (open_calls l) = map made runs -> true_in w l -> check_chain known goal l proof = Faultless ->
      0 <= worth w goal.
    Proof.
      assert (Hclosed : forall l c e what, true_in w l -> granted (shows l c e what) (fun _ => Faultless) = Faultless ->
                          0 <= worth w e).
      { intros l c e what Hfacts (done & Hshows & _)%granted_faultless.
        apply (shown w l Hfacts c e what (Ok tt) tt). now rewrite Hshows. }
      induction proof as [c|c|e nonnegative IHnonnegative negative IHnegative|name s next IH];
        cbn [check_chain]; intros l Hcalls Hfacts Hcheck.
      - now apply within_faultless, Hclosed in Hcheck.
      - apply within_faultless, Hclosed in Hcheck; [simpl in Hcheck; lra|exact Hfacts].
      - destruct (read l e) as [q|]; [|discriminate]. destruct (whole q) eqn:Hwhole; [|discriminate].
        apply both_faultless in Hcheck as [Hfirst%within_faultless Hsecond%within_faultless].
        destruct (whole_gap w q Hwhole) as [Hsign|Hsign].
        + apply IHnonnegative in Hfirst; auto. apply with_facts_true; [exact Hfacts|now repeat constructor].
        + apply IHnegative in Hsecond; auto. apply with_facts_true; [exact Hfacts|].
          repeat constructor. simpl in *. lra.
      - apply within_faultless, granted_faultless in Hcheck as (es & Hstep & Hnext).
        apply IH in Hnext; eauto using with_facts_true, leaf_step_sound.
    Qed.
  End Runs.

  (** A leaf that passes meets its contract, as far as the library reaches. *)
  Theorem leaf_sound c s proof : check_leaf known c s proof = Faultless -> meets_below priced n c s.
  Proof.
    intros Hcheck theta runs values k (<- & Hcalls & Hpossible & <-) Hsmall Hgiven.
    apply (chain_sound theta runs Hpossible Hsmall) in Hcheck; [|exact Hcalls|].
    - rewrite instantiate_value in Hcheck; [exact Hcheck|]. apply sum_denotes.
      + unfold denotes, of_nat. simpl. now rewrite N_nat_Z.
      + rewrite <- (map_length (map_call (substitute theta))). fold (instances theta (pending s)).
        rewrite Hcalls, map_length. rewrite <- (map_nth_seq runs no_run) at 3. apply spent_by_denotes.
    - apply with_facts_true; [constructor|now apply given_for_true].
  Qed.
End Soundness.
