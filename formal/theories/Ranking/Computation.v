(** An innermost derivation to a normal form falls into one computation for each evaluation, none of them longer. *)

From Trsbound Require Export Rewriting.Derivation Ranking.Situation.

Section Computations.
  (** The ordinary rules, and the lengths of derivations that are spoken of. *)
  Variables (R : system) (short : nat -> Prop).

  Definition normalises (s u : term) : Prop :=
    q_normal (normal_for R) u /\ exists trace, short (length trace) /\ derivation R s trace u.

  (** A call on normal arguments is rewritten to a normal form. *)
  Definition computes (c : computation) : Prop :=
    Forall (q_normal (normal_for R)) (given c) /\ normalises (App (callee c) (given c)) (returned c).

  Hypothesis Hshorter : forall m n, short n -> m <= n -> short m.

  (** Derivations side by side are each no longer than all together. *)
  Lemma derivations_normalise ss trace us :
    derivations R ss trace us -> short (length trace) -> Forall (q_normal (normal_for R)) us ->
    Forall2 normalises ss us.
  Proof.
    induction 1 as [|s u ss us trace traces Hhead _ IH]; [constructor|]. rewrite app_length.
    intros Hshort [Hu Hus]%Forall_cons_iff. constructor.
    - split; [exact Hu|]. exists trace. split; [apply (Hshorter _ _ Hshort); lia|exact Hhead].
    - apply IH; [apply (Hshorter _ _ Hshort); lia|exact Hus].
  Qed.

  (** The arguments are normalised first, and what is left of the derivation is a computation. *)
  Lemma normalises_application f ts u :
    normalises (App f ts) u ->
    exists us, Forall2 normalises ts us /\ computes {| callee := f; given := us; returned := u |} /\
      (~ In (f, length us) (left_roots (rules_of R)) -> u = App f us).
  Proof.
    intros (Hu & trace & Hshort & (inner & us & rest & Hinner & Hsame & Hend)%derivation_from_application).
    rewrite (Permutation_length Hsame), app_length in Hshort.
    assert (Hus : Forall (q_normal (normal_for R)) us).
    { destruct Hend as [[_ ->]|(r & v & later & _ & Hroot & _)]; [eauto using normal_arguments|now inversion Hroot]. }
    exists us. repeat split; [|exact Hus|exact Hu| |].
    - apply (derivations_normalise _ _ _ Hinner); [apply (Hshorter _ _ Hshort); lia|exact Hus].
    - exists rest. split; [apply (Hshorter _ _ Hshort); lia|].
      destruct Hend as [[-> ->]|(r & v & later & -> & Hroot & Hlater)]; eauto using derivation, at_root.
    - destruct Hend as [[_ ->]|(r & v & later & _ & Hroot%root_step_defined & _)]; tauto.
  Qed.

  Variables (V : vocabulary) (sigma : substitution).
  Hypothesis Hinnermost : innermost R.
  Hypothesis Hroots : is_ordinary V = is_in (left_roots (rules_of R)).

  (** Variables hold normal forms and stay, so all steps belong to evaluations. *)
  Theorem normalises_ends t : forall u,
    (forall x, In x (variables t) -> q_normal (normal_for R) (sigma x)) ->
    normalises (substitute sigma t) u -> ends V computes sigma RightSide t u.
  Proof.
    induction t as [x|f ts IH] using term_induction; intros u Hvariables; cbn [substitute].
    - intros (_ & trace & _ & [_ ->]%derivation_from_normal); [constructor|exact Hinnermost|apply Hvariables, in_eq].
    - intros (us & Harguments & Hcomputes & Hstays)%normalises_application. rewrite Forall2_map_left in Harguments.
      apply (ends_application _ _ _ _ _ _ us).
      + apply (Forall2_weaken _ _ _ _ Harguments). intros t v Hin _. apply IH; [exact Hin|].
        intros x Hx. apply Hvariables, in_flat_map. eauto.
      + rewrite (Forall2_same_length _ _ _ Harguments). simpl. rewrite Hroots, is_in_member.
        destruct (member _ _) eqn:Hmember; [exact Hcomputes|]. now apply Hstays, member_false.
  Qed.
End Computations.

Definition any_length (n : nat) : Prop := True.

(** Finitely many computations have a common bound on their lengths. *)
Lemma common_limit R cs :
  Forall (computes R any_length) cs -> exists limit, Forall (computes R (fun n => n < limit)) cs.
Proof.
  induction 1 as [|c cs (Hgiven & Hreturned & trace & _ & Hderivation) _ [limit IH]]; [now exists 0|].
  exists (S (length trace) + limit). constructor.
  - repeat split; auto. exists trace. split; [lia|exact Hderivation].
  - revert IH. apply Forall_impl. intros other (Hnormal & Hresult & steps & Hshort & Hsteps).
    repeat split; auto. exists steps. split; [lia|exact Hsteps].
Qed.
