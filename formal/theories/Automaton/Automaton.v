(** Bottom-up tree automata whose transitions have heights, and the weights of their runs.

    No term is labelled here. A run picks a transition for each symbol, and so a height, and the run weighs the
    sum of the weights of those heights. If each rewrite step turns each run into one that is no heavier, and
    some steps into a lighter one, then the weight of a start term's run bounds the number of those steps. *)

From Trsbound Require Export Rewriting.Problem Automaton.Thinning.

Definition state : Type := positive.

Record transition := { label : positive; height : nat; sources : list state; target : state }.

Record automaton := {
  transitions : list transition;
  (** These must be closed under composition. *)
  epsilons : list (state * state);
  variable_state : state;
  other_start_states : list state
}.

(** The states of the arguments of start terms. *)
Definition start_states (A : automaton) : list state := variable_state A :: other_start_states A.

(** At most one epsilon step leads from [p] to [q]. *)
Definition leads (A : automaton) (p q : state) : Prop := p = q \/ In (p, q) (epsilons A).

Definition transitive (A : automaton) : Prop := forall p q r, leads A p q -> leads A q r -> leads A p r.

(** Each term has a run to its state, and together they weigh at most [w]. *)
Definition side_by_side (run : term -> state -> nat -> Prop) :=
  fix go (ts : list term) (qs : list state) (w : nat) : Prop :=
    match ts, qs with
    | [], [] => True
    | t :: ts', q :: qs' => exists u v, run t q u /\ go ts' qs' v /\ u + v <= w
    | _, _ => False
    end.

Section Runs.
  Variables (A : automaton) (weight : nat -> nat).

  (** [t] has a run to [q] that weighs at most [w]. After each transition, [move] may change the state. *)
  Definition run_with (move : state -> state -> Prop) :=
    fix run (t : term) (q : state) (w : nat) : Prop :=
      match t with
      | Var _ => move (variable_state A) q
      | App f ts =>
          exists e v, In e (transitions A) /\ label e = f /\ side_by_side run ts (sources e) v /\
            move (target e) q /\ weight (height e) + v <= w
      end.

  Definition run : term -> state -> nat -> Prop := run_with (leads A).

  (** A bound on the weight may be raised. *)
  Lemma run_heavier move t q w w' : run_with move t q w -> w <= w' -> run_with move t q w'.
  Proof. destruct t; simpl; [auto|]. intros (e & v & Hrun) Hle. exists e, v. intuition lia. Qed.

  (** A run may end with one more epsilon step. *)
  Lemma run_leads t p q w : transitive A -> run t p w -> leads A p q -> run t q w.
  Proof.
    intros Htransitive. destruct t; simpl; [eauto|]. intros (e & v & Hrun) Hleads. exists e, v. intuition eauto.
  Qed.

  (** Each run of [s] becomes a run of [t] to the same state, which is lighter by [gain]. *)
  Definition lightens (gain : nat) (s t : term) : Prop :=
    forall q w, run s q w -> exists w', run t q w' /\ gain + w' <= w.

  (** The rest of the run stays as it is. *)
  Lemma lightens_argument gain f before s t after :
    lightens gain s t -> lightens gain (App f (before ++ s :: after)) (App f (before ++ t :: after)).
  Proof.
    intros Hlightens q w (e & v & He & Hlabel & Hbelow & Hleads & Hw).
    enough (exists v', side_by_side run (before ++ t :: after) (sources e) v' /\ gain + v' <= v) as (v' & Hnew & Hv').
    { exists (weight (height e) + v'). split; [exists e, v'; auto|lia]. }
    clear Hw. revert v Hbelow. generalize (sources e).
    induction before as [|b before IH]; intros [|p ps] v Hbelow; try contradiction;
      destruct Hbelow as (first & rest & Hfirst & Hrest & Hv).
    - apply Hlightens in Hfirst as (u & Hfirst & Hu). exists (u + rest). split; [exists u, rest; auto|lia].
    - apply IH in Hrest as (u & Hrest & Hu). exists (first + u). split; [exists first, u; auto|lia].
  Qed.

  (** The weight of a run bounds the steps of [part] in any derivation. *)
  Theorem weight_bounds_steps (R : system) part s trace t :
    (forall r u v, root_step R r u v -> lightens (weight_in part r) u v) ->
    derivation R s trace t -> lightens (count part trace) s t.
  Proof.
    intros Hroot. induction 1 as [t|r path s t trace u Hstep _ IH]; intros q w Hrun; [eauto|].
    assert (Hlightens : lightens (weight_in part r) s t).
    { clear IH Hrun. induction Hstep; auto using lightens_argument. }
    apply Hlightens in Hrun as (w1 & (w2 & Hrun & Hw2)%IH & Hw1).
    exists w2. split; [exact Hrun|]. unfold count in *. simpl. lia.
  Qed.
End Runs.

(** * Weights that are shared out over a list *)

(** [w] pays for all elements of [l] together. *)
Fixpoint shared {X} (costs : X -> nat -> Prop) (l : list X) (w : nat) : Prop :=
  match l with
  | [] => True
  | x :: rest => exists u v, costs x u /\ shared costs rest v /\ u + v <= w
  end.

Section Shared.
  Context {X : Type} (costs : X -> nat -> Prop).

  (** The weight splits between the two parts of a list. *)
  Lemma shared_app l l' w :
    shared costs (l ++ l') w <-> exists u v, shared costs l u /\ shared costs l' v /\ u + v <= w.
  Proof.
    revert w. induction l as [|x l IH]; simpl; intros w; split.
    - exists 0, w. auto.
    - intros (u & v & _ & Hshared & Hw). destruct l'; [exact I|].
      destruct Hshared as (a & b & Hshared). exists a, b. intuition lia.
    - intros (a & b & Hx & (u & v & Hl & Hl' & Hb)%IH & Hw).
      exists (a + u), v. split; [exists a, u; auto|]. split; [exact Hl'|lia].
    - intros (u & v & (a & b & Hx & Hl & Hu) & Hl' & Hw).
      exists a, (b + v). split; [exact Hx|]. split; [apply IH; eauto|lia].
  Qed.

  (** The order of the list does not matter. *)
  Lemma shared_permutation l l' : Permutation l l' -> forall w, shared costs l w -> shared costs l' w.
  Proof.
    induction 1 as [|x l l' _ IH|x y l|]; simpl; auto.
    - intros w (u & v & Hx & Hl & Hw). eauto 6.
    - intros w (u & v & Hy & (a & b & Hx & Hl & Hv) & Hw).
      exists a, (u + b). split; [exact Hx|]. split; [eauto 6|lia].
  Qed.

  (** No element costs more than all together. *)
  Lemma shared_in l w x : shared costs l w -> In x l -> exists u, costs x u /\ u <= w.
  Proof.
    intros Hshared (before & after & ->)%in_split.
    apply shared_app in Hshared as (u & v & _ & (a & b & Hx & _ & Hv) & Hw). exists a. split; [exact Hx|lia].
  Qed.

  (** Elements that are free need no weight. *)
  Lemma shared_free l : (forall x, In x l -> costs x 0) -> shared costs l 0.
  Proof. induction l; simpl; intros Hfree; [exact I|]. exists 0, 0. auto 6. Qed.

  (** The same weight pays for images that cost no more. *)
  Lemma shared_map {Y} (f : X -> Y) (other : Y -> nat -> Prop) l :
    (forall x u, In x l -> costs x u -> other (f x) u) -> forall w, shared costs l w -> shared other (map f l) w.
  Proof.
    induction l as [|x l IH]; simpl; intros Himplies w; [auto|]. intros (u & v & Hx & Hl & Hw). exists u, v. auto 7.
  Qed.
End Shared.
