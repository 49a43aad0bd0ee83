(** The callees of a rule in one pass over its right side, for checks that ask only whether a path stays in a map.
    [callees] takes time in the square of the depth. *)

From Trsbound Require Export Rewriting.Usable Estimate.Firing.

Section Survey.
  Variables (E : estimator) (context : list term) (through : position_map).

  Let findings : Type := list (bool * rule).

  Definition survey_each (survey : term -> bool -> findings -> shape * findings) (f : symbol) (inside : bool) :=
    fix go (ts : list term) (i : nat) (later : findings) : list shape * findings :=
      match ts with
      | [] => ([], later)
      | t :: rest =>
          let others := go rest (S i) later in
          let first := survey t (inside && through (f, i)) (snd others) in
          (fst first :: fst others, snd first)
      end.

  Definition applying (f : positive) (shapes : list shape) : list rule :=
    if has_rules E (f, length shapes)
    then let s := fill (Rigid f shapes) 1 in filter (applies_at E context s) (rules_like E s)
    else [].

  (** The cap of [t], and the rules that may apply in it before [later]. [inside] says whether the path to [t] stays in
      the map, and each rule comes with the same for the path to its subterm. *)
  Fixpoint survey (t : term) (inside : bool) (later : findings) : shape * findings :=
    match t with
    | Var _ => (cap E context t, later)
    | App f ts =>
        let below := survey_each survey (f, length ts) inside ts 0 later in
        let here := applying f (fst below) in
        (if is_empty here then Rigid f (fst below) else Gap, map (pair inside) here ++ snd below)
    end.

  Lemma applying_any f shapes : any_applies E context f shapes = negb (is_empty (applying f shapes)).
  Proof.
    unfold any_applies, applying. destruct (has_rules _ _); [|reflexivity]. cbv zeta. cbn [andb].
    induction (rules_like _ _) as [|r rest IH]; [reflexivity|]. cbn [existsb filter]. now destruct (applies_at _ _ _ r).
  Qed.

  Let is_right (t : term) : Prop := forall inside later,
    fst (survey t inside later) = cap E context t /\ incl later (snd (survey t inside later)).

  Lemma survey_each_right f inside later ts : (forall t, In t ts -> is_right t) -> forall i,
    let all := survey_each survey f inside ts i later in fst all = map (cap E context) ts /\ incl later (snd all).
  Proof.
    induction ts as [|t ts IH]; intros Hright i; [split; [reflexivity|apply incl_refl]|].
    destruct (IH (fun u Hin => Hright u (or_intror Hin)) (S i)) as [Hcaps Hkept]. cbn [survey_each map fst snd].
    split; [f_equal; [apply Hright, in_eq|exact Hcaps]|]. apply (incl_tran Hkept), Hright, in_eq.
  Qed.

  (** It computes the cap, and keeps what has been found. *)
  Lemma survey_right t : is_right t.
  Proof.
    induction t as [x|f ts IH] using term_induction; intros inside later; [split; [reflexivity|apply incl_refl]|].
    destruct (survey_each_right (f, length ts) inside later ts IH 0) as [Hcaps Hkept]. cbn [survey cap fst snd].
    split; [|now apply incl_appr]. unfold cap_above. rewrite applying_any, Hcaps. now destruct (is_empty _).
  Qed.

  Lemma survey_finds path u t r : found_at path u t -> In r (applicable E context u) ->
    forall inside later, In (inside && forallb through path, r) (snd (survey t inside later)).
  Proof.
    intros Hfound Happlies. induction Hfound as [[x|f ts]|f ts i t path u Hnth _ IH]; intros inside later;
      [destruct Happlies| |]; cbn [survey snd forallb]; apply in_or_app.
    - left. rewrite andb_true_r. apply in_map.
      destruct (survey_each_right (f, length ts) inside later ts (fun t _ => survey_right t) 0) as [-> _].
      unfold applying. now rewrite map_length.
    - right. rewrite andb_assoc. change i with (0 + i) at 1. generalize (f, length ts) as g, 0 as first. revert i Hnth.
      induction ts as [|other ts IHts]; intros [|i] Hnth g first; try discriminate; cbn [survey_each snd].
      + injection Hnth as ->. rewrite Nat.add_0_r. now apply IH.
      + apply survey_right. rewrite <- Nat.add_succ_comm. now apply IHts.
  Qed.
End Survey.

Definition callees_through (E : estimator) (through : position_map) (r : rule) : list (bool * rule) :=
  snd (survey E (arguments (fst r)) through (snd r) true []).

Lemma in_callees_through E through r path callee :
  In (path, callee) (callees E r) -> In (forallb through path, callee) (callees_through E through r).
Proof.
  intros ([inner u] & Hfound%in_places & (other & [= <- <-] & Happlies)%in_map_iff)%in_flat_map.
  exact (survey_finds _ _ _ _ _ _ _ Hfound Happlies true []).
Qed.
