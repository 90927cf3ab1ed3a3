let main n = n

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
