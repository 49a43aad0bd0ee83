(** Goes over from the rules as the problem file has them to the rules as the certificate has them.

    1. Each strict rule is an instance of a listed strict rule.
    2. Each rule is an instance of a listed rule.

    So order and the names of variables do not matter. Q and the start terms stay as they are. *)

From Trsbound Require Import Rewriting.Problem.

(** The rule is an instance of one of the list whose left side is no variable. Mostly it is itself in the list. *)
Definition generalised_in (listed : list rule) : rule -> bool :=
  let is_listed := is_in listed in
  fun r => is_variable (fst r) || is_listed r ||
    existsb (fun general : rule => negb (is_variable (fst general)) && rule_matches general r) listed.

Definition restated (P : general_problem) (strict weak : list rule) : general_problem :=
  {| system_of := {| rules_of := strict ++ weak; normal_for := normal_for P |}; counted := strict; start_of := P |}.

Definition check_restate (g : goal) (strict weak : list rule) : result (list goal) :=
  require generalised_in strict of_each strict_rules g otherwise "a strict rule is not listed as such" ;;
  require generalised_in (strict ++ weak) of_each weak_rules g otherwise "a weak rule is not listed" ;;
  Ok [about g (restated g strict weak)].

(** A step of a rule is a step of each more general one. *)
Lemma step_generalised R R' listed r path s t :
  normal_for R = normal_for R' -> incl listed (rules_of R') -> generalised_in listed r = true ->
  step_at R r path s t -> exists general, In general listed /\ step_at R' general path s t.
Proof.
  intros Hq Hlisted Hgeneralised. induction 1 as [s t Hroot|f before s t after path _ (general & Hin & Hstep)].
  - destruct Hroot as [f ls rhs sigma _ Hnormal].
    apply orb_true_iff in Hgeneralised as [Hitself%is_in_iff|Hgeneralised].
    { exists (App f ls, rhs). split; [exact Hitself|]. do 2 constructor; [auto|now rewrite <- Hq]. }
    apply existsb_exists in Hgeneralised as ([left right] & Hin & [Happlication Hmatches]%andb_true_iff).
    destruct left as [|f' ls']; [discriminate|]. apply rule_matches_instance in Hmatches as [tau [= <- -> ->]].
    exists (App f ls', right). split; [exact Hin|]. constructor.
    rewrite map_map, (map_ext _ _ (substitute_twice sigma tau)) in *. rewrite substitute_twice.
    constructor; [auto|now rewrite <- Hq].
  - eauto using at_argument.
Qed.

Theorem restate_sound g strict weak : sound g (check_restate g strict weak).
Proof.
  intros premises [Hstrict [Hweak [= <-]]%required]%required Hpremise%Forall_inv.
  revert Hpremise. apply bounded_by_simulation. intros t trace u Hstart Hderivation.
  exists t. repeat split; [exact Hstart|lia|]. clear Hstart.
  induction Hderivation as [t|r path s t trace u Hstep _ (trace' & u' & Hrest & Hcost)].
  - exists [], t. split; [constructor|reflexivity].
  - pose proof (step_rule _ _ _ _ _ Hstep) as Hrule. unfold cost, count in *. simpl in *. unfold weight_in at 1.
    destruct (member_spec r (counted g)) as [Hcounted|Hcounted].
    + apply (step_generalised g (restated g strict weak) strict) in Hstep as (general & Hin%member_iff & Hstep);
        [|reflexivity|apply incl_appl, incl_refl|now apply (forallb_in _ _ _ Hstrict), in_common].
      exists (general :: trace'), u'. split; [eauto using first_step|].
      unfold cost, count. simpl. unfold weight_in at 2. rewrite Hin. lia.
    + apply (step_generalised g (restated g strict weak) (strict ++ weak)) in Hstep as (general & _ & Hstep);
        [|reflexivity|apply incl_refl|now apply (forallb_in _ _ _ Hweak), in_without].
      exists (general :: trace'), u'. split; [eauto using first_step|]. unfold cost, count. simpl. lia.
Qed.
