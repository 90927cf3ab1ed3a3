type token = Open | Close | Times | Plus | Minus | Number of int
type tree = Literal of int | Add of tree * tree | Subtract of tree * tree | Multiply of tree * tree

let rec source depth seed =
  if depth = 0 then string_of_int (seed mod 1000)
  else
    let left = source (depth - 1) (((seed * 75) + 74) mod 65537) in
    let right = source (depth - 1) (((seed * 171) + 11) mod 65537) in
    match seed mod 3 with
    | 0 -> "(" ^ left ^ " + " ^ right ^ ")"
    | 1 -> left ^ " * " ^ right
    | _ -> "(" ^ left ^ " - " ^ right ^ ")"

let tokens text =
  let stop = String.length text in
  let rec from i =
    if i = stop then []
    else
      match text.[i] with
      | ' ' -> from (i + 1)
      | '(' -> Open :: from (i + 1)
      | ')' -> Close :: from (i + 1)
      | '*' -> Times :: from (i + 1)
      | '+' -> Plus :: from (i + 1)
      | '-' -> Minus :: from (i + 1)
      | _ -> number 0 i
  and number n i =
    if i < stop && text.[i] >= '0' && text.[i] <= '9' then
      number ((10 * n) + Char.code text.[i] - 48) (i + 1)
    else Number n :: from i
  in
  from 0

let rec expression ts =
  let first, rest = term ts in
  more_terms first rest

and more_terms left = function
  | Plus :: more ->
      let right, rest = term more in
      more_terms (Add (left, right)) rest
  | Minus :: more ->
      let right, rest = term more in
      more_terms (Subtract (left, right)) rest
  | ts -> (left, ts)

and term ts =
  let first, rest = factor ts in
  more_factors first rest

and more_factors left = function
  | Times :: more ->
      let right, rest = factor more in
      more_factors (Multiply (left, right)) rest
  | ts -> (left, ts)

and factor = function
  | Number n :: rest -> (Literal n, rest)
  | Open :: more -> (
      match expression more with inner, Close :: rest -> (inner, rest) | _ -> failwith "no )")
  | _ -> failwith "no factor"

let rec evaluate = function
  | Literal n -> n
  | Add (a, b) -> (evaluate a + evaluate b) mod 1000003
  | Subtract (a, b) -> (evaluate a - evaluate b + 1000003) mod 1000003
  | Multiply (a, b) -> evaluate a * evaluate b mod 1000003

let sample = source 12 1
let round k = evaluate (fst (expression (tokens (string_of_int k ^ " + " ^ sample))))

let main n = List.fold_left ( + ) 0 (List.init n (fun i -> round (i + 1)))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
