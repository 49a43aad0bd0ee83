(** The runs of a left side. Labellings are never enumerated: what passes up the term is the state, the [heights]
    and the states of the variables that matter, and a match that another one covers is left out.

    Matches come in groups, one for each state at the leftmost leaf. Those of two groups seldom coincide, so only
    each group is thinned out, which keeps the tables for that small. *)

From Trsbound Require Export Automaton.Index Automaton.Heights.

(** The states of the tracked occurrences of variables, from left to right. *)
Definition assignment : Type := list (positive * state).

Record outline := { heights_of : heights; assigned : assignment }.

Definition blank : outline := {| heights_of := NoSymbol; assigned := [] |}.

Definition beside (a b : outline) : outline :=
  {| heights_of := join (heights_of a) (heights_of b); assigned := assigned a ++ assigned b |}.

(** A match is an outline with the state that it ends in. *)
Definition found : Type := state * outline.

Definition same_assignment (a b : assignment) : bool :=
  forallb2 (fun x y => Pos.eqb (snd x) (snd y) && Pos.eqb (fst x) (fst y)) a b.

(** The test shows equality. *)
Lemma same_assignment_sound a b : same_assignment a b = true -> a = b.
Proof.
  intros Hall%forallb2_iff. induction Hall as [|[x p] [y q] a b Hhead _ ->]; [reflexivity|].
  simpl in Hhead. now apply andb_true_iff in Hhead as [->%Pos.eqb_eq ->%Pos.eqb_eq].
Qed.

Definition covers (m n : found) : bool :=
  Pos.eqb (fst m) (fst n) && no_heavier (heights_of (snd m)) (heights_of (snd n))
  && same_assignment (assigned (snd m)) (assigned (snd n)).

(** Any function would be sound. The first variable is left out, since its state is often that of the group. *)
Definition hash (m : found) : positive :=
  fold_left (fun k x => (k~0~0~0 + snd x)%positive) (tl (assigned (snd m))) (fst m).

Definition nonempty_map {X} (f : X -> list found) (l : list X) : list (list found) :=
  collect (fun x => match f x with [] => [] | group => [group] end) l.

Definition among (groups : list (list found)) (m : found) : Prop := exists group, In group groups /\ In m group.

(** Dropping empty groups loses no match. *)
Lemma among_nonempty_map {X} (f : X -> list found) l x m : In x l -> In m (f x) -> among (nonempty_map f l) m.
Proof. intros Hx Hm. exists (f x). split; [|exact Hm]. apply in_collect. exists x. destruct (f x); simpl; auto. Qed.

Section Matching.
  (** [next] lists the states that a run may go on with after a transition. *)
  Variables (ix : index) (next : state -> list state) (tracked : positive -> bool).

  Definition of_variable (x : positive) (q : state) : outline :=
    {| heights_of := NoSymbol; assigned := if tracked x then [(x, q)] else [] |}.

  Definition through (e : transition) (below : outline) : found :=
    (target e, beside {| heights_of := Uniform (height e); assigned := [] |} below).

  (** The matches after the moves that [next] allows. *)
  Definition moved (group : list found) : list found :=
    thin hash covers (collect (fun m => map (fun q => (q, snd m)) (next (fst m))) group).

  (** The matches of the argument [t] by their states, given those that end in the target of a transition. *)
  Definition by_state (t : term) (groups : list (list found)) : state -> list found :=
    match t with
    | Var x => fun q => [(q, of_variable x q)]
    | App _ _ => row (table_by fst (thin hash covers (collect moved groups)))
    end.

  (** The ways to match arguments in the states [qs]. *)
  Fixpoint combinations (choices : list (state -> list found)) (qs : list state) : list outline :=
    match choices, qs with
    | [], [] => [blank]
    | choice :: choices', q :: qs' =>
        let rests := combinations choices' qs' in
        collect (fun m => map (beside (snd m)) rests) (choice q)
    | _, _ => []
    end.

  (** The matches of a term that begin with the match [first] of its first argument. *)
  Definition extend (of_f : symbol_index) (others : list (state -> list found)) (first : found) : list found :=
    collect (fun e =>
      match sources e with
      | [] => []
      | _ :: qs => map (fun rest => through e (beside (snd first) rest)) (combinations others qs)
      end) (leaving of_f (fst first)).

  (** The matches of [t] that end in the target of the transition at its root. *)
  Fixpoint matches_of (t : term) : list (list found) :=
    match t with
    | Var _ => []
    | App f ts =>
        let of_f := of_symbol ix f in
        match ts with
        | [] => nonempty_map (fun e => if is_empty (sources e) then [through e blank] else []) (leaving of_f 1%positive)
        | first :: rest =>
            let others := map (fun u => by_state u (matches_of u)) rest in
            match first with
            | Var x => nonempty_map (fun q => extend of_f others (q, of_variable x q)) (first_sources of_f)
            | App _ _ => nonempty_map (fun group => collect (extend of_f others) (moved group)) (matches_of first)
            end
        end
    end.
