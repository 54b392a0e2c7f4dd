(* cflow-decided.paml, woven by hand. *)
val (calls, inside) = (ref 0, ref false)
fun fib n =
  (if !inside then calls := !calls + 1 else (); if n < 2 then n else fib (n - 1) + fib (n - 2))
fun watched n = (inside := true; fib n before inside := false)

structure Main =
struct
  fun doit scale = Checksum.ofRounds (4 * scale) (fn i => watched (35 + i mod 4) + fib 33 + !calls)
end
