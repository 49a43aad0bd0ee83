(** sizeRanking, for a pair problem: ranking functions over the sizes of arguments bound the listed pairs, which become
    weak. The words and the numbers are those of docs/size-ranking.md.

    1. The problem is innermost, and the start terms are inert.
    2. The norms are valid, and those of the symbols of C are tame.
    3. The summaries are valid.
    4. Every basic pair has an entry. Each state has a valid tree for each call and each pair that may fire on it.
    5. The rounds are valid.
    6. The listed rules are pairs, and each state of each of them has a degree, which is within the claim.

    Ordinary rules may be strict: only applications of the listed pairs are counted here. *)

From Trsbound Require Export Ranking.Summary Ranking.Round.
From Trsbound Require Import Estimate.Firing.

Record ranking := {
  ranking_norms : norms;
  ranking_summaries : list summary;
  ranking_states : list state;
  ranking_rounds : list round
}.

(** A message names a state by its pair. *)
#[local] Instance showable_state : Showable state := fun q => show (pair_of q).
#[local] Instance showable_checked_state : Showable checked_state := fun q => show (pair_of q).
#[local] Instance showable_numbered_state : Showable (N * state) := fun q => show (pair_of (snd q)).

Definition has_entry (states : list state) : rule -> bool := is_in (map pair_of (filter is_entry_state states)).

Definition degree_within (g : growth) (degree : option N) : bool :=
  match degree, g with
  | None, _ => false
  | Some d, Degree most => (d <=? N.of_nat most)%N
  | Some _, AnyGrowth => true
  end.

(** Conditions 1 to 5. They do not depend on which rules are counted. *)
Definition check_ranking (P : general_problem) (k : ranking) : result (list checked_round) :=
  let V := {| norms_of := ranking_norms k; is_ordinary := is_in (left_roots (ordinary_rules P)) |} in
  let summaries := file_summaries (ranking_summaries k) in
  let states := ranking_states k in
  let E := estimate P in
  require is_pair_problem P otherwise no_pair_problem P ;;
  require surely_innermost E otherwise not_innermost P ;;
  require has_inert_arguments P
    otherwise naming "the start terms are not inert" (common (below P) (left_roots (rules_of P))) ;;
  require valid_norms V
    otherwise naming "a symbol has the wrong number of sizes, or a value with a negative coefficient"
      (map fst (failing (has_valid_sizes V) (listing (listed_sizes (ranking_norms k))))) ;;
  require has_tame_sizes V of_each below P otherwise "a constructor of start terms has a size that is not tame" ;;
  let of_ordinary := estimate (ordinary P) in
  require valid_summaries V of_ordinary summaries
    otherwise naming "a possible outcome of a summary has no valid tree"
      (flat_map summarised (failing (valid_summary V of_ordinary summaries) summaries)) ;;
  require has_entry states of_each filter (is_basic P) (rules_of P) otherwise "a basic pair has no entry" ;;
  require lists_successors P E of_each states otherwise "a state lacks a tree for a call or a successor" ;;
  let checked := map (with_exits V P summaries) states in
  let state_at := by_place states in
  require (fun q : checked_state => valid_ways V summaries state_at q) of_each checked
    otherwise "a tree of a state is not valid" ;;
  check_rounds V summaries checked [] (ranking_rounds k).

