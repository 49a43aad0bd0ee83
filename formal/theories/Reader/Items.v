(** Trusted: the items of an ARI file.

<<
    item ::= (format TRS) | (fun name arity) | (rule term term) | (rule term term :cost number) | (meta-info ...)
>>
    A file holds one system, so [:number 1] may follow TRS, and [:index 1] the sides of a rule. *)

From Trsbound Require Export Reader.Expressions.

Inductive item :=
| Declaration (name : string) (arity : nat)
| Rule (left right : expression) (cost : N)
| Format
| Remark.

(** A word that begins with a colon is a keyword. *)
Definition read_name (a : atom) : result string :=
  match a with
  | Plain word => require negb (prefix ":" word) otherwise append "expected a name, found " word ;; Ok word
  | Quoted name => require negb (name =? "") otherwise "a name is empty" ;; Ok name
  | Literal => Refused "expected a name, found a string"
  end.

Definition is_word (word : string) (e : expression) : bool :=
  match e with Leaf (Plain other) => word =? other | _ => false end.

Fixpoint are_words (words : list string) (es : list expression) : bool :=
  match words, es with
  | [], [] => true
  | word :: words', e :: es' => is_word word e && are_words words' es'
  | _, _ => false
  end.

(** A misplaced bracket must not turn rules into a remark. *)
Fixpoint hides_item (e : expression) : bool :=
  match e with
  | Brackets (first :: rest) =>
      is_word "rule" first || is_word "fun" first || hides_item first || existsb hides_item rest
  | _ => false
  end.

Definition read_cost (attributes : list expression) : result N :=
  let refusal := Refused "only :cost with a number, and :index 1, may follow the two sides of a rule" in
  match attributes with
  | [] => Ok 1%N
  | [key; Leaf (Plain digits)] =>
      if is_word ":cost" key then read_digits digits
      else if are_words [":index"; "1"] attributes then Ok 1%N else refusal
  | [_; Leaf (Plain first); _; Leaf (Plain second)] =>
      if are_words [":cost"; first; ":index"; "1"] attributes then read_digits first
      else if are_words [":index"; "1"; ":cost"; second] attributes then read_digits second else refusal
  | _ => refusal
  end.

Definition read_item (e : expression) : result item :=
  match e with
  | Brackets (Leaf (Plain keyword) :: rest) =>
      if keyword =? "rule" then
        match rest with
        | l :: r :: attributes => obtain cost <- read_cost attributes ;; Ok (Rule l r cost)
        | _ => Refused "a rule has two sides"
        end
      else if keyword =? "fun" then
        match rest with
        | [Leaf a; Leaf (Plain digits)] =>
            obtain name <- read_name a ;; obtain arity <- read_number digits ;; Ok (Declaration name arity)
        | _ => Refused "expected (fun name arity)"
        end
      else if keyword =? "format" then
        require are_words ["TRS"] rest || are_words ["TRS"; ":number"; "1"] rest otherwise "expected (format TRS)" ;;
        Ok Format
      else if keyword =? "meta-info" then
        require negb (hides_item e) otherwise "meta-info holds a rule or a fun" ;; Ok Remark
      else Refused (append "expected format, fun or rule, found " keyword)
  | _ => Refused "expected a bracket with format, fun or rule"
  end.

Definition is_format (i : item) : bool := match i with Format => true | _ => false end.

(** Each item, with the line on which it begins. *)
Definition read_items (text : string) : result (list (N * item)) :=
  obtain expressions <- read_expressions text ;;
  obtain items <- read_each (fun '(line, e) => obtain i <- on_line line (read_item e) ;; Ok (line, i)) expressions ;;
  match items, filter (fun located => is_format (snd located)) items with
  | [], _ => on_line 1 (Refused "the file is empty")
  | _, _ :: (line, _) :: _ => on_line line (Refused "the file holds more than one system")
  | _, _ => Ok items
  end.
