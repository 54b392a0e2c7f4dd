(* where.paml, woven by hand. *)
val calls = ref 0
fun fib n = (if n > 3 then calls := !calls + 1 else (); if n < 2 then n else fib (n - 1) + fib (n - 2))

structure Main =
struct
  fun doit scale = Checksum.ofRounds (4 * scale) (fn i => fib (35 + i mod 4) + !calls)
end
