(* history.paml, woven by hand. *)
val (unguarded, uses, locked) = (ref 0, ref 0, ref false)
fun lock () = locked := true
fun unlock () = locked := false
fun touch n = (if !locked then () else unguarded := !unguarded + 1; uses := !uses + n)
fun fib n =
  if n < 2 then (touch n; n)
  else (if n mod 4 = 0 then lock () else if n mod 4 = 3 then unlock () else ();
        fib (n - 1) + fib (n - 2))

structure Main =
struct
  fun doit scale = Checksum.ofRounds (4 * scale) (fn i => fib (35 + i mod 4) + !unguarded + !uses)
end
