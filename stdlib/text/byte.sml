(* Byte: between bytes and characters. *)

signature BYTE =
sig
  val byteToChar : Word8.word -> char
  val charToByte : char -> Word8.word
  val bytesToString : Word8Vector.vector -> string
  val stringToBytes : string -> Word8Vector.vector
  val unpackStringVec : Word8VectorSlice.slice -> string
  val unpackString : Word8ArraySlice.slice -> string
  val packString : Word8Array.array * int * Substring.substring -> unit
end

structure Byte : BYTE =
struct
  fun byteToChar byte = Primitive_.intToChar (Word8.toInt byte)
  fun charToByte c = Word8.fromInt (ord c)
  val bytesToString = Bytes_.toString
  val stringToBytes = Bytes_.fromString
  fun unpackStringVec slice = bytesToString (Word8VectorSlice.vector slice)
  fun unpackString slice = bytesToString (Word8ArraySlice.vector slice)

  fun packString (array, i, part) =
    let val (s, start, n) = Substring.base part
    in
      Word8ArraySlice.copyVec
        {src = Word8VectorSlice.slice (stringToBytes s, start, SOME n), dst = array, di = i}
    end
end
