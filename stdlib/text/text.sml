(* Text: the structures about characters, sealed together since they share their types. *)

signature TEXT =
sig
  structure Char : CHAR
  structure String : STRING
  structure Substring : SUBSTRING
  structure CharVector : MONO_VECTOR
  structure CharArray : MONO_ARRAY
  structure CharVectorSlice : MONO_VECTOR_SLICE
  structure CharArraySlice : MONO_ARRAY_SLICE
  sharing type Char.char = String.char = Substring.char = CharVector.elem = CharArray.elem
             = CharVectorSlice.elem = CharArraySlice.elem
  sharing type Char.string = String.string = Substring.string = CharVector.vector
             = CharArray.vector = CharVectorSlice.vector = CharArraySlice.vector
  sharing type CharArray.array = CharArraySlice.array
  sharing type CharVectorSlice.slice = CharArraySlice.vector_slice
end

structure Text :>
sig
  include TEXT where type Char.char = char where type String.string = string
  sharing type Substring.substring = CharVectorSlice.slice
end =
struct
  structure Char = Char
  structure String = String
  structure Substring = Substring_
  structure CharVector = Chars_.Vector
  structure CharArray = Chars_.Array
  structure CharVectorSlice = Chars_.VectorSlice
  structure CharArraySlice = Chars_.ArraySlice
end

structure Substring = Text.Substring
structure CharVector = Text.CharVector
structure CharArray = Text.CharArray
structure CharVectorSlice = Text.CharVectorSlice
structure CharArraySlice = Text.CharArraySlice
