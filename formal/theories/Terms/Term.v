(** Terms: induction, equality, variables, symbols, subterms and substitution. *)

From Trsbound Require Export Statement Base.Lists.

(** Induction with a hypothesis for each argument. *)
Lemma term_induction (P : term -> Prop) :
  (forall x, P (Var x)) ->
  (forall f ts, (forall t, In t ts -> P t) -> P (App f ts)) ->
  forall t, P t.
Proof.
  intros Hvariable Happlication. fix IH 1. intros [x|f ts]; [apply Hvariable|].
  apply Happlication. induction ts as [|a ts IHts]; intros t Hin; [destruct Hin|].
  destruct Hin as [<-|Hin]; [apply IH|apply IHts, Hin].
Qed.

Fixpoint term_equal (s t : term) : bool :=
  match s, t with
  | Var x, Var y => Pos.eqb x y
  | App f ss, App g ts => Pos.eqb f g && forallb2 term_equal ss ts
  | _, _ => false
  end.

(** The test decides equality. *)
Lemma term_equal_iff s t : term_equal s t = true <-> s = t.
Proof.
  revert t. induction s as [x|f ss IH] using term_induction; intros [y|g ts]; simpl; try easy.
  - rewrite Pos.eqb_eq. intuition congruence.
  - rewrite andb_true_iff, Pos.eqb_eq, forallb2_iff. split.
    + intros [-> Hall]. f_equal. induction Hall as [|s t ss ts Hhead _ IHall]; [reflexivity|].
      simpl in IH. f_equal; [apply IH|apply IHall]; auto.
    + intros [= -> ->]. split; [reflexivity|]. apply Forall2_refl. intros t Hin. now apply IH.
Qed.

(** The number at the root, under which terms are filed. *)
Definition root_name (t : term) : positive := match t with Var x => x | App f _ => f end.

Definition term_hash (t : term) : positive :=
  match t with App f (first :: _) => Pos.add f (root_name first) | _ => root_name t end.

Fixpoint term_order (s t : term) : comparison :=
  match s, t with
  | Var x, Var y => Table.positive_order x y
  | Var _, App _ _ => Lt
  | App _ _, Var _ => Gt
  | App f ss, App g ts =>
      match Table.positive_order f g with Eq => Table.list_order term_order ss ts | other => other end
  end.

#[export] Instance comparable_term : Comparable term :=
  {| rough_key := root_name; ordering := term_order; hash := term_hash; equal_iff := term_equal_iff |}.

Definition is_variable (t : term) : bool := match t with Var _ => true | App _ _ => false end.
Definition arguments (t : term) : list term := match t with Var _ => [] | App _ ts => ts end.

(** [t] is no variable, and its root passes [test]. *)
Definition has_root (test : symbol -> bool) (t : term) : bool :=
  match t with Var _ => false | App f ts => test (f, length ts) end.

Fixpoint variables (t : term) : list positive :=
  match t with Var x => [x] | App _ ts => flat_map variables ts end.

Fixpoint symbols (t : term) : list symbol :=
  match t with Var _ => [] | App f ts => (f, length ts) :: flat_map symbols ts end.

(** [symbols] copies its list once for each level of the term, and this does not. *)
Fixpoint symbols_before (t : term) (later : list symbol) : list symbol :=
  match t with Var _ => later | App f ts => (f, length ts) :: fold_right symbols_before later ts end.

Lemma symbols_before_app t : forall later, symbols_before t later = symbols t ++ later.
Proof.
  induction t as [x|f ts IH] using term_induction; intros later; [reflexivity|]. simpl. apply f_equal.
  induction ts as [|t ts IHts]; [reflexivity|]. cbn [fold_right flat_map].
  rewrite (IH t (in_eq _ _)), IHts, app_assoc; auto using in_cons.
Qed.

(** * Substitution *)

Definition substitution : Type := positive -> term.

