type name = X | Y

type formula =
  | Number of int
  | Variable of name
  | Add of formula * formula
  | Multiply of formula * formula
  | Power of formula * int

let add a b =
  match (a, b) with
  | Number m, Number n -> Number (m + n)
  | Number 0, other | other, Number 0 -> other
  | _ -> Add (a, b)

let multiply a b =
  match (a, b) with
  | Number m, Number n -> Number (m * n)
  | Number 0, _ | _, Number 0 -> Number 0
  | Number 1, other | other, Number 1 -> other
  | _ -> Multiply (a, b)

let power a = function 0 -> Number 1 | 1 -> a | n -> Power (a, n)

let rec derive x = function
  | Number _ -> Number 0
  | Variable name -> if name = x then Number 1 else Number 0
  | Add (a, b) -> add (derive x a) (derive x b)
  | Multiply (a, b) -> add (multiply (derive x a) b) (multiply a (derive x b))
  | Power (a, n) -> multiply (multiply (Number n) (power a (n - 1))) (derive x a)

let prime = 1000003
let rec raise_to base n = if n = 0 then 1 else base * raise_to base (n - 1) mod prime

let rec evaluate value_of = function
  | Number n -> n mod prime
  | Variable name -> value_of name
  | Add (a, b) -> (evaluate value_of a + evaluate value_of b) mod prime
  | Multiply (a, b) -> evaluate value_of a * evaluate value_of b mod prime
  | Power (a, n) -> raise_to (evaluate value_of a) n

let formula k =
  let x = Variable X and y = Variable Y in
  multiply
    (multiply
       (power (add (power x 2) (multiply (Number k) y)) 5)
       (power (add (multiply x y) (Number 3)) 4))
    (add x (Number k))

let round k =
  List.fold_left (fun f x -> derive x f) (formula k) [ X; X; Y; X; X; Y; X ]
  |> evaluate (function X -> 2 | Y -> 5)

let main n = List.fold_left ( + ) 0 (List.init n (fun i -> round (i + 1)))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
