(** Rounds without weak rules: the arguments of a term are evaluated side by side, so the slowest sets the time. *)

From Trsbound Require Export Rounds.Sequential.

(** [n] moves lead from the first to the second. *)
Inductive repeated {A} (move : A -> A -> Prop) : nat -> A -> A -> Prop :=
| no_move a : repeated move 0 a a
| first_move n a b c : move a b -> repeated move n b c -> repeated move (S n) a c.

Lemma repeated_app {A} (move : A -> A -> Prop) n m a b c :
  repeated move n a b -> repeated move m b c -> repeated move (n + m) a c.
Proof. induction 1; simpl; eauto using first_move. Qed.

Section Evaluation.
  Variable p : problem.
  Notation is_normal := (normal (rules p)).

  (** Counted rounds of a term, and of the arguments of one. *)
  Definition rounds : nat -> term -> term -> Prop := repeated (fun s t => round p s t true).
  Definition rounds_each : nat -> list term -> list term -> Prop := repeated (fun ss ts => round_each p ss ts true).

  Lemma rounds_last n s t : rounds n s t -> forall k, k <= n -> lasts p s k.
  Proof.
    induction 1 as [|n s t u Hround _ IH]; intros [|k] Hk; try apply lasts_none; [lia|].
    apply (lasts_round p s t true k Hround), IH. lia.
  Qed.

  Lemma idle_round ts : Forall is_normal ts -> round_each p ts ts false.
  Proof. induction 1; [constructor|]. apply (round_more p _ _ false _ _ false); auto using round_normal. Qed.

  Lemma counted_round_is_busy ss ts counted : round_each p ss ts counted -> Forall is_normal ss -> counted = false.
  Proof.
    induction 1 as [|s t here ss ts there Hround _ IH]; [reflexivity|]. inversion 1 as [|? ? Hs Hss]; subst.
    destruct (round_of_normal _ _ _ _ Hround Hs) as [_ ->]. auto.
  Qed.

  Lemma rounds_below f n ss ts : rounds_each n ss ts -> rounds n (App f ss) (App f ts).
  Proof.
    induction 1 as [|n ss ts us Hround _ IH]; [constructor|]. econstructor; [|exact IH].
    apply round_below; [|exact Hround]. now intros ?%(counted_round_is_busy _ _ _ Hround).
  Qed.

  (** What is done first waits. *)
  Lemma side_by_side n s v :
    rounds n s v -> is_normal v -> forall m ss vs, rounds_each m ss vs -> Forall is_normal vs ->
    rounds_each (max n m) (s :: ss) (v :: vs).
  Proof.
    induction 1 as [v|n s t v Hround _ IH]; intros Hv m ss vs Hrest Hvs.
    - induction Hrest as [|m ss ts vs Hround _ IH]; [constructor|]. econstructor; [|exact (IH Hvs)].
      exact (round_more p _ _ false _ _ true (round_normal _ _ Hv) Hround).
    - destruct Hrest as [vs|m ss ts vs Hothers Hrest].
      + rewrite Nat.max_0_r. apply (first_move _ _ _ (t :: vs)).
        * exact (round_more p _ _ true _ _ false Hround (idle_round _ Hvs)).
        * rewrite <- (Nat.max_0_r n). apply IH; auto. constructor.
      + econstructor; [exact (round_more p _ _ true _ _ true Hround Hothers)|]. now apply IH.
  Qed.

  Hypothesis Hstrict : weak p = [].

  Lemma strict_is_all : rules p = strict p.
  Proof. unfold rules. rewrite Hstrict. apply app_nil_r. Qed.

  Lemma root_round f ls r sigma :
    In (App f ls, r) (rules p) -> Forall is_normal (map (substitute sigma) ls) ->
    round p (App f (map (substitute sigma) ls)) (substitute sigma r) true.
  Proof.
    intros Hin Hnormal. apply round_strict; [exact Hnormal|].
    apply (step_at_root _ _ f ls r sigma); [now rewrite <- strict_is_all|exact Hnormal].
  Qed.

  Definition can_go_on (t : term) : Prop := is_normal t \/ exists u, round p t u true.

  Lemma all_go_on ts :
    (forall t, In t ts -> can_go_on t) -> Forall is_normal ts \/ exists us, round_each p ts us true.
  Proof.
    induction ts as [|t ts IH]; intros Hall; [now left|].
    destruct (Hall t (in_eq _ _)) as [Hnormal|[u Hround]], IH as [Hnormals|[us Hothers]]; auto using in_cons; right;
      eexists.
    - exact (round_more p _ _ false _ _ true (round_normal _ _ Hnormal) Hothers).
    - exact (round_more p _ _ true _ _ false Hround (idle_round _ Hnormals)).
    - exact (round_more p _ _ true _ _ true Hround Hothers).
  Qed.

  Lemma goes_on t : can_go_on t.
  Proof.
    induction t as [x|f ts IH] using term_induction; [left; apply normal_iff, normal_variable|].
    destruct (all_go_on ts IH) as [Hnormal|[us Hround]].
    - destruct (is_reducible_spec (map fst (rules p)) (App f ts)) as [Hreducible|?%normal_iff]; [right|now left].
      inversion Hreducible as [g ls sigma ([l r] & [= ->] & Hin)%in_map_iff|g us t Hin Ht]; subst.
      + eauto using root_round.
      + now apply (Forall_in _ _ _ Hnormal), normal_iff in Hin.
    - right. exists (App f us). apply round_below; [|exact Hround]. now intros ?%(counted_round_is_busy _ _ _ Hround).
  Qed.

  (** The other arguments go along with one that has a round. *)
  Lemma round_among s t ss : round p s t true -> In s ss -> exists ts, round_each p ss ts true /\ In t ts.
  Proof.
    intros Hround. induction ss as [|u ss IH]; [easy|]. intros [->|(ts & Hothers & Hin)%IH].
    - destruct (all_go_on ss (fun t _ => goes_on t)) as [Hothers%idle_round|[ts Hothers]];
        eexists; (split; [exact (round_more p _ _ true _ _ _ Hround Hothers)|apply in_eq]).
    - destruct (goes_on u) as [Hu%(round_normal p)|[v Hu]];
        eexists; (split; [exact (round_more p _ _ _ _ _ true Hu Hothers)|now apply in_cons]).
  Qed.

  (** Every parallel derivation from [t] has fewer rounds than [horizon]. *)
  Definition short (horizon : nat) (t : term) : Prop := forall n u, rounds n t u -> n < horizon.

  Lemma short_later horizon n s t : short horizon s -> rounds n s t -> short horizon t.
  Proof. intros Hshort Hfirst m u Hrest. specialize (Hshort _ _ (repeated_app _ _ _ _ _ _ Hfirst Hrest)). lia. Qed.

  Lemma short_argument horizon f ss s : short horizon (App f ss) -> In s ss -> short horizon s.
  Proof.
    intros Hshort Hin n u Hrounds. enough (exists us, rounds_each n ss us) as [us Hall] by eauto using rounds_below.
    clear Hshort. revert ss Hin. induction Hrounds as [|n s t u Hround _ IH]; intros ss Hin; [eexists; constructor|].
    destruct (round_among _ _ _ Hround Hin) as (ts & Hfirst & [us Hrest]%IH). exists us. econstructor; eassumption.
  Qed.

  Lemma short_normalizes horizon : forall t, short horizon t -> exists n v, rounds n t v /\ is_normal v.
  Proof.
    induction horizon as [|horizon IH]; intros t Hshort; [specialize (Hshort 0 t (no_move _ _)); lia|].
    destruct (goes_on t) as [Hnormal|[u Hround]]; [exists 0, t; split; [constructor|exact Hnormal]|].
    destruct (IH u) as (n & v & Hrounds & Hv).
    - intros n v Hrounds. apply Nat.succ_lt_mono, (Hshort _ v). econstructor; eassumption.
    - exists (S n), v. split; [econstructor; eassumption|exact Hv].
  Qed.
End Evaluation.
