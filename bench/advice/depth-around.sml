(* depth-around.paml, woven by hand. *)
val (depth, deepest) = (ref 0, ref 0)
fun fib n =
  (depth := !depth + 1; deepest := Int.max (!deepest, !depth);
   (if n < 2 then n else fib (n - 1) + fib (n - 2)) before depth := !depth - 1)

structure Main =
struct
  fun doit scale = Checksum.ofRounds (4 * scale) (fn i => fib (34 + i mod 4) + !deepest)
end