End Matching.

Section Completeness.
  Variables (A : automaton) (weight : nat -> nat) (move : state -> state -> Prop).
  Variables (next : state -> list state) (tracked : positive -> bool) (sigma : substitution).
  Hypothesis weight_falls : falling weight.
  Hypothesis next_complete : forall p q, move p q -> In q (next p).

  Let runs := run_with A weight move.
  Let matches := matches_of (index_of A) next tracked.

  (** [o] accounts for the weight [w] of an instance of terms with the symbols [fs] and the variables [xs]. *)
  Definition accounts (fs : list symbol) (xs : list positive) (o : outline) (w : nat) : Prop :=
    map fst (assigned o) = filter tracked xs /\
    exists u v, promises weight (heights_of o) (length fs) u /\
      shared (fun x => runs (sigma (fst x)) (snd x)) (assigned o) v /\ u + v <= w.

  Let accounts_for (t : term) := accounts (symbols t) (variables t).

  (** No terms need no weight. *)
  Lemma accounts_blank w : accounts [] [] blank w.
  Proof. split; [reflexivity|]. exists 0, 0. simpl. auto with arith. Qed.

  (** Outlines of terms side by side add up. *)
  Lemma accounts_beside fs gs xs ys a b u v w :
    accounts fs xs a u -> accounts gs ys b v -> u + v <= w -> accounts (fs ++ gs) (xs ++ ys) (beside a b) w.
  Proof.
    intros (Hxs & ua & va & Hfs & Ha & Hu) (Hys & ub & vb & Hgs & Hb & Hv) Hw. split; simpl.
    - rewrite map_app, filter_app. congruence.
    - exists (ua + ub), (va + vb). rewrite app_length, shared_app. split; [now apply promises_join|].
      split; [eauto|lia].
  Qed.

  (** The outline of a variable accounts for the run of its value. *)
  Lemma accounts_variable x q w : runs (sigma x) q w -> accounts [] [x] (of_variable tracked x q) w.
  Proof.
    intros Hrun. unfold accounts. simpl. destruct (tracked x); (split; [reflexivity|]); exists 0, w; simpl; [|auto].
    repeat split; [|lia]. exists w, 0. repeat split; [exact Hrun|lia].
  Qed.

  (** A transition adds its weight to that of the arguments. *)
  Lemma accounts_through f ts e o v w :
    accounts (flat_map symbols ts) (flat_map variables ts) o v -> weight (height e) + v <= w ->
    accounts_for (App f ts) (snd (through e o)) w.
  Proof.
    apply (accounts_beside [_] _ []). split; [reflexivity|]. exists (weight (height e)), 0. simpl. lia.
  Qed.

  (** Thinning out loses nothing. *)
  Lemma thin_accounts t l q o w :
    In (q, o) l -> accounts_for t o w -> exists o', In (q, o') (thin hash covers l) /\ accounts_for t o' w.
  Proof.
    intros ([p o'] & Hin & [[= -> ->]|Hcovers])%(thin_covers hash covers) Haccounts; [eauto|].
    apply andb_true_iff in Hcovers as [[Hstate%Pos.eqb_eq Hheights]%andb_true_iff Hsame%same_assignment_sound].
    simpl in *. subst p. exists o'. split; [exact Hin|]. destruct Haccounts as (Hxs & u & v & Hpromises & Hrest).
    unfold accounts_for, accounts. rewrite Hsame. eauto 6 using promises_no_heavier.
  Qed.

  (** Each run of an instance of [t] has its match. *)
  Let complete (t : term) : Prop :=
    is_variable t = false -> forall q w, runs (substitute sigma t) q w ->
    exists p o, among (matches t) (p, o) /\ move p q /\ accounts_for t o w.

  (** The last epsilon step of a run has its match too. *)
  Lemma moved_complete t q w :
    complete t -> is_variable t = false -> runs (substitute sigma t) q w ->
    exists group o, In group (matches t) /\ In (q, o) (moved next group) /\ accounts_for t o w.
  Proof.
    intros Hcomplete Happlication (p & o & (group & Hgroup & Hin) & Hmove & Haccounts)%Hcomplete; [|exact Happlication].
    exists group. eapply thin_accounts in Haccounts as (o' & Hthin); [exists o'; split; [exact Hgroup|exact Hthin]|].
    apply in_collect. exists (p, o). split; [exact Hin|]. apply in_map_iff. eauto.
  Qed.

  (** A run of an argument is found under its state. *)
  Lemma by_state_complete t q w :
    complete t -> runs (substitute sigma t) q w ->
    exists o, In (q, o) (by_state next tracked t (matches t) q) /\ accounts_for t o w.
  Proof.
    intros Hcomplete Hrun. destruct t as [x|f ts].
    - eexists. split; [now left|now apply accounts_variable].
    - destruct (moved_complete _ _ _ Hcomplete eq_refl Hrun) as (group & o & Hgroup & Hin & Haccounts).
      eapply thin_accounts in Haccounts as (o' & Hthin & Haccounts).
      + exists o'. split; [|exact Haccounts]. apply in_row. split; [exact Hthin|reflexivity].
      + apply in_collect. eauto.
  Qed.

  (** Runs of the arguments side by side have their combination. *)
  Lemma combinations_complete ts : (forall t, In t ts -> complete t) -> forall qs w,
    side_by_side runs (map (substitute sigma) ts) qs w ->
    exists o, In o (combinations (map (fun u => by_state next tracked u (matches u)) ts) qs) /\
      accounts (flat_map symbols ts) (flat_map variables ts) o w.
  Proof.
    induction ts as [|t ts IH]; intros Hcomplete [|q qs] w Hruns; try contradiction.
    - exists blank. simpl. auto using accounts_blank.
    - destruct Hruns as (u & v & Hfirst & Hrest & Hw).
      apply by_state_complete in Hfirst as (a & Ha & Hfirst); [|apply Hcomplete; now left].
      apply IH in Hrest as (b & Hb & Hrest); [|auto using in_cons].
      exists (beside a b). split; [|exact (accounts_beside _ _ _ _ _ _ _ _ _ Hfirst Hrest Hw)].
      apply in_collect. exists (q, a). split; [exact Ha|]. apply in_map_iff. eauto.
  Qed.

  (** Each transition that fits extends the match of the first argument. *)
  Lemma in_extend e q qs others a b :
    In e (transitions A) -> sources e = q :: qs -> In b (combinations others qs) ->
    In (through e (beside a b)) (extend (of_symbol (index_of A) (label e)) others (q, a)).
  Proof.
    intros He Hsources Hb. apply in_collect. exists e. rewrite in_leaving. unfold first_source. rewrite Hsources.
    split; [auto|]. apply in_map_iff. eauto.
  Qed.

  Theorem matches_complete t : complete t.
  Proof.
    induction t as [x|f ts IH] using term_induction; [discriminate|].
    intros _ q w (e & v & He & <- & Hbelow & Hmove & Hw). exists (target e).
    enough (exists o, among (matches (App (label e) ts)) (through e o) /\
      accounts (flat_map symbols ts) (flat_map variables ts) o v) as (o & Hamong & Haccounts).
    { exists (snd (through e o)). eauto using accounts_through. }
    pose proof (in_first_sources A e He) as Hfirst_source. unfold first_source in Hfirst_source.
    destruct ts as [|first rest], (sources e) as [|p ps] eqn:Hsources; try contradiction.
    - exists blank. split; [|apply accounts_blank].
      apply (among_nonempty_map _ _ e); [rewrite in_leaving; unfold first_source|]; rewrite Hsources; simpl; auto.
    - destruct Hbelow as (u1 & u2 & Hfirst & Hrest & Hv).
      apply combinations_complete in Hrest as (b & Hb & Hrest); [|auto using in_cons].
      destruct first as [x|g us].
      + exists (beside (of_variable tracked x p) b).
        split; [|exact (accounts_beside _ _ _ _ _ _ _ _ _ (accounts_variable _ _ _ Hfirst) Hrest Hv)].
        apply (among_nonempty_map _ _ p); [exact Hfirst_source|]. now apply (in_extend e p ps).
      + apply moved_complete in Hfirst as (group & a & Hgroup & Ha & Hfirst); [|apply IH; now left|reflexivity].
        exists (beside a b). split; [|exact (accounts_beside _ _ _ _ _ _ _ _ _ Hfirst Hrest Hv)].
        apply (among_nonempty_map _ _ group); [exact Hgroup|]. apply in_collect. exists (p, a).
        split; [exact Ha|]. now apply (in_extend e p ps).
  Qed.
End Completeness.
