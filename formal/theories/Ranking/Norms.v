(** Condition 2. The norms give each term its sizes, and the arguments of start terms linear ones. *)

From Trsbound Require Export Terms.Term Ranking.Polynomial.
Local Open Scope Z_scope.

(** Each piece is a guard and a value. *)
Record size_function := { pieces : list (formula * formula); last_value : formula }.

Record norms := { norm_count : nat; listed_sizes : dictionary symbol (list size_function) }.

(** The value of the first piece whose guard holds, or else the last. *)
Fixpoint chosen_value (some : list (formula * formula)) (last : formula) (zs : list Z) : formula :=
  match some with
  | [] => last
  | (guard, result) :: rest => if 0 <=? value guard zs then result else chosen_value rest last zs
  end.

Definition function_value (zs : list Z) (F : size_function) : Z := value (chosen_value (pieces F) (last_value F) zs) zs.

Definition values_of (functions : list size_function) : list formula :=
  flat_map (fun F => last_value F :: map snd (pieces F)) functions.

(** A size is given by one of the listed values. *)
Lemma function_value_listed zs F functions :
  In F functions -> exists f, In f (values_of functions) /\ function_value zs F = value f zs.
Proof.
  intros Hin. eexists. split; [|reflexivity]. apply in_flat_map. exists F. split; [exact Hin|].
  induction (pieces F) as [|[guard result] rest IH]; simpl in *; [auto|]. destruct (0 <=? value guard zs); tauto.
Qed.

