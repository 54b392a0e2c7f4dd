(* Arrays of integers: quicksort, a sieve and a table of edit distances. *)
structure Main =
struct
  fun quicksort less items =
    let
      fun item i = Array.sub (items, i)
      fun swap (i, j) =
        let val first = item i
        in Array.update (items, i, item j); Array.update (items, j, first) end
      fun sort (low, high) =
        if low >= high then ()
        else
          let
            val pivot = item ((low + high) div 2)
            fun up i = if less (item i, pivot) then up (i + 1) else i
            fun down j = if less (pivot, item j) then down (j - 1) else j
            fun partition (i, j) =
              let val (i, j) = (up i, down j)
              in if i >= j then j else (swap (i, j); partition (i + 1, j - 1)) end
            val middle = partition (low, high)
          in sort (low, middle); sort (middle + 1, high) end
    in sort (0, Array.length items - 1) end

  fun countPrimes limit =
    let
      val composite = Array.array (limit, false)
      val (n, count) = (ref 2, ref 0)
      fun strike i = if i < limit then (Array.update (composite, i, true); strike (i + !n)) else ()
    in
      while !n < limit do
        (if Array.sub (composite, !n) then () else (count := !count + 1; strike (!n * !n));
         n := !n + 1);
      !count
    end

  fun editDistance (from, to) =
    let
      val row = Array.tabulate (Array.length to + 1, fn j => j)
      fun nextRow (i, a) =
        let
          fun cell (j, b, diagonal) =
            let
              val above = Array.sub (row, j + 1)
              val cost = Int.min (Int.min (above, Array.sub (row, j)) + 1,
                                  if a = b then diagonal else diagonal + 1)
            in Array.update (row, j + 1, cost); above end
        in Array.update (row, 0, i + 1); ignore (Array.foldli cell i to) end
    in Array.appi nextRow from; Array.sub (row, Array.length to) end

  fun randomArray (length, limit) = Array.tabulate (length, fn _ => Random.below limit)

  fun round i =
    let val items = randomArray (100000, 1000000)
    in
      quicksort Int.< items;
      Array.foldl Checksum.add 0 items + countPrimes (1000000 + i)
      + editDistance (randomArray (1200, 4), randomArray (1200, 4))
    end

  fun doit scale = Checksum.ofRounds (16 * scale) round
end
