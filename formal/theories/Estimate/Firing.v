(** Which rules fire where, from a start term with normal arguments. Each redex is the root of the start term, or
    stems from a subterm of the right side of a rule that fired. *)

From Trsbound Require Export Estimate.Site Rewriting.Paths.

(** * Start terms *)

(** No step is possible in [t]. *)
Definition stuck (R : system) (t : term) : Prop := forall r path u, ~ step_at R r path t u.

(** The arguments of start terms have no step: C has no defined symbol, or they avoid all left sides. *)
Definition has_inert_arguments (P : general_problem) : bool :=
  runtime P &&
  (disjoint (below P) (left_roots (rules_of P)) || is_innermost {| rules_of := rules_of P; normal_for := avoided P |}).

(** A step at the root of a subterm is a step of the term. *)
Lemma found_step R r path redex u s : found_at path redex s -> root_step R r redex u -> exists t, step_at R r path s t.
Proof.
  intros Hfound Hroot. induction Hfound as [|f ts i t path redex Hnth _ IH]; [eauto using at_root|].
  destruct (IH Hroot) as [t' Hstep]. apply nth_error_split in Hnth as (before & after & -> & <-).
  eauto using at_argument.
Qed.

(** A term with a step is reducible for each Q that covers the left sides. *)
Lemma step_reducible_for R Q r path s t :
  innermost {| rules_of := rules_of R; normal_for := Q |} -> step_at R r path s t -> q_reducible Q s.
Proof.
  intros Hcovers. induction 1 as [s t Hroot|]; [|eauto using reducible_below, in_elt].
  destruct Hroot as [f ls rhs sigma Hin _]. apply (reducible_substitute _ sigma (App f ls)), (Hcovers _ _ _ Hin).
Qed.

(** What the test for inert arguments shows. *)
Lemma inert_start P t :
  has_inert_arguments P = true -> starts_with P t -> exists f ts, t = App f ts /\ Forall (stuck P) ts.
Proof.
  intros [Hruntime Hinert]%andb_true_iff Hstart. destruct t as [x|f ts]; [simpl in Hstart; congruence|].
  exists f, ts. split; [reflexivity|]. destruct Hstart as (_ & Hbelow & Havoided).
  apply Forall_forall. intros t Hin r path u Hstep.
  apply orb_true_iff in Hinert as [Hdisjoint|Hcovers%is_innermost_sound].
  - destruct (step_needs_defined _ _ _ _ _ _ Hstep (Forall_in _ _ _ Hbelow Hin)) as (g & Hg & Hdefined).
    exact (proj1 (disjoint_iff _ _) Hdisjoint g Hg Hdefined).
  - apply (Forall_in _ _ _ Havoided Hin). eauto using step_reducible_for.
Qed.

(** A stuck term reduces only to itself. *)
Lemma stuck_reduces R t u : stuck R t -> reduces R t u -> u = t.
Proof. intros Hstuck [trace Hderivation]. destruct Hderivation; [reflexivity|]. edestruct Hstuck; eauto. Qed.

(** The same for a list. *)
Lemma stuck_reduce R ts us : Forall (stuck R) ts -> Forall2 (reduces R) ts us -> us = ts.
Proof. intros Hstuck. induction 1; inversion Hstuck; f_equal; eauto using stuck_reduces. Qed.

(** Innermost, a normal form has no step. *)
Lemma normal_stuck R t : innermost R -> q_normal (normal_for R) t -> stuck R t.
Proof. intros Hinnermost Hnormal r path u Hstep. eauto using step_reducible. Qed.

(** The subterms of a stuck term are stuck. *)
Lemma stuck_subterm R u t : subterm u t -> stuck R t -> stuck R u.
Proof.
  induction 1 as [|f ts t (before & after & ->)%in_split _ IH]; [auto|].
  intros Hstuck. apply IH. intros r path v Hstep. eapply Hstuck, at_argument, Hstep.
Qed.

(** [r] can fire on a subterm with root [f] and arguments [ts], after steps in these. *)
Definition fires_later (R : system) (r : rule) (f : positive) (ts : list term) : Prop :=
  exists us v, Forall2 (reduces R) ts us /\ root_step R r (App f us) v.

(** Nothing fires in a stuck term, also not later. *)
Lemma stuck_never_fires R r path f ts t : stuck R t -> found_at path (App f ts) t -> ~ fires_later R r f ts.
Proof.
  intros Hstuck Hfound%found_subterm (us & v & Harguments & Hroot). apply (stuck_subterm _ _ _ Hfound) in Hstuck.
  rewrite (stuck_reduce R ts us) in Hroot; [exact (Hstuck r [] v (at_root _ _ _ _ Hroot))| |exact Harguments].
  apply Forall_forall. intros u Hin. apply (stuck_subterm _ _ _ (subterm_below _ f ts u Hin (subterm_itself u)) Hstuck).
Qed.

(** What can fire after some steps could do so before them. *)
Lemma fires_later_earlier R r f ts us : Forall2 (reduces R) ts us -> fires_later R r f us -> fires_later R r f ts.
Proof.
  intros Hearlier (vs & v & Hlater & Hroot). exists vs, v. split; [|exact Hroot]. clear Hroot. revert vs Hlater.
  induction Hearlier; intros vs Hlater; inversion Hlater; eauto using reduces_trans.
Qed.

(** A step at the root needs no steps before it. *)
Lemma fires_now R r f ts v : root_step R r (App f ts) v -> fires_later R r f ts.
Proof. exists ts, v. auto using Forall2_refl, reduces_refl. Qed.

(** The left side of [r] can match a start term. *)
Definition is_basic (T : start_set) : rule -> bool :=
  let is_below := is_in (below T) in
  fun r => has_root (is_root T) (fst r) && forallb is_below (flat_map symbols (arguments (fst r))).

(** In a start term only basic rules can fire, and only at the root. *)
Lemma start_fires_basic P t path r f ts :
  has_inert_arguments P = true -> starts_with P t -> found_at path (App f ts) t -> fires_later P r f ts ->
  path = [] /\ In r (rules_of P) /\ is_basic P r = true.
Proof.
  intros Hinert Hstart Hfound Hfires. destruct (inert_start _ _ Hinert Hstart) as (g & ss & -> & Hstuck).
  inversion Hfound as [|g' ss' i s rest u Hnth%nth_error_In Hrest]; subst.
  - destruct Hfires as (us & v & ->%(stuck_reduce _ _ _ Hstuck) & Hroot).
    inversion Hroot as [f' ls rhs sigma Hin _]; subst. destruct Hstart as (Hroots & Hbelow & _).
    rewrite map_length in Hroots. repeat split; [exact Hin|]. apply andb_true_iff. split; [now apply is_root_iff|].
    apply all_in. intros h (l & Hl & Hh)%in_flat_map. rewrite Forall_map in Hbelow.
    apply (Forall_in _ _ _ Hbelow), built_from_substitute in Hl as [Hl _]. revert h Hh. now apply built_from_symbols.
  - destruct (stuck_never_fires _ _ _ _ _ _ (Forall_in _ _ _ Hstuck Hnth) Hrest Hfires).
Qed.

(** * The rules that a rule leads to *)

(** Each rule that may apply in the right side of [r], with the path to the subterm. *)
Definition callees (E : estimator) (r : rule) : list (list position * rule) :=
  flat_map (fun place => map (pair (fst place)) (applicable E (arguments (fst r)) (snd place))) (places (snd r)).

(** A rule that can fire in an instance of a right side is a callee. *)
Lemma in_callees R f ls rhs sigma path g ts r :
  well_formed (App f ls, rhs) = true -> Forall (q_normal (normal_for R)) (map (substitute sigma) ls) ->
  found_at path (App g ts) rhs -> fires_later R r g (map (substitute sigma) ts) ->
  In (path, r) (callees (estimate R) (App f ls, rhs)).
Proof.
  intros Hvariables%well_formed_variables Hnormal Hfound (us & v & Harguments & Hroot).
  apply in_flat_map. exists (path, App g ts). split; [now apply in_places|]. apply in_map.
  apply (applicable_complete R ls sigma Hnormal g ts us r v); [|assumption..].
  exact (incl_tran (subterm_variables _ _ (found_subterm _ _ _ Hfound)) Hvariables).
Qed.

Section Firing.
  Variable P : general_problem.
  (** [expected path r]: the rule is expected to fire at the path. *)
  Variable expected : list position -> rule -> Prop.

  Hypothesis inert : has_inert_arguments P = true.
  Hypothesis basic_expected : forall r, In r (rules_of P) -> is_basic P r = true -> expected [] r.
  Hypothesis callees_expected : forall path r, In r (rules_of P) -> expected path r ->
    well_formed r = true /\ forall inner callee, In (inner, callee) (callees (estimate P) r) ->
    expected (path ++ inner) callee.
  (** Outside innermost rewriting a variable can carry a redex from its places on the left to one on the right. *)
  Hypothesis carried_expected : innermost P \/
    forall path r x on_right inner carried,
      In r (rules_of P) -> expected path r -> found_at on_right (Var x) (snd r) ->
      (forall on_left, found_at on_left (Var x) (fst r) -> expected (path ++ on_left ++ inner) carried) ->
      expected (path ++ on_right ++ inner) carried.

  Let as_expected (t : term) : Prop :=
    forall path f ts r, found_at path (App f ts) t -> fires_later P r f ts -> expected path r.

  (** A step keeps the invariant of the theorem below. *)
  Lemma step_as_expected r at_path s t : step_at P r at_path s t -> as_expected s -> as_expected t.
  Proof.
    intros Hstep Hs path f us callee Hfound Hfires.
    destruct (found_after_step _ _ _ _ _ Hstep _ _ _ Hfound)
      as [(redex & u & inner & Hredex & Hroot & -> & Hinner)|(ts & Hbefore & Harguments)];
      [|eauto using fires_later_earlier].
    pose proof Hroot as Hfired. destruct Hroot as [g ls rhs sigma Hin Hnormal].
    pose proof (Hs _ _ _ _ Hredex (fires_now _ _ _ _ _ Hfired)) as Hexpected.
    destruct (callees_expected at_path _ Hin Hexpected) as [Hwell_formed Hcallees].
    apply found_in_instance in Hinner as [(h & ts & Hsite & [= -> ->])|(x & outer & rest & -> & Hx & Hvalue)].
    - apply Hcallees. eapply in_callees; eassumption.
    - destruct carried_expected as [Hinnermost|Hcarried].
      + apply found_subterm, variable_subterm, (well_formed_variables _ _ Hwell_formed) in Hx.
        exfalso. revert Hvalue Hfires. apply stuck_never_fires, normal_stuck; eauto using normal_instance_variable.
      + apply (Hcarried _ _ x _ _ _ Hin Hexpected Hx). intros on_left Hleft%(found_substitute sigma).
        eapply Hs; [|exact Hfires]. exact (found_trans _ _ _ _ _ Hredex (found_trans _ _ _ _ _ Hleft Hvalue)).
  Qed.

  Theorem fires_as_expected r path s t : reachable P s -> step_at P r path s t -> expected path r.
  Proof.
    intros Hreachable (redex & u & Hfound & Hroot)%step_found.
    destruct redex as [x|f ts]; [inversion Hroot|]. apply fires_now in Hroot. revert path f ts r Hfound Hroot.
    apply (reachable_invariant P as_expected); [|eauto using step_as_expected|exact Hreachable].
    intros start Hstart path f ts r Hfound Hfires.
    destruct (start_fires_basic _ _ _ _ _ _ inert Hstart Hfound Hfires) as (-> & Hin & Hbasic). auto.
  Qed.
End Firing.
