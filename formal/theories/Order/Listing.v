(** An interpretation as a certificate lists it, and the order that it induces. *)

From Trsbound Require Import Order.Monotonicity Order.Orientation Order.Degree.

Definition entry : Type := symbol * list (polynomial slot).

Record listing := {
  listed_strict_dimension : nat;
  listed_delta : Q;
  (** A symbol without an entry means the sum of its arguments and this vector, whose length is the dimension. *)
  default_constant : list Q;
  entries : list entry;
  (** Hints for the degree, of which one must do. *)
  level_hints : list levels
}.

Definition is_valid (T : listing) : bool :=
  negb (listed_delta T <=? 0) && forallb (fun c => 0 <=? c) (default_constant T) &&
  forallb (fun e : entry => valid_rows (length (default_constant T)) (snd e)) (entries T).

(** For a message. *)
Definition invalid_entries (T : listing) : list symbol :=
  map fst (failing (fun e : entry => valid_rows (length (default_constant T)) (snd e)) (entries T)).

Definition default_rows (constant : list Q) (arity : nat) : list (polynomial slot) :=
  map (fun k => (nth k constant 0, []) :: map (fun i => (1, [(i, k)])) (seq 0 arity)) (seq 0 (length constant)).

Definition default_rows_on (constant : list Q) (p : position) : list (polynomial slot) :=
  map (fun k => if (snd p <? snd (fst p))%nat then [(1, [(snd p, k)])] else []) (seq 0 (length constant)).

(** Each argument stands once in a default row. *)
Lemma default_parts constant f i : default_rows_on constant (f, i) = map (part_on i) (default_rows constant (snd f)).
Proof.
  unfold default_rows. rewrite map_map. apply map_ext. intros k. unfold part_on. cbn [fst snd filter existsb].
  induction (snd f) as [|arity IH]; [reflexivity|]. rewrite seq_S, map_app, filter_app.
  etransitivity; [|apply (f_equal (fun first => first ++ _) IH)].
  cbn [map filter existsb snd Nat.add]. unfold in_argument. cbn [fst].
  destruct (Nat.ltb_spec i (S arity)), (Nat.ltb_spec i arity), (Nat.eqb_spec arity i) as [->|]; (reflexivity || lia).
Qed.

Definition rows_in (T : listing) : symbol -> list (polynomial slot) :=
  let listed := value_in (entries T) in
  fun f => match listed f with Some rows => rows | None => default_rows (default_constant T) (snd f) end.

Definition rows_on_in (T : listing) : position -> list (polynomial slot) :=
  let listed := value_in (map (fun e : entry => (fst e, map parts_of (snd e))) (entries T)) in
  fun p =>
    match listed (fst p) with
    | Some rows => map (fun part => part (snd p)) rows
    | None => default_rows_on (default_constant T) p
    end.

(** The two agree, as an interpretation requires. *)
Lemma rows_on_in_parts T f i : rows_on_in T (f, i) = map (part_on i) (rows_in T f).
Proof.
  unfold rows_on_in, rows_in. rewrite !value_in_lookup. cbn [fst snd].
  induction (entries T) as [|[g rows] others IH]; [apply default_parts|]. cbn [map lookup fst snd].
  destruct (equal f g); [|exact IH]. rewrite map_map. apply map_ext. intros p. apply parts_of_same.
Qed.

Definition interpretation_of (T : listing) : interpretation :=
  {| dimension := length (default_constant T);
     strict_dimension := listed_strict_dimension T;
     delta := listed_delta T;
     rows := rows_in T;
     rows_on := rows_on_in T;
     rows_on_parts := rows_on_in_parts T |}.

(** A symbol without an entry has valid rows. *)
Lemma default_rows_valid constant arity :
  forallb (fun c => 0 <=? c) constant = true -> valid_rows (length constant) (default_rows constant arity) = true.
Proof.
  intros Hconstant. unfold valid_rows, default_rows. rewrite map_length, seq_length, Nat.leb_refl.
  apply forallb_forall. intros p (k & <- & [_ Hk]%in_seq)%in_map_iff. apply andb_true_iff. split.
  - now apply (forallb_in _ _ _ Hconstant), nth_In.
  - apply forallb_forall. now intros summand (i & <- & _)%in_map_iff.
Qed.

(** What the test of a listing shows. *)
Lemma is_valid_sound T : is_valid T = true -> valid (interpretation_of T).
Proof.
  intros [[Hdelta%negb_true_iff Hdefault]%andb_true_iff Hentries]%andb_true_iff. split.
  - apply Qnot_le_lt. simpl. rewrite <- Qle_bool_iff. congruence.
  - intros f. simpl. unfold rows_in. rewrite value_in_lookup.
    destruct (lookup f _) as [listed|] eqn:Hfound; [|now apply default_rows_valid].
    apply lookup_in in Hfound. exact (forallb_in _ _ _ Hentries Hfound).
Qed.

Definition no_levels : levels := {| level_list := []; weight_list := []; decay := 0 |}.

Definition order_with (I : interpretation) (bounds : start_set -> growth -> bool) : term_order :=
  {| decreases_strictly := is_strict I;
     decreases_weakly := is_weak I;
     gains_a_constant := is_gapped I;
     monotone := is_monotone I;
     depends := is_read I;
     does_not_amplify := is_damped I;
     bounds_start_terms := bounds |}.

Definition order_of (T : listing) : term_order :=
  let I := interpretation_of T in
  order_with I (fun start g => existsb (fun L => induces I L start g) (no_levels :: level_hints T)).

(** Any sound test for the growth of start terms will do. *)
Lemma order_with_model I bounds : valid I ->
  (forall start g, bounds start g = true -> start_values_within (strict_sum I) start g) ->
  inhabited (model (order_with I bounds)).
Proof.
  intros Hvalid Hbounds. constructor.
  apply Build_model with (measure := strict_sum I) (least_decrease := delta I)
    (greater := value_greater I) (at_least := value_at_least I) (gains := value_gains I).
  - intros t. apply sum_nonnegative. auto using value_nonnegative.
  - apply Hvalid.
  - intros s t (Hle & k & Hk & Hgap). now apply (sum_gap _ _ _ k).
  - intros s t Hle. now apply sum_le.
  - intros gap. exists (sum (fun _ => gap) (strict_components I)). intros s t [_ Hgain].
    unfold strict_sum. rewrite <- sum_add. now apply sum_le.
  - now apply value_greater_passes.
  - now apply value_at_least_passes.
  - intros gap. now apply value_gains_passes.
  - apply unread_argument.
  - apply monotone_is_read.
  - now apply is_strict_sound.
  - now apply is_weak_sound.
  - now apply is_gapped_sound.
  - exact Hbounds.
Qed.

Theorem order_has_model T : is_valid T = true -> inhabited (model (order_of T)).
Proof.
  intros Hvalid%is_valid_sound. apply (order_with_model _ _ Hvalid).
  intros start g (L & _ & Hinduces)%existsb_exists. now apply (induces_sound _ L).
Qed.
