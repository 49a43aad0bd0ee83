(** toRuntime: given a decoder dec and a code f' for each f in F, the sub-problem gains the weak rules
    dec(f'(x1..xn)) → f(dec(x1)..dec(xn)) and has the start terms RC({f'}, {dec} ∪ left roots of R). If Q is not empty
    it gains their left sides.

    1. The problem is DC(F), and R is well-formed.
    2. Each f in F has a code.
    3. dec occurs in neither R, Q nor F, and no code is dec or occurs in Q. *)

From Trsbound Require Import Rewriting.Derivational Estimate.Maps.

Section Encoding.
  Variables (P : general_problem) (decoder : positive) (codes : list (symbol * positive)).

  Definition decode (t : term) : term := App decoder [t].
  Definition code_symbols : list symbol := map (fun code => (snd code, snd (fst code))) codes.
  Definition first_variables (n : nat) : list term := map (fun i => Var (Pos.of_succ_nat i)) (seq 0 n).

  Definition decoding_rule (code : symbol * positive) : rule :=
    let xs := first_variables (snd (fst code)) in (decode (App (snd code) xs), App (fst (fst code)) (map decode xs)).

  Definition decoding_left_sides : list term :=
    if is_empty (normal_for P) then [] else map (fun code => fst (decoding_rule code)) codes.

  Definition encoded_problem : general_problem :=
    {| system_of :=
         {| rules_of := rules_of P ++ map decoding_rule codes; normal_for := normal_for P ++ decoding_left_sides |};
       counted := counted P;
       start_of := start_terms_of true ((decoder, 1) :: left_roots (rules_of P)) code_symbols [] |}.
End Encoding.

Definition check_to_runtime (g : goal) (decoder : positive) (codes : list (symbol * positive)) : result (list goal) :=
  let in_q := distinct (flat_map symbols (normal_for g)) in
  require is_derivational g otherwise "the problem is not one of derivational complexity" ;;
  require well_formed of_each rules_of g otherwise "a rule is not well-formed" ;;
  require subset (below g) (map fst codes)
    otherwise naming "a symbol has no code" (without (below g) (map fst codes)) ;;
  require negb (member (decoder, 1) (problem_symbols g ++ in_q))
    otherwise naming "the decoder is not fresh" [(decoder, 1)] ;;
  require disjoint (code_symbols codes) ((decoder, 1) :: in_q)
    otherwise naming "a code is not fresh" (common (code_symbols codes) ((decoder, 1) :: in_q)) ;;
  Ok [about g (encoded_problem g decoder codes)].

(** Any arguments are an instance of the first variables. *)
Lemma first_variables_instance ts :
  map (substitute (fun x => nth (pred (Pos.to_nat x)) ts (Var x))) (first_variables (length ts)) = ts.
Proof.
  unfold first_variables. rewrite map_map.
  apply (nth_ext _ _ (Var 1) (Var 1)); rewrite map_length, seq_length; [reflexivity|].
  intros i Hi. erewrite nth_indep, (map_nth _ _ 0), seq_nth by now rewrite ?map_length, ?seq_length.
  simpl. rewrite SuccNat2Pos.pred_id. now apply nth_indep.
Qed.

