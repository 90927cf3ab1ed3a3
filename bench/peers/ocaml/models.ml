type formula =
  | True
  | False
  | Variable of int
  | Not of formula
  | And of formula * formula
  | Or of formula * formula

let negate = function True -> False | False -> True | p -> Not p

let conjoin p q =
  match (p, q) with False, _ | _, True -> p | True, _ | _, False -> q | _ -> And (p, q)

let disjoin p q =
  match (p, q) with True, _ | _, False -> p | False, _ | _, True -> q | _ -> Or (p, q)

let rec assign i value = function
  | Variable j when j = i -> value
  | Not p -> negate (assign i value p)
  | And (p, q) -> conjoin (assign i value p) (assign i value q)
  | Or (p, q) -> disjoin (assign i value p) (assign i value q)
  | formula -> formula

let rec count n = function
  | False -> 0
  | _ when n = 0 -> 1
  | f -> count (n - 1) (assign (n - 1) True f) + count (n - 1) (assign (n - 1) False f)

let next seed = seed * 48271 mod 2147483647

let literal n seed =
  if seed / 1000 mod 2 = 0 then Variable (seed mod n) else Not (Variable (seed mod n))

let rec clauses n k seed =
  if k = 0 then True
  else
    let a = next seed in
    let b = next a in
    let c = next b in
    conjoin (disjoin (literal n a) (disjoin (literal n b) (literal n c))) (clauses n (k - 1) c)

let main n = count n (clauses n (3 * n) 7)

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
