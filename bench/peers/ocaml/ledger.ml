type status = Paid | Cancelled
type order = { customer : string; quantity : int; price : int; status : status }

let sum = List.fold_left ( + ) 0

let order batch i =
  let n = ((batch * 5000) + i) * 48271 mod 2147483647 in
  {
    customer = "customer " ^ string_of_int (n mod 499);
    quantity = (n mod 7) + 1;
    price = (n mod 1000) + 50;
    status = (if n mod 11 = 0 then Cancelled else Paid);
  }

let spent orders = sum (List.map (fun o -> o.quantity * o.price) orders)

let group_by key xs =
  let groups = Hashtbl.create 16 in
  let add x =
    match Hashtbl.find_opt groups (key x) with
    | Some group -> group := x :: !group
    | None -> Hashtbl.add groups (key x) (ref [ x ])
  in
  List.iter add xs;
  Hashtbl.fold (fun k group rest -> (k, !group) :: rest) groups []

let report batch =
  List.init 5000 (fun i -> order batch (i + 1))
  |> List.filter (fun o -> o.status = Paid)
  |> group_by (fun o -> o.customer)
  |> List.map (fun (customer, orders) -> (customer, spent orders))
  |> List.sort (fun (a, s) (b, t) -> if s = t then String.compare a b else Int.compare t s)
  |> List.filteri (fun i _ -> i < 100)
  |> List.fold_left
       (fun check (customer, total) ->
         ((31 * check) + total + String.length customer) mod 1000000007)
       0

let main n = sum (List.init n (fun i -> report (i + 1))) mod 1000000007

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
