(** Instances of patterns. A variable stands for the same term at each of its places, but a wildcard or an open
    power that replaces it chooses anew at each. So an instance may have more terms than the pattern. *)

From Trsbound Require Export Lower.Canonical.

(** It leaves the variables and counters that it does not list as they are. *)
Record instance := { values : dictionary positive pattern; counts : replacement }.

Definition pattern_for (i : instance) (x : positive) : pattern :=
  match look_up (values i) x with Some p => p | None => Unknown x end.

Fixpoint substituted (i : instance) (p : pattern) : pattern :=
  match p with
  | Unknown x => pattern_for i x
  | Blank | Wildcard => p
  | Apply f ps => Apply f (map (substituted i) ps)
  | Power open e C base =>
      Power open (replace_counters (counts i) e) (map_frames (substituted i) C) (substituted i base)
  end.

Definition instantiate (i : instance) (p : pattern) : pattern := canonical (substituted i p).

(** How often [x] occurs. An occurrence in a context counts as two. *)
Fixpoint uses (x : positive) (p : pattern) : nat :=
  match p with
  | Unknown y => if equal x y then 1 else 0
  | Blank | Wildcard => 0
  | Apply _ ps => list_sum (map (uses x) ps)
  | Power _ _ C base => 2 * list_sum (gather (fun q => [uses x q]) C) + uses x base
  end.

(** Each listed variable has a definite value, or occurs in [p] exactly once and in no context. *)
Definition respects_copies (i : instance) (p : pattern) (xs : list positive) : bool :=
  forallb (fun x => definite (pattern_for i x) || (uses x p =? 1)) xs.

Lemma in_list_sum n l : In n l -> n <= list_sum l.
Proof. induction l as [|m l IH]; simpl; [tauto|]. intros [->|Hin%IH]; lia. Qed.

Lemma uses_unknown x p : ~ In x (unknowns p) -> uses x p = 0.
Proof.
  assert (Hsum : forall l, (forall n, In n l -> n = 0) -> list_sum l = 0).
  { intros l Hzero. rewrite <- (map_id l), list_sum_total. now apply total_zero. }
  induction p as [y| | |f ps IH|open e C base IH IHbase] using pattern_induction; cbn [uses unknowns]; intros Hout;
    auto.
  - destruct (equal_spec x y); simpl in Hout; intuition congruence.
  - apply Hsum. intros n (p & <- & Hp)%in_map_iff. apply IH; [exact Hp|]. now intros Hin%(in_flat_map_part _ _ _ Hp).
  - rewrite IHbase, Hsum; auto using in_or_app. intros n (F & HF & (p & Hp & [<-|[]])%in_flat_map)%in_flat_map.
    assert (Hsibling : In p (siblings C)) by (apply in_flat_map; eauto).
    apply IH; [exact Hsibling|]. intros Hin%(in_gather _ _ _ Hsibling). auto using in_or_app.
Qed.

