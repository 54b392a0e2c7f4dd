(* Exceptions: searches that raise to back out of a dead end. *)
structure Main =
struct
  exception DeadEnd

  fun firstOf _ [] = raise DeadEnd
    | firstOf try (choice :: others) = try choice handle DeadEnd => firstOf try others

  fun queens size =
    let
      val columns = List.tabulate (size, fn i => i)
      fun check (_, _, []) = ()
        | check (column, gap, other :: above) =
            if column = other orelse abs (column - other) = gap then raise DeadEnd
            else check (column, gap + 1, above)
      fun place (0, placed) = placed
        | place (left, placed) =
            firstOf (fn column => (check (column, 1, placed); place (left - 1, column :: placed)))
                    columns
    in place (size, []) end

  (* Some of the weights that add up to the target exactly. *)
  fun subset (0, _) = []
    | subset (_, []) = raise DeadEnd
    | subset (target, weight :: others) =
        if weight > target then subset (target, others)
        else weight :: subset (target - weight, others) handle DeadEnd => subset (target, others)

  exception Found of int

  fun indexOf wanted items =
    (foldl (fn (item, i) => if item = wanted then raise Found i else i + 1) 0 items; ~1)
    handle Found i => i

  fun round i =
    let
      val weights = List.tabulate (21, fn _ => 1 + Random.below 1000000)
      val chosen = subset (5000000 + i, weights) handle DeadEnd => []
    in foldl Checksum.add 0 (queens (14 + i mod 7) @ map (fn w => indexOf w weights) chosen) end

  fun doit scale = Checksum.ofRounds (21 * scale) round
end
