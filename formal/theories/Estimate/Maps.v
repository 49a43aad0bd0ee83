(** The tests for usable maps and for usable rules. *)

From Trsbound Require Export Estimate.Callees Estimate.Flow Estimate.Pairs.
From Trsbound Require Import Base.Closure.

Implicit Type P : general_problem.

(** * All positions of the symbols of R and T *)

Definition problem_symbols (P : general_problem) : list symbol := roots P ++ below P ++ rule_symbols (rules_of P).

Definition positions_of (f : symbol) : list position := map (pair f) (seq 0 (snd f)).

(** Well-formed rules bring no foreign symbol. *)
Lemma step_over P r path s t :
  forallb well_formed (rules_of P) = true ->
  step_at P r path s t -> over (problem_symbols P) s -> over (problem_symbols P) t.
Proof.
  intros Hwell_formed Hstep. pose proof (step_rule _ _ _ _ _ Hstep) as Hrule. destruct r as [left right].
  apply (step_built_from _ _ _ _ _ _ Hstep); [exact (well_formed_variables _ _ (forallb_in _ _ _ Hwell_formed Hrule))|].
  apply over_rule_symbols in Hrule as [_ Hright]. revert Hright. apply built_from_weaken.
  unfold problem_symbols. auto using in_or_app.
Qed.

(** So no reachable term has one. *)
Lemma reachable_over P t :
  forallb well_formed (rules_of P) = true -> reachable P t -> over (problem_symbols P) t.
Proof.
  intros Hwell_formed. apply reachable_invariant; [|eauto using step_over].
  intros start Hstart%start_over. revert Hstart. apply built_from_weaken.
  unfold problem_symbols. rewrite app_assoc. auto using in_or_app.
Qed.

(** A map with all positions is usable for any rules. *)
Lemma full_map_usable P part map :
  forallb well_formed (rules_of P) = true -> forallb map (flat_map positions_of (problem_symbols P)) = true ->
  usable_map P part map.
Proof.
  intros Hwell_formed Hall r path s t Hover%(reachable_over _ _ Hwell_formed) Hstep _.
  induction Hstep as [|f before s t after path _ IH]; [reflexivity|].
  apply built_from_application in Hover as [Hroot (_ & Hs & _)%Forall_middle]. simpl. rewrite (IH Hs), andb_true_r.
  apply (forallb_in _ _ _ Hall), in_flat_map. eexists. split; [exact Hroot|].
  apply in_map, in_seq. simpl. rewrite app_length. simpl. lia.
Qed.

(** * The specific map, for innermost problems

    The rules that start terms lead to are reached. A reached rule is exposed if it may apply at a path that leaves
    the map, or an exposed rule leads to it. The map is usable for the rules that are not exposed. *)

Section Specific.
  Variables (P : general_problem) (map : position_map).

  Let leaves_map (callee : bool * rule) : bool := negb (fst callee).

  Definition is_specific_closed (E : estimator) (reached exposed : list rule) : bool :=
    let is_reached := is_in reached in
    let is_exposed := is_in exposed in
    subset (filter (is_basic P) (rules_of P)) reached &&
    forallb (fun r =>
      let all := callees_through E map r in
      forallb is_reached (List.map snd all) &&
      forallb is_exposed (List.map snd (if is_exposed r then all else filter leaves_map all))) reached.

  Definition contains_specific_map (part : list rule) : bool :=
    let E := estimate P in
    let leads_to := closure (fun r => List.map snd (callees_through E (fun _ => true) r)) (length (rules_of P)) in
    let reached := leads_to (filter (is_basic P) (rules_of P)) in
    let exposed :=
      leads_to (flat_map (fun r => List.map snd (filter leaves_map (callees_through E map r))) reached) in
    is_specific_closed E reached exposed && disjoint part exposed.

  (** What the test for the specific map shows. *)
  Lemma specific_map_usable part :
    forallb well_formed (rules_of P) = true -> has_inert_arguments P = true -> innermost P ->
    contains_specific_map part = true -> usable_map P part map.
  Proof.
    intros Hwell_formed Hinert Hinnermost. unfold contains_specific_map.
    set (reached := closure _ _ (filter _ _)). set (exposed := closure _ _ _). clearbody exposed reached.
    intros [[Hbasic%subset_iff Hclosed]%andb_true_iff Hdisjoint]%andb_true_iff r path s t Hreachable Hstep Hpart.
    enough (Hexpected : In r reached /\ (~ In r exposed -> forallb map path = true))
      by (apply Hexpected; now apply (proj1 (disjoint_iff _ _) Hdisjoint)).
    revert Hreachable Hstep.
    apply (fires_as_expected P (fun path r => In r reached /\ (~ In r exposed -> forallb map path = true)) Hinert);
      clear r path Hpart; [| |now left].
    - intros r Hr Hr_basic. split; [now apply Hbasic, filter_In|reflexivity].
    - intros path r Hr [Hreached Hpath]. split; [exact (forallb_in _ _ _ Hwell_formed Hr)|].
      intros inner callee Hcallee%(in_callees_through _ map).
      apply (forallb_in _ _ _ Hclosed), andb_true_iff in Hreached as [Hreaches%all_in Hexposes%all_in].
      rewrite is_in_member in Hexposes.
      split; [exact (Hreaches _ (in_map snd _ _ Hcallee))|]. intros Hhidden.
      destruct (member_spec r exposed) as [_|Hr_hidden]; [destruct (Hhidden (Hexposes _ (in_map snd _ _ Hcallee)))|].
      rewrite forallb_app, (Hpath Hr_hidden). destruct (forallb map inner) eqn:Hinner; [reflexivity|exfalso].
      apply Hhidden, Hexposes, (in_map snd _ (false, callee)), filter_In. now split.
  Qed.
