open Complex

let rec deal = function
  | a :: b :: rest ->
      let evens, odds = deal rest in
      (a :: evens, b :: odds)
  | _ -> ([], [])

let rec twist w root = function [] -> [] | x :: rest -> mul w x :: twist (mul w root) root rest

let rec transform root = function
  | [ _ ] as xs -> xs
  | xs ->
      let evens, odds = deal xs and square = mul root root in
      let low = transform square evens and high = twist one root (transform square odds) in
      List.map2 add low high @ List.map2 sub low high

let unity = { re = cos (Float.pi /. 512.0); im = -.sin (Float.pi /. 512.0) }

let signal k =
  List.init 1024 (fun j ->
      let i = j + 1 in
      { re = float (((i * i) + (k * i)) mod 101) /. 101.0; im = 0.0 })

let round k =
  transform unity (signal k)
  |> List.map (fun z -> Float.sqrt (norm2 z))
  |> List.fold_left ( +. ) 0.0 |> int_of_float

let main n = List.fold_left ( + ) 0 (List.init n (fun i -> round (i + 1)))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
