(** General problems ⟨S/W, Q, T⟩, and the one judgement that every rule for upper bounds is about. *)

From Trsbound Require Export Base.Growth Terms.Naming Rewriting.Derivation.

(** A root from [roots] over arguments built from [below] and variables. For RC(C, D) these are D and C. For DC(F)
    both are F, and a variable is a start term too. The arguments contain no instance of a term of [avoided], which
    is Q for NC(C, D) and otherwise empty. *)
Record start_set := {
  runtime : bool;
  roots : list symbol;
  below : list symbol;
  avoided : list term;
  (** Most steps ask for roots, and leave them as they are. So they are filed once. *)
  is_root : symbol -> bool;
  is_root_filed : is_root = is_in roots
}.

Definition start_terms_of (runtime : bool) (roots below : list symbol) (avoided : list term) : start_set :=
  {| runtime := runtime; roots := roots; below := below; avoided := avoided; is_root_filed := eq_refl (is_in roots) |}.

(** What [is_root] tests. *)
Lemma is_root_iff T f : is_root T f = true <-> In f (roots T).
Proof. rewrite is_root_filed. apply is_in_iff. Qed.

(** The same for the other answer. *)
Lemma is_root_false T f : is_root T f = false <-> ~ In f (roots T).
Proof. rewrite is_root_filed. apply is_in_false. Qed.

Definition starts_with (T : start_set) (t : term) : Prop :=
  match t with
  | Var _ => runtime T = false
  | App f ts => In (f, length ts) (roots T) /\ Forall (over (below T)) ts /\ Forall (q_normal (avoided T)) ts
  end.

(** The rules of the system are strict if they are in [counted], and otherwise weak. *)
Record general_problem := { system_of :> system; counted : list rule; start_of :> start_set }.

Definition weight_in (part : list rule) (r : rule) : nat := if member r part then 1 else 0.

(** How many of the steps are by rules of [part]. *)
Definition count (part : list rule) (trace : list rule) : nat := total (weight_in part) trace.

Section Cost.
  Variable P : general_problem.

  Definition cost : list rule -> nat := count (counted P).

  Definition reachable (t : term) : Prop := exists s, starts_with P s /\ reduces P s t.

  (** Some derivation from [t] has at least [k] strict steps. *)
  Definition spends (t : term) (k : nat) : Prop := exists trace u, derivation P t trace u /\ k <= cost trace.

  (** The complexity at size [n] is at most [m]. *)
  Definition limits (n m : nat) : Prop :=
    forall t trace u, starts_with P t -> size t <= n -> derivation P t trace u -> cost trace <= m.

  Definition bounded (g : growth) : Prop := attains g limits.

  (** A limit bounds what a start term can spend. *)
  Lemma limits_spends n m t k : limits n m -> starts_with P t -> size t <= n -> spends t k -> k <= m.
  Proof. intros Hlimits Hstart Hsize (trace & u & Hderivation & Hk). specialize (Hlimits t trace u). intuition lia. Qed.

  (** Start terms are reachable. *)
  Lemma start_reachable t : starts_with P t -> reachable t.
  Proof. exists t. auto using reduces_refl. Qed.

  (** So is what a reachable term steps to. *)
  Lemma reachable_step r path s t : step_at P r path s t -> reachable s -> reachable t.
  Proof. intros Hstep (first & Hstart & Hreduces). exists first. eauto using reduces_trans, step_reduces. Qed.

  (** Induction on the way to a reachable term. *)
  Lemma reachable_invariant (invariant : term -> Prop) :
    (forall t, starts_with P t -> invariant t) ->
    (forall r path s t, reachable s -> step_at P r path s t -> invariant s -> invariant t) ->
    forall t, reachable t -> invariant t.
  Proof.
    intros Hstart Hstep t (s & Hs & trace & Hderivation).
    apply (derivation_invariant P (fun u => reachable u /\ invariant u) s trace t); auto using start_reachable.
    intros r path u v Huv [Hreachable Hinvariant]. eauto using reachable_step.
  Qed.
End Cost.

(** Counts add up along a derivation. *)
Lemma count_app part first second : count part (first ++ second) = count part first + count part second.
Proof. apply total_app. Qed.

(** A rule weighs no more in the smaller part. *)
Lemma weight_in_le part other r : (In r part -> In r other) -> weight_in part r <= weight_in other r.
Proof. unfold weight_in. destruct (member_spec r part), (member_spec r other); intuition. Qed.

