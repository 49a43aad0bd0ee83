(** ruleShifting: an interpretation bounds the steps of Δ, and the sub-problem is ⟨S \ Δ / W ∪ Δ⟩.

    2. The interpretation is valid, and the values of start terms are within the claim.
    3. It is strictly monotone at each position of the usable map for Δ.
    4. The rules of Δ decrease strictly, and all others weakly.
    5. If usable rules V are listed, 4 is asked of V only. Then only rules of V fire at paths that the
       interpretation depends on.

    Of condition 1, Δ ⊆ R is not needed, and the estimates for 3 and 5 test that R is well-formed. *)

From Trsbound Require Import Estimate.Maps Order.Counting Order.Listing.

(** Listed rules that are not in R are of no account. *)
Definition to_orient (P : general_problem) (usable : option (list rule)) : list rule :=
  match usable with Some listed => common (rules_of P) listed | None => rules_of P end.

(** For a message: a constructor that grows too fast whatever the roots are, or else a root. *)
Definition too_fast (o : term_order) (g : goal) : list symbol :=
  let within roots below := bounds_start_terms o (start_terms_of (runtime g) roots below (avoided g)) (claim g) in
  if within [] (below g) then failing_alone (fun some => within some (below g)) (roots g)
  else failing_alone (within []) (below g).

(** The conditions, in which the rules of [gapped] may gain a constant. The weight gap shares them. *)
Definition check_order (g : goal) (T : listing) (shifted gapped : list rule) (usable : option (list rule)) :
  result term_order :=
  require is_valid T otherwise naming "the interpretation is not valid" (invalid_entries T) ;;
  let o := order_of T in
  require bounds_start_terms o g (claim g)
    otherwise naming "the interpretation does not prove the claimed degree" (too_fast o g) ;;
  require is_usable_map g shifted (monotone o)
    otherwise naming "the interpretation is not strictly monotone" (lacking_position g shifted (monotone o)) ;;
  require match usable with Some listed => is_usable_through g (depends o) listed | None => true end
    otherwise naming "the listed usable rules are not all that can fire"
      (lacking_rules g (depends o) (to_orient g usable)) ;;
  require oriented o shifted gapped of_each to_orient g usable otherwise "a rule does not decrease" ;;
  Ok o.

(** What the shared conditions show, if no gap is amplified. *)
Lemma check_order_sound g T shifted gapped usable o :
  check_order g T shifted gapped usable = Ok o -> usable_map g gapped (does_not_amplify o) ->
  bounded (shift g shifted gapped) (claim g) -> holds g.
Proof.
  intros [[M]%order_has_model Hcheck]%required Hgapped.
  apply required in Hcheck as [Hstart [Hmonotone%is_usable_map_sound Hcheck]%required].
  apply required in Hcheck as [Husable [Horiented [= <-]]%required].
  apply (bounded_by_order g _ M shifted gapped (to_orient g usable)); [assumption|assumption| | |assumption].
  - intros r path s t Hreachable Hstep Hpath. pose proof (step_rule _ _ _ _ _ Hstep) as Hrule.
    destruct usable as [listed|]; [|exact Hrule]. apply in_common.
    split; [exact Hrule|]. exact (is_usable_through_sound _ _ _ Husable _ _ _ _ Hreachable Hstep Hpath).
  - intros r. now apply forallb_in.
Qed.

Definition check_shifting (g : goal) (T : listing) (shifted : list rule) (usable : option (list rule)) :
  result (list goal) :=
  obtain _ <- check_order g T shifted [] usable ;;
  Ok [about g (shift g shifted [])].

Theorem shifting_sound g T shifted usable : sound g (check_shifting g T shifted usable).
Proof.
  intros premises (o & Horder & [= <-])%obtained Hpremise%Forall_inv.
  apply (check_order_sound _ _ _ _ _ _ Horder); [|exact Hpremise]. now intros r path s t _ _ [].
Qed.
