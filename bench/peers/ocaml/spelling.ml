let rec entries (c : char) left above letters =
  match (above, letters) with
  | diagonal :: (up :: _ as rest), letter :: more ->
      let here = Int.min (Int.min left up + 1) (if letter = c then diagonal else diagonal + 1) in
      here :: entries c here rest more
  | _ -> []

let distance a b =
  let size = String.length b in
  let letters = List.init size (String.get b) in
  let next_row above c =
    let first = List.hd above + 1 in
    first :: entries c first above letters
  in
  List.nth (String.fold_left next_row (List.init (size + 1) Fun.id) a) size

let word seed =
  String.init (6 + (seed mod 7)) (fun j ->
      let i = j + 1 in
      Char.chr (97 + (((seed * i * i * 48271) + i) mod 65537 mod 9)))

let dictionary = List.init 500 (fun i -> word (i + 1))
let round k = List.fold_left Int.min max_int (List.map (distance (word (1000 + k))) dictionary)

let main n = List.fold_left ( + ) 0 (List.init n (fun i -> round (i + 1)))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
