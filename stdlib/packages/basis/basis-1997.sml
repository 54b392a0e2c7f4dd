(* In 1997 the indexed functions on sequences took a range (sequence, start, length), and counted
   from the start of the whole sequence. *)

local
  fun shifted ((_, start, _), f) (i, x) = f (start + i, x)
  fun shiftedFold ((_, start, _), f) (i, x, result) = f (start + i, x, result)
in
  structure Vector =
  struct
    open Vector
    fun extract range = VectorSlice.vector (VectorSlice.slice range)
    fun appi f range = VectorSlice.appi (shifted (range, f)) (VectorSlice.slice range)
    fun foldli f start range =
      VectorSlice.foldli (shiftedFold (range, f)) start (VectorSlice.slice range)
    fun foldri f start range =
      VectorSlice.foldri (shiftedFold (range, f)) start (VectorSlice.slice range)
    fun mapi f range = VectorSlice.mapi (shifted (range, f)) (VectorSlice.slice range)
  end

  structure Array =
  struct
    open Array
    fun extract range = ArraySlice.vector (ArraySlice.slice range)
    fun appi f range = ArraySlice.appi (shifted (range, f)) (ArraySlice.slice range)
    fun foldli f start range =
      ArraySlice.foldli (shiftedFold (range, f)) start (ArraySlice.slice range)
    fun foldri f start range =
      ArraySlice.foldri (shiftedFold (range, f)) start (ArraySlice.slice range)
    fun modifyi f range = ArraySlice.modifyi (shifted (range, f)) (ArraySlice.slice range)
    fun copy {src, si, len, dst, di} =
      ArraySlice.copy {src = ArraySlice.slice (src, si, len), dst = dst, di = di}
    fun copyVec {src, si, len, dst, di} =
      ArraySlice.copyVec {src = VectorSlice.slice (src, si, len), dst = dst, di = di}
  end

  structure CharVector =
  struct
    open CharVector
    val extract = String.extract
  end

  structure Word8Vector =
  struct
    open Word8Vector
    fun extract range = Word8VectorSlice.vector (Word8VectorSlice.slice range)
  end
end

structure Substring =
struct
  open Substring
  val all = full
end

structure TextIO =
struct
  open TextIO
  fun inputLine stream = getOpt (TextIO.inputLine stream, "")
end

structure Timer =
struct
  open Timer
  fun checkCPUTimer timer =
    let val {usr, sys} = Timer.checkCPUTimer timer
    in {usr = usr, sys = sys, gc = Timer.checkGCTime timer} end
end
