(** The problem of [Statement] as a general problem, and what bounds on the one say of the other. *)

From Trsbound Require Export Rewriting.Problem.

Definition start_set_of (p : problem) : start_set :=
  let defined := left_roots (rules p) in
  let runtime_of entries :=
    start_terms_of true (common (common entries defined) (signature p)) (without (signature p) defined) [] in
  match starts p with
  | Derivational => start_terms_of false (signature p) (signature p) []
  | Runtime => runtime_of (signature p)
  | RuntimeOf entry => runtime_of [entry]
  end.

Definition general (p : problem) : general_problem :=
  {| system_of :=
       {| rules_of := rules p; normal_for := match evaluation p with Full => [] | Innermost => map fst (rules p) end |};
     counted := strict p;
     start_of := start_set_of p |}.

Section Agreement.
  Variable p : problem.

  (** Both agree on the defined symbols. *)
  Lemma defined_iff f : defined p f <-> In f (left_roots (rules p)).
  Proof. destruct f. symmetry. apply in_left_roots. Qed.

  (** Both agree on constructor terms. *)
  Lemma constructor_term_iff t :
    over (without (signature p) (left_roots (rules p))) t <->
    built_from (declared p) t /\ built_from (fun f => ~ defined p f) t.
  Proof.
    unfold over, declared. rewrite !built_from_symbols. setoid_rewrite in_without. setoid_rewrite defined_iff.
    split; [intros Hboth; split; apply Hboth|intros []; auto].
  Qed.

  (** Basic terms, in the words of general problems. *)
  Lemma basic_iff entry f ts :
    basic p entry (App f ts) <->
    entry = (f, length ts) /\ In entry (left_roots (rules p)) /\ Forall (built_from (fun g => ~ defined p g)) ts.
  Proof.
    unfold basic. rewrite defined_iff. split.
    - intros (Hdefined & us & [= -> ->] & -> & Hconstructors). now destruct entry.
    - intros (-> & Hdefined & Hconstructors). eauto.
  Qed.

  (** Both agree on start terms. *)
  Lemma start_iff t : start p t <-> starts_with (general p) t.
  Proof.
    unfold start. simpl. unfold start_set_of. destruct t as [x|f ts].
    - destruct (starts p); simpl; [repeat constructor| |]; (split; [|discriminate]).
      + now intros (_ & entry & _ & ts & [=] & _).
      + now intros (_ & _ & ts & [=] & _).
    - assert (Harguments : Forall (over (without (signature p) (left_roots (rules p)))) ts <->
        Forall (built_from (declared p)) ts /\ Forall (built_from (fun f => ~ defined p f)) ts).
      { rewrite !Forall_forall. setoid_rewrite constructor_term_iff.
        split; [intros Hboth; split; apply Hboth|intros []; auto]. }
      assert (Hnormal : Forall (q_normal []) ts) by (apply Forall_forall; auto using normal_without_q).
      rewrite built_from_application. unfold declared at 1.
      destruct (starts p) as [| |entry]; cbn [starts_with start_terms_of roots below avoided]; [tauto| |];
        rewrite !in_common, Harguments.
      + setoid_rewrite basic_iff. split; [intros (? & entry & -> & ?); tauto|]. intuition eauto.
      + rewrite basic_iff. simpl. intuition (subst; auto).
  Qed.

  (** A normal form contains no instance of a left side. *)
  Lemma normal_iff t : normal (rules p) t <-> q_normal (map fst (rules p)) t.
  Proof.
    split.
    - intros Hnormal Hreducible.
      enough (exists u, step (fun _ => True) (rules p) t u) as [u Hstep] by exact (Hnormal u Hstep).
      clear Hnormal. induction Hreducible as [f qs sigma Hq|f ts t Hin _ [u Hstep]].
      + apply in_map_iff in Hq as ([l r] & [= ->] & Hin). eexists.
        apply (step_at_root _ _ f qs r sigma Hin). now apply Forall_forall.
      + apply in_split in Hin as (before & after & ->). eauto using step_below.
    - intros Hnormal u Hstep. apply Hnormal. clear Hnormal. induction Hstep as [f ls r sigma Hin _|].
      + constructor. exact (in_map fst _ _ Hin).
      + eauto using reducible_below, in_elt.
  Qed.

  (** Both agree on the strategy. *)
  Lemma ready_iff t : ready p t <-> q_normal (normal_for (general p)) t.
  Proof. unfold ready. simpl. destruct (evaluation p); [split; auto using normal_without_q|apply normal_iff]. Qed.

  (** Both agree on steps. *)
  Lemma step_iff part s t :
    incl part (rules p) -> step (ready p) part s t <-> exists r path, In r part /\ step_at (general p) r path s t.
  Proof.
    intros Hpart. split.
    - induction 1 as [f ls r sigma Hin Hready|f before s t after _ (r & path & Hin & Hstep)];
        [|eauto using at_argument].
      exists (App f ls, r), []. split; [exact Hin|]. do 2 constructor; [now apply Hpart|].
      revert Hready. apply Forall_impl. apply ready_iff.
    - intros (r & path & Hin & Hstep). induction Hstep as [s t Hroot|]; [|now constructor].
      destruct Hroot as [f ls r sigma _ Hnormal]. apply (step_at_root _ _ f ls r sigma Hin).
      revert Hnormal. apply Forall_impl. apply ready_iff.
  Qed.

  Let strict_included : incl (strict p) (rules p) := incl_appl _ (incl_refl _).
  Let weak_included : incl (weak p) (rules p) := incl_appr _ (incl_refl _).

  (** Both agree on the number of strict steps. *)
  Lemma takes_iff t k : takes p t k <-> spends (general p) t k.
  Proof.
    split.
    - induction 1 as [t|s t k Hstep _ (trace & u & Hrest & Hcost)|s t k Hstep _ (trace & u & Hrest & Hcost)].
      + exists [], t. split; [constructor|reflexivity].
      + apply (step_iff _ _ _ weak_included) in Hstep as (r & path & _ & Hstep).
        exists (r :: trace), u. split; [eauto using first_step|]. unfold cost, count in *. simpl in *. lia.
      + apply (step_iff _ _ _ strict_included) in Hstep as (r & path & Hin%member_iff & Hstep).
        exists (r :: trace), u. split; [eauto using first_step|]. unfold cost, count in *. simpl in *.
        unfold weight_in at 1. rewrite Hin. lia.
    - intros (trace & u & Hderivation & Hcost). revert k Hcost. unfold cost, count.
      induction Hderivation as [t|r path s t trace u Hstep _ IH]; intros [|k] Hcost; try apply takes_none; simpl in *;
        [lia|].
      unfold weight_in at 1 in Hcost. destruct (member_spec r (strict p)) as [Hstrict|Hnot].
      + apply (takes_strict p s t); [apply (step_iff _ _ _ strict_included); eauto|apply IH; lia].
      + apply (takes_weak p s t); [|apply IH; lia]. apply (step_iff _ _ _ weak_included).
        destruct (in_app_or _ _ _ (step_rule _ _ _ _ _ Hstep)); [tauto|eauto].
  Qed.

  (** The two definitions of complexity are the same. *)
  Theorem reaches_iff n k :
    reaches p n k <-> exists t, starts_with (general p) t /\ size t <= n /\ spends (general p) t k.
  Proof. unfold reaches. setoid_rewrite start_iff. now setoid_rewrite takes_iff. Qed.

  (** So a limit bounds the complexity. *)
  Lemma limits_reaches n m k : limits (general p) n m -> reaches p n k -> k <= m.
  Proof. intros Hlimits (t & Hstart & Hsize & Hspends)%reaches_iff. eauto using limits_spends. Qed.

  Theorem bounded_degree d : bounded (general p) (Degree d) -> at_most_degree p d.
  Proof.
    intros [c Hc]. exists (c * 2 ^ d). intros n k Hreaches. destruct (Hc n) as (m & Hlimits & Hwithin).
    simpl in Hwithin.
    pose proof (limits_reaches _ _ _ Hlimits Hreaches) as Hk.
    destruct Hreaches as (t & _ & Hsize & _). pose proof (size_positive t).
    assert (Hpower : S n ^ d <= 2 ^ d * n ^ d) by (rewrite <- Nat.pow_mul_l; apply Nat.pow_le_mono_l; lia).
    apply (Nat.mul_le_mono_l _ _ c) in Hpower. lia.
  Qed.

  Theorem bounded_finite g : bounded (general p) g -> finite p.
  Proof. intros [c Hc] n. destruct (Hc n) as (m & Hlimits & _). eauto using limits_reaches. Qed.
End Agreement.
