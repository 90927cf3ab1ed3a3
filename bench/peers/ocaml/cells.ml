let rec up_to n rest = if n = 0 then rest else up_to (n - 1) (n :: rest)
let checksum start xs = List.fold_left (fun sum h -> ((31 * sum) + h) mod 1000000007) start xs
let rec rounds k sum xs = if k = 0 then sum else rounds (k - 1) (checksum sum (List.rev xs)) xs

let main n = rounds 5 0 (up_to n [])

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
