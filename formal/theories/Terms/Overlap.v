(** An index for the terms of a list that may have a common instance with a given term. It also tells terms with the
    same root apart, as the left sides of a table of cases. *)

From Trsbound Require Export Terms.Term.
From Trsbound Require Import Base.Table.

(** How a term differs from a pivot, at the first place from the left where the pivot has a symbol and the term has
    not the same one. If it has a variable there, that is [Undecided]. *)
Inductive side := Before | Alike | After | Undecided.

Definition sides (side_of : term -> term -> side) : list term -> list term -> side :=
  fix go pivots ts :=
    match pivots, ts with
    | pivot :: pivots', t :: ts' => match side_of pivot t with Alike => go pivots' ts' | other => other end
    | _, _ => Alike
    end.

Fixpoint side_of (pivot t : term) : side :=
  match pivot, t with
  | Var _, _ => Alike
  | App _ _, Var _ => Undecided
  | App g pivots, App f ts =>
      match positive_order f g with Lt => Before | Eq => sides side_of pivots ts | Gt => After end
  end.

(** An instance is on the same side. *)
Lemma side_of_instance sigma pivot : forall t,
  side_of pivot t <> Undecided -> side_of pivot (substitute sigma t) = side_of pivot t.
Proof.
  induction pivot as [x|g pivots IH] using term_induction; intros [y|f ts]; simpl; try easy.
  destruct (positive_order f g); try reflexivity. revert ts.
  induction pivots as [|pivot pivots IHpivots]; intros [|t ts]; simpl in *; try reflexivity. intros Hdecided.
  rewrite IH; [|auto|now destruct (side_of pivot t)]. destruct (side_of pivot t); auto.
Qed.

Definition overlap (s t : term) : Prop := exists sigma tau, substitute sigma s = substitute tau t.

(** Terms on different sides have no common instance. *)
Lemma overlap_side pivot s t :
  overlap s t -> side_of pivot s <> Undecided -> side_of pivot t <> Undecided -> side_of pivot s = side_of pivot t.
Proof.
  intros (sigma & tau & Hcommon) Hs Ht. now rewrite <- (side_of_instance sigma _ _ Hs), Hcommon, side_of_instance.
Qed.

Inductive term_index (A : Type) :=
| Unsorted (l : list A)
| Sorted (pivot : term) (before alike after undecided : term_index A).
Arguments Unsorted {A} l.
Arguments Sorted {A} pivot before alike after undecided.

