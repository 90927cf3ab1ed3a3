let rec range a b = if a > b then [] else a :: range (a + 1) b
let rec map f = function [] -> [] | h :: t -> f h :: map f t

let rec filter keep = function
  | [] -> []
  | h :: t -> if keep h then h :: filter keep t else filter keep t

let rec sum = function [] -> 0 | h :: t -> h + sum t

let round k = range 1 10000 |> map (fun x -> (x * x) + k) |> filter (fun x -> x mod 3 <> 0) |> sum
let rec rounds k total = if k = 0 then total else rounds (k - 1) ((total + round k) mod 1000000007)

let main n = rounds n 0

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
