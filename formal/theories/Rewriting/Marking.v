(** Marked copies of symbols, and systems whose Q gains terms with fresh roots. *)

From Trsbound Require Export Rewriting.Derivation.

(** The certificate says what each marked symbol is called. *)
Record marking := { mark_name : positive -> positive }.

Definition marking_of (names : list (positive * positive)) : marking :=
  let marked := value_in names in {| mark_name f := match marked f with Some g => g | None => f end |}.

Definition mark_symbol (names : marking) (f : symbol) : symbol := (mark_name names (fst f), snd f).
Definition mark (names : marking) (t : term) : term :=
  match t with Var _ => t | App f ts => App (mark_name names f) ts end.

Definition have_fresh_roots (signature : list symbol) (gained : list term) : bool :=
  let is_old := is_in signature in forallb (fun q => negb (has_root is_old q)) gained.

(** Terms with fresh roots forbid nothing in terms over the signature. *)
Lemma normal_with_gained signature Q gained ts :
  have_fresh_roots signature gained = true ->
  Forall (over signature) ts -> Forall (q_normal Q) ts -> Forall (q_normal (Q ++ gained)) ts.
Proof.
  rewrite !Forall_forall. intros Hfresh Hover Hnormal t Hin Hreducible. apply (Hnormal t Hin). apply Hover in Hin.
  clear Hnormal Hover. induction Hreducible as [f qs sigma [Hq|Hq]%in_app_or|f us u Hu _ IH];
    apply built_from_application in Hin as [Hroot Hbelow].
  - now constructor.
  - rewrite map_length in Hroot. now apply (forallb_in _ _ _ Hfresh), negb_true_iff, is_in_false in Hq.
  - exact (reducible_below _ _ _ _ Hu (IH (Forall_in _ _ _ Hbelow Hu))).
Qed.

(** So a step on such a term stays legal when Q gains them. *)
Lemma step_with_gained signature R R' gained r path s t :
  have_fresh_roots signature gained = true -> normal_for R' = normal_for R ++ gained ->
  incl (rules_of R) (rules_of R') ->
  over signature s -> step_at R r path s t -> step_at R' r path s t.
Proof.
  intros Hfresh Hq Hrules Hover Hstep. induction Hstep as [s t Hroot|f before s t after path _ IH]; constructor.
  - destruct Hroot as [f ls rhs sigma Hin Hnormal]. apply built_from_application in Hover as [_ Harguments].
    constructor; [auto|]. rewrite Hq. now apply (normal_with_gained signature).
  - apply built_from_application in Hover as [_ (_ & Hs & _)%Forall_middle]. auto.
Qed.
