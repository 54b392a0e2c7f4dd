(* Data structures: Dijkstra's algorithm with a pairing heap, on a random graph. *)
structure Heap :> sig
  type 'a heap
  val empty : 'a heap
  val insert : int * 'a * 'a heap -> 'a heap
  val pop : 'a heap -> (int * 'a * 'a heap) option
end =
struct
  datatype 'a heap = Empty | Heap of int * 'a * 'a heap list
  val empty = Empty

  fun meld (Empty, heap) = heap
    | meld (heap, Empty) = heap
    | meld (a as Heap (p, x, xs), b as Heap (q, y, ys)) =
        if p <= q then Heap (p, x, b :: xs) else Heap (q, y, a :: ys)

  fun meldAll [] = Empty
    | meldAll [heap] = heap
    | meldAll (a :: b :: rest) = meld (meld (a, b), meldAll rest)

  fun insert (priority, item, heap) = meld (Heap (priority, item, []), heap)

  fun pop Empty = NONE
    | pop (Heap (priority, item, children)) = SOME (priority, item, meldAll children)
end

structure Main =
struct
  type edge = {target : int, length : int}

  fun distancesFrom (graph : edge list vector) source =
    let
      val distances = Array.array (Vector.length graph, NONE)
      fun visit queue =
        case Heap.pop queue of
          NONE => distances
        | SOME (distance, node, queue) =>
            if isSome (Array.sub (distances, node)) then visit queue
            else
              let fun follow ({target, length}, queue) =
                    Heap.insert (distance + length, target, queue)
              in
                Array.update (distances, node, SOME distance);
                visit (foldl follow queue (Vector.sub (graph, node)))
              end
    in visit (Heap.insert (0, source, Heap.empty)) end

  fun doit scale =
    let
      val nodes = 20000
      fun edge _ = {target = Random.below nodes, length = 1 + Random.below 100}
      val graph = Vector.tabulate (nodes, fn _ => List.tabulate (5, edge))
      fun add (distance, sum) = Checksum.add (getOpt (distance, 0), sum)
    in
      Checksum.ofRounds (6 * scale) (fn i => Array.foldl add 0 (distancesFrom graph (i mod nodes)))
    end
end
