type heap = Empty | Node of { rank : int; time : int; clock : int; left : heap; right : heap }

let rank = function Empty -> 0 | Node n -> n.rank

let node time clock a b =
  if rank a >= rank b then Node { rank = rank b + 1; time; clock; left = a; right = b }
  else Node { rank = rank a + 1; time; clock; left = b; right = a }

let rec merge a b =
  match (a, b) with
  | Empty, other | other, Empty -> other
  | Node x, Node y ->
      if x.time <= y.time then node x.time x.clock x.left (merge x.right b)
      else node y.time y.clock y.left (merge a y.right)

let push time clock heap = merge (Node { rank = 1; time; clock; left = Empty; right = Empty }) heap
let next seed = seed * 48271 mod 2147483647

let rec start clocks heap =
  if clocks = 0 then heap else start (clocks - 1) (push (next clocks mod 100000) clocks heap)

let rec simulate n seed queue sum =
  match queue with
  | Node { time; clock; left; right; _ } when n > 0 ->
      simulate (n - 1) (next seed)
        (push (time + 1 + (seed mod 100000)) clock (merge left right))
        (((31 * sum) + time + clock) mod 1000000007)
  | _ -> sum

let main n = simulate n 1 (start 10000 Empty) 0

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
