(* The sequences that take a byte for each element: a vector is a string. *)

functor Packed_ (type elem
                 val fromChar : char -> elem
                 val toChar : elem -> char) =
struct
  local
    open Primitive_
    structure Sequences =
      Sequences_ (type 'a vector = string
                  type 'a array = bytes_
                  type 'a elem = elem
                  val vectorLength = stringLength
                  fun vectorGet (vector, i) = fromChar (stringGet (vector, i))
                  val arrayLength = bytesLength
                  fun arrayGet (array, i) = fromChar (bytesGet (array, i))
                  fun arraySet (array, i, x) = bytesSet (array, i, toChar x)
                  val allocate = bytesAllocate
                  val freeze = bytesFreeze
                  val copyFromVector = stringCopy
                  val copyFromArray = bytesCopy)
    structure Types =
    struct
      type elem = elem
      type vector = string
      type array = bytes_
      type vector_slice = string * int * int
    end
  in
    structure Vector = struct open Sequences.Vector Types end
    structure VectorSlice = struct open Sequences.VectorSlice Types type slice = vector_slice end
    structure Array = struct open Sequences.Array Types end
    structure ArraySlice = struct open Sequences.ArraySlice Types type slice = array * int * int end
  end
end
