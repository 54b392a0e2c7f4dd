(* set-cell.paml, woven by hand. *)
val level = ref 0
fun store n = level := (if n > 1000 then 0 else n)
fun fib n = if n < 2 then (store (!level + n); n) else fib (n - 1) + fib (n - 2)

structure Main =
struct
  fun doit scale = Checksum.ofRounds (4 * scale) (fn i => fib (35 + i mod 4) + !level)
end
