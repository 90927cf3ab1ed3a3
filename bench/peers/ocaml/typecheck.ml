module Bound = Map.Make (Int)

type ty = Integer | Boolean | Unknown of int | Arrow of ty * ty

type term =
  | Number of int
  | Variable of string
  | Lambda of string * term
  | Apply of term * term
  | If of term * term * term

let rec resolve bound ty =
  match ty with
  | Unknown n -> ( match Bound.find_opt n bound with Some t -> resolve bound t | None -> ty)
  | _ -> ty

let rec occurs bound n ty =
  match resolve bound ty with
  | Unknown m -> m = n
  | Arrow (a, b) -> occurs bound n a || occurs bound n b
  | _ -> false

let rec unify left right bound =
  match (resolve bound left, resolve bound right) with
  | Unknown m, Unknown n when m = n -> bound
  | Unknown n, ty | ty, Unknown n ->
      if occurs bound n ty then failwith "an infinite type" else Bound.add n ty bound
  | Arrow (a, b), Arrow (c, d) -> unify b d (unify a c bound)
  | Integer, Integer | Boolean, Boolean -> bound
  | _ -> failwith "the types differ"

let rec type_of name = function
  | (other, ty) :: rest -> if String.equal other name then ty else type_of name rest
  | [] -> raise Not_found

let rec infer scope term fresh bound =
  match term with
  | Number _ -> (Integer, fresh, bound)
  | Variable name -> (type_of name scope, fresh, bound)
  | Lambda (name, body) ->
      let parameter = Unknown fresh in
      let result, fresh, bound = infer ((name, parameter) :: scope) body (fresh + 1) bound in
      (Arrow (parameter, result), fresh, bound)
  | Apply (f, x) ->
      let operator, fresh, bound = infer scope f fresh bound in
      let argument, fresh, bound = infer scope x fresh bound in
      let result = Unknown fresh in
      (result, fresh + 1, unify operator (Arrow (argument, result)) bound)
  | If (test, yes, no) ->
      let condition, fresh, bound = infer scope test fresh bound in
      let a, fresh, bound = infer scope yes fresh (unify condition Boolean bound) in
      let b, fresh, bound = infer scope no fresh bound in
      (a, fresh, unify a b bound)

let rec type_size bound ty =
  match resolve bound ty with Arrow (a, b) -> type_size bound a + 1 + type_size bound b | _ -> 1

let f, g, x = (Variable "f", Variable "g", Variable "x")
let apply2 h a b = Apply (Apply (h, a), b)
let compose = Lambda ("f", Lambda ("g", Lambda ("x", Apply (f, Apply (g, x)))))
let twice = Lambda ("f", Lambda ("x", Apply (f, Apply (f, x))))

let primitives =
  [ ("add", Arrow (Integer, Arrow (Integer, Integer))); ("zero", Arrow (Integer, Boolean)) ]

let rec generate depth seed =
  if depth = 0 then Apply (Variable "add", Number seed)
  else
    let a = generate (depth - 1) (((seed * 75) + 74) mod 65537) in
    let b = generate (depth - 1) (((seed * 171) + 11) mod 65537) in
    match seed mod 3 with
    | 0 -> apply2 compose a b
    | 1 -> apply2 compose (Apply (twice, a)) b
    | _ -> Lambda ("x", If (Apply (Variable "zero", x), Apply (a, x), Apply (b, x)))

let round k =
  let ty, fresh, bound = infer primitives (generate 6 k) 0 Bound.empty in
  fresh + type_size bound ty

let main n = List.fold_left ( + ) 0 (List.init n (fun i -> round (i + 1)))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
