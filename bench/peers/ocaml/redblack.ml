type colour = Red | Black
type tree = Leaf | Node of colour * tree * int * tree

let balance colour left key right =
  match (colour, left, key, right) with
  | Black, Node (Red, Node (Red, a, x, b), y, c), z, d
  | Black, Node (Red, a, x, Node (Red, b, y, c)), z, d
  | Black, a, x, Node (Red, Node (Red, b, y, c), z, d)
  | Black, a, x, Node (Red, b, y, Node (Red, c, z, d)) ->
      Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | _ -> Node (colour, left, key, right)

let insert added tree =
  let rec into = function
    | Leaf -> Node (Red, Leaf, added, Leaf)
    | Node (colour, left, key, right) as t ->
        if added < key then balance colour (into left) key right
        else if added > key then balance colour left key (into right)
        else t
  in
  match into tree with Node (_, l, k, r) -> Node (Black, l, k, r) | Leaf -> assert false

let rec contains wanted = function
  | Leaf -> false
  | Node (_, left, key, right) ->
      if wanted < key then contains wanted left else wanted = key || contains wanted right

let rec height = function Leaf -> 0 | Node (_, l, _, r) -> 1 + Int.max (height l) (height r)
let next seed = seed * 48271 mod 2147483647

let rec fill n seed tree =
  if n = 0 then tree else fill (n - 1) (next seed) (insert (seed mod 200000) tree)

let rec hits n seed tree count =
  if n = 0 then count
  else hits (n - 1) (next seed) tree (if contains (seed mod 200000) tree then count + 1 else count)

let round k =
  let tree = fill 50000 k Leaf in
  height tree + hits 50000 (k + 1000) tree 0

let main n = List.fold_left ( + ) 0 (List.init n (fun i -> round (i + 1)))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
