(** The measure of a term, in the measures of its variables: the length of [cons(x, xs)] is 1 + that of [xs]. *)

From Trsbound Require Export Contract.Expression.

Fixpoint largest_of (es : list quantity) : quantity :=
  match es with
  | [] => Constant 0
  | [e] => e
  | e :: others => Larger e (largest_of others)
  end.

Fixpoint symbols_in (t : term) : quantity :=
  match t with
  | Var x => Size Symbols x
  | App _ ts => Constant 1 + sum_of (map symbols_in ts)
  end.

(** [of_cell] measures a cell from its constructor, its elements, and the measures of its rests. *)
Fixpoint over_cells (m : measure) (s : shape) (of_cell : positive -> list term -> list quantity -> quantity) (t : term)
    : quantity :=
  match t with
  | Var x => Size m x
  | App f ts =>
      match roles_in s f with
      | None => Constant 0
      | Some roles => of_cell f (at_element roles ts) (at_rest roles (map (over_cells m s of_cell) ts))
      end
  end.

Definition count_of (counted : list positive) (f : positive) : quantity :=
  Constant (if existsb (Pos.eqb f) counted then 1 else 0).

Fixpoint measure_of (m : measure) (t : term) : quantity :=
  match m with
  | One => Constant 1
  | Symbols => symbols_in t
  | Cells counted s => over_cells m s (fun f _ rests => count_of counted f + sum_of rests)%e t
  | Height counted s => over_cells m s (fun f _ rests => count_of counted f + largest_of rests)%e t
  | Total s inner => over_cells m s (fun _ items rests => sum_of (map (measure_of inner) items ++ rests)) t
  | Largest s inner => over_cells m s (fun _ items rests => largest_of (map (measure_of inner) items ++ rests)) t
  | Product a b => measure_of a t * measure_of b t
  end.

(** Puts [terms] in for the variables of [e], and [spent] for the costs of calls. *)
Fixpoint instantiate (terms : list term) (spent : nat -> quantity) (e : written) : quantity :=
  match e with
  | Constant c => Constant c
  | Size m i => match nth_error terms i with Some t => measure_of m t | None => Constant 0 end
  | Spent i => spent i
  | Sum a b => Sum (instantiate terms spent a) (instantiate terms spent b)
  | Mul a b => Mul (instantiate terms spent a) (instantiate terms spent b)
  | Log a => Log (instantiate terms spent a)
  | Exp base a => Exp base (instantiate terms spent a)
  | Larger a b => Larger (instantiate terms spent a) (instantiate terms spent b)
  end.

(** * Picking arguments by their roles commutes with [map] *)

Lemma at_rest_map {A B} (f : A -> B) roles l : at_rest roles (map f l) = map f (at_rest roles l).
Proof.
  unfold at_rest. revert l. induction roles as [|r roles IH]; intros [|a l]; try reflexivity.
  simpl. rewrite IH. now destruct r.
Qed.

Lemma at_element_map {A B} (f : A -> B) roles l : at_element roles (map f l) = map f (at_element roles l).
Proof.
  unfold at_element. revert l. induction roles as [|r roles IH]; intros [|a l]; try reflexivity.
  simpl. rewrite IH. now destruct r.
Qed.

(** A rest is an argument. *)
Lemma in_at_rest {A} roles (l : list A) a : In a (at_rest roles l) -> In a l.
Proof. intros ([[] b] & Hin%in_combine_r & Hpicked)%in_flat_map; simpl in Hpicked; intuition congruence. Qed.

