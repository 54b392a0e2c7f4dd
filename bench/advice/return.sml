(* return.paml, woven by hand. *)
exception Found of int
fun visit n = if n mod 64 = 63 then raise Found n else n
fun search (0, n) = visit n | search (depth, n) = search (depth - 1, 2 * n) + search (depth - 1, n + 1)
fun find n = search (6, n) handle Found m => m

structure Main =
struct
  fun doit scale = Checksum.ofRounds (3000000 * scale) (fn i => find i)
end
