type trie = Empty | Node of int * trie * trie

let rec find key = function
  | Empty -> 0
  | Node (value, even, odd) ->
      if key = 0 then value else find (key / 2) (if key mod 2 = 0 then even else odd)

let rec store key added trie =
  let value, even, odd = match trie with Empty -> (0, Empty, Empty) | Node (v, e, o) -> (v, e, o) in
  if key = 0 then Node (added, even, odd)
  else if key mod 2 = 0 then Node (value, store (key / 2) added even, odd)
  else Node (value, even, store (key / 2) added odd)

let rec length n memo =
  let small = n < 100000 in
  let known = if small then find n memo else 0 in
  if known > 0 then (known, memo)
  else
    let rest, after = length (if n mod 2 = 0 then n / 2 else (3 * n) + 1) memo in
    (rest + 1, if small then store n (rest + 1) after else after)

let rec total n memo sum =
  if n = 0 then sum
  else
    let l, after = length n memo in
    total (n - 1) after (sum + l)

let main n = total n (store 1 1 Empty) 0

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
