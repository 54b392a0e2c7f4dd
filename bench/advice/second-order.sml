(* second-order.paml, woven by hand. *)
fun fib n = Int.min ((if n < 2 then n else fib (n - 1) + fib (n - 2)) + 1, 100000)

structure Main =
struct
  fun doit scale = Checksum.ofRounds (4 * scale) (fn i => fib (35 + i mod 4))
end
