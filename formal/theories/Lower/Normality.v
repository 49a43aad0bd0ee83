(** Patterns all of whose terms are normal, and patterns none of whose terms is. *)

From Trsbound Require Export Lower.Instance.
From Trsbound Require Import Estimate.Shape.

Section Tests.
  Variables (Q : list term) (is_normal : positive -> bool).

  (** No term of Q has this symbol, which the blank counts as. Any constant would be sound. *)
  Variable unused : positive.

  Fixpoint shape_of (p : pattern) : shape :=
    match p with
    | Unknown x => Known x
    | Blank => Rigid unused []
    | Apply f ps => Rigid f (map shape_of ps)
    | Wildcard | Power _ _ _ _ => Gap
    end.

  Definition has_head (p : pattern) (q : term) : bool :=
    match p, q with Apply f _, App g _ => Pos.eqb f g | _, _ => false end.

  Definition any_copies (C : frames pattern) (base : pattern) : pattern := Power true [] C base.

  (** A power begins like its base, or like its context around any number of further copies. *)
  Fixpoint beginnings (p : pattern) : list pattern :=
    match p with
    | Power _ _ C base => plug Apply C (any_copies C base) :: beginnings base
    | _ => [p]
    end.

  (** Some term of [p] may have the symbols of [q]. Unlike a shape, this looks into powers. *)
  Fixpoint may_begin (q : term) (p : pattern) : bool :=
    match q with
    | Var _ => true
    | App g qs =>
        existsb (fun top =>
          match top with
          | Apply f ps =>
              Pos.eqb f g &&
              (fix each qs ps := match qs, ps with q :: qs, p :: ps => may_begin q p && each qs ps | _, _ => true end)
                qs ps
          | Blank => false
          | _ => true
          end) (beginnings p)
    end.

  Definition no_redex_at_root (p : pattern) : bool :=
    match filter (has_head p) Q with
    | [] => true
    | some =>
        let whole := fill (shape_of p) 1 in
        forallb (fun q => if unify (apart q) whole then negb (may_begin q p) else true) some
    end.

  Fixpoint no_redex_on_the_way (C : frames pattern) (filling : pattern) : bool :=
    match C with
    | [] => true
    | _ :: rest => no_redex_at_root (plug Apply C filling) && no_redex_on_the_way rest filling
    end.

  Fixpoint has_no_redex (p : pattern) : bool :=
    match p with
    | Unknown x => is_normal x
    | Blank | Wildcard => true
    | Apply _ ps => no_redex_at_root p && forallb has_no_redex ps
    | Power _ _ C base =>
        no_redex_on_the_way C (any_copies C base) && all_siblings has_no_redex C && has_no_redex base
    end.

  Definition surely_normal (p : pattern) : bool := is_empty Q || has_no_redex p.

  (** A guess at the values that make [q] into [p]. *)
  Fixpoint read_values (q : term) (p : pattern) : list (positive * pattern) :=
    match q, p with
    | Var x, _ => [(x, p)]
    | App _ qs, Apply _ ps =>
        (fix each qs ps := match qs, ps with q :: qs, p :: ps => read_values q p ++ each qs ps | _, _ => [] end) qs ps
    | _, _ => []
    end.

  Definition is_instance (p : pattern) (q : term) : bool :=
    let i := {| values := dictionary_of (read_values q p); counts := [] |} in
    let left := pattern_of q in
    equal (instantiate i left) p && respects_copies i left (unknowns left).

  (** Powers are left out, since they may be empty. *)
  Fixpoint surely_reducible (p : pattern) : bool :=
    match p with
    | Apply _ ps => existsb (fun q => has_head p q && is_instance p q) Q || existsb surely_reducible ps
    | _ => false
    end.

  Variable v : valuation.
  Notation has := (denotes Q v).

  Let grounded : term -> term := substitute (fun _ => App unused []).

  (** Each term of a pattern fits its shape, once its variables are made the constant. *)
  Lemma shape_fits p : forall t, has p t -> fits (fun x => grounded (term_of v x)) (shape_of p) (grounded t).
  Proof.
    induction p as [x| | |f ps IH|] using pattern_induction; intros t Ht; try apply fits_gap.
    - inversion Ht. apply (fits_known (fun x => grounded (term_of v x))).
    - inversion Ht. repeat constructor.
    - apply apply_iff in Ht as (ts & -> & Hall). constructor. induction Hall; simpl in *; auto 6.
  Qed.

  Lemma any_copies_has C base k b t : has base b -> surrounds has (copies k C) b t -> has (any_copies C base) t.
  Proof. apply denotes_power, Nat.le_0_l. Qed.

  Lemma beginnings_cover p : forall t, has p t -> exists top, In top (beginnings p) /\ has top t.
  Proof.
    induction p as [| | | |open e C base _ IH] using pattern_induction; intros t Ht; simpl; eauto.
    apply power_iff in Ht as ([|k] & b & _ & Hb & Ht).
    - inversion Ht; subst. destruct (IH _ Hb) as (top & Hin & Htop). eauto.
    - apply surrounds_app in Ht as (middle & Hmiddle & Ht). eexists. split; [now left|].
      apply plug_iff. eauto using any_copies_has.
  Qed.

  Lemma may_begin_complete sigma q : forall p, has p (substitute sigma q) -> may_begin q p = true.
  Proof.
    induction q as [|g qs IH] using term_induction; [easy|]. intros p (top & Hin & Htop)%beginnings_cover.
    apply existsb_exists. exists top. split; [exact Hin|]. clear Hin.
    destruct top as [| | |f ps|]; try easy. apply apply_iff in Htop as (ts & [= -> <-] & Hall).
    rewrite Pos.eqb_refl. cbn [andb]. revert ps Hall.
    induction qs as [|q qs IHqs]; intros [|first ps] Hall; try easy. inversion Hall; subst.
    apply andb_true_iff. split; [apply IH|apply IHqs]; auto using in_eq, in_cons.
  Qed.

  (** An instance of a term of Q stays one when its variables, the blank among them, become a constant. *)
  Lemma no_redex_at_root_sound f ps ts :
    no_redex_at_root (Apply f ps) = true -> Forall2 has ps ts -> Forall (q_normal Q) ts -> q_normal Q (App f ts).
  Proof.
    intros Hcheck Hhas%(denotes_apply _ _ f) Harguments Hreducible. pose proof (shape_fits _ _ Hhas) as Hfits.
    inversion Hreducible as [g qs sigma Hq|g us t Hin Hbelow]; subst; [|exact (Forall_in _ _ _ Harguments Hin Hbelow)].
    assert (Hlisted : In (App f qs) (filter (has_head (Apply f ps)) Q))
      by (apply filter_In; simpl; auto using Pos.eqb_refl).
    unfold no_redex_at_root in Hcheck. destruct (filter _ Q); [easy|]. apply (forallb_in _ _ _ Hcheck) in Hlisted.
    rewrite (may_begin_complete sigma (App f qs) _ Hhas) in Hlisted.
    apply (joint_fill _ (fun x => grounded (sigma x))) in Hfits.
    edestruct unify_complete as (unifier & Hunifies & _); [|now rewrite Hunifies in Hlisted].
    rewrite Hfits, joint_apart. symmetry. exact (substitute_twice _ sigma (App f qs)).
  Qed.

  Lemma all_normal ps ts :
    (forall p t, In p ps -> has p t -> q_normal Q t) -> Forall2 has ps ts -> Forall (q_normal Q) ts.
  Proof. induction 2; simpl in *; constructor; eauto. Qed.

  (** A context that passes keeps a normal term normal. *)
  Lemma no_redex_on_the_way_sound C filling h t :
    no_redex_on_the_way C filling = true -> (forall p u, In p (siblings C) -> has p u -> q_normal Q u) ->
    has filling h -> q_normal Q h -> surrounds has C h t -> q_normal Q t.
  Proof.
    intros Hcheck Hsiblings Hfilling Hh Ht. induction Ht as [|f i others ts C h t Hothers Ht IH]; [exact Hh|].
    apply andb_true_iff in Hcheck as [Hroot Hrest]. simpl in Hsiblings. apply (no_redex_at_root_sound _ _ _ Hroot).
    - apply Forall2_put. exists t, ts. split; [|auto]. apply plug_iff. eauto.
    - apply all_normal in Hothers; [|eauto using in_or_app]. destruct (put_between i ts) as (before & after & -> & ->).
      apply Forall_app in Hothers. apply Forall_middle. intuition eauto using in_or_app.
  Qed.

  Definition normal_on (xs : list positive) : Prop := forall x, In x xs -> q_normal Q (term_of v x).

  (** By induction on the pattern and on the number of copies. *)
  Theorem surely_normal_sound normals p t :
    is_normal = is_in normals -> normal_on normals -> surely_normal p = true -> has p t -> q_normal Q t.
  Proof.
    intros Hfiled Hnormals [Hempty%is_empty_iff|Hcheck]%orb_true_iff; [rewrite Hempty; auto using normal_without_q|].
    revert Hcheck t.
    induction p as [x| | |f ps IH|open e C base IH IHbase] using pattern_induction; cbn [has_no_redex]; intros Hcheck t.
    - inversion 1. apply Hnormals, is_in_iff. now rewrite <- Hfiled.
    - inversion 1. apply normal_variable.
    - now inversion 1.
    - apply andb_true_iff in Hcheck as [Hroot Harguments]. intros (ts & -> & Hall)%apply_iff.
      apply (no_redex_at_root_sound _ _ _ Hroot Hall). revert Hall. apply all_normal. eauto using forallb_in.
    - apply andb_true_iff in Hcheck as [[Hway Hsiblings]%andb_true_iff Hbase]. intros (k & b & _ & Hb & Ht)%power_iff.
      revert t Ht. induction k as [|k IHk]; simpl; intros t Ht; [inversion Ht; subst; auto|].
      apply surrounds_app in Ht as (middle & Hmiddle & Ht).
      apply (no_redex_on_the_way_sound C (any_copies C base) middle); eauto using all_siblings_in, any_copies_has.
  Qed.

  (** Each term has an instance of a term of Q at the same place. *)
  Theorem surely_reducible_sound p : surely_reducible p = true -> forall t, has p t -> q_reducible Q t.
  Proof.
    induction p as [| | |f ps IH|] using pattern_induction; try discriminate.
    intros [(q & Hq & Hroot)%existsb_exists|(p & Hp & Hbelow)%existsb_exists]%orb_true_iff t Ht.
    - apply andb_true_iff in Hroot as [Hhead [Hequal%equal_iff Hcopies]%andb_true_iff]. rewrite <- Hequal in Ht.
      apply (instantiate_exact _ _ _ _ _ _ Hcopies (incl_refl _) (pattern_of_replaceable _ _)) in Ht
        as (v' & _ & ->%pattern_of_iff).
      destruct q; [discriminate|]. now constructor.
    - apply apply_iff in Ht as (ts & -> & Hall). specialize (IH p Hp Hbelow).
      apply in_split in Hp as (before & after & ->). apply Forall2_app_inv_l in Hall as (first & rest & _ & Hrest & ->).
      inversion Hrest; subst. eauto using reducible_below, in_elt.
  Qed.
End Tests.