Section Sizes.
  Variable N : norms.

  Definition functions_of (f : symbol) : list size_function :=
    match look_up (listed_sizes N) f with
    | Some functions => functions
    | None => repeat {| pieces := []; last_value := [] |} (norm_count N)
    end.

  Fixpoint sizes (t : term) : list Z :=
    match t with
    | Var _ => repeat 0 (norm_count N)
    | App f ts => map (function_value (flat_map sizes ts)) (functions_of (f, length ts))
    end.

  Definition all_sizes : list term -> list Z := flat_map sizes.

  Definition has_valid_sizes (entry : symbol * list size_function) : bool :=
    (length (snd entry) =? norm_count N)%nat && forallb no_negative (values_of (snd entry)).

  Definition valid_norms : bool := (0 <? norm_count N)%nat && forallb has_valid_sizes (listing (listed_sizes N)).

  (** For each variable of a formula, the argument that it belongs to. *)
  Definition counted_arguments (f : formula) : list nat := map (fun i => i / norm_count N)%nat (flat_map snd f).

  Definition is_tame (arity : nat) (f : formula) : bool :=
    forallb (fun monomial => match monomial with (_, []) => true | (c, [_]) => c <=? 1 | _ => false end) f &&
    submultiset (counted_arguments f) (seq 0 arity).

  Definition has_tame_sizes (f : symbol) : bool := forallb (is_tame (snd f)) (values_of (functions_of f)).

  Hypothesis Hvalid : valid_norms = true.

  (** What [valid_norms] says of each symbol, listed or not. *)
  Lemma valid_functions f :
    length (functions_of f) = norm_count N /\ forallb no_negative (values_of (functions_of f)) = true.
  Proof.
    unfold functions_of. rewrite look_up_listing. destruct (lookup f _) as [functions|] eqn:Hlisted.
    - apply andb_true_iff in Hvalid as [_ Hall]. apply lookup_in, (forallb_in _ _ _ Hall) in Hlisted.
      now apply andb_true_iff in Hlisted as [Hlength%Nat.eqb_eq Hvalues].
    - split; [apply repeat_length|]. now induction (norm_count N).
  Qed.

  (** Each term has one size for each norm. *)
  Lemma sizes_length t : length (sizes t) = norm_count N.
  Proof. destruct t; simpl; [apply repeat_length|]. rewrite map_length. apply valid_functions. Qed.

  (** Sizes are natural numbers, so that variables can stand for them. *)
  Lemma sizes_natural t : naturals (sizes t).
  Proof.
    induction t as [x|f ts IH] using term_induction; apply Forall_forall; simpl; [now intros z ->%repeat_spec|].
    intros z (F & <- & HF)%in_map_iff. destruct (function_value_listed (flat_map sizes ts) _ _ HF) as (g & Hg & ->).
    apply evaluate_natural; [|exact (forallb_in _ _ _ (proj2 (valid_functions _)) Hg)].
    now apply nth_natural, Forall_flat_map, Forall_forall.
  Qed.

  (** The same for several terms. *)
  Lemma all_sizes_natural ts : naturals (all_sizes ts).
  Proof. apply Forall_flat_map, Forall_forall. intros t _. apply sizes_natural. Qed.

  (** * Linear sizes *)

  Definition sizes_within (bound : term -> nat) (t : term) : Prop :=
    Forall (fun z => z <= Z.of_nat (bound t)) (sizes t).

  (** Variable [i] is a size of argument [i / norm_count N]. *)
  Lemma size_of_argument bound ts i :
    Forall (sizes_within bound) ts -> nth i (all_sizes ts) 0 <= Z.of_nat (nth (i / norm_count N) (map bound ts) O).
  Proof.
    assert (Hnorms : (0 < norm_count N)%nat) by now apply andb_true_iff in Hvalid as [Hnorms%Nat.ltb_lt _].
    intros Hall. revert i. induction Hall as [|t ts Ht _ IH]; intros i; [destruct i; simpl; lia|].
    cbn [all_sizes flat_map map]. destruct (Nat.lt_ge_cases i (norm_count N)) as [Hfirst|Hlater].
    - rewrite app_nth1, Nat.div_small by now rewrite ?sizes_length. apply (Forall_nth_default _ _ _ _ Ht). lia.
    - rewrite app_nth2, sizes_length by now rewrite sizes_length.
      replace i with (1 * norm_count N + (i - norm_count N))%nat at 2 by lia. rewrite Nat.div_add_l by lia. apply IH.
  Qed.

  Definition coefficient_sum (f : formula) : nat := total (fun monomial => Z.to_nat (fst monomial)) f.

  (** A tame value counts each argument at most once. *)
  Lemma tame_value bound ts f :
    is_tame (length ts) f = true -> Forall (sizes_within bound) ts ->
    value f (all_sizes ts) <= Z.of_nat (coefficient_sum f + total bound ts).
  Proof.
    intros [Hlinear [surplus Honce]%submultiset_permutation]%andb_true_iff Hall.
    set (of_argument := fun i => nth i (map bound ts) O).
    assert (Hcounted : (total of_argument (counted_arguments f) <= total bound ts)%nat).
    { apply (total_permutation of_argument) in Honce. rewrite total_app, <- (list_sum_total _ (seq _ _)) in Honce.
      unfold of_argument at 1 in Honce. rewrite <- (map_length bound), map_nth_seq, list_sum_total in Honce. lia. }
    enough (value f (all_sizes ts) <= Z.of_nat (coefficient_sum f + total of_argument (counted_arguments f))) by lia.
    clear Honce Hcounted. unfold value, coefficient_sum, counted_arguments.
    induction f as [|[c factors] f IH]; [easy|]. apply andb_true_iff in Hlinear as [Hfirst Hrest%IH].
    destruct factors as [|i [|]]; [| |discriminate]; cbn [evaluate product flat_map app map total fst snd]; [lia|].
    pose proof (size_of_argument bound ts i Hall) as Hsize.
    pose proof (nth_natural _ (all_sizes_natural ts) i) as Hnatural.
    apply Z.leb_le in Hfirst. unfold of_argument at 1. cbv beta in Hnatural. nia.
  Qed.

  (** Terms over symbols with tame values have linear sizes. *)
  Theorem sizes_linear constructors :
    forallb has_tame_sizes constructors = true ->
    exists c, forall t, over constructors t -> sizes_within (fun u => c * size u)%nat t.
  Proof.
    intros Htame. set (of_symbol := fun f => total coefficient_sum (values_of (functions_of f))).
    exists (total of_symbol constructors).
    induction t as [x|f ts IH] using term_induction; intros Hover; apply Forall_forall; cbn [sizes].
    - intros z ->%repeat_spec. lia.
    - apply built_from_application in Hover as [Hf Hbelow]. intros z (F & <- & HF)%in_map_iff.
      destruct (function_value_listed (flat_map sizes ts) _ _ HF) as (g & Hg & ->).
      etransitivity; [apply (tame_value (fun u => total of_symbol constructors * size u)%nat)|].
      + exact (forallb_in _ _ _ (forallb_in _ _ _ Htame Hf) Hg).
      + apply Forall_forall. intros t Hin. exact (IH t Hin (Forall_in _ _ _ Hbelow Hin)).
      + apply (total_member coefficient_sum) in Hg. apply (total_member of_symbol) in Hf. unfold of_symbol at 1 in Hf.
        rewrite total_scale, size_application. lia.
  Qed.
End Sizes.
