(** The chains of nested calls in a term.

    A call is [awaited] if a loud function stands above it: then all its rounds matter. Otherwise only those up to its
    last strict step do, and a call of a quiet function, which leads to no strict step, does not matter at all. The two
    kinds of call have a mark each. *)

From Trsbound Require Export Rewriting.Marking.

Section Chains.
  Variables (marks : bool -> marking) (is_defined is_loud : symbol -> bool).

  Definition matters (awaited : bool) : symbol -> bool := if awaited then is_defined else is_loud.

  Definition own_call (awaited : bool) (t : term) : list term :=
    if has_root (matters awaited) t then [mark (marks awaited) t] else [].

  (** The marked calls on each path from the root to a leaf. *)
  Fixpoint chains (awaited : bool) (t : term) : list (list term) :=
    match t with
    | Var _ => [[]]
    | App f ts =>
        map (app (own_call awaited t))
          (if is_empty ts then [[]] else flat_map (chains (awaited || is_loud (f, length ts))) ts)
    end.

  Lemma chain_through awaited f ts t chain :
    In t ts -> In chain (chains (awaited || is_loud (f, length ts)) t) ->
    In (own_call awaited (App f ts) ++ chain) (chains awaited (App f ts)).
  Proof. intros Hin Hchain. cbn [chains]. apply in_map. destruct ts; [easy|]. apply in_flat_map. eauto. Qed.

  Lemma some_chain t : forall awaited, exists chain, In chain (chains awaited t).
  Proof.
    induction t as [x|f [|t ts] IH] using term_induction; intros awaited; [simpl; eauto..|].
    edestruct (IH t (in_eq _ _)) as [chain Hchain]. eexists. exact (chain_through awaited f _ t _ (in_eq _ _) Hchain).
  Qed.

  Lemma some_chain_below awaited f ts :
    exists chain, In (own_call awaited (App f ts) ++ chain) (chains awaited (App f ts)).
  Proof.
    destruct (some_chain (App f ts) awaited) as [? (chain & _ & Hin)%in_map_iff]. exists chain. now apply in_map.
  Qed.
End Chains.
