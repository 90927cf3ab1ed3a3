type instruction =
  | Push of int
  | Load of int
  | Store of int
  | Add
  | Subtract
  | Remainder
  | Loop of instruction list * instruction list

type expression = Number of int | Variable of int | Binary of instruction * expression * expression
type statement = Assign of int * expression | While of expression * statement list

let rec expression e next =
  match e with
  | Number n -> Push n :: next
  | Variable i -> Load i :: next
  | Binary (operator, a, b) -> expression a (expression b (operator :: next))

let rec statement s next =
  match s with
  | Assign (i, e) -> expression e (Store i :: next)
  | While (test, body) -> Loop (expression test [], List.fold_right statement body []) :: next

let rec set i value = function
  | first :: rest -> if i = 0 then value :: rest else first :: set (i - 1) value rest
  | [] -> failwith "no such slot"

let rec run code stack slots =
  match (code, stack) with
  | [], _ -> (stack, slots)
  | Push n :: next, _ -> run next (n :: stack) slots
  | Load i :: next, _ -> run next (List.nth slots i :: stack) slots
  | Store i :: next, top :: rest -> run next rest (set i top slots)
  | Add :: next, b :: a :: rest -> run next ((a + b) :: rest) slots
  | Subtract :: next, b :: a :: rest -> run next ((a - b) :: rest) slots
  | Remainder :: next, b :: a :: rest -> run next ((a mod b) :: rest) slots
  | Loop (test, body) :: next, _ -> (
      match run test [] slots with
      | 0 :: _, _ -> run next stack slots
      | _ -> run code stack (snd (run body [] slots)))
  | _ -> failwith "the stack is too short"

let program =
  let euclid =
    [
      Assign (4, Binary (Remainder, Variable 2, Variable 3));
      Assign (2, Variable 3);
      Assign (3, Variable 4);
    ]
  in
  let body =
    [
      Assign (2, Variable 0);
      Assign (3, Number 5040);
      While (Variable 3, euclid);
      Assign (1, Binary (Add, Variable 1, Variable 2));
      Assign (0, Binary (Subtract, Variable 0, Number 1));
    ]
  in
  [ While (Variable 0, body) ]

let main n = List.nth (snd (run (List.fold_right statement program []) [] [ n; 0; 0; 0; 0 ])) 1

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