Section Index.
  Context {A : Type} (key : A -> term).

  Definition same_side (a b : side) : bool :=
    match a, b with Before, Before | Alike, Alike | After, After | Undecided, Undecided => true | _, _ => false end.

  Definition on_the (s : side) (pivot : term) (l : list A) : list A :=
    filter (fun a => same_side s (side_of pivot (key a))) l.

  Fixpoint sort_out (fuel l : list A) : term_index A :=
    match fuel, l with
    | _ :: fuel, a :: _ :: _ :: _ :: _ :: _ =>
        let pivot := key (halfway a l l) in
        Sorted pivot (sort_out fuel (on_the Before pivot l)) (Unsorted (on_the Alike pivot l))
          (sort_out fuel (on_the After pivot l)) (sort_out fuel (on_the Undecided pivot l))
    | _, _ => Unsorted l
    end.

  Fixpoint search (index : term_index A) (t : term) (later : list A) : list A :=
    match index with
    | Unsorted l => match later with [] => l | _ => l ++ later end
    | Sorted pivot before alike after undecided =>
        let later := search undecided t later in
        match side_of pivot t with
        | Before => search before t later
        | Alike => search alike t later
        | After => search after t later
        | Undecided => search before t (search alike t (search after t later))
        end
    end.

  (** A part of [l] with all elements whose key overlaps the term. Give [l] once, outside the loop that asks. *)
  Definition overlapping (l : list A) : term -> list A :=
    if is_short l || existsb (fun a => is_variable (key a)) l then fun _ => l
    else
      let index := by_rows (fun a => root_name (key a)) (fun row => sort_out row row) l in
      fun t => match t with Var _ => l | App f _ => search (index f) t [] end.

  (** What a search adds to [later]. *)
  Lemma in_search t a index : forall later, In a (search index t later) <-> In a (search index t []) \/ In a later.
  Proof.
    induction index as [l|pivot before IHb alike IHa after IHf undecided IHu]; intros later; cbn [search].
    - destruct later; [simpl; tauto|apply in_app_iff].
    - destruct (side_of pivot t); repeat rewrite ?(IHb (search _ _ _)), ?(IHa (search _ _ _)), ?(IHf (search _ _ _));
        rewrite (IHu later); tauto.
  Qed.

  (** The part that it goes through. *)
  Lemma in_search_sorted t a pivot before alike after undecided :
    In a (search (Sorted pivot before alike after undecided) t []) <->
    exists s, (s = Undecided \/ side_of pivot t = Undecided \/ side_of pivot t = s) /\
      In a (search match s with Before => before | Alike => alike | After => after | Undecided => undecided end t []).
  Proof.
    cbn [search]. split.
    - destruct (side_of pivot t); rewrite !(in_search t a _ (search _ _ _)); intuition;
        first [now exists Before; auto|now exists Alike; auto|now exists After; auto|now exists Undecided; auto].
    - intros (s & Hside & Hin). destruct (side_of pivot t); rewrite !(in_search t a _ (search _ _ _));
        destruct s; intuition discriminate.
  Qed.

  Lemma search_incl t x fuel : forall l, In x (search (sort_out fuel l) t []) -> In x l.
  Proof.
    induction fuel as [|unused fuel IH]; intros [|a [|b [|c [|d [|e rest]]]]]; try exact (fun Hin => Hin).
    cbn [sort_out]. intros ([] & _ & Hin)%in_search_sorted; try apply IH in Hin; now apply filter_In in Hin.
  Qed.

  Lemma search_complete t x fuel : overlap t (key x) -> forall l, In x l -> In x (search (sort_out fuel l) t []).
  Proof.
    intros Hoverlap. induction fuel as [|unused fuel IH]; intros [|a [|b [|c [|d [|e rest]]]]] Hin; try exact Hin.
    cbn [sort_out]. set (pivot := key _). apply in_search_sorted. exists (side_of pivot (key x)). split.
    - pose proof (overlap_side pivot _ _ Hoverlap) as Hsame.
      destruct (side_of pivot t), (side_of pivot (key x)); auto; now discriminate Hsame.
    - destruct (side_of pivot (key x)) eqn:Hside; try apply IH; apply filter_In; now rewrite Hside.
  Qed.

  Lemma overlapping_incl l t : incl (overlapping l t) l.
  Proof.
    unfold overlapping. destruct (_ || _), t; try apply incl_refl. cbv zeta. rewrite by_rows_filter.
    now intros x [Hin _]%search_incl%filter_In.
  Qed.

  Lemma overlapping_complete l t x : In x l -> overlap t (key x) -> In x (overlapping l t).
  Proof.
    intros Hin Hoverlap. unfold overlapping. destruct (_ || _) eqn:Hunfiled, t as [y|f ts]; try exact Hin. cbv zeta.
    rewrite by_rows_filter. apply (search_complete _ _ _ Hoverlap), filter_In. split; [exact Hin|].
    apply orb_false_iff in Hunfiled as [_ Hnone]. destruct (key x) as [y|g us] eqn:Hkey.
    - apply not_true_iff_false in Hnone. destruct Hnone. apply existsb_exists. exists x. now rewrite Hkey.
    - destruct Hoverlap as (sigma & tau & [= -> _]). apply Pos.eqb_refl.
  Qed.
End Index.
