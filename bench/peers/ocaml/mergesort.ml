let rec merge (xs : int list) ys =
  match (xs, ys) with
  | [], rest | rest, [] -> rest
  | x :: xt, y :: yt -> if x <= y then x :: merge xt ys else y :: merge xs yt

let rec drop n xs = if n = 0 then xs else drop (n - 1) (List.tl xs)

let rec sort n xs =
  if n = 1 then [ List.hd xs ] else merge (sort (n / 2) xs) (sort (n - (n / 2)) (drop (n / 2) xs))

let rec randoms n seed rest =
  if n = 0 then rest else randoms (n - 1) (seed * 48271 mod 2147483647) (seed :: rest)

let checksum xs = List.fold_left (fun sum h -> ((31 * sum) + h) mod 1000000007) 0 xs

let main n = checksum (sort n (randoms n 1 []))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
