(** How a measure grows with the size of a term. A length is at most the size, and a sum of squares of lengths at most
    its square. This holds for all terms, well-typed or not. *)

From Trsbound Require Import Terms.Term Degree.Scale.
Require Import Trsbound.Cost.

Definition is_rest (r : role) : bool := match r with Rest => true | _ => false end.

(** A list is recursive. A pair is not: it has one cell. *)
Definition is_recursive (s : shape) : bool := existsb (fun cell => existsb is_rest (snd cell)) s.

Definition cells_degree (s : shape) : nat := if is_recursive s then 1 else 0.

Fixpoint measure_degree (m : measure) : nat :=
  match m with
  | One => 0
  | Symbols => 1
  | Cells _ s | Height _ s => cells_degree s
  | Total s m => Nat.max (cells_degree s) (measure_degree m)
  | Largest _ m => measure_degree m
  | Product a b => measure_degree a + measure_degree b
  end.

(** No cell has more arguments. *)
Definition cell_width (s : shape) : nat := total (fun cell => length (snd cell)) s.

Fixpoint measure_factor (m : measure) : nat :=
  match m with
  | Total s m => measure_factor m * (cell_width s + 1)
  | Largest _ m => measure_factor m
  | Product a b => measure_factor a * measure_factor b
  | _ => 1
  end.

(** What the shape tells of the roles of one cell. *)
Lemma roles_of_shape s f roles :
  roles_in s f = Some roles ->
  length roles <= cell_width s /\ (is_recursive s = false -> existsb is_rest roles = false).
Proof.
  unfold roles_in, cell_width, is_recursive. induction s as [|cell s IH]; simpl; [discriminate|].
  rewrite orb_false_iff. destruct (Pos.eqb (fst cell) f); [intros [= <-]|intros []%IH]; split; (lia || tauto).
Qed.

Lemma no_rests {A} roles : existsb is_rest roles = false -> forall xs : list A, at_rest roles xs = [].
Proof. induction roles as [|[] roles IH]; intros Hnone [|x xs]; try easy; now apply IH. Qed.

Lemma few_elements {A} roles : forall xs : list A, length (at_element roles xs) <= length roles.
Proof.
  unfold at_element. induction roles as [|r roles IH]; intros [|x xs]; simpl; try lia.
  specialize (IH xs). destruct r; simpl; lia.
Qed.

Lemma cells_below join counted s t :
  (forall l, join l <= list_sum l) -> count_cells join counted s t <= size t ^ cells_degree s.
Proof.
  intros Hjoin. unfold cells_degree. destruct (is_recursive s) eqn:Hrecursive.
  - rewrite Nat.pow_1_r. induction t as [x|f ts IH] using term_induction; simpl; [lia|].
    destruct (roles_in s f) as [roles|]; [|lia]. rewrite Hjoin.
    enough (list_sum (at_rest roles (map (count_cells join counted s) ts)) <= list_sum (map size ts))
      by (destruct (existsb _ counted); lia).
    unfold at_rest. revert roles. induction ts as [|t ts IHts]; intros [|r roles]; simpl; try lia.
    specialize (IHts (fun u Hu => IH u (in_cons _ _ _ Hu)) roles). specialize (IH t (in_eq _ _)).
    destruct r; simpl; lia.
  - destruct t as [x|f ts]; simpl; [lia|]. destruct (roles_in s f) as [roles|] eqn:Hroles; [|lia].
    rewrite no_rests, Hjoin by now apply (roles_of_shape s f). destruct (existsb _ counted); simpl; lia.
Qed.

(** The elements are disjoint subterms. *)
Lemma elements_fit s t : total size (elements s t) <= size t.
Proof.
  induction t as [x|f ts IH] using term_induction; simpl; [lia|]. destruct (roles_in s f) as [roles|]; [|simpl; lia].
  rewrite total_app. apply le_S. unfold at_element, at_rest. revert roles.
  induction ts as [|t ts IHts]; intros [|r roles]; simpl; try lia.
  specialize (IHts (fun u Hu => IH u (in_cons _ _ _ Hu)) roles). specialize (IH t (in_eq _ _)).
  destruct r; simpl; rewrite ?total_app; lia.
Qed.

Lemma element_count s t : is_recursive s = false -> length (elements s t) <= cell_width s.
Proof.
  intros Hflat. destruct t as [x|f ts]; simpl; [lia|]. destruct (roles_in s f) as [roles|] eqn:Hroles; [|simpl; lia].
  apply roles_of_shape in Hroles as [<- Hnone]. rewrite no_rests, app_nil_r by auto. apply few_elements.
Qed.

(** A sum of powers is at most the power of the sum. *)
Lemma sum_of_powers (value : term -> nat) c d n ts :
  (forall t, value t <= c * size t ^ S d) -> total size ts <= n -> list_sum (map value ts) <= c * n ^ S d.
Proof.
  intros Hvalue Hfit. transitivity (c * n ^ d * total size ts); [|rewrite Hfit, Nat.pow_succ_r'; lia].
  induction ts as [|t ts IH]; simpl in *; [lia|]. rewrite IH, Hvalue, (Nat.pow_le_mono_l (size t) n d); lia.
Qed.

Theorem measured_below m : forall t, measured m t <= measure_factor m * size t ^ measure_degree m.
Proof.
  induction m as [| |counted s|counted s|s m IH|s m IH|a IHa b IHb]; intros t;
    cbn [measured measure_factor measure_degree]; rewrite ?Nat.mul_1_l.
  - reflexivity.
  - now rewrite Nat.pow_1_r.
  - now apply cells_below.
  - apply cells_below. induction l; simpl; lia.
  - destruct (Nat.max (cells_degree s) (measure_degree m)) as [|d] eqn:Hdegree.
    + assert (Hflat : is_recursive s = false) by (unfold cells_degree in Hdegree; destruct (is_recursive s); lia).
      rewrite <- (element_count s t Hflat). replace (measure_degree m) with 0 in IH by lia.
      induction (elements s t) as [|e es IHes]; [simpl; lia|]. specialize (IH e). simpl in *. lia.
    + rewrite (sum_of_powers _ (measure_factor m) d (size t)); [nia| |apply elements_fit].
      intros e. rewrite IH. pose proof (size_positive e). apply Nat.mul_le_mono_l, Nat.pow_le_mono_r; lia.
  - pose proof (elements_fit s t) as Hfit. induction (elements s t) as [|e es IHes]; simpl in *; [lia|].
    apply Nat.max_lub; [|apply IHes; lia]. rewrite IH. apply Nat.mul_le_mono_l, Nat.pow_le_mono_l. lia.
  - rewrite (Nat.mul_le_mono _ _ _ _ (IHa t) (IHb t)), Nat.pow_add_r. lia.
Qed.