Definition check_size_ranking (g : goal) (k : ranking) (listed : list rule) : result (list goal) :=
  obtain rounds <- check_ranking (counting g listed) k ;;
  require is_pair g of_each listed otherwise "a listed rule is no pair" ;;
  let is_listed := is_in listed in
  require (fun '(place, q) => negb (is_listed (pair_of q)) || degree_within (claim g) (state_degree rounds place))
    of_each (numbered (ranking_states k)) otherwise "a state of a listed pair has no degree within the claim" ;;
  Ok [about g (shift g listed [])].

(** The first pair fires on the start term as it is. *)
Lemma first_pair P t pair sigma own :
  has_inert_arguments P = true -> starts_with P t -> fires P t pair sigma own ->
  In pair (filter (is_basic P) (rules_of P)) /\ fired_on pair sigma = arguments t.
Proof.
  intros Hinert Hstart Hfires. destruct Hfires as [f ts trace ls rhs tau aside [Hrule _]%in_pairs Harguments Hnormal _].
  apply (derivations_in_other _ P), derivations_reduce in Harguments; [|reflexivity|apply incl_filter]. split.
  - apply filter_In, (start_fires_basic P _ [] _ f ts Hinert Hstart); [constructor|].
    eexists _, _. split; [exact Harguments|]. now constructor.
  - destruct (inert_start _ _ Hinert Hstart) as (g & us & [= <- <-] & Hstuck).
    exact (stuck_reduce _ _ _ Hstuck Harguments).
Qed.

(** The arguments of a start term have linear sizes. *)
Lemma start_sizes N (T : start_set) :
  valid_norms N = true -> forallb (has_tame_sizes N) (below T) = true ->
  exists slope, forall t n, starts_with T t -> size t <= n ->
  Forall (fun z => z <= Z.of_nat (slope * n))%Z (all_sizes N (arguments t)).
Proof.
  intros Hnorms [slope Hlinear]%(sizes_linear N Hnorms). exists slope. intros [x|f ts] n; [constructor|].
  intros (_ & Hbelow & _) Hsize. apply Forall_flat_map, Forall_forall. intros t Hin.
  generalize (Hlinear t (Forall_in _ _ _ Hbelow Hin)). apply Forall_impl. intros z.
  apply (total_member size) in Hin. rewrite size_application in Hsize. simpl arguments in Hin. nia.
Qed.

(** How often pairs of [part] fire is within any degree that all their states have. *)
Theorem ranking_limits P k rounds part d :
  check_ranking P k = Ok rounds ->
  (forall place q, In (place, q) (numbered (ranking_states k)) -> In (pair_of q) part ->
     exists e, state_degree rounds place = Some e /\ (e <= d)%N) ->
  pair_problem P /\
  exists c, forall n t whole, starts_with P t -> size t <= n -> grows P t whole ->
  count part (fired whole) <= c * S n ^ N.to_nat d.
Proof.
  destruct k as [its_norms listed states todo]. unfold check_ranking.
  cbn [ranking_norms ranking_summaries ranking_states ranking_rounds].
  set (V := Build_vocabulary _ _). set (summaries := file_summaries listed).
  intros Hcheck Hdegrees.
  apply required in Hcheck as [Hpairs%is_pair_problem_sound Hcheck].
  apply required in Hcheck as [Hinnermost%is_innermost_sound Hcheck].
  apply required in Hcheck as [Hinert Hcheck]. apply required in Hcheck as [Hnorms Hcheck].
  apply required in Hcheck as [[slope Hlinear]%(start_sizes _ _ Hnorms) Hcheck].
  apply required in Hcheck as [Hsummaries Hcheck].
  apply required in Hcheck as [Hentries Hcheck]. apply required in Hcheck as [Hsuccessors Hcheck].
  apply required in Hcheck as [Hways Hrounds]. split; [exact Hpairs|].
  assert (Hordinary : innermost (ordinary P))
    by (intros f ls rhs [Hin _]%in_ordinary_rules; exact (Hinnermost f ls rhs Hin)).
  apply (summaries_hold _ _ _ (ordinary P) eq_refl) in Hsummaries;
    [|assumption..|intros r [Hin _]%in_ordinary_rules; now apply Hpairs|reflexivity].
  apply (rounds_established _ _ _ P states slope eq_refl Hsummaries) in Hrounds; [|constructor].
  set (charged := fun pair => match pair with Some r => weight_in part r | None => 0 end).
  destruct (limited_by_state V summaries _ P states slope eq_refl d (fun _ place => charged (pair_at states place)))
    as [c Hc].
  { intros place _. unfold pair_at, charged, weight_in.
    destruct (at_place states place) as [q|] eqn:Hq; cbn [option_map];
      [destruct (member_spec (pair_of q) part) as [Hin|_]|];
      [|apply limited_zero; intros r; apply Nat.mul_0_r..].
    destruct (Hdegrees _ _ (in_numbered _ _ _ Hq) Hin) as (e & He%(state_limited _ _ _ _ _ _ _ _ Hrounds) & Hle).
    apply (limited_larger _ _ _ _ Hle). revert He. apply limited_le. lia. }
  exists c. intros n t whole Hstart Hsize Hgrows.
  pose proof (trees_have_runs V P summaries states Hpairs Hordinary Hnorms eq_refl Hsummaries Hsuccessors Hways _ _
    Hgrows) as Hruns.
  destruct Hgrows as [|t pair sigma own below Hfires _]; [apply Nat.le_0_l|].
  destruct (first_pair _ _ _ _ _ Hinert Hstart Hfires) as [Hentry%(forallb_in _ _ _ Hentries) Harguments].
  apply is_in_iff, in_map_iff in Hentry as (q & <- & [[place Hq]%has_place Hentry]%filter_In).
  destruct (Hruns place q sigma Hq eq_refl) as (children & Hexplained & Hfired);
    [apply is_empty_iff in Hentry as ->; constructor|].
  apply (f_equal (total charged)) in Hfired. rewrite !total_map in Hfired.
  etransitivity; [exact (Nat.eq_le_incl _ _ (eq_sym Hfired))|].
  apply Hc. constructor; [exact Hexplained|eauto using map_nth_error|now apply all_sizes_natural|].
  cbn [sizes_of]. rewrite Harguments. auto.
Qed.

Theorem size_ranking_sound g k listed : sound g (check_size_ranking g k listed).
Proof.
  intros premises (rounds & Hranking & [Hlisted [Hdegrees [= <-]]%required]%required)%obtained Hpremise%Forall_inv.
  apply (bounded_by_parts g listed); [|exact Hpremise].
  set (d := match claim g with Degree most => N.of_nat most | AnyGrowth => greatest round_degree rounds end).
  apply (ranking_limits _ _ _ listed d) in Hranking as (Hpairs & c & Hc).
  - apply (attains_larger (Degree (N.to_nat d))).
    { subst d. destruct (claim g); [apply Nat.leb_le; lia|reflexivity]. }
    apply (attains_degree _ c). intros n. apply (limits_by_trees _ Hpairs). intros t whole Hstart Hsize Hgrows.
    unfold price. rewrite (no_work (counting g listed)) with (2 := Hgrows); [now apply (Hc n t)|].
    apply negb_false_iff, disjoint_iff. intros r [_ Hordinary]%in_ordinary_rules Hpair%(forallb_in _ _ _ Hlisted).
    exact (eq_true_false_abs _ Hpair Hordinary).
  - intros place q Hq%(forallb_in _ _ _ Hdegrees) Hin%is_in_iff. simpl in Hq. rewrite Hin in Hq.
    destruct (state_degree rounds place) as [e|] eqn:He; [|discriminate]. exists e. split; [reflexivity|].
    subst d. destruct (claim g); [now apply N.leb_le|exact (state_degree_le _ _ _ He)].
Qed.
