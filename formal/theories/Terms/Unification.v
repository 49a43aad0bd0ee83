(** Unification, as an estimate: it fails only where no unifier exists, and each unifier is an instance of what it
    returns. Out of fuel it returns what it has, which errs towards "may unify". *)

From Trsbound Require Export Terms.Matching.

(** The value of a variable may hold other variables that are bound. Fuel counts how deep bindings are followed. *)
Fixpoint resolve_within (fuel : nat) (unifier : bindings) (t : term) : term :=
  match fuel with
  | 0 => t
  | S fuel =>
      substitute (fun x => match binding x unifier with Some u => resolve_within fuel unifier u | None => Var x end) t
  end.

(** [resolve_within] at the root only. *)
Fixpoint exposed (fuel : nat) (unifier : bindings) (t : term) : term :=
  match fuel, t with
  | S fuel, Var x => match binding x unifier with Some u => exposed fuel unifier u | None => t end
  | _, _ => t
  end.

(** Deeper than the terms that a certificate may have. *)
Definition unification_fuel : nat := 128 * 128.

Definition resolve (unifier : bindings) (t : term) : term := resolve_within unification_fuel unifier t.

Definition bind (x : positive) (t : term) (unifier : bindings) : option bindings :=
  if equal t (Var x) then Some unifier
  else
    let value := resolve unifier t in
    if is_variable value || negb (member x (variables value)) then Some (with_binding x value unifier) else None.

Fixpoint solve (depth : nat) (s t : term) (unifier : bindings) : option bindings :=
  match depth with
  | 0 => Some unifier
  | S depth =>
      match exposed unification_fuel unifier s, exposed unification_fuel unifier t with
      | App f ss, App g ts => if Pos.eqb f g then match_arguments (solve depth) ss ts unifier else None
      | Var x, other | other, Var x => bind x other unifier
      end
  end.

Definition unify (s t : term) : option bindings := solve unification_fuel s t no_bindings.

Section Completeness.
  Variable theta : substitution.

  (** [theta] is an instance of the unifier. *)
  Definition refines (unifier : bindings) : Prop := forall t, substitute theta (resolve unifier t) = substitute theta t.

  Let solves (unifier : bindings) : Prop := forall x t, binding x unifier = Some t -> theta x = substitute theta t.
  Let solved (outcome : option bindings) : Prop := exists unifier, outcome = Some unifier /\ solves unifier.

  Lemma solves_refines unifier : solves unifier -> refines unifier.
  Proof.
    intros Hsolves. unfold refines, resolve. induction unification_fuel as [|fuel IH]; intros t; [reflexivity|].
    cbn [resolve_within]. rewrite substitute_twice. apply substitute_agree. intros x _.
    destruct (binding x unifier) eqn:Hx; [rewrite IH; symmetry|]; auto.
  Qed.

  Lemma exposed_same unifier fuel :
    solves unifier -> forall t, substitute theta (exposed fuel unifier t) = substitute theta t.
  Proof.
    intros Hsolves. induction fuel as [|fuel IH]; intros [x|f ts]; try reflexivity. cbn [exposed].
    destruct (binding x unifier) eqn:Hx; [rewrite IH; symmetry; now apply Hsolves|reflexivity].
  Qed.

  (** The occurs check. *)
  Lemma no_cyclic_unifier x t : theta x = substitute theta t -> In x (variables t) -> t = Var x.
  Proof.
    intros Hx Hoccurs%variable_subterm. destruct Hoccurs as [|f ts u Hin Hbelow]; [reflexivity|exfalso].
    apply (subterm_substitute theta), subterm_size in Hbelow. cbn [substitute] in *.
    rewrite Hx, size_application in Hbelow. pose proof (total_member size _ _ (in_map (substitute theta) _ _ Hin)). lia.
  Qed.

  Lemma bind_complete x t unifier : solves unifier -> theta x = substitute theta t -> solved (bind x t unifier).
  Proof.
    intros Hsolves Hx. unfold bind. destruct (equal t (Var x)); [now exists unifier|].
    rewrite <- (solves_refines _ Hsolves t) in Hx. revert Hx. generalize (resolve unifier t). intros value Hx. cbv zeta.
    replace (_ || _) with true.
    - eexists. split; [reflexivity|]. intros y u. rewrite binding_added. destruct (equal_spec y x); [congruence|auto].
    - destruct (member_spec x (variables value)) as [->%(no_cyclic_unifier _ _ Hx)|_]; auto using orb_true_r.
  Qed.

  Lemma solve_complete depth : forall s t unifier,
    solves unifier -> substitute theta s = substitute theta t -> solved (solve depth s t unifier).
  Proof.
    induction depth as [|depth IH]; intros s t unifier Hsolves; [now exists unifier|]. cbn [solve].
    rewrite <- (exposed_same _ unification_fuel Hsolves s), <- (exposed_same _ unification_fuel Hsolves t).
    destruct (exposed _ _ s) as [x|f ss]; [now apply bind_complete|].
    destruct (exposed _ _ t) as [y|g ts]; [intros Hy; now apply bind_complete|].
    intros [= -> Harguments]. rewrite Pos.eqb_refl. revert ts unifier Hsolves Harguments.
    induction ss as [|first ss IHss]; intros [|other ts] unifier Hsolves Harguments; try discriminate;
      [now exists unifier|injection Harguments as Hfirst Hrest].
    cbn [match_arguments]. destruct (IH _ _ _ Hsolves Hfirst) as (more & -> & Hmore). now apply IHss.
  Qed.

  Theorem unify_complete s t :
    substitute theta s = substitute theta t -> exists unifier, unify s t = Some unifier /\ refines unifier.
  Proof.
    intros Hunifies. destruct (solve_complete unification_fuel s t no_bindings) as (unifier & Hfound & Hsolves).
    - intros x u. now rewrite binding_none.
    - exact Hunifies.
    - eauto using solves_refines.
  Qed.
End Completeness.

Global Opaque unify resolve.
