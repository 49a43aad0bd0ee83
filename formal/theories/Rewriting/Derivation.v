(** Q-restricted rewriting. A step names its rule and its path, and a derivation lists its rules. *)

From Trsbound Require Export Rewriting.Normal.

(** The rules R, strict or weak, and the terms Q for which the arguments of a redex must be normal. *)
Record system := { rules_of : list rule; normal_for : list term }.

(** An argument of a symbol, counted from 0. *)
Definition position : Type := symbol * nat.

Section Rewriting.
  Variable R : system.

  Inductive root_step : rule -> term -> term -> Prop :=
  | fire f ls r sigma :
      In (App f ls, r) (rules_of R) -> Forall (q_normal (normal_for R)) (map (substitute sigma) ls) ->
      root_step (App f ls, r) (App f (map (substitute sigma) ls)) (substitute sigma r).

  Inductive step_at (r : rule) : list position -> term -> term -> Prop :=
  | at_root s t : root_step r s t -> step_at r [] s t
  | at_argument f before s t after path :
      step_at r path s t ->
      step_at r (((f, length (before ++ s :: after)), length before) :: path)
        (App f (before ++ s :: after)) (App f (before ++ t :: after)).

  Inductive derivation : term -> list rule -> term -> Prop :=
  | no_step t : derivation t [] t
  | first_step r path s t trace u : step_at r path s t -> derivation t trace u -> derivation s (r :: trace) u.

  Definition reduces (s t : term) : Prop := exists trace, derivation s trace t.

  (** A derivation of each term of a list, from left to right. *)
  Inductive derivations : list term -> list rule -> list term -> Prop :=
  | no_derivations : derivations [] [] []
  | first_derivation s t ss ts trace traces :
      derivation s trace t -> derivations ss traces ts -> derivations (s :: ss) (trace ++ traces) (t :: ts).

  (** No rule applies in a Q-normal term. *)
  Definition innermost : Prop := forall f ls r, In (App f ls, r) (rules_of R) -> q_reducible (normal_for R) (App f ls).

  Definition blocks (reducible : term -> bool) (r : rule) : bool := is_variable (fst r) || reducible (fst r).

  Definition is_innermost : bool := forallb (blocks (reducible_by (normal_for R))) (rules_of R).

  (** What the test for innermost rewriting shows. *)
  Lemma is_innermost_sound : is_innermost = true -> innermost.
  Proof.
    intros Hall f ls r Hin. apply is_reducible_iff. rewrite <- reducible_by_same. exact (forallb_in _ _ _ Hall Hin).
  Qed.

  (** * Steps *)

  (** A step uses a rule of the system. *)
  Lemma step_rule r path s t : step_at r path s t -> In r (rules_of R).
  Proof. induction 1 as [s t []|]; auto. Qed.

  (** The root of a redex is defined. *)
  Lemma root_step_defined r f ts t : root_step r (App f ts) t -> In (f, length ts) (left_roots (rules_of R)).
  Proof. inversion 1. apply in_left_roots. rewrite map_length. eauto. Qed.

  (** Innermost, a term with a step is Q-reducible. *)
  Lemma step_reducible r path s t : innermost -> step_at r path s t -> q_reducible (normal_for R) s.
  Proof.
    intros Hinnermost. induction 1 as [s t [f ls rhs sigma Hin _]|].
    - apply (reducible_substitute _ sigma (App f ls)), (Hinnermost _ _ _ Hin).
    - eauto using reducible_below, in_elt.
  Qed.

  (** A term with a step has a defined symbol. *)
  Lemma step_needs_defined allowed r path s t :
    step_at r path s t -> built_from allowed s -> exists f, allowed f /\ In f (left_roots (rules_of R)).
  Proof.
    induction 1 as [s t Hroot|f before s t after path _ IH].
    - destruct s; [inversion Hroot|]. intros [Hallowed _]%built_from_application. eauto using root_step_defined.
    - intros [_ (_ & Hs & _)%Forall_middle]%built_from_application. auto.
  Qed.

  (** A step brings only symbols of its right side, if that has no variable of its own. *)
  Lemma step_built_from allowed r path s t :
    step_at r path s t -> incl (variables (snd r)) (variables (fst r)) -> built_from allowed (snd r) ->
    built_from allowed s -> built_from allowed t.
  Proof.
    intros Hstep Hvariables Hright. induction Hstep as [s t Hroot|f before s t after path _ IH].
    - destruct Hroot as [f ls rhs sigma _ _].
      intros [_ Hvalues]%(built_from_substitute _ sigma (App f ls)). apply built_from_substitute. auto.
    - rewrite !built_from_application, !Forall_middle, (length_middle _ _ s t). tauto.
  Qed.

  (** * Derivations *)

  (** A step is a derivation. *)
  Lemma one_step r path s t : step_at r path s t -> derivation s [r] t.
  Proof. eauto using derivation. Qed.

  (** Derivations compose. *)
  Lemma derivation_app s first t second u :
    derivation s first t -> derivation t second u -> derivation s (first ++ second) u.
  Proof. induction 1; simpl; eauto using derivation. Qed.

  (** A derivation uses rules of the system. *)
  Lemma derivation_rules s trace t : derivation s trace t -> incl trace (rules_of R).
  Proof. induction 1; [apply incl_nil_l|]. eauto using incl_cons, step_rule. Qed.

  (** What each step keeps, a derivation keeps. *)
  Lemma derivation_invariant (invariant : term -> Prop) s trace t :
    (forall r path u v, step_at r path u v -> invariant u -> invariant v) ->
    derivation s trace t -> invariant s -> invariant t.
  Proof. induction 2; eauto. Qed.

  (** Innermost, a normal form has only the empty derivation. *)
  Lemma derivation_from_normal s trace t :
    innermost -> q_normal (normal_for R) s -> derivation s trace t -> trace = [] /\ t = s.
  Proof. intros Hinnermost Hnormal Hderivation. destruct Hderivation; [auto|]. exfalso. eauto using step_reducible. Qed.

  (** So has a variable, under any strategy. *)
  Lemma derivation_from_variable x trace t : derivation (Var x) trace t -> trace = [] /\ t = Var x.
  Proof. inversion 1 as [|r path s u rest v Hstep]; [auto|]. inversion Hstep as [s' t' Hroot|]. inversion Hroot. Qed.

  (** A derivation of an argument is one of the term. *)
  Lemma derivation_in_argument f before s trace t after :
    derivation s trace t -> derivation (App f (before ++ s :: after)) trace (App f (before ++ t :: after)).
  Proof. induction 1; eauto using derivation, at_argument. Qed.

  (** Each term reduces to itself. *)
  Lemma reduces_refl t : reduces t t.
  Proof. exists []. constructor. Qed.

  (** Reductions compose. *)
  Lemma reduces_trans s t u : reduces s t -> reduces t u -> reduces s u.
  Proof. intros [first Hfirst] [second Hsecond]. eexists. eauto using derivation_app. Qed.

  (** A step is a reduction. *)
  Lemma step_reduces r path s t : step_at r path s t -> reduces s t.
  Proof. eexists. eauto using one_step. Qed.

  (** * Derivations in the arguments *)

  (** No term of a list need move. *)
  Lemma derivations_refl ts : derivations ts [] ts.
  Proof. induction ts; [constructor|]. apply (first_derivation _ _ _ _ [] []); auto using no_step. Qed.

  (** Forgets the rules of derivations side by side. *)
  Lemma derivations_reduce ss trace ts : derivations ss trace ts -> Forall2 reduces ss ts.
  Proof. unfold reduces. induction 1; eauto. Qed.

  (** And finds them again. *)
  Lemma reduce_derivations ss ts : Forall2 reduces ss ts -> exists trace, derivations ss trace ts.
  Proof. induction 1 as [|s t ss ts [trace Hhead] _ [traces Htail]]; eauto using derivations. Qed.

  (** The list keeps its length. *)
  Lemma derivations_length ss trace ts : derivations ss trace ts -> length ss = length ts.
  Proof. induction 1; simpl; auto. Qed.

  (** Derivations of the arguments make one of the term. *)
  Lemma derivations_below f ss trace ts : derivations ss trace ts -> derivation (App f ss) trace (App f ts).
  Proof.
    intros Hall. enough (Hgeneral : forall before, derivation (App f (before ++ ss)) trace (App f (before ++ ts)))
      by apply (Hgeneral []).
    induction Hall as [|s t ss ts trace traces Hhead _ IH]; intros before; [constructor|].
    eapply derivation_app; [apply derivation_in_argument, Hhead|].
    specialize (IH (before ++ [t])). now rewrite <- !app_assoc in IH.
  Qed.

  (** A step in one argument can join the derivations that follow it. *)
  Lemma derivations_first_step r path before s t after trace us :
    step_at r path s t -> derivations (before ++ t :: after) trace us ->
    exists longer, derivations (before ++ s :: after) longer us /\ Permutation (r :: trace) longer.
  Proof.
    intros Hstep. revert trace us.
    induction before as [|b before IH]; simpl; intros trace us Hall;
      inversion Hall as [|? u ? us' head tail Hhead Htail]; subst.
    - exists ((r :: head) ++ tail). split; [constructor; eauto using first_step|reflexivity].
    - destruct (IH _ _ Htail) as (longer & Hlonger & Hsame). exists (head ++ longer).
      split; [now constructor|]. rewrite <- Hsame. apply Permutation_middle.
  Qed.

  (** A derivation first rewrites the arguments. Then it ends, or goes on with a step at the root. *)
  Lemma derivation_from_application f ts trace u :
    derivation (App f ts) trace u ->
    exists inner us rest, derivations ts inner us /\ Permutation trace (inner ++ rest) /\
      (rest = [] /\ u = App f us \/
       exists r v later, rest = r :: later /\ root_step r (App f us) v /\ derivation v later u).
  Proof.
    remember (App f ts) as s eqn:Hs. intros Hderivation. revert ts Hs.
    induction Hderivation as [t|r path s t trace u Hstep Hrest IH]; intros ts Hs.
    - exists [], ts, []. auto using derivations_refl.
    - destruct Hstep as [s t Hroot|g before s t after path Hbelow].
      + subst s. exists [], ts, (r :: trace). repeat split; [apply derivations_refl|reflexivity|eauto 8].
      + injection Hs as -> <-. destruct (IH _ eq_refl) as (inner & us & rest & Hinner & Hsame & Hend).
        destruct (derivations_first_step _ _ _ _ _ _ _ _ Hbelow Hinner) as (longer & Hlonger & Hsame').
        exists longer, us, rest. repeat split; [exact Hlonger| |exact Hend]. now rewrite Hsame, <- Hsame'.
  Qed.
End Rewriting.

(** * Other systems *)

(** A step stays a step wherever its rule is, if Q is the same. *)
Lemma step_in_other R R' r path s t :
  normal_for R = normal_for R' -> In r (rules_of R') -> step_at R r path s t -> step_at R' r path s t.
Proof.
  intros Hq Hin. induction 1 as [s t Hroot|]; constructor; [|assumption].
  destruct Hroot. constructor; [|rewrite <- Hq]; assumption.
Qed.

(** A derivation holds in each system with its rules and the same Q. *)
Lemma derivation_in_other R R' s trace t :
  normal_for R = normal_for R' -> incl trace (rules_of R') -> derivation R s trace t -> derivation R' s trace t.
Proof.
  intros Hq Hincl Hderivation. induction Hderivation; [constructor|].
  apply incl_cons_inv in Hincl as [Hin Hincl]. eauto using first_step, step_in_other.
Qed.

(** The same for a list of terms. *)
Lemma derivations_in_other R R' ss trace ts :
  normal_for R = normal_for R' -> incl (rules_of R) (rules_of R') -> derivations R ss trace ts ->
  derivations R' ss trace ts.
Proof. induction 3; constructor; eauto using derivation_in_other, incl_tran, derivation_rules. Qed.
