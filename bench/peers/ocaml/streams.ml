type stream = Stream of int * (unit -> stream)

let rec from n = Stream (n, fun () -> from (n + 1))

let rec filter keep (Stream (head, tail)) =
  if keep head then Stream (head, fun () -> filter keep (tail ())) else filter keep (tail ())

let rec sieve (Stream (prime, tail)) =
  Stream (prime, fun () -> sieve (filter (fun n -> n mod prime <> 0) (tail ())))

let rec nth i (Stream (head, tail)) = if i = 0 then head else nth (i - 1) (tail ())

let main n = nth n (sieve (from 2))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
