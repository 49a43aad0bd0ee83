(** Patterns, and the set of terms that each stands for under a valuation. *)

From Trsbound Require Export Lower.Count Lower.Frames Rewriting.Normal.

(** [Power false e C t] is [C]^e(t), and [Power true e C t] is [C]^(e+?)(t). *)
Inductive pattern :=
| Unknown (x : positive)
| Blank
| Wildcard
| Apply (f : positive) (ps : list pattern)
| Power (open : bool) (e : quantity) (C : frames pattern) (base : pattern).

(** Induction with a hypothesis for each argument, and for each argument beside the hole of a context. *)
Lemma pattern_induction (P : pattern -> Prop) :
  (forall x, P (Unknown x)) -> P Blank -> P Wildcard ->
  (forall f ps, (forall p, In p ps -> P p) -> P (Apply f ps)) ->
  (forall open e C base, (forall p, In p (siblings C) -> P p) -> P base -> P (Power open e C base)) ->
  forall p, P p.
Proof.
  intros Hunknown Hblank Hwildcard Happly Hpower. fix IH 1. intros [x| | |f ps|open e C base]; [easy..| |].
  - apply Happly, Forall_forall. induction ps; constructor; [apply IH|assumption].
  - apply Hpower; [|apply IH]. apply Forall_forall. induction C as [|[head others] C IHC]; [constructor|].
    apply Forall_app. split; [|exact IHC]. simpl. induction others; constructor; [apply IH|assumption].
Qed.

