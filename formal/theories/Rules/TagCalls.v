(** tagCalls: given a tag c and a name g' for each symbol g of G, let h replace each g(t1..tn) by g'(c, t1..tn), at any
    depth. The sub-problem has h applied to the rules and to Q, and the same start terms. Σ is the symbols of R, Q, C
    and D.

    1. R is well-formed.
    2. No symbol of G is in C or D.
    3. The constant c is not in Σ, and each symbol of Σ can be told from its image. *)

From Trsbound Require Import Estimate.Maps Rewriting.Spending.

Section Tagging.
  Variables (tag : positive) (names : list (symbol * positive)).

  Definition name_of (f : symbol) : option positive := lookup f names.

  Fixpoint tagged (t : term) : term :=
    match t with
    | Var _ => t
    | App f ts =>
        match name_of (f, length ts) with
        | Some g => App g (App tag [] :: map tagged ts)
        | None => App f (map tagged ts)
        end
    end.

  Definition origins : list (symbol * positive) :=
    map (fun entry : symbol * positive => ((snd entry, S (snd (fst entry))), fst (fst entry))) names.

  Definition origin_of (g : symbol) : option positive := lookup g origins.

  (** The left inverse of [tagged], on terms whose symbols are [restored]. *)
  Fixpoint untagged (t : term) : term :=
    match t with
    | Var _ => t
    | App g ts =>
        match origin_of (g, length ts) with
        | Some f => App f (tl (map untagged ts))
        | None => App g (map untagged ts)
        end
    end.

  Definition restored (f : symbol) : bool :=
    match name_of f with
    | Some g => match origin_of (g, S (snd f)) with Some name => equal name (fst f) | None => false end
    | None => match origin_of f with Some _ => false | None => true end
    end.

  Definition tagged_rule (r : rule) : rule := (tagged (fst r), tagged (snd r)).

  Definition tagged_problem (P : general_problem) : general_problem :=
    {| system_of := {| rules_of := map tagged_rule (rules_of P); normal_for := map tagged (normal_for P) |};
       counted := map tagged_rule (counted P);
       start_of := P |}.

  (** The image of a root, and the arguments that it gains. *)
  Lemma tagged_root f n :
    exists g extra, (extra = [] /\ g = f \/ extra = [App tag []]) /\
      forall ts, length ts = n -> tagged (App f ts) = App g (extra ++ map tagged ts).
  Proof.
    destruct (name_of (f, n)) as [g|] eqn:Hname; [exists g, [App tag []]|exists f, []];
      (split; [auto|]); intros ts <-; simpl; now rewrite Hname.
  Qed.

  (** Both maps commute with substitution. *)
  Lemma tagged_substitute sigma t : tagged (substitute sigma t) = substitute (fun x => tagged (sigma x)) (tagged t).
  Proof.
    induction t as [x|f ts IH] using term_induction; [reflexivity|]. simpl. rewrite map_length, map_map.
    rewrite (map_ext_in _ _ _ IH). destruct (name_of _); simpl; now rewrite map_map.
  Qed.

  (** Removing tags commutes with substitution. *)
  Lemma untagged_substitute sigma t :
    untagged (substitute sigma t) = substitute (fun x => untagged (sigma x)) (untagged t).
  Proof.
    induction t as [x|f ts IH] using term_induction; [reflexivity|]. simpl. rewrite map_length, map_map.
    rewrite (map_ext_in _ _ _ IH). destruct (origin_of _); [destruct ts|]; simpl; now rewrite ?map_map.
  Qed.

  (** A term without symbols of G stays as it is. *)
  Lemma tagged_same kept t : disjoint kept (map fst names) = true -> over kept t -> tagged t = t.
  Proof.
    intros Hdisjoint. induction t as [x|f ts IH] using term_induction; [reflexivity|].
    intros [Hroot Hbelow]%built_from_application. simpl. destruct (name_of _) as [g|] eqn:Hname.
    - apply lookup_in, (in_map fst) in Hname. destruct (proj1 (disjoint_iff _ _) Hdisjoint _ Hroot Hname).
    - f_equal. rewrite <- (map_id ts) at 2. apply map_ext_in. intros t Hin.
      exact (IH t Hin (Forall_in _ _ _ Hbelow Hin)).
  Qed.

  Variable P : general_problem.
  Definition all_symbols : list symbol := distinct (problem_symbols P ++ flat_map symbols (normal_for P)).

  Hypothesis Hwell_formed : forallb well_formed (rules_of P) = true.
  Hypothesis Hrestored : forallb restored all_symbols = true.
  Hypothesis Hfresh : ~ In (tag, 0) all_symbols.

  Let P' := tagged_problem P.

  (** The terms of Q have only known symbols. *)
  Lemma q_over q : In q (normal_for P) -> over all_symbols q.
  Proof.
    intros Hq. apply built_from_symbols. intros f Hf. apply in_distinct, in_or_app. right. apply in_flat_map. eauto.
  Qed.

  (** Removing tags undoes tagging. *)
  Lemma untagged_tagged t : over all_symbols t -> untagged (tagged t) = t.
  Proof.
    induction t as [x|f ts IH] using term_induction; [reflexivity|].
    intros [Hroot%(forallb_in _ _ _ Hrestored) Hbelow]%built_from_application.
    assert (Harguments : map untagged (map tagged ts) = ts).
    { rewrite map_map. rewrite <- (map_id ts) at 2. apply map_ext_in. intros t Hin.
      exact (IH t Hin (Forall_in _ _ _ Hbelow Hin)). }
    unfold restored in Hroot. cbn [tagged fst snd] in *.
    destruct (name_of _) as [g|]; cbn [untagged length]; rewrite map_length;
      destruct (origin_of _) as [name|]; try discriminate; cbn [map tl]; rewrite Harguments; [|reflexivity].
    apply equal_iff in Hroot. now subst name.
  Qed.

  (** No term of the new Q matches the tag. *)
  Lemma tag_normal : q_normal (normal_for P') (App tag []).
  Proof.
    intros Hreducible. remember (App tag []) as constant eqn:Htag.
    destruct Hreducible as [g qs sigma (q & Hequal & Hq%q_over)%in_map_iff|g us u Hin _]; [|now injection Htag as _ ->].
    injection Htag as -> ->%map_eq_nil.
    destruct q as [x|f ts]; [discriminate|]. apply built_from_application in Hq as [Hroot _].
    simpl in Hequal. destruct (name_of _); [discriminate|]. destruct ts; [|discriminate].
    injection Hequal as ->. exact (Hfresh Hroot).
  Qed.

  (** Tagging keeps a term normal. *)
  Lemma tagged_normal t : over all_symbols t -> q_normal (normal_for P) t -> q_normal (normal_for P') (tagged t).
  Proof.
    induction t as [x|f ts IH] using term_induction; intros Hover Hnormal; [apply normal_variable|].
    intros Hreducible. remember (tagged (App f ts)) as image eqn:Himage.
    destruct Hreducible as [g qs sigma (q & Hequal & Hq)%in_map_iff|g us u Hin Hreducible].
    - apply Hnormal. rewrite <- (untagged_tagged _ Hover), <- Himage.
      change (App g (map (substitute sigma) qs)) with (substitute sigma (App g qs)).
      rewrite untagged_substitute, <- Hequal, (untagged_tagged _ (q_over _ Hq)).
      destruct q as [x|h ls]; [discriminate|]. now constructor.
    - destruct (tagged_root f (length ts)) as (name & extra & Hextra & Htagged).
      rewrite Htagged in Himage by reflexivity. injection Himage as -> ->.
      apply in_app_or in Hin as [Hin|(t & <- & Hin)%in_map_iff].
      + destruct Hextra as [[-> _]| ->]; [destruct Hin|]. destruct Hin as [<-|[]]. exact (tag_normal Hreducible).
      + apply built_from_application in Hover as [_ Hbelow]. revert Hreducible.
        apply (IH t Hin (Forall_in _ _ _ Hbelow Hin)). intros Hreducible.
        exact (Hnormal (reducible_below _ _ _ _ Hin Hreducible)).
  Qed.

  (** Each step has an image. *)
  Lemma tagged_step r path s t :
    step_at P r path s t -> over all_symbols s -> exists path', step_at P' (tagged_rule r) path' (tagged s) (tagged t).
  Proof.
    induction 1 as [s t [f ls rhs sigma Hin Hnormal]|f before s t after path _ IH];
      intros [_ Hbelow]%built_from_application.
    - destruct (tagged_root f (length ls)) as (g & extra & Hextra & Htagged).
      apply (in_map tagged_rule) in Hin. exists []. constructor.
      change (App f (map (substitute sigma) ls)) with (substitute sigma (App f ls)). rewrite !tagged_substitute.
      unfold tagged_rule at 1 in Hin. unfold tagged_rule. cbn [fst snd] in *. rewrite Htagged in * by reflexivity.
      constructor; [exact Hin|]. rewrite map_app. apply Forall_app. split.
      + destruct Hextra as [[-> _]| ->]; repeat constructor. exact tag_normal.
      + rewrite map_map, Forall_map, Forall_forall in *. intros l Hl. rewrite <- tagged_substitute.
        exact (tagged_normal _ (Hbelow l Hl) (Hnormal l Hl)).
    - apply Forall_middle in Hbelow as (_ & [path' Hstep]%IH & _).
      destruct (tagged_root f (length (before ++ s :: after))) as (g & extra & _ & Htagged).
      rewrite !Htagged by (now rewrite ?app_length). rewrite !map_app, !app_assoc.
      eexists. exact (at_argument _ _ _ _ _ _ _ _ Hstep).
  Qed.

  (** The tagged term can match each derivation. *)
  Lemma tagged_spends s trace u :
    derivation P s trace u -> over (problem_symbols P) s -> spends P' (tagged s) (cost P trace).
  Proof.
    induction 1 as [t|r path s t trace u Hstep _ IH]; intros Hover; [apply spends_zero|].
    specialize (IH (step_over _ _ _ _ _ Hwell_formed Hstep Hover)). apply tagged_step in Hstep as [path' Hstep].
    - apply (spends_le _ _ _ _ (spends_after_step _ _ _ _ _ _ Hstep IH)). rewrite cost_cons.
      apply Nat.add_le_mono_r. unfold weight_in. destruct (member_spec r (counted P)) as [Hstrict|]; [|lia].
      now rewrite (proj2 (member_iff _ _) (in_map tagged_rule _ _ Hstrict : In _ (counted P'))).
    - revert Hover. apply built_from_weaken. intros f Hf. apply in_distinct, in_or_app. now left.
  Qed.
End Tagging.

Definition check_tag_calls (g : goal) (tag : positive) (names : list (symbol * positive)) : result (list goal) :=
  require well_formed of_each rules_of g otherwise "a rule is not well-formed" ;;
  require disjoint (roots g ++ below g) (map fst names)
    otherwise naming "a tagged symbol occurs in start terms" (common (roots g ++ below g) (map fst names)) ;;
  require negb (member (tag, 0) (all_symbols g)) otherwise naming "the tag is not fresh" [(tag, 0)] ;;
  require restored names of_each all_symbols g otherwise "a tagged symbol is not fresh" ;;
  Ok [about g (tagged_problem tag names g)].

Theorem tag_calls_sound g tag names : sound g (check_tag_calls g tag names).
Proof.
  intros premises [Hwell_formed [Hdisjoint Hcheck]%required]%required Hpremises.
  apply required in Hcheck as [Hfresh%negb_true_iff%member_false [Hrestored [= <-]]%required].
  generalize (Forall_inv Hpremises). apply bounded_by_simulation. intros t trace u Hstart Hderivation.
  exists t. split; [exact Hstart|split; [reflexivity|]]. apply start_over in Hstart.
  rewrite <- (tagged_same tag names _ t Hdisjoint Hstart).
  apply (tagged_spends tag names g Hwell_formed Hrestored Hfresh _ _ _ Hderivation).
  revert Hstart. apply built_from_weaken. intros f Hf.
  unfold problem_symbols. rewrite app_assoc. now apply in_or_app; left.
Qed.
