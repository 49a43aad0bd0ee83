(** A leaf of a proof: a list of facts, from which combinations show further expressions to be at least 0. *)

From Trsbound Require Export Contract.Evident Contract.Measures Contract.Program Contract.Fault.

Record leaf := {
  unknowns : list term;  (* the variables, as the leaf numbers them *)
  open_calls : list call;
  facts : list polynomial
}.

Definition with_facts (l : leaf) (es : list quantity) : leaf :=
  {| unknowns := unknowns l; open_calls := open_calls l; facts := facts l ++ map normal_form es |}.

Definition read (l : leaf) (e : written) : result quantity :=
  require scoped (length (unknowns l)) (length (open_calls l)) e
    otherwise "an expression mentions a variable or a call that the leaf does not have" ;;
  Ok (instantiate (unknowns l) Spent e).

(** Weights, each with the facts that it multiplies. *)
Definition combination : Type := list (written * list nat).

Fixpoint times_facts (l : leaf) (p : polynomial) (indices : list nat) : result polynomial :=
  match indices with
  | [] => Ok p
  | i :: rest =>
      match nth_error (facts l) i with
      | Some fact => times_facts l (multiply p fact) rest
      | None => Refused "a combination names a fact that the leaf does not have"
      end
  end.

Fixpoint combined (l : leaf) (c : combination) : result polynomial :=
  match c with
  | [] => Ok []
  | (weight, indices) :: rest =>
      obtain e <- read l weight ;;
      let p := normal_form e in
      require evident p otherwise "a weight is not evidently nonnegative" ;;
      obtain first <- times_facts l p indices ;; obtain others <- combined l rest ;; Ok (add first others)
  end.

(** [what] names [e] in the message. *)
Definition shows (l : leaf) (c : combination) (e : quantity) (what : String.string) : result unit :=
  obtain p <- combined l c ;;
  require evident (add (normal_form e) (scale [] (-1) p))
    otherwise String.append "the combination does not show " what ;;
  Ok tt.
Arguments shows l c e%e what%string.

Definition all_true (w : world) (es : list quantity) : Prop := Forall (fun e => 0 <= worth w e) es.

Definition true_in (w : world) (l : leaf) : Prop := Forall (fun p => 0 <= worth w (spelled p)) (facts l).

(** A step is sound if the facts that it gives follow from those of the leaf. *)
Definition follows (l : leaf) (outcome : result (list quantity)) : Prop :=
  forall w es, true_in w l -> outcome = Ok es -> all_true w es.

Section Soundness.
  Variables (w : world) (l : leaf).
  Hypothesis facts_true : true_in w l.

  (** True facts may be added. *)
  Lemma with_facts_true es : all_true w es -> true_in w (with_facts l es).
  Proof.
    intros Hes. apply Forall_app. split; [exact facts_true|]. apply Forall_map. revert Hes. apply Forall_impl.
    intros e. now rewrite normal_form_value.
  Qed.

  (** A product of facts is at least 0. *)
  Lemma times_facts_nonnegative indices : forall p q,
    times_facts l p indices = Ok q -> 0 <= worth w (spelled p) -> 0 <= worth w (spelled q).
  Proof.
    induction indices as [|i indices IH]; intros p q; simpl; [now intros [= <-]|].
    destruct (nth_error (facts l) i) as [fact|] eqn:Hfact; [|discriminate]. intros Hrest Hp. apply (IH _ _ Hrest).
    apply nth_error_In, (Forall_in _ _ _ facts_true) in Hfact. rewrite multiply_value. nra.
  Qed.

  (** So is a combination. *)
  Lemma combined_nonnegative c : forall p, combined l c = Ok p -> 0 <= worth w (spelled p).
  Proof.
    induction c as [|[weight indices] c IH]; cbn [combined]; intros p Hcheck; [now injection Hcheck as <-|].
    apply obtained in Hcheck as (e & _ & [Hweight%(evident_sound w) Hcheck]%required).
    apply obtained in Hcheck as (first & Hfirst & (others & Hothers%IH & [= <-])%obtained).
    apply times_facts_nonnegative in Hfirst; [|exact Hweight]. rewrite add_value. lra.
  Qed.

  (** Takes [shows] off a check that passed. *)
  Theorem shown {A} c e what (rest : result A) value :
    (obtain _ <- shows l c e what ;; rest) = Ok value -> 0 <= worth w e /\ rest = Ok value.
  Proof.
    intros (done & Hshows & Hrest)%obtained. split; [|exact Hrest].
    apply obtained in Hshows as (p & Hp%combined_nonnegative & [Hleft_over%(evident_sound w) _]%required).
    rewrite add_value, scale_value, normal_form_value in Hleft_over. simpl in Hleft_over. lra.
  Qed.
End Soundness.
