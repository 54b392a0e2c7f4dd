(* Allocation: many short-lived binary trees beside one that lives throughout. *)
structure Main =
struct
  datatype tree = Leaf | Node of tree * int * tree

  fun build (0, _) = Leaf
    | build (depth, key) = Node (build (depth - 1, 2 * key), key, build (depth - 1, 2 * key + 1))

  fun mirror Leaf = Leaf
    | mirror (Node (left, key, right)) = Node (mirror right, key, mirror left)

  fun total Leaf = 0
    | total (Node (left, key, right)) = total left - key + 2 * total right mod 65536

  fun doit scale =
    let val lasting = build (19, 1)
    in
      Checksum.ofRounds (400 * scale) (fn i => total (mirror (build (10 + i mod 8, i))));
      Checksum.ofRounds 1 (fn _ => total lasting)
    end
end
