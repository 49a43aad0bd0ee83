(** The rules as clauses. The rule [f(s(x)) -> c(g(f(x)))] becomes

<<
    f(s(x)) returns c(z), if f(x) returns y and g(y) returns z.
>>
    All variables of clauses are odd numbers, so that doubling those of anything else renames it apart. *)

From Trsbound Require Export Contract.Evaluation Contract.Keyed.

(** A call, and its result. *)
Definition call : Type := term * term.

Definition map_call (change : term -> term) (c : call) : call := (change (fst c), change (snd c)).

Definition of_rule (x : positive) : term := Var x~0~1.

Section Flatten.
  Variable is_function : positive -> bool.

  Definition flatten_all (flatten : (positive -> positive) -> term -> list call * term) :=
    fix go (fresh : positive -> positive) (ts : list term) : list call * list term :=
      match ts with
      | [] => ([], [])
      | t :: rest =>
          let first := flatten (fun x => fresh x~0%positive) t in
          let others := go (fun x => fresh x~1%positive) rest in
          (fst first ++ fst others, snd first :: snd others)
      end.

  (** The calls in [t], innermost first, and the value that is left. [fresh] is a supply of variables for results. *)
  Fixpoint flatten (fresh : positive -> positive) (t : term) : list call * term :=
    match t with
    | Var x => ([], of_rule x)
    | App f ts =>
        let inner := flatten_all flatten (fun x => fresh x~0%positive) ts in
        if is_function f then
          let returned := Var (fresh 1%positive) in (fst inner ++ [(App f (snd inner), returned)], returned)
        else (fst inner, App f (snd inner))
    end.
End Flatten.

Record clause := {
  origin : option N;  (* the number of its rule, or nothing for giving up *)
  heading : call;
  body : list call;
  price : N;
  loose : bool        (* the rule has a variable only on its right *)
}.

Definition giving_up : clause :=
  {| origin := None; heading := (Var 1, Var 1); body := []; price := 0; loose := false |}.

Definition clause_of (is_function : positive -> bool) (numbered_rule : N * (rule * N)) : clause :=
  let '(place, (l, r, c)) := numbered_rule in
  let flat := flatten is_function (fun x => x~1~1%positive) r in
  {| origin := Some place; heading := (substitute of_rule l, snd flat); body := fst flat; price := c;
     loose := negb (well_formed (l, r)) |}.

Definition program : Type := keyed clause.

(** Rules are numbered through the strict ones and then the weak ones. *)
Definition with_places (priced : list (rule * N)) : list (N * (rule * N)) :=
  let weak_rule (r : rule * N) := (snd r =? 0)%N in
  numbered 0 (filter (fun r => negb (weak_rule r)) priced ++ filter weak_rule priced).

(** No rule is lost or added. *)
Lemma in_with_places priced r : In r priced <-> exists place, In (place, r) (with_places priced).
Proof. unfold with_places. rewrite <- in_numbered, in_app_iff, !filter_In. destruct (snd r =? 0)%N; simpl; tauto. Qed.

Definition by_root (priced : list (rule * N)) : list (positive * (N * (rule * N))) :=
  flat_map (fun entry => match entry with (_, (App f _, _, _)) => [(f, entry)] | _ => [] end) (with_places priced).

Definition program_of (priced : list (rule * N)) : program :=
  let rooted := by_root priced in
  let is_function := has_key (table_of rooted) in
  table_of (map (fun entry => (fst entry, clause_of is_function (snd entry))) rooted).

Definition clauses_for (rules : program) (t : term) : list clause :=
  giving_up :: match t with App f _ => under rules f | Var _ => [] end.

(** * Evaluations follow clauses *)

(** One evaluation of a call. *)
Record run := { made : call; cost : nat; effort : nat }.

Definition instances (theta : substitution) (cs : list call) : list call := map (map_call (substitute theta)) cs.

