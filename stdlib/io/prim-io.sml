(* Readers and writers, of characters or of bytes. *)

(* Sequences whose vectors are strings underneath. *)
signature ELEMENTS_ =
sig
  structure Vector : MONO_VECTOR
  structure VectorSlice : MONO_VECTOR_SLICE where type vector = Vector.vector
  structure Array : MONO_ARRAY where type elem = Vector.elem where type vector = Vector.vector
  structure ArraySlice : MONO_ARRAY_SLICE
    where type vector = Vector.vector
    where type array = Array.array
    where type vector_slice = VectorSlice.slice
  val toString : Vector.vector -> string
  val fromString : string -> Vector.vector
  val toChar : Vector.elem -> char
  val fromChar : char -> Vector.elem
  val hasLines : bool
end

functor PrimIO_ (E : ELEMENTS_) =
struct
  type elem = E.Vector.elem
  type vector = E.Vector.vector
  type vector_slice = E.VectorSlice.slice
  type array = E.Array.array
  type array_slice = E.ArraySlice.slice
  type pos = Position.int
  val compare = Position.compare

  datatype reader =
    RD of {name : string, chunkSize : int, readVec : (int -> vector) option,
           readArr : (array_slice -> int) option, readVecNB : (int -> vector option) option,
           readArrNB : (array_slice -> int option) option, block : (unit -> unit) option,
           canInput : (unit -> bool) option, avail : unit -> int option,
           getPos : (unit -> pos) option, setPos : (pos -> unit) option,
           endPos : (unit -> pos) option, verifyPos : (unit -> pos) option, close : unit -> unit,
           ioDesc : OS.IO.iodesc option}
  datatype writer =
    WR of {name : string, chunkSize : int, writeVec : (vector_slice -> int) option,
           writeArr : (array_slice -> int) option, writeVecNB : (vector_slice -> int option) option,
           writeArrNB : (array_slice -> int option) option, block : (unit -> unit) option,
           canOutput : (unit -> bool) option, getPos : (unit -> pos) option,
           setPos : (pos -> unit) option, endPos : (unit -> pos) option,
           verifyPos : (unit -> pos) option, close : unit -> unit, ioDesc : OS.IO.iodesc option}

  fun firstOf options = Option.join (List.find Option.isSome options)

  (* An operation that waits from one that does not, and the other way round. *)
  fun blocking (SOME block, SOME f) = SOME (fn x => (block (); Option.valOf (f x)))
    | blocking _ = NONE
  fun nonblocking (SOME isReady, SOME f) = SOME (fn x => if isReady () then SOME (f x) else NONE)
    | nonblocking _ = NONE

  fun augmentReader (RD (r as {block, canInput, ...})) =
    let
      fun store slice vector =
        let val (array, start, _) = E.ArraySlice.base slice
        in E.Array.copyVec {src = vector, dst = array, di = start}; E.Vector.length vector end
      fun scratch n = E.Array.array (n, E.fromChar #"\000")
      fun front array count = E.ArraySlice.vector (E.ArraySlice.slice (array, 0, SOME count))
      fun toVector finish read n =
        let val array = scratch n in finish (front array) (read (E.ArraySlice.full array)) end
      fun toArray finish read slice = finish (store slice) (read (E.ArraySlice.length slice))
      fun now f x = f x
      val direct = firstOf [#readVec r, Option.map (toVector now) (#readArr r)]
      val directNB = firstOf [#readVecNB r, Option.map (toVector Option.map) (#readArrNB r)]
      val readVec = firstOf [direct, blocking (block, directNB)]
      val readVecNB = firstOf [directNB, nonblocking (canInput, direct)]
    in
      RD {name = #name r, chunkSize = #chunkSize r, readVec = readVec, readVecNB = readVecNB,
          readArr = firstOf [#readArr r, Option.map (toArray now) readVec],
          readArrNB = firstOf [#readArrNB r, Option.map (toArray Option.map) readVecNB],
          block = block, canInput = canInput, avail = #avail r, getPos = #getPos r,
          setPos = #setPos r,
          endPos = #endPos r, verifyPos = #verifyPos r, close = #close r, ioDesc = #ioDesc r}
    end

  fun augmentWriter (WR (w as {block, canOutput, ...})) =
    let
      fun fromVector write slice =
        let val array = E.Array.array (E.VectorSlice.length slice, E.fromChar #"\000")
        in
          E.ArraySlice.copyVec {src = slice, dst = array, di = 0}; write (E.ArraySlice.full array)
        end
      fun fromArray write slice = write (E.VectorSlice.full (E.ArraySlice.vector slice))
      val direct = firstOf [#writeVec w, Option.map fromVector (#writeArr w)]
      val directNB = firstOf [#writeVecNB w, Option.map fromVector (#writeArrNB w)]
      val writeVec = firstOf [direct, blocking (block, directNB)]
      val writeVecNB = firstOf [directNB, nonblocking (canOutput, direct)]
    in
      WR {name = #name w, chunkSize = #chunkSize w, writeVec = writeVec, writeVecNB = writeVecNB,
          writeArr = firstOf [#writeArr w, Option.map fromArray writeVec],
          writeArrNB = firstOf [#writeArrNB w, Option.map fromArray writeVecNB],
          block = block, canOutput = canOutput, getPos = #getPos w, setPos = #setPos w,
          endPos = #endPos w, verifyPos = #verifyPos w, close = #close w, ioDesc = #ioDesc w}
    end

  fun whileOpen (name, isClosed) f x =
    if !isClosed then Channel_.fail (name, "read or write", IO.ClosedStream) else f x

  fun vectorReader (name, vector) =
    let
      val (text, position, isClosed) = (E.toString vector, ref 0, ref false)
      fun left () = size text - !position
      fun read n =
        let
          val part =
            if n < 0 then raise Size else String.substring (text, !position, Int.min (n, left ()))
        in position := !position + size part; E.fromString part end
    in
      augmentReader
        (RD {name = name, chunkSize = Int.max (1, size text),
             readVec = SOME (whileOpen (name, isClosed) read),
             readArr = NONE, readVecNB = NONE, readArrNB = NONE, block = SOME ignore,
             canInput = SOME (fn () => true), avail = fn () => SOME (left ()), getPos = NONE,
             setPos = NONE, endPos = NONE, verifyPos = NONE, close = fn () => isClosed := true,
             ioDesc = NONE})
    end
  fun openVector vector = vectorReader ("<vector>", vector)
  fun nullRd () = vectorReader ("<nullRd>", E.fromString "")

  fun nullWr () =
    let val (name, isClosed) = ("<nullWr>", ref false)
    in
      augmentWriter
        (WR {name = name, chunkSize = 1,
             writeVec = SOME (whileOpen (name, isClosed) E.VectorSlice.length),
             writeArr = NONE, writeVecNB = NONE, writeArrNB = NONE, block = SOME ignore,
             canOutput = SOME (fn () => true), getPos = NONE, setPos = NONE, endPos = NONE,
             verifyPos = NONE, close = fn () => isClosed := true, ioDesc = NONE})
    end

  local
    open Channel_
    fun close channel () = System_.checkUnit (tryClose channel)
  in
    fun channelReader channel =
      let val getPos = ifSeekable channel (fn () => position channel)
      in
        augmentReader
          (RD {name = #name channel, chunkSize = chunkSize,
               readVec = SOME (fn n => if n < 0 then raise Size
                                       else E.fromString (read (channel, n))),
               readArr = NONE, readVecNB = NONE, readArrNB = NONE, block = NONE,
               canInput = SOME (fn () => isReady channel),
               avail = fn () => Option.map (fn here => endPosition channel - here ()) getPos,
               getPos = getPos, verifyPos = getPos, setPos = ifSeekable channel (seek channel),
               endPos = ifSeekable channel (fn () => endPosition channel), close = close channel,
               ioDesc = SOME (descriptor channel)})
      end

    fun channelWriter channel =
      let
        val getPos = ifSeekable channel (fn () => position channel)
        fun writeVec slice =
          (System_.checkUnit (tryWrite (channel, E.toString (E.VectorSlice.vector slice)));
           System_.checkUnit (tryFlush channel);
           E.VectorSlice.length slice)
      in
        augmentWriter
          (WR {name = #name channel, chunkSize = chunkSize, writeVec = SOME writeVec,
               writeArr = NONE, writeVecNB = NONE, writeArrNB = NONE, block = NONE,
               canOutput = NONE, getPos = getPos,
               verifyPos = getPos, setPos = ifSeekable channel (seek channel),
               endPos = ifSeekable channel (fn () => endPosition channel), close = close channel,
               ioDesc = SOME (descriptor channel)})
      end
  end
end
