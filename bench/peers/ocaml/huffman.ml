module Letters = Map.Make (Int)

type tree = Leaf of int | Fork of tree * tree

let rec plant (weight : int) tree = function
  | ((other, _) as first) :: rest when other <= weight -> first :: plant weight tree rest
  | forest -> (weight, tree) :: forest

let rec grow = function
  | [ (_, tree) ] -> tree
  | (v, a) :: (w, b) :: rest -> grow (plant (v + w) (Fork (a, b)) rest)
  | [] -> failwith "no letters"

let tree_of letters =
  let count = function None -> Some 1 | Some n -> Some (n + 1) in
  let counts = List.fold_left (fun m c -> Letters.update c count m) Letters.empty letters in
  grow (Letters.fold (fun letter n forest -> plant n (Leaf letter) forest) counts [])

let rec table tree path codes =
  match tree with
  | Leaf letter -> Letters.add letter (List.rev path) codes
  | Fork (a, b) -> table b (true :: path) (table a (false :: path) codes)

let rec decode root tree bits =
  match (tree, bits) with
  | Leaf letter, _ -> letter :: decode root root bits
  | Fork (a, b), bit :: rest -> decode root (if bit then b else a) rest
  | _ -> []

let sample k =
  List.init 20000 (fun i ->
      let n = ((k * 20000) + i + 1) * 48271 mod 65537 in
      97 + (n mod 26 * (n / 26 mod 26) / 25))

let round k =
  let letters = sample k in
  let tree = tree_of letters in
  let codes = table tree [] Letters.empty in
  let bits = List.concat_map (fun letter -> Letters.find letter codes) letters in
  List.length bits + List.fold_left ( + ) 0 (decode tree tree bits)

let main n = List.fold_left ( + ) 0 (List.init n (fun i -> round (i + 1)))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
