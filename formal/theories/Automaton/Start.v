(** Every start term has a run of linear weight. *)

From Trsbound Require Export Automaton.Follow.

(** [test] holds of each list of [n] states of [qs]. *)
Fixpoint all_tuples (qs : list state) (n : nat) (test : list state -> bool) : bool :=
  match n with
  | 0 => test []
  | S shorter => forallb (fun q => all_tuples qs shorter (fun rest => test (q :: rest))) qs
  end.

(** No tuple is left out of the test. *)
Lemma all_tuples_sound qs tuple :
  forall test, all_tuples qs (length tuple) test = true -> incl tuple qs -> test tuple = true.
Proof.
  induction tuple as [|q tuple IH]; simpl; intros test Hall; [auto|]. intros [Hq Hrest]%incl_cons_inv.
  exact (IH _ (forallb_in _ _ _ Hall Hq) Hrest).
Qed.

(** On each tuple of start states, [f] has a transition that leads to a state which is [wanted]. *)
Definition total_on_start (A : automaton) (ix : index) (wanted : state -> bool) (f : symbol) : bool :=
  all_tuples (start_states A) (snd f) (fun tuple =>
    existsb (fun p => existsb wanted (successors ix p)) (targets ix (fst f) 0 (map (fun q => [q]) tuple))).

Definition accepts_arguments (A : automaton) (ix : index) (T : start_set) : bool :=
  forallb (total_on_start A ix (fun q => member q (start_states A))) (below T).

Definition accepts_roots (A : automaton) (ix : index) (T : start_set) : bool :=
  forallb (total_on_start A ix (fun _ => true)) (roots T).

(** For messages. *)
Definition unaccepted_arguments (A : automaton) (ix : index) (T : start_set) : list symbol :=
  failing (total_on_start A ix (fun q => member q (start_states A))) (below T).

Definition unaccepted_roots (A : automaton) (ix : index) (T : start_set) : list symbol :=
  failing (total_on_start A ix (fun _ => true)) (roots T).

Section Start.
  Variables (A : automaton) (weight : nat -> nat) (T : start_set).
  Hypothesis weight_falls : falling weight.

  Let light (t : term) (q : state) : Prop := run A weight t q (weight 0 * size t).
  Let accepted (t : term) : Prop := exists q, In q (start_states A) /\ light t q.

  (** A symbol that passes continues the runs of its arguments. *)
  Lemma total_on_start_sound wanted f ts :
    total_on_start A (index_of A) wanted (f, length ts) = true -> Forall accepted ts ->
    exists q, wanted q = true /\ light (App f ts) q.
  Proof.
    intros Htotal Haccepted.
    assert (exists tuple, length ts = length tuple /\ incl tuple (start_states A) /\
      side_by_side (run A weight) ts tuple (weight 0 * total size ts)) as (tuple & Hlength & Hstart & Hruns).
    { clear Htotal. induction Haccepted as [|t ts (q & Hq & Hrun) _ (tuple & Hlength & Hstart & Hruns)].
      - exists []. simpl. auto using incl_nil_l.
      - exists (q :: tuple). repeat split; [simpl; lia|now apply incl_cons|].
        exists (weight 0 * size t), (weight 0 * total size ts). repeat split; [exact Hrun|exact Hruns|simpl; lia]. }
    unfold total_on_start in Htotal. cbn [fst snd] in Htotal. rewrite Hlength in Htotal.
    apply all_tuples_sound in Htotal; [|exact Hstart].
    apply existsb_exists in Htotal as (p & Hp & (q & Hleads%in_successors & Hwanted)%existsb_exists).
    apply in_targets in Hp as (e & He & Hlabel & Hheight%weight_falls & <- & Hsources%Forall2_map_left).
    assert (Hsame : sources e = tuple).
    { clear - Hsources. now induction Hsources as [|q p qs ps [->|[]] _ ->]. }
    exists q. split; [exact Hwanted|]. exists e, (weight 0 * total size ts). rewrite Hsame, size_application.
    repeat split; auto. lia.
  Qed.

  Hypothesis arguments_accepted : accepts_arguments A (index_of A) T = true.
  Hypothesis roots_accepted : accepts_roots A (index_of A) T = true.

  (** Each argument of a start term has a light run to a start state. *)
  Lemma argument_accepted t : over (below T) t -> accepted t.
  Proof.
    induction t as [x|f ts IH] using term_induction.
    - exists (variable_state A). split; now left.
    - intros [Hf%(forallb_in _ _ _ arguments_accepted) Hbelow]%built_from_application.
      apply total_on_start_sound in Hf as (q & Hq%member_iff & Hrun); [now exists q|].
      rewrite Forall_forall in *. intros t Hin. now apply IH, Hbelow.
  Qed.

  Theorem start_term_has_run t : starts_with T t -> exists q, run A weight t q (weight 0 * size t).
  Proof.
    destruct t as [x|f ts]; [exists (variable_state A); now left|].
    intros (Hf%(forallb_in _ _ _ roots_accepted) & Hbelow & _).
    apply total_on_start_sound in Hf as (q & _ & Hrun); [eauto|]. exact (Forall_impl _ argument_accepted Hbelow).
  Qed.
End Start.
