(* The record keeps an action a function of two arguments, and not a partial application. *)
type ('a, 'r) action = { run : int -> ('a -> int -> 'r) -> 'r }

let return x = { run = (fun state k -> k x state) }

let bind action next =
  { run = (fun state k -> action.run state (fun x after -> (next x).run after k)) }

let get = { run = (fun state k -> k state state) }
let put next = { run = (fun _ k -> k () next) }
let modify f = bind get (fun state -> put (f state))
let run action state = action.run state (fun x _ -> x)

let die =
  bind
    (modify (fun seed -> ((seed * 75) + 74) mod 65537))
    (fun () -> bind get (fun seed -> return ((seed mod 6) + 1)))

let rec play n score =
  if n = 0 then return score
  else bind die (fun a -> bind die (fun b -> play (n - 1) (score + if a = b then 4 * a else a + b)))

let main n = run (play n 0) 1

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