(** A sum or a maximum over all elements can be taken cell by cell. *)
Lemma join_elements (join : list nat -> nat) (size_of : term -> nat) s items rests :
  (forall l l' l'', join (l ++ l' ++ l'') = join (l ++ join l' :: l'')) ->
  join (map size_of (items ++ concat (map (elements s) rests))) =
  join (map size_of items ++ map (fun t => join (map size_of (elements s t))) rests).
Proof.
  intros Hgroups. rewrite map_app. generalize (map size_of items) as earlier.
  induction rests as [|t rests IH]; intros earlier; [reflexivity|].
  simpl. rewrite map_app, Hgroups. specialize (IH (earlier ++ [join (map size_of (elements s t))])).
  now rewrite <- !app_assoc in IH.
Qed.

(** Two maps of one list, side by side. *)
Lemma Forall2_maps {A B C} (R : B -> C -> Prop) (f : A -> B) (g : A -> C) l :
  (forall a, In a l -> R (f a) (g a)) -> Forall2 R (map f l) (map g l).
Proof. induction l; simpl; constructor; auto. Qed.

Section Values.
  Variable w : world.
  Notation instance := (substitute (assigned w)).

  (** Maxima, sums and counts of natural numbers. *)
  Lemma largest_of_denotes es ns : Forall2 (denotes w) es ns -> denotes w (largest_of es) (list_max ns).
  Proof.
    unfold denotes. induction 1 as [|e n es ns Hhead Htail IH]; [reflexivity|].
    change (list_max (n :: ns)) with (Nat.max n (list_max ns)). destruct Htail as [|e' n' es ns _ _].
    - now rewrite Nat.max_0_r.
    - change (largest_of (e :: e' :: es)) with (Larger e (largest_of (e' :: es))). cbn [evaluate]. rewrite Hhead, IH.
      destruct (Nat.le_ge_cases n (list_max (n' :: ns))) as [Horder|Horder].
      + rewrite Nat.max_r by exact Horder. now apply Q.max_r, of_nat_le.
      + rewrite Nat.max_l by exact Horder. now apply Q.max_l, of_nat_le.
  Qed.

  Lemma sum_denotes a b m n : denotes w a m -> denotes w b n -> denotes w (a + b) (m + n).
  Proof. unfold denotes. simpl. intros -> ->. now rewrite of_nat_add. Qed.

  Lemma count_of_denotes counted f : denotes w (count_of counted f) (if existsb (Pos.eqb f) counted then 1 else 0).
  Proof. unfold denotes, count_of. now destruct (existsb _ counted). Qed.

  (** [over_cells] is right if [of_cell] follows the equation of the measure. *)
  Lemma over_cells_denotes m s of_cell :
    (forall f ts, roles_in s f = None -> measured m (App f ts) = 0%nat) ->
    (forall f ts roles rests, roles_in s f = Some roles ->
       Forall2 (denotes w) rests (map (measured m) (at_rest roles (map instance ts))) ->
       denotes w (of_cell f (at_element roles ts) rests) (measured m (App f (map instance ts)))) ->
    forall t, denotes w (over_cells m s of_cell t) (measured m (instance t)).
  Proof.
    intros Houtside Hcell t. induction t as [x|f ts IH] using term_induction; [unfold denotes; reflexivity|].
    cbn [over_cells substitute]. destruct (roles_in s f) as [roles|] eqn:Hroles; [|now rewrite Houtside].
    apply Hcell; [exact Hroles|]. rewrite !at_rest_map, map_map. apply Forall2_maps. eauto using in_at_rest.
  Qed.

  (** [measure_of] agrees with the definition of each measure. *)
  Theorem measure_of_denotes m t : denotes w (measure_of m t) (measured m (instance t)).
  Proof.
    revert t. induction m as [| |counted s|counted s|s inner IH|s inner IH|a IHa b IHb]; intros t; cbn [measure_of].
    3-6: apply over_cells_denotes; [intros f ts Hroles|intros f ts roles rests Hroles Hrests];
      cbn [measured count_cells elements]; rewrite Hroles; [reflexivity|rewrite at_rest_map].
    - unfold denotes. reflexivity.
    - induction t as [x|f ts IH] using term_induction; [unfold denotes; reflexivity|].
      apply (sum_denotes _ _ 1); [unfold denotes; reflexivity|].
      apply sum_of_denotes. rewrite map_map. now apply Forall2_maps.
    - apply sum_denotes; [apply count_of_denotes|now apply sum_of_denotes].
    - apply sum_denotes; [apply count_of_denotes|now apply largest_of_denotes].
    - rewrite join_elements by (intros; rewrite !list_sum_app; reflexivity).
      apply sum_of_denotes, Forall2_app; [|exact Hrests]. rewrite at_element_map, map_map. now apply Forall2_maps.
    - rewrite join_elements by (intros; rewrite !list_max_app; reflexivity).
      apply largest_of_denotes, Forall2_app; [|exact Hrests]. rewrite at_element_map, map_map. now apply Forall2_maps.
    - unfold denotes in *. simpl. now rewrite IHa, IHb, of_nat_mul.
  Qed.

  (** An instance of a contract's expression has the value that the expression has at the values of the terms. *)
  Theorem instantiate_value terms spent cost e :
    denotes w spent cost -> worth w (instantiate terms (fun _ => spent) e) == worth_at (map instance terms) cost e.
  Proof.
    intros Hspent. unfold worth_at.
    induction e as [c|m i|i|a IHa b IHb|a IHa b IHb|a IHa|base a IHa|a IHa b IHb]; cbn [instantiate evaluate];
      rewrite ?IHa, ?IHb; try easy.
    revert i. induction terms as [|t terms IH]; intros [|i]; try reflexivity; [apply measure_of_denotes|apply IH].
  Qed.
End Values.
