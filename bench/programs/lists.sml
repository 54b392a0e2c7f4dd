(* Lists: merge sort with a comparison as argument, permutations and pipelines. *)
structure Main =
struct
  fun sort less items =
    let
      fun merge ([], ys) = ys
        | merge (xs, []) = xs
        | merge (xs as x :: xs', ys as y :: ys') =
            if less (y, x) then y :: merge (xs, ys') else x :: merge (xs', ys)
      fun pairs (a :: b :: rest) = merge (a, b) :: pairs rest
        | pairs short = short
      fun all [] = []
        | all [sorted] = sorted
        | all runs = all (pairs runs)
    in all (map (fn x => [x]) items) end

  fun insertions x [] = [[x]]
    | insertions x (ys as y :: rest) = (x :: ys) :: map (fn zs => y :: zs) (insertions x rest)

  fun permutations [] = [[]]
    | permutations (x :: rest) = List.concat (map (insertions x) (permutations rest))

  fun rises items = length (List.filter Int.< (ListPair.zip (items, tl items)))

  fun round _ =
    let
      val scores = List.tabulate (20000, fn id => {id = id, score = Random.below 5000})
      val ranked = sort (fn (a, b) => #score a > #score b) scores
      val (even, odd) = List.partition (fn id => id mod 2 = 0) (map #id ranked)
      val orders = permutations (List.take (even, 7))
    in foldl Checksum.add 0 (sort Int.< odd @ rev even @ map rises orders) end

  fun doit scale = Checksum.ofRounds (50 * scale) round
end