End Specific.

(** * Any map that contains the usable map *)

Definition contains_flow_map (P : general_problem) (map : position_map) : bool :=
  let flow := flow_positions P in forallb map flow && is_flow_closed P (is_in flow).

Definition is_usable_for_any_problem (P : general_problem) (part : list rule) (map : position_map) : bool :=
  forallb well_formed (rules_of P) &&
  (forallb map (flat_map positions_of (problem_symbols P)) ||
   has_inert_arguments P && if is_innermost P then contains_specific_map P map part else contains_flow_map P map).

(** Each of the three tests gives a usable map. *)
Lemma is_usable_for_any_problem_sound P part map : is_usable_for_any_problem P part map = true -> usable_map P part map.
Proof.
  intros [Hwell_formed [Hfull|[Hinert Hcontains]%andb_true_iff]%orb_true_iff]%andb_true_iff;
    [now apply full_map_usable|].
  destruct (is_innermost P) eqn:Hinnermost; [auto using specific_map_usable, is_innermost_sound|].
  apply andb_true_iff in Hcontains as [Hcontains Hclosed]. intros r path s t Hreachable Hstep _.
  apply forallb_forall. intros p Hp. apply (forallb_in _ _ _ Hcontains), is_in_iff.
  exact (forallb_in _ _ _ (flow_sound _ _ _ _ _ _ Hclosed Hreachable Hstep) Hp).
Qed.

(** Pairs fire below compound symbols only, so for them the positions of other symbols do not matter. *)
Definition is_usable_map (P : general_problem) (part : list rule) (map : position_map) : bool :=
  is_empty part ||
  if forallb (is_pair P) part && is_pair_problem P then
    let above_calls := is_in (distinct (compounds P)) in
    is_usable_for_any_problem P part (fun p => negb (above_calls (fst p)) || map p)
  else is_usable_for_any_problem P part map.

(** For a message: a position that the map lacks, and must have. *)
Definition lacking_position (P : general_problem) (part : list rule) (map : position_map) : list position :=
  failing_alone (fun left_out => let is_out := is_in left_out in is_usable_map P part (fun p => negb (is_out p)))
    (filter (fun p => negb (map p)) (flat_map positions_of (distinct (problem_symbols P)))).

Theorem is_usable_map_sound P part map : is_usable_map P part map = true -> usable_map P part map.
Proof.
  intros [->%is_empty_iff|Husable]%orb_true_iff; [now intros r path s t _ _ []|]. revert Husable.
  destruct (forallb (is_pair P) part && is_pair_problem P) eqn:Hpairs; [|apply is_usable_for_any_problem_sound].
  apply andb_true_iff in Hpairs as [Hpart Hpairs%is_pair_problem_sound].
  intros Husable%is_usable_for_any_problem_sound r path s t Hreachable Hstep Hr. apply forallb_forall. intros p Hp.
  pose proof (pairs_fire_under_compounds P Hpairs _ _ _ _ Hreachable Hstep (forallb_in _ _ _ Hpart Hr) p Hp)
    as Hcompound.
  apply in_distinct, is_in_iff in Hcompound.
  apply (forallb_in _ _ _ (Husable _ _ _ _ Hreachable Hstep Hr)) in Hp. now rewrite Hcompound in Hp.
