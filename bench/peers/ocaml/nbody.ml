type vector = { x : float; y : float; z : float }
type body = { mass : float; position : vector; velocity : vector }

let plus a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let minus a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let scale k a = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let dot a b = (a.x *. b.x) +. (a.y *. b.y) +. (a.z *. b.z)

let system =
  let vector (x, y, z) = { x; y; z } in
  let body mass p v = { mass; position = vector p; velocity = vector v } in
  [
    body 40.0 (0.0, 0.0, 0.0) (0.0, 0.0, 0.0);
    body 0.04 (5.0, 0.0, 0.1) (0.0, 2.8, 0.0);
    body 0.01 (0.0, 9.5, -0.3) (-2.05, 0.0, 0.02);
    body 0.002 (-19.0, 0.0, 0.2) (0.0, -1.45, 0.01);
    body 0.002 (0.0, -30.0, 0.5) (1.15, 0.0, -0.01);
  ]

let dt = 0.01

let acceleration here bodies =
  List.fold_left
    (fun total other ->
      let d = minus other.position here in
      let square = dot d d in
      if square = 0.0 then total else plus total (scale (other.mass /. (square *. sqrt square)) d))
    { x = 0.0; y = 0.0; z = 0.0 } bodies

let step bodies =
  List.map
    (fun b ->
      let velocity = plus b.velocity (scale dt (acceleration b.position bodies)) in
      { b with position = plus b.position (scale dt velocity); velocity })
    bodies

let rec energy = function
  | [] -> 0.0
  | b :: rest ->
      let pull total other =
        let d = minus other.position b.position in
        total -. (b.mass *. other.mass /. sqrt (dot d d))
      in
      List.fold_left pull (0.5 *. b.mass *. dot b.velocity b.velocity) rest +. energy rest

let rec simulate n bodies = if n = 0 then bodies else simulate (n - 1) (step bodies)

let main n = int_of_float (floor (energy (simulate n system) *. 1e9))

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