Section Runs.
  Variable priced : list (rule * N).

  Definition possible (r : run) : Prop := calls priced (fst (made r)) (snd (made r)) (cost r) (effort r).

  (** Possible runs that cost [k] together, and are no larger than [n]. *)
  Definition add_up (runs : list run) (k n : nat) : Prop :=
    Forall possible runs /\ total cost runs = k /\ total effort runs <= n.

  (** Runs add up as lists do. *)
  Lemma add_up_nil : add_up [] 0 0.
  Proof. now repeat split. Qed.

  Lemma add_up_app runs runs' k k' n n' :
    add_up runs k n -> add_up runs' k' n' -> add_up (runs ++ runs') (k + k') (n + n').
  Proof. unfold add_up. rewrite Forall_app, !total_app. intuition lia. Qed.

  Section Flattening.
    Variable is_function : positive -> bool.
    Hypothesis has_all_functions : forall f ls r c, In (App f ls, r, c) priced -> is_function f = true.

    (** The runs of the calls in a right side, with values [rho] for their results, satisfy [goal]. *)
    Let explains (sigma : substitution) (k n : nat)
        (goal : (positive -> positive) -> substitution -> list run -> Prop) :=
      exists rho runs, add_up runs k n /\
        forall fresh theta, (forall x, substitute theta (of_rule x) = sigma x) ->
          (forall x : positive, theta (fresh x) = rho x) -> goal fresh theta runs.

    (** An evaluation of a right side consists of runs of its flattened calls. *)
    Lemma flatten_evaluates sigma t v k n :
      evaluates priced sigma t v k n ->
      explains sigma k n (fun fresh theta runs =>
        instances theta (fst (flatten is_function fresh t)) = map made runs /\
        substitute theta (snd (flatten is_function fresh t)) = v).
    Proof.
      revert sigma t v k n.
      apply (evaluates_induction priced _ (fun sigma ts vs k n => explains sigma k n (fun fresh theta runs =>
        instances theta (fst (flatten_all (flatten is_function) fresh ts)) = map made runs /\
        map (substitute theta) (snd (flatten_all (flatten is_function) fresh ts)) = vs))).
      - intros sigma x. exists Var, []. split; [apply add_up_nil|].
        intros fresh theta Hsigma _. exact (conj eq_refl (Hsigma x)).
      - intros sigma f ts vs v k n k' n' _ (rho & runs & Hruns & IH) Hcall.
        exists (fun x => match x with (y~0)%positive => rho y | _ => v end). cbn [flatten].
        destruct (is_function f) eqn:Hfunction.
        + exists (runs ++ [{| made := (App f vs, v); cost := k'; effort := n' |}]). split.
          * apply add_up_app; [exact Hruns|]. repeat split; simpl; [now repeat constructor|lia|lia].
          * intros fresh theta Hsigma Hrho.
            destruct (IH (fun x => fresh x~0%positive) theta Hsigma (fun x => Hrho _)) as [Hcalls Hvalues].
            unfold instances in *. simpl. rewrite !map_app, Hcalls. unfold map_call. simpl. now rewrite Hvalues, Hrho.
        + apply calls_no_redex in Hcall as [-> ->].
          * exists runs. split; [unfold add_up in *; intuition lia|]. intros fresh theta Hsigma Hrho.
            now destruct (IH (fun x => fresh x~0%positive) theta Hsigma (fun x => Hrho _)) as [Hcalls <-].
          * intros (g & ls & r & c & tau & Hrule%has_all_functions & [= -> _]). congruence.
      - intros sigma. exists Var, []. split; [apply add_up_nil|]. now split.
      - intros sigma t ts v vs k n k' n' _ (rho & runs & Hruns & IH) _ (rho' & runs' & Hruns' & IH').
        exists (fun x => match x with y~0 => rho y | y~1 => rho' y | 1 => v end)%positive, (runs ++ runs').
        split; [now apply add_up_app|]. intros fresh theta Hsigma Hrho.
        destruct (IH (fun x => fresh x~0%positive) theta Hsigma (fun x => Hrho _)) as [Hcalls <-].
        destruct (IH' (fun x => fresh x~1%positive) theta Hsigma (fun x => Hrho _)) as [Hcalls' <-].
        unfold instances in *. simpl. now rewrite !map_app, Hcalls, Hcalls'.
    Qed.
  End Flattening.

  (** Each rule is filed under its root. *)
  Lemma in_by_root f ls r c :
    In (App f ls, r, c) priced -> exists place, In (f, (place, (App f ls, r, c))) (by_root priced).
  Proof.
    intros [place Hin]%in_with_places. exists place. apply in_flat_map. eexists. split; [exact Hin|now left].
  Qed.

  (** Each rule has its clause in the program. *)
  Lemma rule_has_clause f ls r c :
    In (App f ls, r, c) priced ->
    exists is_function place,
      (forall g ms s d, In (App g ms, s, d) priced -> is_function g = true) /\
      In (clause_of is_function (place, (App f ls, r, c))) (under (program_of priced) f).
  Proof.
    intros [place Hin]%in_by_root. exists (has_key (table_of (by_root priced))), place. split.
    - intros g ms s d [other Hother%in_under]%in_by_root. apply has_key_iff. eauto.
    - apply in_under, in_map_iff. now eexists (_, _).
  Qed.

  (** Each clause comes from a rule. *)
  Lemma clause_has_rule f c :
    In c (under (program_of priced) f) ->
    exists ls r amount, In (App f ls, r, amount) priced /\ fst (heading c) = substitute of_rule (App f ls).
  Proof.
    intros Hin. apply in_under, in_map_iff in Hin as (rooted & [= <- <-] & Hin).
    apply in_flat_map in Hin as ([place [[[x|g ls] r] amount]] & Hrule & Hroot); [easy|]. destruct Hroot as [<-|[]].
    exists ls, r, amount. split; [apply in_with_places; eauto|reflexivity].
  Qed.

  (** [theta] gives the variables of clauses the values [tau]. *)
  Definition on_clauses (theta tau : substitution) : Prop :=
    theta 1%positive = tau 1%positive /\ forall x, theta x~1%positive = tau x~1%positive.

  (** A run matches the head of some clause. Unless that is loose, it consists of smaller runs of the body. *)
  Theorem run_follows_clause r :
    possible r ->
    exists c tau runs, In c (clauses_for (program_of priced) (fst (made r))) /\
      forall theta, on_clauses theta tau ->
        substitute theta (fst (heading c)) = fst (made r) /\
        (loose c = false ->
         substitute theta (snd (heading c)) = snd (made r) /\ instances theta (body c) = map made runs /\
         Forall possible runs /\ cost r = N.to_nat (price c) + total cost runs /\ total effort runs < effort r).
  Proof.
    assert (Hleft : forall theta sigma t, (forall x, substitute theta (of_rule x) = sigma x) ->
                      substitute theta (substitute of_rule t) = substitute sigma t).
    { intros theta sigma t Hsigma. rewrite substitute_twice. now apply substitute_agree. }
    unfold possible. destruct 1 as [t|f ls right c sigma v k n Hrule Hright|f ls right c sigma v k Hrule Hloose].
    - exists giving_up, (fun _ => t), []. split; [now left|]. intros theta [Htheta _]. simpl. auto 7.
    - destruct (rule_has_clause _ _ _ _ Hrule) as (is_function & place & Hfunctions & Hclause).
      destruct (flatten_evaluates _ Hfunctions _ _ _ _ _ Hright)
        as (rho & runs & (Hpossible & Hcost & Heffort) & Hflat).
      eexists _, (fun x => match x with y~0~1 => sigma y | y~1~1 => rho y | _ => v end)%positive, runs.
      split; [right; exact Hclause|]. intros theta [_ Htheta].
      destruct (Hflat (fun x => x~1~1%positive) theta (fun x => Htheta _) (fun x => Htheta _)) as [Hbody Hvalue].
      split; [exact (Hleft theta sigma (App f ls) (fun x => Htheta _))|]. repeat split; simpl; auto; lia.
    - destruct (rule_has_clause _ _ _ _ Hrule) as (is_function & place & _ & Hclause).
      eexists _, (fun x => match x with y~0~1 => sigma y | _ => v end)%positive, [].
      split; [right; exact Hclause|]. intros theta [_ Htheta].
      split; [exact (Hleft theta sigma (App f ls) (fun x => Htheta _))|]. cbn [clause_of loose]. now rewrite Hloose.
  Qed.
End Runs.