Definition same_count : forall e e' : quantity, {e = e'} + {e <> e'}.
Proof. repeat decide equality. Defined.

Fixpoint same_pattern (p q : pattern) : {p = q} + {p <> q}.
Proof.
  pose proof (list_eq_dec same_pattern) as same_list.
  decide equality; auto using Pos.eq_dec, same_count, bool_dec.
  apply list_eq_dec. intros [[f i] ps] [[g j] qs].
  destruct (Pos.eq_dec f g), (Nat.eq_dec i j), (same_list ps qs); (left + right); congruence.
Defined.

#[export, refine] Instance comparable_pattern : Comparable pattern :=
  {| equal p q := if same_pattern p q then true else false;
     rough_key _ := 1%positive; ordering _ _ := Eq; hash _ := 1%positive |}.
Proof. intros p q. now destruct (same_pattern p q). Defined.

Fixpoint unknowns (p : pattern) : list positive :=
  match p with
  | Unknown x => [x]
  | Blank | Wildcard => []
  | Apply _ ps => flat_map unknowns ps
  | Power _ _ C base => gather unknowns C ++ unknowns base
  end.

Fixpoint atoms (p : pattern) : list atom :=
  match p with
  | Unknown _ | Blank | Wildcard => []
  | Apply _ ps => flat_map atoms ps
  | Power _ e C base => atoms_in e ++ gather atoms C ++ atoms base
  end.

Fixpoint definite (p : pattern) : bool :=
  match p with
  | Unknown _ | Blank => true
  | Wildcard => false
  | Apply _ ps => forallb definite ps
  | Power open _ C base => negb open && all_siblings definite C && definite base
  end.

Fixpoint pattern_of (t : term) : pattern :=
  match t with Var x => Unknown x | App f ts => Apply f (map pattern_of ts) end.

Record valuation := { term_of : substitution; number_of :> positive -> nat }.

(** An exponent of value [least] allows [k] copies. *)
Definition allows (open : bool) (least k : nat) : Prop := if open then least <= k else k = least.

(** One term of the pattern. *)
Fixpoint sample (v : valuation) (p : pattern) : term :=
  match p with
  | Unknown x => term_of v x
  | Blank | Wildcard => Var 1
  | Apply f ps => App f (map (sample v) ps)
  | Power _ e C base => plug App (copies (value v e) (map_frames (sample v) C)) (sample v base)
  end.

(** What a part has, the whole has. *)
Lemma in_flat_map_part {A B} (g : A -> list B) l a : In a l -> incl (g a) (flat_map g l).
Proof. intros Ha b Hb. apply in_flat_map. eauto. Qed.

Section Meaning.
  Variable Q : list term.

  Inductive denotes (v : valuation) : pattern -> term -> Prop :=
  | denotes_unknown x : denotes v (Unknown x) (term_of v x)
  | denotes_blank : denotes v Blank (Var 1)
  | denotes_wildcard t : q_normal Q t -> denotes v Wildcard t
  | denotes_apply f ps ts : Forall2 (denotes v) ps ts -> denotes v (Apply f ps) (App f ts)
  | denotes_power open e C base k b t :
      allows open (value v e) k -> denotes v base b -> surrounds (denotes v) (copies k C) b t ->
      denotes v (Power open e C base) t.

  (** The terms of an application. *)
  Lemma apply_iff v f ps t : denotes v (Apply f ps) t <-> exists ts, t = App f ts /\ Forall2 (denotes v) ps ts.
  Proof. split; [inversion 1; eauto|intros (ts & -> & Hall); now constructor]. Qed.

  (** The terms of a power. *)
  Lemma power_iff v open e C base t :
    denotes v (Power open e C base) t <->
    exists k b, allows open (value v e) k /\ denotes v base b /\ surrounds (denotes v) (copies k C) b t.
  Proof. split; [inversion 1; eauto|intros (k & b & Hk & Hb & Ht); eauto using denotes_power]. Qed.

  (** A filled context has the terms that the context relates to those of the filling. *)
  Lemma plug_iff v C p t : denotes v (plug Apply C p) t <-> exists h, denotes v p h /\ surrounds (denotes v) C h t.
  Proof.
    split.
    - revert t. induction C as [|[[f i] others] C IH]; simpl; intros t; [eauto using no_frame|].
      intros (whole & -> & (inner & ts & (h & Hh & Hinner)%IH & Hothers & ->)%Forall2_put)%apply_iff.
      eauto using outer_frame.
    - intros (h & Hh & Hsurrounds). induction Hsurrounds; simpl; [exact Hh|]. constructor. apply Forall2_put. eauto 6.
  Qed.

  (** A term as a pattern stands for its instance. *)
  Lemma pattern_of_iff v l t : denotes v (pattern_of l) t <-> t = substitute (term_of v) l.
  Proof.
    revert t. induction l as [x|f ls IH] using term_induction; intros t; simpl.
    - split; [now inversion 1|intros ->; constructor].
    - rewrite apply_iff. setoid_rewrite Forall2_map_left. split.
      + intros (ts & -> & Hall). f_equal. revert Hall. apply Forall2_only. intros l t Hin. now apply IH.
      + intros ->. eexists. split; [reflexivity|]. induction ls; simpl in *; constructor; [apply IH|]; auto.
  Qed.

  (** * Inclusion, part by part *)

  Notation lies_in v v' := (within (denotes v) (denotes v')).

  (** An application lies within another if its arguments do. *)
  Lemma apply_within v v' f ps qs : Forall2 (lies_in v v') ps qs -> lies_in v v' (Apply f ps) (Apply f qs).
  Proof. intros Hparts t (ts & -> & Hall)%apply_iff. constructor. eauto using Forall2_within. Qed.

  (** A power lies within another if its counts, its context and its base do. *)
  Lemma power_within (v v' : valuation) open open' e e' C C' base base' :
    (forall k, allows open (value v e) k -> allows open' (value v' e') k) ->
    alike (lies_in v v') C C' -> lies_in v v' base base' ->
    lies_in v v' (Power open e C base) (Power open' e' C' base').
  Proof.
    intros Hexponent Hcontext Hbase t (k & b & Hk & Hb & Ht)%power_iff.
    apply (denotes_power _ _ _ _ _ k b); eauto using surrounds_within, alike_copies.
  Qed.

  (** A pattern depends only on its own variables and counters. *)
  Lemma denotes_agree (v v' : valuation) p :
    (forall x, In x (unknowns p) -> term_of v' x = term_of v x) ->
    (forall a, In a (atoms p) -> v' (fst a) = v (fst a)) ->
    lies_in v v' p p.
  Proof.
    induction p as [x| | |f ps IH|open e C base IH IHbase] using pattern_induction; simpl; intros Hterms Hnumbers.
    - inversion 1. rewrite <- Hterms by auto. constructor.
    - inversion 1. constructor.
    - inversion 1. now constructor.
    - apply apply_within, Forall2_refl. intros p Hp. apply IH; [exact Hp|..]; intros ? Hin.
      + now apply Hterms, (in_flat_map_part _ _ _ Hp).
      + now apply Hnumbers, (in_flat_map_part _ _ _ Hp).
    - apply power_within; [| |auto 7 using in_or_app].
      + now rewrite (value_agree v v') by auto using in_or_app.
      + apply alike_refl. intros p Hp.
        apply IH; [exact Hp|..]; intros ? Hin%(in_gather _ _ _ Hp); auto 6 using in_or_app.
  Qed.

  (** * Every pattern has a term, and a definite one has no other *)

  (** Every pattern has a term. *)
  Lemma denotes_sample v p : denotes v p (sample v p).
  Proof.
    induction p as [x| | |f ps IH|open e C base IH IHbase] using pattern_induction; simpl;
      try (constructor; auto using normal_variable).
    - induction ps; simpl in *; auto 6.
    - apply (denotes_power _ _ _ _ _ (value v e) (sample v base)); [now destruct open; simpl|exact IHbase|].
      rewrite <- map_copies. apply surrounds_chosen. intros p Hp%siblings_copies. auto.
  Qed.

  (** A definite pattern has no other. *)
  Lemma definite_only v p : definite p = true -> forall t, denotes v p t -> t = sample v p.
  Proof.
    induction p as [x| | |f ps IH|open e C base IH IHbase] using pattern_induction; simpl; intros Hdefinite t;
      try now inversion 1.
    - intros (ts & -> & Hall)%apply_iff. f_equal. revert Hall. apply Forall2_only. eauto using forallb_in.
    - destruct open; [discriminate|]. simpl in Hdefinite. apply andb_true_iff in Hdefinite as [Hcontext Hbase].
      intros (k & b & -> & ->%(IHbase Hbase) & Ht)%power_iff. rewrite <- map_copies. revert Ht. apply surrounds_only.
      intros p u Hp%siblings_copies. eauto using all_siblings_in.
  Qed.
End Meaning.
