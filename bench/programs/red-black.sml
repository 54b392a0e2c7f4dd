(* Maps: a persistent red-black tree behind a functor, with integer and with string keys. *)
functor RedBlackMap (type key val compare : key * key -> order) =
struct
  datatype colour = Red | Black
  datatype 'a map = Empty | Node of colour * 'a map * (key * 'a) * 'a map

  fun find (Empty, _) = NONE
    | find (Node (_, left, (k, value), right), key) =
        case compare (key, k) of
          LESS => find (left, key)
        | EQUAL => SOME value
        | GREATER => find (right, key)

  fun rotated (a, x, b, y, c, z, d) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))

  fun balance (Black, Node (Red, Node (Red, a, x, b), y, c), z, d) = rotated (a, x, b, y, c, z, d)
    | balance (Black, Node (Red, a, x, Node (Red, b, y, c)), z, d) = rotated (a, x, b, y, c, z, d)
    | balance (Black, a, x, Node (Red, Node (Red, b, y, c), z, d)) = rotated (a, x, b, y, c, z, d)
    | balance (Black, a, x, Node (Red, b, y, Node (Red, c, z, d))) = rotated (a, x, b, y, c, z, d)
    | balance node = Node node

  fun insert (map, key, value) =
    let
      fun into Empty = Node (Red, Empty, (key, value), Empty)
        | into (Node (colour, left, entry, right)) =
            case compare (key, #1 entry) of
              LESS => balance (colour, into left, entry, right)
            | EQUAL => Node (colour, left, (key, value), right)
            | GREATER => balance (colour, left, entry, into right)
    in
      case into map of
        Node (_, left, entry, right) => Node (Black, left, entry, right)
      | Empty => Empty
    end

  fun fold _ result Empty = result
    | fold f result (Node (_, left, (_, value), right)) =
        fold f (f (value, fold f result left)) right

  (* How often each of `count` keys comes up. *)
  fun histogram (count, nextKey) =
    let
      fun loop (0, map) = map
        | loop (n, map) =
            let val key = nextKey ()
            in loop (n - 1, insert (map, key, getOpt (find (map, key), 0) + 1)) end
    in loop (count, Empty) end
end

structure Main =
struct
  structure IntMap = RedBlackMap (type key = int val compare = Int.compare)
  structure StringMap = RedBlackMap (type key = string val compare = String.compare)

  fun doit scale =
    let
      val names = Vector.tabulate (5000, fn i => "name" ^ Int.toString i)
      fun number () = Random.below 50000
      fun name () = Vector.sub (names, Random.below (Vector.length names))
    in
      Checksum.ofRounds (6 * scale) (fn _ =>
        IntMap.fold Checksum.add 0 (IntMap.histogram (100000, number))
        + StringMap.fold Checksum.add 0 (StringMap.histogram (30000, name)))
    end
end
