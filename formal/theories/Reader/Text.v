(** Trusted: what the readers need of strings. *)

From Coq Require Export Ascii String NArith List Bool.
From Coq Require Import DecimalString.
From Trsbound Require Export Base.Result.
Export ListNotations.
Open Scope string_scope.
Open Scope list_scope.

Definition bytes (codes : list N) : string := string_of_list_ascii (map ascii_of_N codes).

Definition contains (text part : string) : bool := match index 0 part text with Some _ => true | None => false end.

(** What follows [start] in [text]. *)
Fixpoint after (start text : string) : option string :=
  match start, text with
  | "", _ => Some text
  | String c start', String d text' => if (c =? d)%char then after start' text' else None
  | _, "" => None
  end.

(** The parts before and after the first [separator]. *)
Fixpoint cut (separator : ascii) (text : string) : option (string * string) :=
  match text with
  | "" => None
  | String c rest =>
      if (c =? separator)%char then Some ("", rest)
      else option_map (fun '(first, second) => (String c first, second)) (cut separator rest)
  end.

Definition read_digits (digits : string) : result N :=
  match NilZero.uint_of_string digits with
  | Some number => Ok (N.of_uint number)
  | None => Refused (append "expected a number, found " digits)
  end.

(** The limit is there because [nat] is unary. *)
Definition read_number (digits : string) : result nat :=
  obtain n <- read_digits digits ;;
  require (n <? 1000000)%N otherwise append "this number is too large: " digits ;; Ok (N.to_nat n).

(** Lines count from 1. *)
Definition on_line {A} (line : N) (outcome : result A) : result A :=
  match outcome with
  | Ok value => Ok value
  | Refused reason => Refused ("line " ++ NilZero.string_of_uint (N.to_uint line) ++ ": " ++ reason)%string
  end.

Definition read_each {A B} (read : A -> result B) : list A -> result (list B) :=
  fix loop items :=
    match items with
    | [] => Ok []
    | item :: rest => obtain value <- read item ;; obtain values <- loop rest ;; Ok (value :: values)
    end.