Section Simulation.
  Variables (P : general_problem) (decoder : positive) (codes : list (symbol * positive)).
  Let P' := encoded_problem P decoder codes.
  Let in_q := flat_map symbols (normal_for P).

  Hypothesis decoder_not_in_q : ~ In (decoder, 1) in_q.
  Hypothesis codes_fresh : forall f, In f (code_symbols codes) -> f <> (decoder, 1) /\ ~ In f in_q.

  (** Decoding leaves dec(x) for each variable x. *)
  Let wrapped : term -> term := substitute (fun x => decode decoder (Var x)).
  Let decoder_free : term -> Prop := built_from (fun f => f <> (decoder, 1)).

  Fixpoint unwrapped (t : term) : term :=
    match t with
    | Var _ => t
    | App f ts => let us := map unwrapped ts in if equal (f, length ts) (decoder, 1) then hd t us else App f us
    end.

  (** Unwrapping an instance unwraps only its values. *)
  Lemma unwrapped_instance sigma t :
    decoder_free t -> unwrapped (substitute sigma t) = substitute (fun x => unwrapped (sigma x)) t.
  Proof.
    induction t as [x|f ts IH] using term_induction; [reflexivity|]. intros [Hroot Hbelow]%built_from_application.
    cbn [substitute unwrapped]. rewrite map_length. destruct (equal_spec (f, length ts) (decoder, 1)); [contradiction|].
    f_equal. rewrite map_map. apply map_ext_in. intros t Hin. exact (IH t Hin (Forall_in _ _ _ Hbelow Hin)).
  Qed.

  (** Unwrapping undoes wrapping. *)
  Lemma unwrapped_wrapped t : decoder_free t -> unwrapped (wrapped t) = t.
  Proof.
    intros Hfree. unfold wrapped. rewrite (unwrapped_instance _ _ Hfree). rewrite <- substitute_identity.
    apply substitute_agree. intros x _. simpl. now rewrite equal_refl.
  Qed.

  (** A term of the new Q is an old one, or the decoder on a code. *)
  Lemma new_q_term f qs :
    In (App f qs) (normal_for P') ->
    In (App f qs) (normal_for P) /\ In (f, length qs) in_q \/ f = decoder /\ exists code xs, qs = [App code xs].
  Proof.
    intros [Hq|Hq]%in_app_or; [left|right].
    - split; [exact Hq|]. apply in_flat_map. exists (App f qs). simpl. auto.
    - unfold decoding_left_sides in Hq. destruct (is_empty _); [destruct Hq|].
      apply in_map_iff in Hq as (code & [= <- <-] & _). eauto.
  Qed.

  (** The subterms dec(x) behave as variables do. *)
  Lemma wrapped_normal t : decoder_free t -> q_normal (normal_for P) t -> q_normal (normal_for P') (wrapped t).
  Proof.
    induction t as [x|f ts IH] using term_induction; intros Hfree Hnormal Hreducible;
      inversion Hreducible as [g qs sigma Hq [Hname Harguments]|g us u Hin Hbelow]; subst.
    - apply new_q_term in Hq as [[_ Hroot]|(_ & code & xs & ->)]; [|discriminate].
      rewrite <- (map_length (substitute sigma)), Harguments in Hroot. contradiction.
    - destruct Hin as [<-|[]]. exact (normal_variable _ _ Hbelow).
    - apply new_q_term in Hq as [[Hq _]|(-> & code & xs & ->)].
      + apply Hnormal. rewrite <- (unwrapped_wrapped _ Hfree).
        replace (wrapped (App f ts)) with (substitute sigma (App f qs)) by exact (f_equal (App f) Harguments).
        rewrite unwrapped_instance; [now constructor|]. apply built_from_symbols. intros h Hh ->.
        apply decoder_not_in_q, in_flat_map. eauto.
      + apply built_from_application in Hfree as [Hroot _]. now destruct ts as [|t [|]].
    - apply in_map_iff in Hin as (t & <- & Hin). apply built_from_application in Hfree as [_ Hfree].
      exact (IH t Hin (Forall_in _ _ _ Hfree Hin) (Forall_in _ _ _ (normal_arguments _ _ _ Hnormal) Hin) Hbelow).
  Qed.

  (** The wrapped term can follow a step. *)
  Lemma wrapped_step r path s t :
    decoder_free s -> step_at P r path s t -> exists path', step_at P' r path' (wrapped s) (wrapped t).
  Proof.
    intros Hfree Hstep. induction Hstep as [s t Hroot|f before s t after path _ IH].
    - destruct Hroot as [f ls rhs sigma Hin Hnormal]. apply built_from_application in Hfree as [_ Hfree].
      assert (Hwrapped : Forall (q_normal (normal_for P')) (map wrapped (map (substitute sigma) ls))).
      { apply Forall_map. rewrite Forall_forall in *. intros u Hu.
        apply wrapped_normal; [apply Hfree|apply Hnormal]; exact Hu. }
      exists []. constructor. unfold wrapped in *. cbn [substitute].
      rewrite map_map, (map_ext _ _ (substitute_twice _ sigma)) in *. rewrite substitute_twice.
      constructor; [apply in_or_app; now left|exact Hwrapped].
    - apply built_from_application in Hfree as [_ (_ & Hs & _)%Forall_middle]. destruct (IH Hs) as [path' Hinner].
      unfold wrapped. cbn [substitute]. rewrite !map_app. eexists. apply at_argument, Hinner.
  Qed.

  (** Terms of codes are normal. *)
  Lemma code_normal t : over (code_symbols codes) t -> q_normal (normal_for P') t.
  Proof.
    intros Hover Hreducible. induction Hreducible as [f qs sigma Hq|f ts t Hin _ IH];
      apply built_from_application in Hover as [[Hnot_decoder Hnot_in_q]%codes_fresh Hbelow].
    - rewrite map_length in *. now apply new_q_term in Hq as [[_ Hroot]|(-> & code & xs & ->)].
    - exact (IH (Forall_in _ _ _ Hbelow Hin)).
  Qed.

  (** Each term over F has a code of its own size, which weak steps decode. *)
  Lemma has_code t :
    over (map fst codes) t ->
    exists code, over (code_symbols codes) code /\ size code = size t /\ reduces P' (decode decoder code) (wrapped t).
  Proof.
    induction t as [x|f ts IH] using term_induction; [exists (Var x); repeat split; [constructor|apply reduces_refl]|].
    intros [([symbol f'] & [= ->] & Hcode)%in_map_iff Hbelow]%built_from_application.
    assert (exists cs, length cs = length ts /\ Forall (over (code_symbols codes)) cs /\
    total size cs = total size ts /\
      Forall2 (reduces P') (map (decode decoder) cs) (map wrapped ts)) as (cs & Hlength & Hcs & Hsize & Hdecodes).
    { clear Hcode. induction Hbelow as [|t ts Ht _ IHts]; [exists []; simpl; auto|].
      destruct (IH t (in_eq _ _) Ht) as (c & ? & ? & ?). destruct IHts as (cs & ? & ? & ? & ?); [auto using in_cons|].
      exists (c :: cs). simpl. auto 6. }
    assert (Hover : over (code_symbols codes) (App f' cs)).
    { constructor; [|exact Hcs]. rewrite Hlength. exact (in_map (fun code => (snd code, snd (fst code))) _ _ Hcode). }
    exists (App f' cs). repeat split; [exact Hover|now rewrite !size_application, Hsize|].
    apply reduce_derivations in Hdecodes as [trace Hdecodes%(derivations_below _ f)].
    eexists. eapply first_step; [apply at_root|exact Hdecodes].
    pose proof (fire P' decoder [App f' (first_variables (length cs))]
      (App f (map (decode decoder) (first_variables (length cs))))
      (fun x => nth (pred (Pos.to_nat x)) cs (Var x))) as Hfire.
    cbn [map substitute] in Hfire. rewrite map_map in Hfire. cbn [decode substitute map] in Hfire.
    rewrite <- (map_map _ (fun t => App decoder [t])), first_variables_instance in Hfire.
    apply Hfire; [|auto using code_normal]. apply in_or_app. right. rewrite Hlength.
    exact (in_map (decoding_rule decoder) _ _ Hcode).
  Qed.

  (** The wrapped term can follow a derivation. *)
  Lemma wrapped_derivation s trace t :
    forallb well_formed (rules_of P) = true -> ~ In (decoder, 1) (problem_symbols P) ->
    derivation P s trace t -> over (problem_symbols P) s -> derivation P' (wrapped s) trace (wrapped t).
  Proof.
    intros Hwell_formed Hfresh. induction 1 as [t|r path s t trace u Hstep _ IH]; intros Hover; [constructor|].
    destruct (wrapped_step r path s t) as [path' Hwrapped]; [|exact Hstep|eauto using first_step, step_over].
    revert Hover. apply built_from_weaken. now intros f Hin ->.
  Qed.
End Simulation.

(** One more symbol does not change the growth. *)
Lemma attains_next_size g (limit : nat -> nat -> Prop) : attains g limit -> attains g (fun n => limit (S n)).
Proof.
  intros [c Hc]. exists (match g with Degree d => c * 2 ^ d | AnyGrowth => 0 end). intros n.
  destruct (Hc (S n)) as (m & Hm & Hwithin). exists m. split; [exact Hm|]. destruct g as [d|]; [|exact I].
  cbn [within] in *. rewrite Hwithin, <- Nat.mul_assoc, <- Nat.pow_mul_l. apply Nat.mul_le_mono_l, Nat.pow_le_mono_l.
  lia.
Qed.

Theorem to_runtime_sound g decoder codes : sound g (check_to_runtime g decoder codes).
Proof.
  intros premises Hcheck Hpremises. unfold check_to_runtime in Hcheck.
  apply required in Hcheck as [Hderivational [Hwell_formed [Hcoded%subset_iff Hcheck]%required]%required].
  apply required in Hcheck as [Hdecoder%negb_true_iff%member_false [Hcodes [= <-]]%required].
  rewrite in_app_iff, in_distinct in Hdecoder. rewrite disjoint_iff in Hcodes.
  apply (attains_weaken _ _ _ (attains_next_size _ _ (Forall_inv Hpremises))).
  intros n m Hlimits t trace u Hstart Hsize Hderivation.
  destruct (has_code g decoder codes) with (t := t) as (code & Hcode & Hcode_size & first & Hdecodes).
  - intros f Hf%Hcodes. simpl in Hf. rewrite in_distinct in Hf. intuition.
  - apply (derivational_start _ _ Hderivational) in Hstart. revert Hstart. now apply built_from_weaken.
  - apply (wrapped_derivation g decoder codes) in Hderivation; [|auto using reachable_over, start_reachable..].
    enough (Hcost : cost g (first ++ trace) <= m) by (rewrite cost_app in Hcost; lia).
    refine (Hlimits _ _ _ _ _ (derivation_app _ _ _ _ _ _ Hdecodes Hderivation)); [|simpl; lia].
    repeat split; [now left|auto|auto using normal_without_q].
Qed.
