(** Trusted: from the bytes of an ARI file to S-expressions. Text that readers could take in different ways is
    refused. *)

From Trsbound Require Export Reader.Characters.

Inductive atom :=
| Plain (word : string)
| Quoted (name : string)   (* between bars *)
| Literal.                 (* between double quotes; it has no meaning *)

Inductive token := Open | Close | Atom (a : atom).

(** Where the lexer is, with what it has read there in reverse order. *)
Inductive place :=
| Between
| AfterQuote
| InComment (read : list ascii)
| InWord (read : list ascii)
| InBars (read : list ascii)
| InLiteral (first_line : N).

Section Line.
  Variable line : N.

  (** A character between tokens. The tokens so far, each with its line, are in reverse order. *)
  Definition begin (c : ascii) (tokens : list (N * token)) : result (place * list (N * token)) :=
    match kind_of c with
    | LineFeed | Blank => Ok (Between, tokens)
    | Opening => Ok (Between, (line, Open) :: tokens)
    | Closing => Ok (Between, (line, Close) :: tokens)
    | Semicolon => Ok (InComment [], tokens)
    | Bar => Ok (InBars [], tokens)
    | DoubleQuote => Ok (InLiteral line, tokens)
    | Letter => Ok (InWord [c], tokens)
    | Control => Refused "there is a control character"
    end.

  Definition advance (c : ascii) (here : place) (tokens : list (N * token)) : result (place * list (N * token)) :=
    match here, kind_of c with
    | Between, _ => begin c tokens
    | AfterQuote, _ =>
        require is_delimiter c otherwise "a blank or a bracket must follow a closing quote" ;; begin c tokens
    | InComment read, LineFeed =>
        require is_one_line read otherwise "a comment holds an unusual line break" ;; Ok (Between, tokens)
    | InComment read, _ => Ok (InComment (c :: read), tokens)
    | InWord read, Letter => Ok (InWord (c :: read), tokens)
    | InWord read, _ =>
        require is_visible read otherwise "a name without bars is not UTF-8, or holds an invisible character" ;;
        require is_delimiter c
          otherwise append "a name without bars has a quote or a control character after " (text_of read) ;;
        begin c ((line, Atom (Plain (text_of read))) :: tokens)
    | InBars read, Bar => Ok (AfterQuote, (line, Atom (Quoted (text_of read))) :: tokens)
    | InBars read, _ =>
        require negb (is_control c) otherwise "a name holds a line break or a control character" ;;
        Ok (InBars (c :: read), tokens)
    | InLiteral _, DoubleQuote => Ok (AfterQuote, (line, Atom Literal) :: tokens)
    | InLiteral _, _ => require negb (c =? "\")%char otherwise "a string holds a backslash" ;; Ok (here, tokens)
    end.
End Line.

(** The end of the file counts as the end of a line. *)
Fixpoint tokenize (text : string) (line : N) (here : place) (tokens : list (N * token)) : result (list (N * token)) :=
  match text with
  | String c rest =>
      match advance line c here tokens with
      | Ok (next, tokens) => tokenize rest (match kind_of c with LineFeed => N.succ line | _ => line end) next tokens
      | Refused reason => on_line line (Refused reason)
      end
  | "" =>
      obtain last <- on_line line (advance line "010" here tokens) ;;
      match last with
      | (InLiteral first_line, _) => on_line first_line (Refused "a string is never closed")
      | (_, all) => Ok (rev' all)
      end
  end.

Inductive expression := Leaf (a : atom) | Brackets (items : list expression).

(** [open] has what each open bracket holds so far, the innermost first, and [start] is the line of the outermost.
    [done] has the whole expressions before it, each with its first line. Both hold their items in reverse order. *)
Fixpoint nest (tokens : list (N * token)) (start : N) (open : list (list expression)) (done : list (N * expression)) :
  result (list (N * expression)) :=
  match tokens, open with
  | [], [] => Ok (rev' done)
  | [], _ :: _ => on_line start (Refused "a bracket is never closed")
  | (line, Open) :: rest, [] => nest rest line [[]] done
  | (_, Open) :: rest, _ :: _ => nest rest start ([] :: open) done
  | (line, Atom a) :: rest, [] => nest rest start [] ((line, Leaf a) :: done)
  | (_, Atom a) :: rest, items :: outer => nest rest start ((Leaf a :: items) :: outer) done
  | (line, Close) :: _, [] => on_line line (Refused "a bracket is never opened")
  | (_, Close) :: rest, [items] => nest rest start [] ((start, Brackets (rev' items)) :: done)
  | (_, Close) :: rest, items :: enclosing :: outer =>
      nest rest start ((Brackets (rev' items) :: enclosing) :: outer) done
  end.

Definition byte_order_mark : string := bytes [239; 187; 191]%N.

Definition read_expressions (file : string) : result (list (N * expression)) :=
  let text := match after byte_order_mark file with Some rest => rest | None => file end in
  obtain tokens <- tokenize text 1 Between [] ;; nest tokens 1 [] [].
