let rec tak x y z = if y < x then tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y) else z

let main n = tak (3 * n) (2 * n) n

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
