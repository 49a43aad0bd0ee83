(** The flow map (Hirokawa and Moser), for any strategy. A map is closed if it has the path to each subterm of a right
    side to which a rule may apply, and to each variable that occurs on the left at paths of the map only. *)

From Trsbound Require Export Rewriting.Usable Estimate.Firing.
From Trsbound Require Import Base.Closure.

(** [x] has an occurrence in [left] whose path leaves the map. There it holds a normal form. *)
Definition shielded (map : position_map) (left : term) (x : positive) : bool :=
  existsb (fun place => equal (snd place) (Var x) && negb (forallb map (fst place))) (places left).

(** Gives the occurrence that shields a variable. *)
Lemma shielded_path map left x : shielded map left x = true -> exists path, found_at path (Var x) left /\
forallb map path = false.
Proof.
  intros ([path u] & Hfound%in_places & [Hx%equal_iff Hpath%negb_true_iff]%andb_true_iff)%existsb_exists.
  simpl in *. subst u. eauto.
Qed.

Definition positions_of_callees (P : general_problem) : list position :=
  let E := estimate P in flat_map (fun r => distinct (flat_map fst (callees E r))) (rules_of P).

Definition carrying_positions (map : position_map) (r : rule) : list position :=
  flat_map (fun place => match snd place with Var x => if shielded map (fst r) x then [] else fst place | _ => [] end)
    (places (snd r)).

Definition is_flow_closed (P : general_problem) (map : position_map) : bool :=
  has_inert_arguments P && forallb well_formed (rules_of P) &&
  forallb map (positions_of_callees P) && forallb map (flat_map (carrying_positions map) (rules_of P)).

Definition flow_positions (P : general_problem) : list position :=
  saturate (fun found => flat_map (carrying_positions (is_in found)) (rules_of P))
    (total snd (rule_symbols (rules_of P))) (distinct (positions_of_callees P)).

Theorem flow_sound P map r path s t :
  is_flow_closed P map = true -> reachable P s -> step_at P r path s t -> forallb map path = true.
Proof.
  unfold is_flow_closed. rewrite !andb_true_iff. intros [[[Hinert Hwell_formed] Hcallees] Hcarrying].
  apply (fires_as_expected P (fun path _ => forallb map path = true) Hinert); clear r path; [reflexivity| |right].
  - intros path r Hr Hpath. split; [exact (forallb_in _ _ _ Hwell_formed Hr)|]. intros inner callee Hcallee.
    rewrite forallb_app, Hpath. apply forallb_forall. intros p Hp. apply (forallb_in _ _ _ Hcallees), in_flat_map.
    exists r. split; [exact Hr|]. apply in_distinct, in_flat_map. eauto.
  - intros path r x on_right inner _ Hr Hpath Hright Hleft.
    assert (Hboth : forall on_left, found_at on_left (Var x) (fst r) -> forallb map on_left &&
    forallb map inner = true).
    { intros on_left Hall%Hleft. now rewrite !forallb_app, Hpath in Hall. }
    rewrite !forallb_app, Hpath. apply andb_true_iff. split; [reflexivity|]. apply andb_true_iff. split.
    + apply forallb_forall. intros p Hp. apply (forallb_in _ _ _ Hcarrying), in_flat_map. exists r. split; [exact Hr|].
      apply in_flat_map. exists (on_right, Var x). split; [now apply in_places|]. simpl.
      destruct (shielded map (fst r) x) eqn:Hshielded; [|exact Hp].
      apply shielded_path in Hshielded as (on_left & Hfound%Hboth & Hleaves). now rewrite Hleaves in Hfound.
    + apply (forallb_in _ _ _ Hwell_formed) in Hr. destruct r as [left right].
      apply found_subterm, variable_subterm, (well_formed_variables _ _ Hr), variable_subterm, subterm_found in Hright.
      now destruct Hright as [on_left [_ Hinner]%Hboth%andb_true_iff].
Qed.
