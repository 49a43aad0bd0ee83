(** Matching, which decides whether a term is an instance of another. *)

From Coq Require Import FMapPositive.
From Trsbound Require Export Terms.Term.

(** A finite substitution. It leaves the variables that it does not list as they are. *)
Definition bindings : Type := PositiveMap.t term.

Definition no_bindings : bindings := PositiveMap.empty term.
Definition binding (x : positive) (b : bindings) : option term := PositiveMap.find x b.
Definition with_binding (x : positive) (t : term) (b : bindings) : bindings := PositiveMap.add x t b.

Lemma binding_none x : binding x no_bindings = None.
Proof. apply PositiveMap.gempty. Qed.

Lemma binding_added x t b y : binding y (with_binding x t b) = if equal y x then Some t else binding y b.
Proof. destruct (equal_spec y x) as [->|Hother]; [apply PositiveMap.gss|now apply PositiveMap.gso]. Qed.

Definition bound_to (b : bindings) : substitution :=
  fun x => match binding x b with Some t => t | None => Var x end.

Definition match_arguments (match_one : term -> term -> bindings -> option bindings) :=
  fix go (patterns ts : list term) (b : bindings) : option bindings :=
    match patterns, ts with
    | [], [] => Some b
    | pattern :: patterns', t :: ts' =>
        match match_one pattern t b with Some b' => go patterns' ts' b' | None => None end
    | _, _ => None
    end.

(** Reads each variable's value off its first occurrence. *)
Fixpoint propose (pattern t : term) (b : bindings) : option bindings :=
  match pattern, t with
  | Var x, _ => match binding x b with Some _ => Some b | None => Some (with_binding x t b) end
  | App f patterns, App g ts => if Pos.eqb f g then match_arguments propose patterns ts b else None
  | App _ _, Var _ => None
  end.

Definition matcher (pattern t : term) : option bindings :=
  match propose pattern t no_bindings with
  | Some b => if equal (substitute (bound_to b) pattern) t then Some b else None
  | None => None
  end.

Definition matches (pattern t : term) : bool := if matcher pattern t then true else false.

Lemma matcher_sound pattern t b : matcher pattern t = Some b -> substitute (bound_to b) pattern = t.
Proof.
  unfold matcher. destruct (propose pattern t no_bindings) as [found|]; [|discriminate].
  destruct (equal_spec (substitute (bound_to found) pattern) t); congruence.
Qed.

Section Completeness.
  Variable sigma : substitution.

  Let agrees (b : bindings) : Prop := forall x t, binding x b = Some t -> t = sigma x.
  Let binds (b : bindings) (x : positive) : Prop := binding x b <> None.

  Let proposes (attempt : bindings -> option bindings) (xs : list positive) : Prop :=
    forall b, agrees b -> exists b', attempt b = Some b' /\ agrees b' /\ forall x, binds b x \/ In x xs -> binds b' x.

  Lemma propose_complete pattern : proposes (propose pattern (substitute sigma pattern)) (variables pattern).
  Proof.
    induction pattern as [x|f patterns IH] using term_induction; intros b Hagrees; simpl.
    - destruct (binding x b) eqn:Hx; eexists; (split; [reflexivity|]); unfold agrees, binds; simpl.
      + split; [exact Hagrees|]. intros y [Hy|[<-|[]]]; congruence.
      + split; intros y; rewrite binding_added; destruct (equal_spec y x); try intuition congruence. apply Hagrees.
    - rewrite Pos.eqb_refl. revert b Hagrees.
      induction patterns as [|pattern rest IHrest]; simpl in *; intros b Hagrees.
      + exists b. tauto.
      + destruct (IH pattern (or_introl eq_refl) b Hagrees) as (b1 & -> & Hagrees1 & Hbinds1).
        destruct (IHrest (fun t Hin => IH t (or_intror Hin)) b1 Hagrees1) as (b2 & -> & Hagrees2 & Hbinds2).
        exists b2. repeat split; [exact Hagrees2|]. intros x. rewrite in_app_iff. intuition.
  Qed.

  Lemma matches_instance pattern : matches pattern (substitute sigma pattern) = true.
  Proof.
    unfold matches, matcher.
    destruct (propose_complete pattern no_bindings) as (b & -> & Hagrees & Hbinds);
      [intros x t; now rewrite binding_none|].
    rewrite (substitute_agree (bound_to b) sigma), equal_refl; [reflexivity|].
    intros x Hx. specialize (Hbinds x (or_intror Hx)). unfold bound_to, binds in *.
    destruct (binding x b) eqn:Hfound; [auto|congruence].
  Qed.
End Completeness.

Lemma matches_iff pattern t : matches pattern t = true <-> exists sigma, substitute sigma pattern = t.
Proof.
  split.
  - unfold matches. destruct (matcher pattern t) eqn:Hmatcher; [|discriminate]. eauto using matcher_sound.
  - intros [sigma <-]. apply matches_instance.
Qed.

(** [r] is an instance of [general]. In particular it may differ in the names of variables. *)
Definition rule_matches (general r : rule) : bool := matches (App 1 [fst general; snd general]) (App 1 [fst r; snd r]).

Lemma rule_matches_instance general r :
  rule_matches general r = true -> exists sigma, r = (substitute sigma (fst general), substitute sigma (snd general)).
Proof. intros [sigma [= Hleft Hright]]%matches_iff. exists sigma. rewrite Hleft, Hright. now destruct r. Qed.
