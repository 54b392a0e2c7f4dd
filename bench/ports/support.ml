(* bench/programs/_support.sml, in OCaml. *)
let state = ref 42
let next () = state := !state * 48271 mod 2147483647; !state
let below limit = next () mod limit

(* Standard ML's `mod` takes the sign of the divisor. *)
let modulo n m = let r = n mod m in if r < 0 then r + m else r
let add value sum = modulo (sum * 31 + modulo value 1000003) 1000000007

let of_rounds count round =
  let rec loop i sum = if i = count then sum else loop (i + 1) (add (round i) sum) in
  print_endline (string_of_int (loop 0 0))

let scale = int_of_string Sys.argv.(1)
