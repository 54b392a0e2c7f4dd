(* Arrays of reals: multiplying matrices, and solving by Gaussian elimination. *)
structure Main =
struct
  fun for (low, high) body = if low >= high then () else (body low; for (low + 1, high) body)

  fun matrix (size, entry) =
    Array.tabulate (size, fn i => Array.tabulate (size, fn j => entry (i, j)))
  fun at (m, i, j) : real = Array.sub (Array.sub (m, i), j)

  fun multiply (a, b) =
    let
      val size = Array.length a
      fun entry (i, j) =
        let fun sum (k, total) =
              if k = size then total else sum (k + 1, total + at (a, i, k) * at (b, k, j))
        in sum (0, 0.0) end
    in matrix (size, entry) end

  (* Leaves the solution in `rhs`. The diagonal dominates, so no row needs to be exchanged. *)
  fun solve (m, rhs) =
    let
      val size = Array.length m
      fun eliminate pivot i =
        let
          val (row, factor) = (Array.sub (m, i), at (m, i, pivot) / at (m, pivot, pivot))
        in
          for (pivot, size) (fn j =>
            Array.update (row, j, Array.sub (row, j) - factor * at (m, pivot, j)));
          Array.update (rhs, i, Array.sub (rhs, i) - factor * Array.sub (rhs, pivot))
        end
    in
      for (0, size) (fn pivot =>
        (for (0, pivot) (eliminate pivot); for (pivot + 1, size) (eliminate pivot)));
      Array.modifyi (fn (i, value) => value / at (m, i, i)) rhs
    end

  fun round _ =
    let
      val size = 160
      fun entry (i, j) = Random.fraction () + (if i = j then real size else 0.0)
      val rhs = Array.tabulate (size, fn i => real (i * size))
    in
      solve (multiply (matrix (size, entry), matrix (size, entry)), rhs);
      Array.foldl Checksum.addReal 0 rhs
    end

  fun doit scale = Checksum.ofRounds (12 * scale) round
end
