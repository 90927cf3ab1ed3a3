type tree = Leaf | Node of tree * int * tree

let rec build depth value =
  if depth = 0 then Leaf
  else Node (build (depth - 1) (2 * value), value, build (depth - 1) ((2 * value) + 1))

let rec mirror = function Leaf -> Leaf | Node (l, value, r) -> Node (mirror r, value, mirror l)
let rec fold f z = function Leaf -> z | Node (l, value, r) -> f (fold f z l) value (fold f z r)
let size tree = fold (fun l _ r -> l + 1 + r) 0 tree
let weight tree = fold (fun l value r -> (2 * l) + value - r) 0 tree

let rec rounds k total =
  if k = 0 then total
  else
    let tree = build 16 k in
    rounds (k - 1) ((total + size tree + weight (mirror tree)) mod 1000000007)

let main n = rounds n 0

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
