(* Calls and integer arithmetic, with nothing allocated. *)
structure Main =
struct
  fun fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

  fun tak (x, y, z) =
    if y >= x then z else tak (tak (x - 1, y, z), tak (y - 1, z, x), tak (z - 1, x, y))

  fun collatz 1 steps = steps
    | collatz n steps = collatz (if n mod 2 = 0 then n div 2 else 3 * n + 1) (steps + 1)

  fun longest (0, best) = best
    | longest (n, best) = longest (n - 1, Int.max (best, collatz n 0))

  fun doit scale =
    Checksum.ofRounds (28 * scale) (fn i =>
      fib (30 + i mod 4) + tak (24 + i mod 4, 16, 8) + longest (20000 + i, 0))
end
