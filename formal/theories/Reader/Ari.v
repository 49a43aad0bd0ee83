(** Trusted: the rules and the signature of an ARI file.

<<
    term ::= name | (name term* )
>>
    A name that a [fun] declares is a symbol, and other names are variables. A constant must be declared before it is
    used, since until then it reads as a variable. *)

From Coq Require Import PArith Arith.
From Trsbound Require Export Statement Reader.Items Reader.Names.

(** The names in [e] from left to right, before [later]. *)
Fixpoint names (e : expression) (later : list string) : list string :=
  match e with
  | Leaf (Plain name) | Leaf (Quoted name) => name :: later
  | Leaf Literal => later
  | Brackets items => fold_right names later items
  end.

Definition undeclared_names {A} (declared : table A) (l r : expression) : list string :=
  filter (fun name => negb (has_name name declared)) (names l (names r [])).

(** * Symbols *)

Definition declare (name : string) (arity : nat) (declared : table (string * nat)) (used : table unit) :
  result (table (string * nat)) :=
  require negb ((arity =? 0)%nat && has_name name used) otherwise append name " is declared after its use" ;;
  match find_name name declared with
  | Some (_, known) => require (arity =? known)%nat otherwise append name " has two arities" ;; Ok declared
  | None => Ok (add_name name (name, arity) declared)
  end.

(** [used] has the names in the rules so far that were not declared by then. In the end the symbols are numbered in the
    order of their names, so that whoever prepares a certificate knows the numbers. *)
Fixpoint read_symbols (items : list (N * item)) (declared : table (string * nat)) (used : table unit) :
  result (table symbol) :=
  match items with
  | [] => Ok (numbered pair (values declared))
  | (line, Declaration name arity) :: rest =>
      obtain more <- on_line line (declare name arity declared used) ;; read_symbols rest more used
  | (_, Rule l r _) :: rest =>
      read_symbols rest declared (fold_left (fun t name => add_name name tt t) (undeclared_names declared l r) used)
  | (_, Format) :: rest | (_, Remark) :: rest => read_symbols rest declared used
  end.

(** * Rules *)

Section Rules.
  Variable symbols : table symbol.

  Definition read_application (a : atom) (ts : list term) : result term :=
    obtain name <- read_name a ;;
    match find_name name symbols with
    | Some (f, arity) =>
        require (length ts =? arity)%nat otherwise append name " has the wrong number of arguments" ;; Ok (App f ts)
    | None => Refused (append name " stands in brackets, and is not declared")
    end.

  Fixpoint read_term (variables : table term) (e : expression) : result term :=
    match e with
    | Leaf a =>
        obtain name <- read_name a ;;
        match find_name name variables with Some x => Ok x | None => read_application a [] end
    | Brackets (Leaf a :: arguments) => obtain ts <- read_each (read_term variables) arguments ;; read_application a ts
    | Brackets _ => Refused "expected a name after the bracket of a term"
    end.

  (** Each rule numbers its variables from the left. *)
  Definition read_rule (left right : expression) : result rule :=
    let variables := numbered (fun x _ => Var x) (map (fun name => (name, tt)) (undeclared_names symbols left right)) in
    obtain l <- read_term variables left ;;
    obtain r <- read_term variables right ;;
    match l with
    | Var _ => Refused "a left side is a variable"
    | App _ _ => Ok (l, r)
    end.

  Definition read_rules (items : list (N * item)) : result (list (rule * N)) :=
    read_each (fun '(line, l, r, cost) => obtain read <- on_line line (read_rule l r) ;; Ok (read, cost))
      (flat_map (fun '(line, i) => match i with Rule l r cost => [(line, l, r, cost)] | _ => [] end) items).
End Rules.

(** * Files *)

(** The rules are in the order of the file, each with its cost. *)
Record file := { symbols_of : table symbol; priced_of : list (rule * N) }.

Definition read_ari (text : string) : result file :=
  obtain items <- read_items text ;;
  obtain symbols <- read_symbols items no_names no_names ;;
  obtain priced <- read_rules symbols items ;;
  Ok {| symbols_of := symbols; priced_of := priced |}.

Definition signature_of (f : file) : list symbol := values (symbols_of f).

Definition is_free (priced : rule * N) : bool := (snd priced =? 0)%N.
Definition weak_of (f : file) : list rule := map fst (filter is_free (priced_of f)).
Definition strict_of (f : file) : list rule := map fst (filter (fun priced => negb (is_free priced)) (priced_of f)).

(** For statements. A check should compute with [priced_of], whose numbers are binary. *)
Definition prices_of (f : file) : list (rule * nat) := map (fun '(r, cost) => (r, N.to_nat cost)) (priced_of f).

(** Every rule has a price. *)
Lemma prices_cover f : incl (strict_of f ++ weak_of f) (map fst (prices_of f)).
Proof.
  unfold prices_of. rewrite map_map.
  intros r [Hin|Hin]%in_app_or; apply in_map_iff in Hin as ([r' cost] & <- & [Hin _]%filter_In);
    apply in_map_iff; now exists (r', cost).
Qed.

(** A strict rule costs something. *)
Lemma strict_has_price f r : In r (strict_of f) -> exists c, In (r, S c) (prices_of f).
Proof.
  intros ([r' [|cost]] & <- & [Hin Hcosts]%filter_In)%in_map_iff; [discriminate|].
  destruct (Pos2Nat.is_succ cost) as [c Hc]. exists c. apply in_map_iff. exists (r', Npos cost).
  simpl. now rewrite Hc.
Qed.
