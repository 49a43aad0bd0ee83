(** A count of cells does not fall if more constructors are cells, or more of them are counted.

<<
    coarser m w x    m and w count cells; each cell of m is one of w, with the same roles;    gives  m(x) <= w(x)
                     w counts each constructor that m counts
>> *)

From Trsbound Require Export Contract.Leaf.

Definition role_eq_dec (r r' : role) : {r = r'} + {r <> r'}.
Proof. decide equality. Defined.

Definition same_cell (s s' : shape) (f : positive) : bool :=
  match roles_in s f, roles_in s' f with
  | Some roles, Some roles' => if list_eq_dec role_eq_dec roles roles' then true else false
  | _, _ => false
  end.

Definition check_coarser (l : leaf) (m w : measure) (i : nat) : result (list quantity) :=
  match m, w, nth_error (unknowns l) i with
  | Cells counted s, Cells counted' s', Some t =>
      if negb (forallb (same_cell s s') (map fst s)) then Refused "the second measure lacks a cell of the first"
      else if negb (forallb (fun f => existsb (Pos.eqb f) counted') counted)
      then Refused "the second measure does not count all that the first does"
      else Ok [measure_of w t - measure_of m t]%e
  | _, _, None => Refused "the leaf has no such variable"
  | _, _, _ => Refused "a measure is no count of cells"
  end.

Lemma same_cells s s' f roles :
  forallb (same_cell s s') (map fst s) = true -> roles_in s f = Some roles -> roles_in s' f = Some roles.
Proof.
  intros Hcells Hroles. assert (Hin : In f (map fst s)).
  { unfold roles_in in Hroles. destruct (find _ s) as [cell|] eqn:Hfound; [|discriminate].
    apply find_some in Hfound as [Hin <-%Pos.eqb_eq]. now apply in_map. }
  apply (proj1 (forallb_forall _ _) Hcells) in Hin. unfold same_cell in Hin. rewrite Hroles in Hin.
  destruct (roles_in s' f) as [roles'|]; [|discriminate]. now destruct (list_eq_dec _ roles roles') as [->|].
Qed.

(** The heart of the step. *)
Lemma more_cells counted s counted' s' t :
  forallb (same_cell s s') (map fst s) = true -> forallb (fun f => existsb (Pos.eqb f) counted') counted = true ->
  (measured (Cells counted s) t <= measured (Cells counted' s') t)%nat.
Proof.
  intros Hcells Hcounted. simpl. induction t as [x|f ts IH] using term_induction; simpl; [lia|].
  destruct (roles_in s f) as [roles|] eqn:Hroles; [|lia].
  rewrite (same_cells _ _ _ _ Hcells Hroles), !at_rest_map. apply Nat.add_le_mono.
  - destruct (existsb (Pos.eqb f) counted) eqn:Hin; [|lia]. apply existsb_exists in Hin as (g & Hin & <-%Pos.eqb_eq).
    now rewrite (proj1 (forallb_forall _ _) Hcounted f Hin).
  - rewrite !list_sum_total. apply total_le. eauto using in_at_rest.
Qed.

Theorem coarser_sound l m coarse i : follows l (check_coarser l m coarse i).
Proof.
  intros w es _. unfold check_coarser.
  destruct (nth_error (unknowns l) i) as [t|]; [|now destruct m, coarse].
  destruct m as [| |counted s| | | |], coarse as [| |counted' s'| | | |]; try discriminate.
  destruct (forallb (same_cell s s') _) eqn:Hcells; [|discriminate].
  destruct (forallb _ counted) eqn:Hcounted; [|discriminate].
  pose proof (more_cells _ _ _ _ (substitute (assigned w) t) Hcells Hcounted) as Hle%of_nat_le.
  remember (Cells counted s) as m. remember (Cells counted' s') as coarse. intros [= <-]. repeat constructor. simpl.
  rewrite (measure_of_denotes w m t : _ == _), (measure_of_denotes w coarse t : _ == _). lra.
Qed.