(** Only the values of a term's variables matter. *)
Lemma substitute_agree sigma tau t :
  (forall x, In x (variables t) -> sigma x = tau x) -> substitute sigma t = substitute tau t.
Proof.
  induction t as [x|f ts IH] using term_induction; simpl; intros Hagree; [auto|].
  f_equal. apply map_ext_in. intros t Hin. apply IH; [exact Hin|].
  intros x Hx. apply Hagree, in_flat_map. eauto.
Qed.

(** Substitutions compose. *)
Lemma substitute_twice sigma tau t :
  substitute sigma (substitute tau t) = substitute (fun x => substitute sigma (tau x)) t.
Proof.
  induction t as [x|f ts IH] using term_induction; simpl; [reflexivity|].
  f_equal. rewrite map_map. now apply map_ext_in.
Qed.

(** [Var] is the empty substitution. *)
Lemma substitute_identity t : substitute Var t = t.
Proof.
  induction t as [x|f ts IH] using term_induction; simpl; [reflexivity|].
  f_equal. rewrite <- (map_id ts) at 2. now apply map_ext_in.
Qed.

(** An instance keeps the root. *)
Lemma has_root_substitute test sigma t : is_variable t = false -> has_root test (substitute sigma t) = has_root test t.
Proof. destruct t; simpl; [discriminate|]. now rewrite map_length. Qed.

(** * Subterms *)

Inductive subterm (u : term) : term -> Prop :=
| subterm_itself : subterm u u
| subterm_below f ts t : In t ts -> subterm u t -> subterm u (App f ts).

Fixpoint subterms (t : term) : list term :=
  t :: match t with Var _ => [] | App _ ts => flat_map subterms ts end.

(** [subterms] lists just the subterms. *)
Lemma in_subterms u t : In u (subterms t) <-> subterm u t.
Proof.
  split.
  - induction t as [x|f ts IH] using term_induction; simpl.
    + intros [<-|[]]. constructor.
    + intros [<-|(t & Hin & Hbelow)%in_flat_map]; [constructor|eauto using subterm_below].
  - induction 1; [destruct u; simpl; auto|]. right. apply in_flat_map. eauto.
Qed.

(** A subterm of a subterm is one. *)
Lemma subterm_trans u t s : subterm u t -> subterm t s -> subterm u s.
Proof. induction 2; eauto using subterm_below. Qed.

(** Instances keep subterms. *)
Lemma subterm_substitute sigma u t : subterm u t -> subterm (substitute sigma u) (substitute sigma t).
Proof. induction 1; simpl; eauto using subterm, in_map. Qed.

(** The variables of a term are among its subterms. *)
Lemma variable_subterm x t : In x (variables t) <-> subterm (Var x) t.
Proof.
  split.
  - induction t as [y|f ts IH] using term_induction; simpl.
    + intros [<-|[]]. constructor.
    + intros (t & Hin & Hx)%in_flat_map. eauto using subterm_below.
  - induction 1; simpl; [auto|]. apply in_flat_map. eauto.
Qed.

(** A subterm has no further variable. *)
Lemma subterm_variables u t : subterm u t -> incl (variables u) (variables t).
Proof. intros Hsub x. rewrite !variable_subterm. eauto using subterm_trans. Qed.

(** The size as a [total]. *)
Lemma size_application f ts : size (App f ts) = S (total size ts).
Proof. simpl. now rewrite list_sum_total. Qed.

(** Each term has a symbol. *)
Lemma size_positive t : 1 <= size t.
Proof. destruct t; simpl; lia. Qed.

(** A subterm is no larger. *)
Lemma subterm_size u t : subterm u t -> size u <= size t.
Proof.
  induction 1 as [|f ts t Hin _ IH]; [lia|].
  rewrite size_application. pose proof (total_member size ts t Hin). lia.
Qed.

(** * Terms over a signature *)

(** Takes the property apart at the root. *)
Lemma built_from_application allowed f ts :
  built_from allowed (App f ts) <-> allowed (f, length ts) /\ Forall (built_from allowed) ts.
Proof. split; [inversion 1; auto|intros []; now constructor]. Qed.

(** It speaks just of [symbols]. *)
Lemma built_from_symbols allowed t : built_from allowed t <-> forall f, In f (symbols t) -> allowed f.
Proof.
  induction t as [x|g ts IH] using term_induction; simpl.
  - split; [tauto|constructor].
  - rewrite built_from_application, Forall_forall. split.
    + intros [Hroot Hbelow] f [<-|(t & Hin & Hf)%in_flat_map]; [exact Hroot|]. apply (IH t); auto.
    + intros Hall. split; [auto|]. intros t Hin. apply IH; [exact Hin|].
      intros f Hf. apply Hall. right. apply in_flat_map. eauto.
Qed.

(** More symbols may be allowed. *)
Lemma built_from_weaken (allowed other : symbol -> Prop) t :
  (forall f, allowed f -> other f) -> built_from allowed t -> built_from other t.
Proof. rewrite !built_from_symbols. auto. Qed.

(** Subterms inherit it. *)
Lemma built_from_subterm allowed u t : subterm u t -> built_from allowed t -> built_from allowed u.
Proof. induction 1; [auto|]. intros [_ Hbelow]%built_from_application. rewrite Forall_forall in Hbelow. auto. Qed.

(** An instance has it if the term and its values do. *)
Lemma built_from_substitute allowed sigma t :
  built_from allowed (substitute sigma t) <->
  built_from allowed t /\ forall x, In x (variables t) -> built_from allowed (sigma x).
Proof.
  induction t as [x|f ts IH] using term_induction; simpl.
  - split; [|intros [_ Hx]; auto]. intros Hx. split; [constructor|]. now intros y [<-|[]].
  - rewrite !built_from_application, map_length, Forall_map, !Forall_forall. split.
    + intros [Hroot Hbelow]. split; [split; [exact Hroot|]|].
      * intros t Hin. apply (IH t); auto.
      * intros x (t & Hin & Hx)%in_flat_map. apply (IH t); auto.
    + intros [[Hroot Hbelow] Hvariables]. split; [exact Hroot|]. intros t Hin. apply IH; [exact Hin|].
      split; [auto|]. intros x Hx. apply Hvariables, in_flat_map. eauto.
Qed.

(** [t] consists of variables and symbols of the list. *)
Definition over (signature : list symbol) : term -> Prop := built_from (fun f => In f signature).

(** A test for [over]. *)
Lemma over_iff signature t : subset (symbols t) signature = true <-> over signature t.
Proof. unfold over. now rewrite subset_iff, built_from_symbols. Qed.

(** * Rules *)

(** The left side is no variable, and has all variables of the right side. *)
Definition well_formed (r : rule) : bool :=
  negb (is_variable (fst r)) && subset (variables (snd r)) (variables (fst r)).

(** The part of well-formedness that most proofs need. *)
Lemma well_formed_variables l r : well_formed (l, r) = true -> incl (variables r) (variables l).
Proof. now intros [_ Hsubset%subset_iff]%andb_true_iff. Qed.

(** The roots of the left sides. *)
Definition left_roots (rules : list rule) : list symbol :=
  distinct (flat_map (fun r : rule => match fst r with Var _ => [] | App f ls => [(f, length ls)] end) rules).

(** Which symbols are left roots. *)
Lemma in_left_roots f n rules : In (f, n) (left_roots rules) <-> exists ls r, In (App f ls, r) rules /\ length ls = n.
Proof.
  unfold left_roots. rewrite in_distinct, in_flat_map. split.
  - intros ([[x|g ls] r] & Hin & Hroot); simpl in Hroot; [tauto|]. destruct Hroot as [[= -> <-]|[]]. eauto.
  - intros (ls & r & Hin & <-). exists (App f ls, r). simpl. auto.
Qed.

Definition rule_symbols (rules : list rule) : list symbol :=
  distinct (flat_map (fun r : rule => symbols_before (fst r) (symbols_before (snd r) [])) rules).

(** [rule_symbols] covers both sides of each rule. *)
Lemma over_rule_symbols rules l r : In (l, r) rules -> over (rule_symbols rules) l /\ over (rule_symbols rules) r.
Proof.
  intros Hin. split; apply built_from_symbols; intros f Hf; apply in_distinct, in_flat_map;
    exists (l, r); rewrite !symbols_before_app; auto 6 using in_or_app.
Qed.
