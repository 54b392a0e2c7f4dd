(* Functional and imperative streams, of characters or of bytes. *)

functor Streams_ (E : ELEMENTS_) =
struct
  structure PrimIO = PrimIO_ (E)
  open Channel_

  fun asVector (text, rest) = (E.fromString text, rest)

  structure StreamIO =
  struct
    open PrimIO Input_
    type instream = reader stream

    fun readerSource (reader as RD {name, chunkSize, getPos, close, ...}) =
      let val RD {readVec, canInput, readVecNB, ...} = augmentReader reader
          (* What a test for input had to read to find out. *)
          val early = ref NONE
          fun read () =
            case (!early, readVec) of
              (SOME vector, _) => (early := NONE; E.toString vector)
            | (NONE, SOME f) => E.toString (f chunkSize)
            | (NONE, NONE) => raise IO.BlockingNotSupported
          fun isReady () =
            case (canInput, readVecNB) of
              (SOME f, _) => f ()
            | (NONE, SOME f) => (early := f chunkSize; Option.isSome (!early))
            | (NONE, NONE) => raise IO.NonblockingNotSupported
      in
        {name = name, read = read, isReady = isReady,
         position = fn () => Option.map (fn f => f ()) getPos,
         close = close, reader = fn () => reader, isLive = ref true, isClosed = ref false}
      end

    fun mkInstream (reader, vector) = start (readerSource reader, E.toString vector)
    fun getReader stream =
      let val (reader, text) = Input_.getReader stream in (reader, E.fromString text) end
    fun input stream = asVector (Input_.input stream)
    fun inputN request = asVector (Input_.inputN request)
    fun inputAll stream = asVector (Input_.inputAll stream)
    fun input1 stream = Option.map (fn (c, rest) => (E.fromChar c, rest)) (Input_.input1 stream)

    (* A channel buffers for itself. For any other writer, `put` and `flush` do it. *)
    datatype outstream =
      Out of {writer : unit -> writer, put : string -> unit, flush : unit -> unit,
              close : unit -> unit,
              getMode : unit -> IO.buffer_mode, setMode : IO.buffer_mode -> unit, name : string,
              isLive : bool ref}
    type out_pos = outstream * pos

    fun channelOutstream channel =
      Out {writer = fn () => channelWriter channel, put = fn text => write (channel, text),
           flush = fn () => flush channel, close = fn () => closeOut channel, name = #name channel,
           getMode = fn () => buffering channel, setMode = fn mode => setBuffering (channel, mode),
           isLive = ref true}

    fun mkOutstream (writer as WR {name, chunkSize, close, ...}, initialMode) =
      let
        val WR {writeVec, ...} = augmentWriter writer
        val (mode, pending, count, isClosed) = (ref initialMode, ref [], ref 0, ref false)
        fun guard function action = action () handle cause => fail (name, function, cause)
        fun writeAll slice =
          case (E.VectorSlice.isEmpty slice, writeVec) of
            (true, _) => ()
          | (false, SOME f) => writeAll (E.VectorSlice.subslice (slice, f slice, NONE))
          | (false, NONE) => raise IO.BlockingNotSupported
        fun drain () =
          let val text = String.concat (List.rev (!pending))
          in pending := []; count := 0; writeAll (E.VectorSlice.full (E.fromString text)) end
        fun isDue text =
          !mode = IO.NO_BUF orelse !count >= chunkSize
          orelse E.hasLines andalso !mode = IO.LINE_BUF andalso String.isSubstring "\n" text
        fun put text =
          (pending := text :: !pending;
           count := !count + size text;
           if isDue text then guard "output" drain else ())
        fun shut () = if !isClosed then () else (drain (); isClosed := true; close ())
      in
        Out {writer = fn () => writer, put = put, flush = fn () => guard "flushOut" drain,
             close = fn () => guard "closeOut" shut, getMode = fn () => !mode,
             setMode = fn new =>
               (if new = IO.NO_BUF then guard "setBufferMode" drain else (); mode := new),
             name = name, isLive = ref true}
      end

    fun live (function, Out (parts as {name, isLive, ...})) =
      if !isLive then parts else fail (name, function, IO.ClosedStream)
    fun output (stream, vector) = #put (live ("output", stream)) (E.toString vector)
    fun output1 (stream, element) = #put (live ("output1", stream)) (str (E.toChar element))
    fun flushOut (Out {flush, ...}) = flush ()
    fun closeOut (Out {close, isLive, ...}) = (close (); isLive := false)
    fun getBufferMode (Out {getMode, ...}) = getMode ()
    fun setBufferMode (Out {setMode, ...}, mode) = setMode mode

    fun getWriter stream =
      let val {writer, flush, getMode, isLive, ...} = live ("getWriter", stream)
      in flush (); isLive := false; (writer (), getMode ()) end

    fun positioning (function, stream) choose =
      let val {writer, flush, name, ...} = live (function, stream)
      in
        flush ();
        case choose (writer ()) of
          SOME f => f
        | NONE => fail (name, function, IO.RandomAccessNotSupported)
      end
    fun getPosOut stream = (stream, positioning ("getPosOut", stream) (fn WR w => #getPos w) ())
    fun setPosOut (stream, pos) =
      (positioning ("setPosOut", stream) (fn WR w => #setPos w) pos; stream)
    fun filePosOut (_ : outstream, pos : pos) = pos
  end

  structure S = StreamIO
  type elem = S.elem
  type vector = S.vector

  open Input_.Imperative
  type instream = S.reader instream
  fun input stream = advance stream (S.input (getInstream stream))
  fun inputN (stream, n) = advance stream (S.inputN (getInstream stream, n))
  fun inputAll stream = advance stream (S.inputAll (getInstream stream))
  fun input1 stream = Option.map E.fromChar (Input_.Imperative.input1 stream)
  fun lookahead stream = Option.map E.fromChar (Input_.Imperative.lookahead stream)
  fun canInput (stream, n) = S.canInput (getInstream stream, n)
  fun endOfStream stream = S.endOfStream (getInstream stream)

  (* What was read ahead goes too. *)
  fun closeIn stream =
    let
      fun last (chunk as Input_.Chunk {next, text, ...}) =
        case !next of SOME later => last later | NONE => (chunk, size text)
    in setInstream (stream, last (#1 (getInstream stream))); S.closeIn (getInstream stream) end

  fun openIn name =
    let
      val channel = Channel_.openIn name
      val source =
        {name = name, read = fn () => read (channel, chunkSize), isReady = fn () => isReady channel,
         position = fn () => Option.filter (fn here => here >= 0) (trySeek (channel, 0, 1)),
         close = fn () => System_.checkUnit (tryClose channel),
         reader = fn () => PrimIO.channelReader channel, isLive = ref true, isClosed = ref false}
    in mkInstream (Input_.start (source, "")) end

  (* Output goes straight to a channel until a program asks for the stream under it. *)
  datatype target = Direct of channel | Through of S.outstream
  datatype outstream = Out of target ref

  fun mkOutstream stream = Out (ref (Through stream))
  fun setOutstream (Out target, stream) = target := Through stream
  fun getOutstream (Out (ref (Through stream))) = stream
    | getOutstream (out as Out (ref (Direct channel))) =
        (setOutstream (out, S.channelOutstream channel); getOutstream out)
  fun getPosOut out = S.getPosOut (getOutstream out)
  fun setPosOut (out, position) = setOutstream (out, S.setPosOut position)

  fun output (Out (ref (Direct channel)), vector) = write (channel, E.toString vector)
    | output (Out (ref (Through stream)), vector) = S.output (stream, vector)
  fun output1 (Out (ref (Direct channel)), element) = writeChar (channel, E.toChar element)
    | output1 (Out (ref (Through stream)), element) = S.output1 (stream, element)
  fun flushOut (Out (ref (Direct channel))) = flush channel
    | flushOut (Out (ref (Through stream))) = S.flushOut stream
  fun closeOut (Out (ref (Direct channel))) = Channel_.closeOut channel
    | closeOut (Out (ref (Through stream))) = S.closeOut stream

  fun openOut name = Out (ref (Direct (Channel_.openOut name)))
  fun openAppend name = Out (ref (Direct (Channel_.openAppend name)))
end
