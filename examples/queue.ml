(* A queue as two lists. One pop may reverse the whole back, yet emptying the queue is linear. *)
type 'a queue = { front : 'a list; back : 'a list }

let push item queue = { queue with back = item :: queue.back }

let pop queue =
  match queue.front with
  | item :: front -> Some (item, { queue with front })
  | [] ->
    match List.rev queue.back with
    | [] -> None
    | item :: front -> Some (item, { front; back = [] })

let push_all items queue = List.fold_left (fun queue item -> push item queue) queue items

let rec to_list queue =
  match pop queue with
  | None -> []
  | Some (item, rest) -> item :: to_list rest
