(** Situations: what a case tree can use, and when that is true. *)

From Trsbound Require Export Ranking.Norms Ranking.World.

(** An occurrence of an ordinary root in a right side. *)
Record occurrence := {
  called : positive;
  written : list term;
  argument_sizes : list polynomial;
  result_sizes : list polynomial
}.

(** [stand_in] is the one variable that stands for a size function with pieces, on [inputs]. *)
Record conditional := { stand_in : list polynomial; function_of : size_function; inputs : list polynomial }.

Record situation := { hypotheses : list polynomial; evaluations : list occurrence; conditionals : list conditional }.

Definition supposing (some : list polynomial) : situation :=
  {| hypotheses := some; evaluations := []; conditionals := [] |}.

Definition with_hypotheses (s : situation) (some : list polynomial) : situation :=
  {| hypotheses := some; evaluations := evaluations s; conditionals := conditionals s |}.

Definition join (s s' : situation) : situation :=
  {| hypotheses := hypotheses s ++ hypotheses s';
     evaluations := evaluations s ++ evaluations s';
     conditionals := conditionals s ++ conditionals s' |}.

(** What reading a term needs: the norms, and the roots of the ordinary rules. *)
Record vocabulary := { norms_of :> norms; is_ordinary : symbol -> bool }.

Inductive side := LeftSide | RightSide.

Definition evaluates (V : vocabulary) (where_ : side) (f : symbol) : bool :=
  match where_ with LeftSide => false | RightSide => is_ordinary V f end.

(** A function is called on some terms, and returns one. *)
Record computation := { callee : positive; given : list term; returned : term }.

Section Truth.
  (** [happens] says which computations there are, and [sigma] gives the term variables their values. *)
  Variables (V : vocabulary) (happens : computation -> Prop) (sigma : substitution).

  (** [ends where_ t u]: the instance of [t] becomes [u], by one computation for each of its evaluations. *)
  Inductive ends (where_ : side) : term -> term -> Prop :=
  | ends_variable x : ends where_ (Var x) (sigma x)
  | ends_application f ts us u :
      Forall2 (ends where_) ts us ->
      (if evaluates V where_ (f, length ts) then happens {| callee := f; given := us; returned := u |}
        else u = App f us) ->
      ends where_ (App f ts) u.

  (** Where every evaluation may be stuck, as on a left side, terms may stay as they are. *)
  Lemma end_unchanged where_ ts :
    (forall f us, evaluates V where_ (f, length us) = true ->
      happens {| callee := f; given := us; returned := App f us |}) ->
    Forall2 (ends where_) ts (map (substitute sigma) ts).
  Proof.
    intros Hstuck.
    assert (Heach : forall us, (forall u, In u us -> ends where_ u (substitute sigma u)) ->
      Forall2 (ends where_) us (map (substitute sigma) us)) by (induction us; simpl; constructor; auto).
    apply Heach. intros t _. induction t as [x|f us IH] using term_induction; [constructor|].
    apply (ends_application _ _ _ _ _ (Heach _ IH)). specialize (Hstuck f (map (substitute sigma) us)).
    rewrite map_length in Hstuck. destruct (evaluates V where_ (f, length us)); auto.
  Qed.

  (** Without an ordinary root a term can end in one way only. This is what lets evaluations share an argument. *)
  Lemma ends_alone t u :
    (forall f, In f (symbols t) -> is_ordinary V f = false) -> ends RightSide t u -> u = substitute sigma t.
  Proof.
    intros Hplain%built_from_symbols. revert u. induction t as [x|f ts IH] using term_induction; intros u Hends;
      inversion Hends as [|? ? us ? Harguments Hroot]; subst; [reflexivity|].
    apply built_from_application in Hplain as [Hf Hbelow]. simpl in *. rewrite Hf in Hroot. subst u.
    f_equal.
    clear Hends Hf. induction Harguments; inversion Hbelow; simpl in *; f_equal; auto.
  Qed.

  Definition describes (W : world) (e : occurrence) (c : computation) : Prop :=
    happens c /\ callee c = called e /\ Forall2 (ends RightSide) (written e) (given c) /\
    denote W (argument_sizes e) (all_sizes V (given c)) /\ denote W (result_sizes e) (sizes V (returned c)).

  Definition true_conditional (W : world) (c : conditional) : Prop :=
    exists zs, denote W (inputs c) zs /\ denote W (stand_in c) [function_value zs (function_of c)].

  Record true_situation (W : world) (s : situation) : Prop := {
    true_hypotheses : assumes W (hypotheses s);
    true_evaluations : Forall (fun e => exists c, describes W e c) (evaluations s);
    true_conditionals : Forall (true_conditional W) (conditionals s)
  }.

  (** True situations are put together as situations are. *)
  Lemma true_supposing W some : assumes W some -> true_situation W (supposing some).
  Proof. constructor; [assumption|constructor..]. Qed.

  Lemma true_with_hypotheses W s some :
    true_situation W s -> assumes W some -> true_situation W (with_hypotheses s some).
  Proof. now intros []. Qed.

  Lemma true_join W s s' : true_situation W s -> true_situation W s' -> true_situation W (join s s').
  Proof. intros [] []. constructor; [now apply assumes_app|now apply Forall_app..]. Qed.

  (** What is true in a world stays true when more variables get values. *)
  Lemma true_in_smaller (W W' : world) s : (forall w, W' w -> W w) -> true_situation W s -> true_situation W' s.
  Proof.
    intros Hsmaller [Hhypotheses Hevaluations Hconditionals]. constructor.
    - intros w Hw. auto.
    - revert Hevaluations. apply Forall_impl. intros e [c Hc]. exists c. unfold describes, denote in *. intuition.
    - revert Hconditionals. apply Forall_impl. intros c [zs Hzs]. exists zs. unfold denote in *. intuition.
  Qed.
End Truth.