Section Instances.
  Variables (Q : list term) (i : instance) (v : valuation).
  Notation has := (denotes Q v).

  (** [v'] gives each variable a term of its value, and each counter the value of its count. *)
  Definition fitting (sigma : substitution) : Prop := forall x, has (pattern_for i x) (sigma x).
  Definition follows (v' : valuation) : Prop :=
    fitting (term_of v') /\ forall n, v' n = value v (count_for (counts i) n).

  Let linear (p : pattern) : Prop := replaceable (counts i) (atoms p) = true.

  Lemma linear_argument f ps p : linear (Apply f ps) -> In p ps -> linear p.
  Proof. intros Hlinear Hp. exact (replaceable_part _ _ _ Hlinear (in_flat_map_part _ _ _ Hp)). Qed.

  Lemma linear_power open e C base :
    linear (Power open e C base) ->
    replaceable (counts i) (atoms_in e) = true /\ (forall p, In p (siblings C) -> linear p) /\ linear base.
  Proof.
    intros Hlinear. repeat split; [|intros p Hp%(in_gather atoms)|]; apply (replaceable_part _ _ _ Hlinear); simpl;
      auto using incl_appl, incl_appr, incl_refl.
  Qed.

  (** Each term of a pattern is one of its instance. *)
  Theorem instantiate_covers v' p t : follows v' -> linear p -> denotes Q v' p t -> has (instantiate i p) t.
  Proof.
    intros [Hterms Hnumbers] Hlinear Ht. apply canonical_same. revert Hlinear t Ht.
    induction p as [x| | |f ps IH|open e C base IH IHbase] using pattern_induction; simpl; intros Hlinear.
    - inversion 1. apply Hterms.
    - inversion 1. constructor.
    - inversion 1. now constructor.
    - apply apply_within, Forall2_to_map. intros p Hp. exact (IH p Hp (linear_argument _ _ _ Hlinear Hp)).
    - apply linear_power in Hlinear as (Hcount & Hcontext & Hbase). apply power_within; [| |exact (IHbase Hbase)].
      + now rewrite (value_replaced _ v v').
      + apply alike_to_map. intros p Hp. exact (IH p Hp (Hcontext p Hp)).
  Qed.

  (** * The other way *)

  Let loose (x : positive) : Prop := definite (pattern_for i x) = false.

  (** Without a variable whose value has several terms, any valuation that follows the instance will do. *)
  Lemma substituted_rigid v' p :
    follows v' -> linear p -> (forall x, loose x -> uses x p = 0) -> within has (denotes Q v') (substituted i p) p.
  Proof.
    intros [Hterms Hnumbers].
    induction p as [x| | |f ps IH|open e C base IH IHbase] using pattern_induction; cbn [substituted uses];
      intros Hlinear Hrigid.
    - intros t Ht. destruct (definite (pattern_for i x)) eqn:Hdefinite.
      + rewrite (definite_only _ _ _ Hdefinite _ Ht), <- (definite_only _ _ _ Hdefinite _ (Hterms x)). constructor.
      + specialize (Hrigid x Hdefinite). now rewrite equal_refl in Hrigid.
    - inversion 1. constructor.
    - inversion 1. now constructor.
    - apply apply_within, Forall2_from_map. intros p Hp. apply IH; eauto using linear_argument.
      intros x Hx%Hrigid. pose proof (in_list_sum _ _ (in_map (uses x) _ _ Hp)). lia.
    - apply linear_power in Hlinear as (Hcount & Hcontext & Hbase). apply power_within.
      + now rewrite (value_replaced _ v v').
      + apply alike_from_map. intros p Hp. apply IH; auto. intros x Hx%Hrigid.
        pose proof (in_list_sum _ _ (in_gather (fun q => [uses x q]) _ _ Hp _ (in_eq _ _))). lia.
      + apply IHbase; [exact Hbase|]. intros x Hx%Hrigid. lia.
  Qed.

  (** [holds] under each valuation that follows the instance and makes the right choice for the variables in use. *)
  Let by_choice (used : positive -> nat) (holds : valuation -> Prop) : Prop :=
    exists chosen, fitting chosen /\
      forall v', follows v' -> (forall x, used x <> 0 -> loose x -> term_of v' x = chosen x) -> holds v'.

  Let any_choice : substitution := fun x => sample v (pattern_for i x).
  Let any_choice_fits : fitting any_choice := fun x => denotes_sample Q v (pattern_for i x).

  Let readable (p : pattern) : Prop := forall t,
    linear p -> (forall x, loose x -> uses x p <= 1) -> has (substituted i p) t ->
    by_choice (fun x => uses x p) (fun v' => denotes Q v' p t).

  (** The choices for two arguments do not conflict, since they share no variable that leaves a choice. *)
  Lemma arguments_readable ps ts :
    (forall p, In p ps -> readable p /\ linear p) -> (forall x, loose x -> list_sum (map (uses x) ps) <= 1) ->
    Forall2 (fun p => has (substituted i p)) ps ts ->
    by_choice (fun x => list_sum (map (uses x) ps)) (fun v' => Forall2 (denotes Q v') ps ts).
  Proof.
    intros Hparts Honce Hall. induction Hall as [|p t ps ts Ht _ IH]; simpl in *; [exists any_choice; auto|].
    destruct IH as (later & Hlater & Htail); [auto|intros x Hx%Honce; lia|].
    destruct (Hparts p) as [Hreadable Hlinear]; [auto|].
    destruct (Hreadable t Hlinear) as (first & Hfirst & Hhead); [intros x Hx%Honce; lia|exact Ht|].
    exists (fun x => if uses x p =? 0 then later x else first x). split; [intros x; now destruct (uses x p =? 0)|].
    intros v' Hfollows Hchosen. constructor; [apply Hhead|apply Htail]; try exact Hfollows; intros x Hused Hx;
      specialize (Honce x Hx); rewrite Hchosen by (auto; lia); destruct (Nat.eqb_spec (uses x p) 0); auto; lia.
  Qed.

  (** The term says what was chosen for each variable that occurs once. *)
  Lemma substituted_readable p : readable p.
  Proof.
    induction p as [x| | |f ps IH|open e C base IH IHbase] using pattern_induction; intros t Hlinear Honce Ht.
    - exists (fun y => if equal y x then t else any_choice y).
      split; [intros y; now destruct (equal_spec y x) as [->|]|].
      intros v' Hfollows Hchosen. specialize (Hchosen x). simpl in Hchosen. rewrite equal_refl in Hchosen.
      destruct (definite (pattern_for i x)) eqn:Hdefinite; [|rewrite <- Hchosen by auto; constructor].
      apply (substituted_rigid v' (Unknown x)); auto. unfold loose. simpl. intros y.
      destruct (equal_spec y x); congruence.
    - exists any_choice. split; [exact any_choice_fits|]. intros v' Hfollows _. now apply substituted_rigid.
    - exists any_choice. split; [exact any_choice_fits|]. intros v' Hfollows _. now apply substituted_rigid.
    - apply apply_iff in Ht as (ts & -> & Hall). apply (proj1 (Forall2_map_left _ has ps ts)) in Hall.
      apply arguments_readable in Hall as (chosen & Hfits & Hall); eauto using linear_argument.
      exists chosen. auto using denotes_apply.
    - apply linear_power in Hlinear as (Hcount & Hcontext & Hbase). apply power_iff in Ht as (k & b & Hk & Hb & Ht).
      cbn [uses] in *. destruct (IHbase b Hbase) as (chosen & Hfits & Hread); [intros x Hx%Honce; lia|exact Hb|].
      exists chosen. split; [exact Hfits|]. intros v' Hfollows Hchosen. apply (denotes_power _ _ _ _ _ _ k b).
      + now rewrite <- (value_replaced (counts i) v v' (proj2 Hfollows)).
      + apply Hread; [exact Hfollows|]. intros x Hused. apply Hchosen. lia.
      + revert Ht. apply surrounds_within, alike_copies, alike_from_map. intros p Hp.
        apply substituted_rigid; auto. intros x Hx%Honce.
        pose proof (in_list_sum _ _ (in_gather (fun q => [uses x q]) _ _ Hp _ (in_eq _ _))). lia.
  Qed.

  (** If the copies are respected, each term of the instance is one of the pattern. *)
  Theorem instantiate_exact p xs t :
    respects_copies i p xs = true -> incl (unknowns p) xs -> linear p -> has (instantiate i p) t ->
    exists v', follows v' /\ denotes Q v' p t.
  Proof.
    intros Hrespects Hlisted Hlinear Ht%canonical_same%substituted_readable; [|exact Hlinear|].
    - destruct Ht as (chosen & Hfits & Hread).
      exists {| term_of := chosen; number_of := fun n => value v (count_for (counts i) n) |}.
      split; [|apply Hread]; now try split.
    - intros x Hx. destruct (member_spec x (unknowns p)) as [Hin|Hout]; [|rewrite uses_unknown; auto].
      apply Hlisted, (forallb_in _ _ _ Hrespects) in Hin. rewrite Hx in Hin. apply Nat.eqb_eq in Hin. lia.
  Qed.
End Instances.

Lemma pattern_of_atoms t : atoms (pattern_of t) = [].
Proof.
  induction t as [x|f ts IH] using term_induction; [reflexivity|]. simpl.
  induction ts as [|t ts IHts]; simpl in *; [reflexivity|]. rewrite IH, IHts; auto.
Qed.

Lemma pattern_of_replaceable counts t : replaceable counts (atoms (pattern_of t)) = true.
Proof. now rewrite pattern_of_atoms. Qed.
