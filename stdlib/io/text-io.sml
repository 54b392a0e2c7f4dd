(* TextIO and TextPrimIO. *)

structure TextStreams_ =
  Streams_ (structure Vector = CharVector and VectorSlice = CharVectorSlice
            structure Array = CharArray and ArraySlice = CharArraySlice
            fun toString (s : string) = s
            fun toChar (c : char) = c
            val fromString = toString
            val fromChar = toChar
            val hasLines = true)

structure TextPrimIO : PRIM_IO = TextStreams_.PrimIO

signature TEXT_IO =
sig
  structure StreamIO : TEXT_STREAM_IO
    where type reader = TextPrimIO.reader
    where type writer = TextPrimIO.writer
    where type pos = TextPrimIO.pos
  include IMPERATIVE_ where type vector = string where type elem = char
  val mkInstream : StreamIO.instream -> instream
  val getInstream : instream -> StreamIO.instream
  val setInstream : instream * StreamIO.instream -> unit
  val mkOutstream : StreamIO.outstream -> outstream
  val getOutstream : outstream -> StreamIO.outstream
  val setOutstream : outstream * StreamIO.outstream -> unit
  val getPosOut : outstream -> StreamIO.out_pos
  val setPosOut : outstream * StreamIO.out_pos -> unit
  val inputLine : instream -> string option
  val outputSubstr : outstream * Substring.substring -> unit
  val openIn : string -> instream
  val openOut : string -> outstream
  val openAppend : string -> outstream
  val openString : string -> instream
  val stdIn : instream
  val stdOut : outstream
  val stdErr : outstream
  val print : string -> unit
  val scanStream :
    ((char, StreamIO.instream) StringCvt.reader -> ('a, StreamIO.instream) StringCvt.reader)
    -> instream -> 'a option
end

structure TextIO :> TEXT_IO =
struct
  open TextStreams_

  structure StreamIO =
  struct
    open StreamIO
    fun outputSubstr (stream, part) = output (stream, Substring.string part)
  end

  fun inputLine stream = Option.map (advance stream) (StreamIO.inputLine (getInstream stream))
  fun outputSubstr (stream, part) = output (stream, Substring.string part)
  fun openString s = mkInstream (StreamIO.mkInstream (PrimIO.nullRd (), s))
  fun scanStream scan stream =
    Option.map (advance stream) (scan StreamIO.input1 (getInstream stream))

  (* Constants, so that a program that does not read has none of it. *)
  val standardSource =
    {name = "<stdin>", read = fn () => read (stdIn, chunkSize), isReady = fn () => isReady stdIn,
     position = fn () => NONE, close = fn () => System_.checkUnit (tryClose stdIn),
     reader = fn () => PrimIO.channelReader stdIn, isLive = ref true, isClosed = ref false}
  val stdIn =
    In {chunk = ref (Input_.Chunk {text = "", position = NONE, next = ref NONE,
                                   source = standardSource}),
        index = ref 0}
  val stdOut = Out (ref (Direct stdOut))
  val stdErr = Out (ref (Direct stdErr))

  fun print s = (output (stdOut, s); flushOut stdOut)
end

val print = TextIO.print
