(** weightGap: as ruleShifting of Δ, but the rules of a list Γ may gain a constant. The sub-problem has the strict
    rules (S \ Δ) ∪ Γ.

    3. The conditions of ruleShifting hold, except that for Γ the constant parts are not compared.
    4. The interpretation amplifies at no position of the usable map for Γ.

    The proof needs neither condition 1, that Γ ⊆ R \ Δ, nor 2, that the coefficients are integers. *)

From Trsbound Require Import Estimate.Maps Order.Counting Order.Listing Rules.Shifting.

Definition check_weight_gap (g : goal) (T : listing) (shifted gapped : list rule) (usable : option (list rule))
  : result (list goal) :=
  obtain o <- check_order g T shifted gapped usable ;;
  require is_usable_map g gapped (does_not_amplify o)
    otherwise naming "the interpretation amplifies a gap" (lacking_position g gapped (does_not_amplify o)) ;;
  Ok [about g (shift g shifted gapped)].

Theorem weight_gap_sound g T shifted gapped usable : sound g (check_weight_gap g T shifted gapped usable).
Proof.
  intros premises (o & Horder & [Hgapped%is_usable_map_sound [= <-]]%required)%obtained Hpremise%Forall_inv.
  exact (check_order_sound _ _ _ _ _ _ Horder Hgapped Hpremise).
Qed.
