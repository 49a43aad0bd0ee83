(* cmd/cpfverify around the OCaml extraction. Tests compare the two, which would show a fault in togo. *)

module V = Verifier

let usage =
  "usage: cpfverify [--entry NAME] PROBLEM.ari CATEGORY ANSWER PREPARED\n\
  \       cpfverify --show PROBLEM.ari\n\
  \       cpfverify --steps\n\
  \       cpfverify --try TRIAL\n\n\
   Decides whether ANSWER, such as 'WORST_CASE(?,O(n^2))', is proved for the problem in the CATEGORY rci, rc, dci,\n\
   dc or rcp. PREPARED is a certificate in the syntax that cpfcheck --verified translates CPF to.\n\
   Prints CERTIFIED (exit code 0), or REJECTED (1) or UNSUPPORTED (2) with the reason and the path of steps.\n\
   --entry  counts only from calls of the function NAME\n\
   --show   prints the signature and the rules as they are read, with numbers for names\n\
   --steps  lists the steps that have a theorem\n\
   --try    applies a step to a problem that the file TRIAL states, for tests, and says whether it passes\n"

let to_coq text =
  let rec from i done_ = if i < 0 then done_ else from (i - 1) (text.[i] :: done_) in
  from (String.length text - 1) []

let of_coq characters = String.of_seq (List.to_seq characters)

let rec of_nat = function V.O -> 0 | V.S n -> 1 + of_nat n

let rec of_positive = function V.XH -> 1 | V.XO p -> 2 * of_positive p | V.XI p -> (2 * of_positive p) + 1

(* Reads to the end, so that a pipe will do. *)
let read_file path =
  let channel = open_in_bin path and contents = Buffer.create 65536 and chunk = Bytes.create 65536 in
  let rec loop () =
    let length = input channel chunk 0 (Bytes.length chunk) in
    if length > 0 then (Buffer.add_subbytes contents chunk 0 length; loop ())
  in
  loop ();
  close_in channel;
  to_coq (Buffer.contents contents)

let finish code lines =
  List.iter print_endline lines;
  exit code

let unsupported reason = finish 2 [ "UNSUPPORTED"; reason ]

let read_data path =
  match V.parse_data (read_file path) with V.Ok d -> d | V.Refused reason -> unsupported (of_coq reason)

let describe_step = function
  | name, None -> of_coq name
  | name, Some premise -> Printf.sprintf "%s (premise %d)" (of_coq name) (of_nat premise)

let verify entry problem category answer prepared =
  let check = if category = "rcp" then V.verify_parallel else V.verify in
  match check (read_file problem) (to_coq category) entry (to_coq answer) (read_data prepared) with
  | V.Accepted -> finish 0 [ "CERTIFIED" ]
  | V.Rejected (path, reason) -> finish 1 ("REJECTED" :: of_coq reason :: List.map describe_step path)
  | V.Unsupported reason -> unsupported (of_coq reason)

(* For tests only: it does not print the claims. *)
let verify_costs problem prepared =
  match V.verify_costs (read_file problem) (read_data prepared) with
  | V.CostsHold _ -> finish 0 [ "CERTIFIED" ]
  | V.CostsRejected (_, reason) -> finish 1 [ "REJECTED"; of_coq reason ]
  | V.CostsUnsupported reason -> unsupported (of_coq reason)

let rec show_term = function
  | V.Var x -> Printf.sprintf "?%d" (of_positive x)
  | V.App (f, ts) -> "[" ^ String.concat " " (string_of_int (of_positive f) :: List.map show_term ts) ^ "]"

let show problem =
  let show_rule kind (l, r) = Printf.printf "%s %s %s\n" kind (show_term l) (show_term r) in
  match V.read_problem (read_file problem) (to_coq "dc") None with
  | V.Refused reason -> unsupported (of_coq reason)
  | V.Ok p ->
      List.iter (fun (f, arity) -> Printf.printf "symbol %d %d\n" (of_positive f) (of_nat arity)) p.V.signature;
      List.iter (show_rule "strict") p.V.strict;
      List.iter (show_rule "weak") p.V.weak

let try_out trial =
  match V.run_trial (read_data trial) with
  | V.Ok () -> finish 0 [ "passes" ]
  | V.Refused reason -> finish 1 [ "fails: " ^ of_coq reason ]

(* For tests only. *)
let premises question =
  match V.premises_of (read_data question) with
  | V.Ok (V.Ok goals) -> finish 0 [ of_coq goals ^ "CERTIFIED" ]
  | V.Ok (V.Refused reason) -> finish 1 [ "REJECTED"; of_coq reason ]
  | V.Refused reason -> unsupported (of_coq reason)

let run = function
  | [ "--help" ] | [ "-h" ] -> print_string usage
  | [ "--steps" ] -> finish 0 (List.map of_coq V.step_names)
  | [ "--show"; problem ] -> show problem
  | [ "--costs"; problem; prepared ] -> verify_costs problem prepared
  | [ "--premises"; question ] -> premises question
  | [ "--try"; trial ] -> try_out trial
  | [ "--entry"; name; problem; category; answer; prepared ] ->
      verify (Some (to_coq name)) problem category answer prepared
  | [ problem; category; answer; prepared ] -> verify None problem category answer prepared
  | _ -> prerr_string usage; exit 4

let () =
  Gc.set { (Gc.get ()) with Gc.space_overhead = 200 };
  try run (List.tl (Array.to_list Sys.argv)) with
  | Stack_overflow -> unsupported "the stack is too small: raise its limit with ulimit -s"
  | Out_of_memory -> unsupported "there is not enough memory"
  | Sys_error message -> prerr_endline ("cpfverify: " ^ message); exit 4
