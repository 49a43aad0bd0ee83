(** Steps about the larger of two.

<<
    above a b                                         gives  max(a, b) >= a, and then max(a, b) >= b
    least a b bound     bound >= a and bound >= b     gives  bound >= max(a, b)
>> *)

From Trsbound Require Export Contract.Leaf.

Definition check_above (a b : quantity) : result (list quantity) := Ok [Larger a b - a; Larger a b - b]%e.

Theorem above_sound l a b : follows l (check_above a b).
Proof.
  intros w es _ [= <-]. pose proof (Q.max_spec (worth w a) (worth w b)) as Hmax. repeat constructor; simpl; lra.
Qed.

Definition check_least (l : leaf) (a b bound : quantity) (c1 c2 : combination) : result (list quantity) :=
  obtain _ <- shows l c1 (bound - a) "bound - a" ;;
  obtain _ <- shows l c2 (bound - b) "bound - b" ;;
  Ok [bound - Larger a b]%e.

Theorem least_sound l a b bound c1 c2 : follows l (check_least l a b bound c1 c2).
Proof.
  intros w es Hfacts [Ha [Hb [= <-]]%(shown w l Hfacts)]%(shown w l Hfacts).
  pose proof (Q.max_spec (worth w a) (worth w b)) as Hmax. repeat constructor. simpl in *. lra.
Qed.
