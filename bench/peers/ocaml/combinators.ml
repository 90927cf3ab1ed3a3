(* The record keeps a parser a function of three arguments, and not a partial application. *)
type 'a parser = { run : int list -> ('a -> int list -> int) -> (unit -> int) -> int }

let return x = { run = (fun input ok _ -> ok x input) }

let bind p next =
  { run = (fun input ok fail -> p.run input (fun x rest -> (next x).run rest ok fail) fail) }

let either p q = { run = (fun input ok fail -> p.run input ok (fun () -> q.run input ok fail)) }

let satisfy test =
  let run input ok fail = match input with c :: rest when test c -> ok c rest | _ -> fail () in
  { run }

let symbol (code : int) = satisfy (fun c -> c = code)

let chain p operator =
  let rec more left =
    either (bind operator (fun f -> bind p (fun right -> more (f left right)))) (return left)
  in
  bind p more

let digit = bind (satisfy (fun c -> c >= 48 && c <= 57)) (fun c -> return (c - 48))
let number = chain digit (return (fun a b -> (10 * a) + b))
let plus = bind (symbol 43) (fun _ -> return (fun a b -> (a + b) mod 1000003))
let times = bind (symbol 42) (fun _ -> return (fun a b -> a * b mod 1000003))

let rec factor =
  {
    run =
      (fun input ok fail ->
        let inside _ = bind expression (fun x -> bind (symbol 41) (fun _ -> return x)) in
        (either number (bind (symbol 40) inside)).run input ok fail);
  }

and expression =
  { run = (fun input ok fail -> (chain (chain factor times) plus).run input ok fail) }

let rec source depth seed rest =
  if depth = 0 then (49 + (seed mod 9)) :: (48 + (seed mod 10)) :: rest
  else
    let right = source (depth - 1) (((seed * 171) + 11) mod 65537) (41 :: rest) in
    40 :: source (depth - 1) (((seed * 75) + 74) mod 65537) ((42 + (seed mod 2)) :: right)

let rec rounds k total =
  if k = 0 then total
  else rounds (k - 1) (total + expression.run (source 8 k []) (fun x _ -> x) (fun () -> -1))

let main n = rounds n 0

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
