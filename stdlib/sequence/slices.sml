(* What slices of vectors and of arrays share. A slice is its store, its start and its length. *)

functor Slices_ (type 'a store
                 type 'a elem
                 val storeLength : 'a store -> int
                 val get : 'a store * int -> 'a elem) =
struct
  type 'a slice = 'a store * int * int

  fun base (slice : 'a slice) = slice

  structure Traversals =
    Traversals_ (type 'a sequence = 'a slice
                 type 'a store = 'a store
                 type 'a elem = 'a elem
                 val base = base
                 val get = get)
  open Traversals

  fun full store = (store, 0, storeLength store)
  fun slice (store, start, count) = (store, start, checkSlice (storeLength store, start, count))
  fun subslice ((store, start, n), i, count) = (store, start + i, checkSlice (n, i, count))
  fun isEmpty slice = length slice = 0
  fun getItem (store, start, n) =
    if n = 0 then NONE else SOME (get (store, start), (store, start + 1, n - 1))
end
