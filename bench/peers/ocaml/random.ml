(* Arithmetic on Int64 is modulo 2^64, so this needs no big integers. *)
let next seed = Int64.add (Int64.mul seed 6364136223846793005L) 1442695040888963407L
let coordinate seed = Int64.to_int (Int64.shift_right_logical seed 40)

let rec throw n seed hits =
  if n = 0 then hits
  else
    let first = next seed in
    let second = next first in
    let x = coordinate first and y = coordinate second in
    throw (n - 1) second (if (x * x) + (y * y) < 281474976710656 then hits + 1 else hits)

let main n = throw n 42L 0

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