Qed.

(** * Usable rules *)

(** The list has the basic rules, and each rule that may apply in a right side of its own at a path of [through]. *)
Definition is_usable_closed (P : general_problem) (through : position_map) (usable : list rule) : bool :=
  let E := estimate P in
  let is_usable := is_in usable in
  has_inert_arguments P && subset (filter (is_basic P) (rules_of P)) usable &&
  forallb (fun r => negb (is_usable r) ||
    well_formed r &&
    forallb (fun callee => negb (fst callee) || is_usable (snd callee)) (callees_through E through r))
    (rules_of P).

(** For a message: the rules that the list lacks, and then those of its own that are not well-formed. *)
Definition lacking_rules (P : general_problem) (through : position_map) (usable : list rule) : list rule :=
  let E := estimate P in
  let listed := common (rules_of P) usable in
  let called := filter fst (flat_map (callees_through E through) listed) in
  without (filter (is_basic P) (rules_of P) ++ map snd called) usable ++ failing well_formed listed.

(** The conditions of the test, as propositions. *)
Lemma usable_closed_inv P through usable :
  is_usable_closed P through usable = true ->
  has_inert_arguments P = true /\
  (forall r, In r (rules_of P) -> is_basic P r = true -> In r usable) /\
  forall r, In r (rules_of P) -> In r usable -> well_formed r = true /\
    forall path callee, In (path, callee) (callees (estimate P) r) -> forallb through path = true -> In callee usable.
Proof.
  intros [[Hinert Hbasic%subset_iff]%andb_true_iff Hclosed]%andb_true_iff.
  split; [exact Hinert|]. split; [intros r Hr Hr_basic; now apply Hbasic, filter_In|].
  intros r Hr%(forallb_in _ _ _ Hclosed) Husable%is_in_iff. rewrite Husable in Hr.
  apply andb_true_iff in Hr as [Hwell_formed Hcallees]. split; [exact Hwell_formed|].
  intros path callee Hcallee%(in_callees_through _ through)%(forallb_in _ _ _ Hcallees) Hpath.
  simpl in Hcallee. rewrite Hpath in Hcallee.
  now apply is_in_iff.
Qed.

(** Under any strategy, only the usable rules fire. *)
Theorem only_usable_rules_fire P usable r path s t :
  is_usable_closed P (fun _ => true) usable = true -> reachable P s -> step_at P r path s t -> In r usable.
Proof.
  intros (Hinert & Hbasic & Hclosed)%usable_closed_inv.
  apply (fires_as_expected P (fun _ r => In r usable) Hinert Hbasic); clear r path; [|right].
  - intros _ r Hr Husable. destruct (Hclosed r Hr Husable) as [Hwell_formed Hcallees]. split; [exact Hwell_formed|].
    intros inner callee Hcallee. now apply (Hcallees _ _ Hcallee), forallb_forall.
  - intros _ [left right] x on_right _ carried Hr Husable Hx Hcarried.
    destruct (Hclosed _ Hr Husable) as [Hwell_formed _].
    apply found_subterm, variable_subterm, (well_formed_variables _ _ Hwell_formed), variable_subterm, subterm_found
      in Hx.
    destruct Hx as [on_left Hx]. exact (Hcarried _ Hx).
Qed.

Definition is_usable_through (P : general_problem) (through : position_map) (usable : list rule) : bool :=
  is_innermost P && forallb well_formed (rules_of P) && is_usable_closed P through usable.

Theorem is_usable_through_sound P through usable :
  is_usable_through P through usable = true -> usable_through P through usable.
Proof.
  intros [[Hinnermost%is_innermost_sound Hwell_formed]%andb_true_iff
    (Hinert & Hbasic & Hclosed)%usable_closed_inv]%andb_true_iff.
  intros r path s t. apply (fires_as_expected P (fun path r => forallb through path = true -> In r usable) Hinert);
    clear r path; [auto| |now left].
  intros path r Hr Husable. split; [exact (forallb_in _ _ _ Hwell_formed Hr)|]. intros inner callee Hcallee.
  rewrite forallb_app. intros [Hpath Hinner]%andb_true_iff. now apply (proj2 (Hclosed r Hr (Husable Hpath)) inner).
Qed.
