(* not-installed.paml, woven by hand. *)
val (calls, counting) = (ref 0, ref false)
fun fib n =
  (if !counting then calls := !calls + 1 else (); if n < 2 then n else fib (n - 1) + fib (n - 2))
val () = if length (CommandLine.arguments ()) > 1 then counting := true else ()

structure Main =
struct
  fun doit scale = Checksum.ofRounds (4 * scale) (fn i => fib (35 + i mod 4) + !calls)
end
