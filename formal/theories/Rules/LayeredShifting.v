(** layeredShifting: as ruleShifting of Δ without usable rules, by an interpretation whose values are vectors, and
    whose constructors need not be linear. Each component, or layer, has a degree.

    2. No coefficient is negative.
    3. In the layer of a constructor, each monomial has a lower degree than the layer, or is one variable of the
       same degree. The coefficients of these variables add up to at most 1 for each argument.
    4. The first layer of each root has a degree within the claim.
    5. The first layer is strictly monotone at each position of the usable map for Δ.
    6. No layer of a rule increases, and the first layer of the rules of Δ decreases strictly.

    Of condition 1, Δ ⊆ R is not needed, and the estimate for 5 tests that R is well-formed. *)

From Trsbound Require Import Estimate.Maps Order.Counting Order.Layers Order.Listing Rules.Shifting.

Definition layered_order (T : listing) (degrees : list nat) : term_order :=
  order_with (interpretation_of T) (layers_induce (interpretation_of T) degrees).

Definition check_layered_shifting (g : goal) (T : listing) (degrees : list nat) (shifted : list rule)
  : result (list goal) :=
  require is_valid T otherwise naming "the interpretation is not valid" (invalid_entries T) ;;
  let o := layered_order T degrees in
  require bounds_start_terms o g (claim g)
    otherwise naming "the layers do not prove the claimed degree" (too_fast o g) ;;
  require is_usable_map g shifted (monotone o)
    otherwise naming "the interpretation is not strictly monotone" (lacking_position g shifted (monotone o)) ;;
  require oriented o shifted [] of_each rules_of g otherwise "a rule does not decrease" ;;
  Ok [about g (shift g shifted [])].

Theorem layered_shifting_sound g T degrees shifted : sound g (check_layered_shifting g T degrees shifted).
Proof.
  intros premises [Hvalid%is_valid_sound [Hstart Hcheck]%required]%required Hpremise.
  apply required in Hcheck as [Hmonotone%is_usable_map_sound [Horiented [= <-]]%required].
  destruct (order_with_model _ _ Hvalid (fun start d => layers_induce_sound _ degrees start d Hvalid)) as [M].
  apply (bounded_by_order g _ M shifted [] (rules_of g)); [assumption| | | |assumption|exact (Forall_inv Hpremise)].
  - now intros r path s t _ _ [].
  - intros r path s t _ Hstep _. exact (step_rule _ _ _ _ _ Hstep).
  - intros r. now apply forallb_in.
Qed.
