(* within.paml, woven by hand. *)
val calls = ref 0
fun leaf n = n + 0
fun fib n = if n < 2 then (calls := !calls + 1; leaf n) else fib (n - 1) + fib (n - 2)

structure Main =
struct
  fun doit scale = Checksum.ofRounds (4 * scale) (fn i => fib (36 + i mod 4) + leaf (!calls))
end
