(** Steps about integers.

<<
    show e slack      e + slack >= 0, and slack = 0, or e is whole and 0 < slack < 1   gives  e >= 0
    consecutive e     e is whole                                                       gives  e (e - 1) >= 0
>> *)

From Trsbound Require Export Contract.Leaf.

Definition check_show (l : leaf) (e slack : quantity) (c : combination) : result (list quantity) :=
  match as_constant (normal_form slack) with
  | None => Refused "the slack is not a constant"
  | Some q =>
      require (0 <=? q) && negb (1 <=? q) otherwise "the slack is not at least 0 and below 1" ;;
      require (q <=? 0) || whole e otherwise "there is slack, and the expression is not whole" ;;
      obtain _ <- shows l c (e + Constant q) "e + slack" ;;
      Ok [e]
  end.

Theorem show_sound l e slack c : follows l (check_show l e slack c).
Proof.
  intros w es Hfacts Hcheck. unfold check_show in Hcheck. destruct (as_constant _) as [q|]; [|discriminate].
  apply required in Hcheck as [[_ Hbelow%negb_true_iff%not_true_iff_false]%andb_true_iff Hcheck].
  apply required in Hcheck as [Hslack [Hshown [= <-]]%(shown w l Hfacts)]. repeat constructor.
  rewrite Qle_bool_iff in Hbelow. simpl in Hshown.
  apply orb_true_iff in Hslack as [Hnone%Qle_bool_iff|Hgap%(whole_gap w)]; lra.
Qed.

Definition check_consecutive (e : quantity) : result (list quantity) :=
  require whole e otherwise "the expression is not whole" ;; Ok [e * (e - Constant 1)]%e.

Theorem consecutive_sound l e : follows l (check_consecutive e).
Proof.
  intros w es _ [[z Hz]%(whole_sound w) [= <-]]%required. repeat constructor. simpl. rewrite Hz. unfold Qle. simpl. nia.
Qed.
