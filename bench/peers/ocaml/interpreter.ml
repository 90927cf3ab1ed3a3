type value = Int of int | Bool of bool | Function of (value -> value)

type expression =
  | Num of int
  | Var of int
  | Lam of expression
  | App of expression * expression
  | Prim of (int -> int -> value) * expression * expression
  | If of expression * expression * expression

let to_int = function Int n -> n | _ -> failwith "not a number"

let rec eval env = function
  | Num n -> Int n
  | Var i -> List.nth env i
  | Lam body -> Function (fun value -> eval (value :: env) body)
  | App (f, a) -> (
      match eval env f with Function g -> g (eval env a) | _ -> failwith "not a function")
  | Prim (operator, a, b) -> operator (to_int (eval env a)) (to_int (eval env b))
  | If (test, yes, no) -> eval env (match eval env test with Bool true -> yes | _ -> no)

let recur k = App (App (Var 1, Var 1), Prim ((fun a b -> Int (a - b)), Var 0, Num k))

let fib =
  let small = Prim ((fun a b -> Bool (a < b)), Var 0, Num 2) in
  Lam (Lam (If (small, Var 0, Prim ((fun a b -> Int (a + b)), recur 1, recur 2))))

let main n = to_int (eval [] (App (App (fib, fib), Num n)))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
