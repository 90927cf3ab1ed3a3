let digit_at x (q, r, t) = Z.(to_int (((q * of_int x) + r) / t))

let absorb k (q, r, t) =
  let odd = Z.of_int ((2 * k) + 1) in
  Z.(q * of_int k, ((of_int 2 * q) + r) * odd, t * odd)

let emit digit (q, r, t) = Z.(of_int 10 * q, of_int 10 * (r - (of_int digit * t)), t)

let rec digits n k state sum =
  if n = 0 then sum
  else
    let digit = digit_at 3 state in
    if digit = digit_at 4 state then
      digits (n - 1) k (emit digit state) (((31 * sum) + digit) mod 1000000007)
    else digits n (k + 1) (absorb k state) sum

let main n = digits n 2 (absorb 1 (Z.one, Z.zero, Z.one)) 0

let () = Printf.printf "%d\n" (main (int_of_string Sys.argv.(1)))
