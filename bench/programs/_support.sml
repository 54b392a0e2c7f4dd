(* What the benchmarks share. No number here needs more than 62 bits, so every compiler that has
   63-bit or 64-bit integers gives the same results. *)

(* The minimal standard generator of Park and Miller. *)
structure Random =
struct
  val modulus = 2147483647
  val state = ref 42
  fun next () = (state := !state * 48271 mod modulus; !state)
  fun below limit = next () mod limit
  fun fraction () = real (next ()) / real modulus
end

structure Checksum =
struct
  fun add (value, sum) = (sum * 31 + value mod 1000003) mod 1000000007
  fun addReal (value, sum) = add (round (value * 1E6), sum)

  (* Prints the checksum of what `count` calls of `round` give. *)
  fun ofRounds count round =
    let fun loop (i, sum) = if i = count then sum else loop (i + 1, add (round i, sum))
    in print (Int.toString (loop (0, 0)) ^ "\n") end
end
