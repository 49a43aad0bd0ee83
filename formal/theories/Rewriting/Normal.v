(** Q-normal terms: those that contain no instance of a term of Q. A variable in Q has no effect, as a left side
    that is a variable has none in [Statement]. *)

From Trsbound Require Export Terms.Matching.
From Trsbound Require Import Terms.Overlap.

Inductive q_reducible (Q : list term) : term -> Prop :=
| reducible_at_root f qs sigma : In (App f qs) Q -> q_reducible Q (App f (map (substitute sigma) qs))
| reducible_below f ts t : In t ts -> q_reducible Q t -> q_reducible Q (App f ts).

Definition q_normal (Q : list term) (t : term) : Prop := ~ q_reducible Q t.

Fixpoint is_reducible (Q : list term) (t : term) : bool :=
  match t with
  | Var _ => false
  | App _ ts => existsb (fun q => negb (is_variable q) && matches q t) Q || existsb (is_reducible Q) ts
  end.

(** The test decides [q_reducible]. *)
Lemma is_reducible_iff Q t : is_reducible Q t = true <-> q_reducible Q t.
Proof.
  split.
  - induction t as [x|f ts IH] using term_induction; [discriminate|].
    intros [(q & Hq & Hroot)%existsb_exists|(t & Hin & Hbelow)%existsb_exists]%orb_true_iff.
    + apply andb_true_iff in Hroot as [Happlication [sigma <-]%matches_iff].
      destruct q; [discriminate|]. now constructor.
    + eauto using reducible_below.
  - induction 1 as [f qs sigma Hq|f ts t Hin _ IH]; cbn [is_reducible]; apply orb_true_iff.
    + left. apply existsb_exists. exists (App f qs). split; [exact Hq|]. apply (matches_instance sigma (App f qs)).
    + right. apply existsb_exists. eauto.
Qed.

(** For a case distinction on it. *)
Lemma is_reducible_spec Q t : reflect (q_reducible Q t) (is_reducible Q t).
Proof. apply iff_reflect. symmetry. apply is_reducible_iff. Qed.

(** [is_reducible] for many terms. Give Q once, outside the loop that asks. *)
Definition reducible_by (Q : list term) : term -> bool :=
  let similar := overlapping (fun q => q) Q in
  fix reducible t :=
    match t with
    | Var _ => false
    | App _ ts => existsb (fun q => negb (is_variable q) && matches q t) (similar t) || existsb reducible ts
    end.

(** The index finds each term that matches. *)
Lemma reducible_by_same Q t : reducible_by Q t = is_reducible Q t.
Proof.
  induction t as [x|f ts IH] using term_induction; [reflexivity|]. cbn [reducible_by is_reducible]. f_equal.
  - apply eq_true_iff_eq. rewrite !existsb_exists. split; intros (q & Hin & Hq); exists q; (split; [|exact Hq]).
    + exact (overlapping_incl _ _ _ _ Hin).
    + apply andb_true_iff in Hq as [_ [sigma Hinstance]%matches_iff]. apply (overlapping_complete _ _ _ _ Hin).
      exists Var, sigma. now rewrite substitute_identity.
  - induction ts as [|t ts IHts]; [reflexivity|]. simpl in IH. cbn [existsb]. f_equal; [apply IH|apply IHts]; auto.
Qed.

(** The same for a list. *)
Lemma any_reducible_by Q ts : existsb (reducible_by Q) ts = existsb (is_reducible Q) ts.
Proof. induction ts as [|t ts IH]; [reflexivity|]. cbn [existsb]. now rewrite IH, reducible_by_same. Qed.

(** An instance of a reducible term is reducible. *)
Lemma reducible_substitute Q sigma t : q_reducible Q t -> q_reducible Q (substitute sigma t).
Proof.
  induction 1 as [f qs tau Hq|f ts t Hin _ IH].
  - change (App f (map (substitute tau) qs)) with (substitute tau (App f qs)).
    rewrite substitute_twice. now constructor.
  - simpl. eauto using reducible_below, in_map.
Qed.

(** The subterms of a normal form are normal. *)
Lemma normal_subterm Q u t : subterm u t -> q_normal Q t -> q_normal Q u.
Proof. unfold q_normal. induction 1; eauto using reducible_below. Qed.

(** Variables are normal. *)
Lemma normal_variable Q x : q_normal Q (Var x).
Proof. inversion 1. Qed.

(** Under full rewriting every term is. *)
Lemma normal_without_q t : q_normal [] t.
Proof. intros Hreducible. induction Hreducible; auto. Qed.

(** The arguments of a normal form are normal. *)
Lemma normal_arguments Q f ts : q_normal Q (App f ts) -> Forall (q_normal Q) ts.
Proof. intros Hnormal. apply Forall_forall. intros t Hin Hreducible. eauto using reducible_below. Qed.

(** The variables of a left side that fires hold normal forms. *)
Lemma normal_instance_variable Q sigma ls x :
  Forall (q_normal Q) (map (substitute sigma) ls) -> In x (flat_map variables ls) -> q_normal Q (sigma x).
Proof.
  intros Hnormal (l & Hl & Hx%variable_subterm)%in_flat_map.
  apply (normal_subterm _ _ _ (subterm_substitute sigma _ _ Hx)). now apply (Forall_in _ _ _ Hnormal), in_map.
Qed.

(** Terms with normal instances are normal. *)
Lemma normal_instances_not_reducible Q sigma ts :
  Forall (q_normal Q) (map (substitute sigma) ts) -> existsb (is_reducible Q) ts = false.
Proof.
  intros Hnormal. apply not_true_is_false. intros (t & Hin & Hreducible%is_reducible_iff)%existsb_exists.
  apply (Forall_in _ _ _ Hnormal (in_map _ _ _ Hin)). now apply reducible_substitute.
Qed.
