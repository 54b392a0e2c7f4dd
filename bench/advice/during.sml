(* during.paml, woven by hand. *)
val (calls, counting) = (ref 0, ref false)
fun fib n =
  (if !counting then calls := !calls + 1 else (); if n < 2 then n else fib (n - 1) + fib (n - 2))
fun counted n = (counting := true; fib n before counting := false)

structure Main =
struct
  fun doit scale = Checksum.ofRounds (4 * scale) (fn i => counted (34 + i mod 4) + !calls)
end
