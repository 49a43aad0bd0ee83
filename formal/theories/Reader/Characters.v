(** Trusted: what the bytes of an ARI file are to its lexer. *)

From Trsbound Require Export Reader.Text.

Inductive kind := LineFeed | Blank | Opening | Closing | Semicolon | Bar | DoubleQuote | Control | Letter.

(** A character is its bits, of which the lowest is first. *)
Definition is_ascii (c : ascii) : bool := match c with Ascii _ _ _ _ _ _ _ high => negb high end.

Definition is_control (c : ascii) : bool :=
  match c with Ascii _ _ _ _ _ false false false | "127"%char => true | _ => false end.

Definition kind_of (c : ascii) : kind :=
  match c with
  | "010" => LineFeed
  | " " | "009" | "013" => Blank
  | "(" => Opening
  | ")" => Closing
  | ";" => Semicolon
  | "|" => Bar
  | """" => DoubleQuote
  | _ => if is_control c then Control else Letter
  end%char.

Definition is_delimiter (c : ascii) : bool :=
  match kind_of c with LineFeed | Blank | Opening | Closing | Semicolon => true | _ => false end.

Definition text_of (reversed : list ascii) : string := fold_left (fun text c => String c text) reversed "".

(** * Comments *)

(** What some programs take for the end of a line: U+000B, U+000C, U+000D, U+0085, U+2028 and U+2029. *)
Definition other_line_ends : list string :=
  map bytes [[11]; [12]; [13]; [194; 133]; [226; 128; 168]; [226; 128; 169]]%N.

Definition is_one_line (reversed : list ascii) : bool :=
  let line := match reversed with "013"%char :: others => others | _ => reversed end in
  forallb (fun c => is_ascii c && negb (is_control c)) line || negb (existsb (contains (text_of line)) other_line_ends).

(** * Names outside ASCII *)

Local Open Scope N_scope.

Definition between (least most n : N) : bool := (least <=? n) && (n <=? most).

(** Unicode's further controls and blanks, some marks without width, and numbers that are no characters. *)
Definition is_invisible (code : N) : bool :=
  existsb (fun '(least, most) => between least most code)
    [(0x80, 0xA0); (0x1680, 0x1680); (0x180E, 0x180E); (0x2000, 0x200B); (0x2028, 0x202F); (0x205F, 0x2060);
     (0x3000, 0x3000); (0xD800, 0xDFFF); (0xFEFF, 0xFEFF); (0x110000, 0x1FFFFF)].

(** The bytes are UTF-8, and no character is invisible. The character that has begun has the bits [code] so far, and
    lacks [missing] bytes. With that many bytes it must be at least [least]. *)
Fixpoint is_visible_from (code least : N) (missing : nat) (bytes : list N) : bool :=
  match bytes, missing with
  | [], O => true
  | [], S _ => false
  | byte :: rest, O =>
      if byte <? 0x80 then is_visible_from 0 0 0 rest
      else if between 0xC0 0xDF byte then is_visible_from (byte - 0xC0) 0x80 1 rest
      else if between 0xE0 0xEF byte then is_visible_from (byte - 0xE0) 0x800 2 rest
      else between 0xF0 0xF7 byte && is_visible_from (byte - 0xF0) 0x10000 3 rest
  | byte :: rest, S later =>
      let code := 64 * code + (byte - 0x80) in
      between 0x80 0xBF byte &&
      match later with O => (least <=? code) && negb (is_invisible code) | S _ => true end &&
      is_visible_from code least later rest
  end.

Definition is_visible (reversed : list ascii) : bool :=
  forallb is_ascii reversed || is_visible_from 0 0 0 (map N_of_ascii (rev' reversed)).
