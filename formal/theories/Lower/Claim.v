(** What a statement claims, and that each move is sound for each term of the subpattern that it replaces. *)

From Trsbound Require Export Lower.Move Lower.Progress.

(** [v'] is [v] but for the new names. *)
Definition extends (Q : list term) (e : effect) (v v' : valuation) : Prop :=
  (forall x, ~ In x (new_normals e ++ new_arbitrary e) -> term_of v' x = term_of v x) /\
  (forall n, ~ In n (new_counters e) -> v' n = v n) /\
  normal_on Q v' (new_normals e).

Definition updated {A} (f : positive -> A) (x : positive) (a : A) (y : positive) : A := if equal y x then a else f y.

(** An update takes effect. *)
Lemma updated_here {A} (f : positive -> A) x a : updated f x a x = a.
Proof. unfold updated. now rewrite equal_refl. Qed.

(** It changes nothing else. *)
Lemma updated_elsewhere {A} (f : positive -> A) x a y : ~ In y [x] -> updated f x a y = f y.
Proof. unfold updated. simpl. destruct (equal_spec y x); intuition congruence. Qed.

Section Claims.
  Variables (p : problem) (horizon : nat).
  Notation P := (general p).
  Notation Q := (normal_for P).

  Definition in_target (s : statement) (v : valuation) (t : term) : Prop :=
    match target s with Some r => denotes Q v r t | None => True end.

  Definition true_under (v : valuation) (s : statement) : Prop :=
    normal_on Q v (unknowns (source s)) ->
    forall t, denotes Q v (source s) t -> arrives P horizon t (in_target s v) (worth v (price s)).

  (** The lemmas are true wherever their fixed counters have the values of [rho]. *)
  Definition known_at (known : list known_lemma) (rho : numbers) : Prop :=
    forall s fixed (v : valuation), In (s, fixed) known -> (forall n, In n fixed -> v n = rho n) -> true_under v s.

  Variables (unused : positive) (known : list known_lemma) (normals arbitrary : list positive) (v : valuation).
  Hypothesis Hnormals : normal_on Q v normals.

  (** [t] arrives at a term of the outcome, for some values of the new names. *)
  Definition achieves (t : term) (e : effect) : Prop :=
    arrives P horizon t (fun t' => exists v', extends Q e v v' /\ denotes Q v' (outcome e) t') (worth v (earned e)).

  (** For a move that brings no new variable or counter. *)
  Lemma achieves_plainly t u earned :
    arrives P horizon t (denotes Q v u) (worth v earned) -> achieves t (plainly u earned).
  Proof.
    intros Harrives. apply (arrives_weaken _ _ _ _ _ _ _ Harrives); [|apply Qle_refl].
    intros t' Ht'. exists v. now repeat split.
  Qed.

  (** Each term of a checked instance is one of the pattern, under a valuation that is normal where it must be. *)
  Lemma check_instance_sound u left xs i t done :
    check_instance Q unused normals arbitrary u left (distinct xs) i = Ok done -> incl (unknowns left) xs ->
    replaceable (counts i) (atoms left) = true -> denotes Q v u t ->
    exists v', follows Q i v v' /\ denotes Q v' left t /\ normal_on Q v' xs.
  Proof.
    intros [->%equal_iff [_ [Hvalues [Hcopies _]%required]%required]%required]%required Hlisted Hlinear Ht.
    apply (instantiate_exact _ _ _ _ _ _ Hcopies) in Ht as (v' & Hfollows & Ht);
      [|intros x Hx; apply in_distinct; auto|exact Hlinear].
    exists v'. do 2 (split; [assumption|]). intros x Hx%in_distinct%(in_map (pattern_for i))%(forallb_in _ _ _ Hvalues).
    exact (surely_normal_sound _ _ _ _ _ _ _ eq_refl Hnormals Hx (proj1 Hfollows x)).
  Qed.

  (** An instance of a listed rule fires on normal arguments. *)
  Lemma instance_steps listed l r sigma :
    instance_in listed (l, r) = true -> incl listed (rules p) -> Forall (q_normal Q) (arguments (substitute sigma l)) ->
    exists general, In general listed /\ step_at P general [] (substitute sigma l) (substitute sigma r).
  Proof.
    intros ([[|f ls] right] & Hin & Hmatches)%existsb_exists Hlisted; [discriminate|].
    apply rule_matches_instance in Hmatches as [tau Hinstance]. cbn [fst snd] in Hinstance.
    apply pair_equal_spec in Hinstance as [-> ->]. rewrite !substitute_twice. intros Hnormal.
    exists (App f ls, right). split; [exact Hin|]. do 2 constructor; auto.
  Qed.

  (** Each term takes one step, and the variables of the rule keep what that term has for them. *)
  Lemma rewrite_sound u r i e t :
    check_rewrite p Q unused normals arbitrary u r i = Ok e -> denotes Q v u t -> achieves t e.
  Proof.
    destruct r as [l r].
    intros [Hrule (done & Hinstance%blaming_ok & [Harguments [= <-]]%required)%obtained]%required Ht.
    apply achieves_plainly.
    assert (Hnormal : Forall (q_normal Q) (arguments t)).
    { destruct u; try discriminate. apply apply_iff in Ht as (ts & -> & Hall). revert Hall. apply all_normal.
      intros q t Hq%(forallb_in _ _ _ Harguments). exact (surely_normal_sound _ _ _ _ _ _ _ eq_refl Hnormals Hq). }
    apply (check_instance_sound _ _ _ _ _ _ Hinstance) in Ht as (v' & Hfollows & ->%pattern_of_iff & _);
      auto using incl_appl, incl_refl, pattern_of_replaceable.
    assert (exists general, step_at P general [] (substitute (term_of v') l) (substitute (term_of v') r) /\
                            (instance_in (strict p) (l, r) = true -> In general (strict p)))
      as (general & Hstep & Hstrict).
    { destruct (instance_in (strict p) (l, r)) eqn:Hstrict.
      - destruct (instance_steps _ _ _ _ Hstrict (incl_appl _ (incl_refl _)) Hnormal) as (general & Hin & Hstep). eauto.
      - destruct (instance_steps _ _ _ _ Hrule (incl_appr _ (incl_refl _)) Hnormal) as (general & _ & Hstep).
        now exists general. }
    apply (arrives_weaken _ _ _ _ _ _ _ (arrives_by_step _ _ _ _ _ _ Hstep)).
    - intros ? <-. apply (instantiate_covers _ _ _ _ _ _ Hfollows (pattern_of_replaceable _ _)).
      now apply pattern_of_iff.
    - rewrite worth_flat. destruct (instance_in (strict p) (l, r)); [|apply of_nat_nonnegative].
      unfold weight_in. now rewrite (proj2 (member_iff general (counted P)) (Hstrict eq_refl)).
  Qed.

  Let with_result (z : positive) (t : term) : valuation := {| term_of := updated (term_of v) z t; number_of := v |}.

  (** The variable for a result stands for that result. *)
  Lemma result_denotes z t : denotes Q (with_result z t) (Unknown z) t.
  Proof. rewrite <- (updated_here (term_of v) z t) at 2. apply (denotes_unknown Q (with_result z t)). Qed.

  (** The result becomes the normal form that this term reaches. *)
  Lemma normalize_sound u z e t : check_normalize p Q u z = Ok e -> denotes Q v u t -> achieves t e.
  Proof.
    intros [Hstrict%subset_iff [= <-]]%required Ht.
    apply (arrives_weaken _ _ _ (q_normal Q) _ (if surely_reducible Q u then 1 else 0)%Q).
    - destruct (surely_reducible Q u) eqn:Hreducible; [|now apply normalizing_arrives].
      apply normalizing_takes_a_step; eauto using surely_reducible_sound.
    - intros t' Hnormal. exists (with_result z t'). repeat split; [apply updated_elsewhere| |apply result_denotes].
      intros x [<-|[]]. simpl. now rewrite updated_here.
    - cbn [earned]. rewrite worth_flat. apply Qle_refl.
  Qed.

  (** The lemma is used under the valuation that this term determines. *)
  Lemma use_sound u number i z e t :
    known_at known v -> check_use Q unused known normals arbitrary u number i z = Ok e -> denotes Q v u t ->
    achieves t e.
  Proof.
    unfold check_use. destruct (nth_error known number) as [[s fixed]|] eqn:Hfact; [|discriminate].
    intros Hknown [Hfixed [Hlinear (done & Hinstance & [= <-])%obtained]%required]%required Ht.
    unfold replaceable, statement_atoms in Hlinear. rewrite !forallb_app, !andb_true_iff in Hlinear.
    destruct Hlinear as (Hsource & Htarget & Hprice).
    apply (check_instance_sound _ _ _ _ _ _ Hinstance (incl_refl _) Hsource) in Ht as (v' & Hfollows & Ht & Hnormal).
    assert (Htrue : true_under v' s).
    { apply (Hknown s fixed v' (nth_error_In _ _ Hfact)). intros n Hn%(forallb_in _ _ _ Hfixed).
      rewrite (proj2 Hfollows). unfold count_for. destruct (lookup n (counts i)); [discriminate|apply value_just]. }
    specialize (Htrue Hnormal t Ht). pose proof (worth_replaced _ _ _ _ (proj2 Hfollows) Hprice) as Hworth.
    unfold in_target, of_target in *. destruct (target s) as [r|]; [apply achieves_plainly|];
      (apply (arrives_weaken _ _ _ _ _ _ _ Htrue); [|cbn [earned]; lra]); intros t' Ht'.
    - now apply (instantiate_covers _ _ _ _ _ _ Hfollows).
    - exists (with_result z t'). repeat split; [apply updated_elsewhere|easy|apply result_denotes].
  Qed.

  (** The term has some number of copies, and the new counter says which. *)
  Lemma name_sound u k e t : check_name u k = Ok e -> denotes Q v u t -> achieves t e.
  Proof.
    destruct u as [| | | |[|] least C base]; try discriminate.
    intros [Hnew%negb_true_iff%member_false [= <-]]%required (actual & b & Hactual & Hb & Ht)%power_iff.
    apply arrives_here; [|cbn [earned]; now rewrite worth_flat].
    set (v' := {| term_of := term_of v; number_of := updated v k (actual - value v least) |}).
    assert (Hsame : forall a, In a (atoms_in least ++ gather atoms C ++ atoms base) -> v' (fst a) = v (fst a)).
    { intros a Ha%(in_map fst). apply updated_elsewhere. now intros [->|[]]. }
    exists v'. repeat split; [apply updated_elsewhere|easy|]. apply (denotes_power _ _ _ _ _ _ actual b).
    - unfold allows in *. rewrite value_sum, value_just, (value_agree v v') by auto using in_or_app.
      unfold atom_value. simpl. rewrite updated_here. lia.
    - revert Hb. apply denotes_agree; auto 7 using in_or_app.
    - revert Ht. apply surrounds_within, alike_copies, alike_refl. intros q Hq%(in_gather atoms).
      apply denotes_agree; auto 8 using in_or_app.
  Qed.

  (** No step is taken. *)
  Lemma widen_sound u narrow wide e t :
    check_widen Q unused normals arbitrary u narrow wide = Ok e -> denotes Q v u t -> achieves t e.
  Proof.
    intros [->%equal_iff [_ [Hwithin [= <-]]%required]%required]%required Ht.
    apply achieves_plainly, arrives_here; [|now rewrite worth_flat]. rewrite canonical_same in *.
    exact (lies_within_sound _ _ _ _ Hnormals _ _ Hwithin _ Ht).
  Qed.

  Theorem check_move_sound u m e t :
    known_at known v -> check_move p Q unused known normals arbitrary u m = Ok e -> denotes Q v u t -> achieves t e.
  Proof.
    intros Hknown. destruct m; [apply rewrite_sound|apply normalize_sound|intros Hcheck%blaming_ok; revert Hcheck..];
      [now apply use_sound|apply name_sound|apply widen_sound].
  Qed.
End Claims.