(** The symbols of a start term. *)
Lemma start_over T t : starts_with T t -> over (roots T ++ below T) t.
Proof.
  destruct t as [x|f ts]; [constructor|]. intros (Hroot & Hbelow & _). constructor; [auto using in_or_app|].
  eapply Forall_impl; [|exact Hbelow]. intros t. apply built_from_weaken. auto using in_or_app.
Qed.

(** For a message. *)
Definition not_innermost (R : system) : String.string :=
  naming "the problem is not innermost" (failing (blocks (reducible_by (normal_for R))) (rules_of R)).

(** * Changing a problem *)

Definition strict_rules (P : general_problem) : list rule := common (rules_of P) (counted P).
Definition weak_rules (P : general_problem) : list rule := without (rules_of P) (counted P).

(** The same rules, of which those in [strict] are counted. *)
Definition counting (P : general_problem) (strict : list rule) : general_problem :=
  {| system_of := P; counted := strict; start_of := P |}.

(** The strict rules (S \ weakened) ∪ strengthened. *)
Definition shift (P : general_problem) (weakened strengthened : list rule) : general_problem :=
  counting P (without (counted P) weakened ++ strengthened).

(** Without the dropped rules, and with further strict and weak ones. Q stays as it is. *)
Definition replace_rules (P : general_problem) (dropped strict weak : list rule) : general_problem :=
  {| system_of := {| rules_of := without (rules_of P) dropped ++ strict ++ weak; normal_for := normal_for P |};
     counted := without (counted P) dropped ++ strict;
     start_of := P |}.

Definition drop (P : general_problem) (dropped : list rule) : general_problem := replace_rules P dropped [] [].

(** * Judgements *)

Record goal := { subject :> general_problem; claim : growth }.

Definition holds (g : goal) : Prop := bounded g (claim g).

(** The same claim about another problem. *)
Definition about (g : goal) (P : general_problem) : goal := {| subject := P; claim := claim g |}.

(** What each rule's theorem says of its check: if it passes, the goals that it leaves imply the goal. *)
Definition sound (g : goal) (outcome : result (list goal)) : Prop :=
  forall premises, outcome = Ok premises -> Forall holds premises -> holds g.

(** A problem is bounded if another one can match each of its derivations. *)
Lemma bounded_by_simulation (P P' : general_problem) g :
  (forall t trace u, starts_with P t -> derivation P t trace u ->
     exists t', starts_with P' t' /\ size t' <= size t /\ spends P' t' (cost P trace)) ->
  bounded P' g -> bounded P g.
Proof.
  intros Hsimulates Hbounded. apply (attains_weaken _ _ _ Hbounded).
  intros n m Hlimits t trace u Hstart Hsize Hderivation.
  destruct (Hsimulates _ _ _ Hstart Hderivation) as (t' & Hstart' & Hsize' & Hspends).
  apply (limits_spends P' n m t'); auto. lia.
Qed.

(** The strict steps are those of [part] and the others. *)
Lemma bounded_by_parts (P : general_problem) part g :
  bounded (counting P part) g -> bounded (shift P part []) g -> bounded P g.
Proof.
  intros Hpart Hothers. apply (attains_sum _ _ _ _ 1 1 0 Hpart Hothers).
  intros n a b Ha Hb t trace u Hstart Hsize Hderivation.
  specialize (Ha t trace u Hstart Hsize Hderivation). specialize (Hb t trace u Hstart Hsize Hderivation).
  enough (cost P trace <= cost (counting P part) trace + cost (shift P part []) trace) by lia.
  unfold cost, count. rewrite <- total_add. apply total_le. intros r _. simpl. rewrite app_nil_r. unfold weight_in.
  destruct (member_spec r (counted P)), (member_spec r part), (member_spec r (without (counted P) part)) as [|Hout];
    try lia.
  rewrite in_without in Hout. tauto.
Qed.

(** Rules that fire in no reachable term can be dropped. *)
Lemma bounded_by_dropping (P : general_problem) dropped g :
  (forall r path s t, reachable P s -> step_at P r path s t -> ~ In r dropped) ->
  bounded (drop P dropped) g -> bounded P g.
Proof.
  intros Hnever. apply bounded_by_simulation. intros t trace u Hstart Hderivation.
  exists t. repeat split; [exact Hstart|lia|].
  assert (Hkept : incl trace (without (rules_of P) dropped)).
  { apply start_reachable in Hstart. induction Hderivation; [apply incl_nil_l|].
    apply incl_cons; [apply in_without|]; eauto using step_rule, reachable_step. }
  exists trace, u. split.
  - apply (derivation_in_other P); simpl; auto using incl_appl.
  - apply total_le. intros r [_ Hr]%Hkept%in_without. apply weight_in_le. simpl. rewrite app_nil_r, in_without. auto.
Qed.
