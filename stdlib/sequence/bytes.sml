(* Word8Vector, Word8Array and their slices. *)

structure Bytes_ :>
sig
  eqtype vector
  structure Vector : MONO_VECTOR where type elem = Word8.word where type vector = vector
  structure VectorSlice : MONO_VECTOR_SLICE where type elem = Word8.word where type vector = vector
  structure Array : MONO_ARRAY where type elem = Word8.word where type vector = vector
  structure ArraySlice : MONO_ARRAY_SLICE
    where type elem = Word8.word
    where type vector = vector
    where type array = Array.array
    where type vector_slice = VectorSlice.slice
  val toString : vector -> string
  val fromString : string -> vector
end =
struct
  structure Packed =
    Packed_ (type elem = Word8.word
             fun fromChar c = Word8.fromInt (ord c)
             fun toChar byte = Primitive_.intToChar (Word8.toIntX byte))
  open Packed

  type vector = string
  fun toString (vector : vector) = vector
  fun fromString (s : string) = s
end

structure Word8Vector = Bytes_.Vector
structure Word8VectorSlice = Bytes_.VectorSlice
structure Word8Array = Bytes_.Array
structure Word8ArraySlice = Bytes_.ArraySlice
