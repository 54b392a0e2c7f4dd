(* The sequences that take a word for each element, of any type. *)

structure Polymorphic_ = Sequences_ (
  open Index_

  type 'a elem = 'a
  type 'a vector = 'a vector
  type 'a array = 'a array

  val vectorLength = _primitive "vectorLength" : 'a vector -> int
  val vectorGet = _primitive "vectorGet" : 'a vector * int -> 'a
  val arrayLength = _primitive "arrayLength" : 'a array -> int
  val arrayGet = _primitive "arrayGet" : 'a array * int -> 'a
  val arraySet = _primitive "arraySet" : 'a array * int * 'a -> unit
  val allocate = _primitive "arrayAllocate" : int -> 'a array
  val freeze = _primitive "arrayFreeze" : 'a array -> 'a vector

  fun copyUpwards get (source, from, destination, to, n) =
    let
      fun loop i =
        if i < n then (arraySet (destination, to + i, get (source, from + i)); loop (i + 1)) else ()
    in loop 0 end

  fun copyFromVector range = copyUpwards vectorGet range

  fun copyFromArray (range as (source, from, destination, to, n)) =
    let
      fun downwards i =
        if i < 0 then ()
        else (arraySet (destination, to + i, arrayGet (source, from + i)); downwards (i - 1))
    in if to <= from then copyUpwards arrayGet range else downwards (n - 1) end)
