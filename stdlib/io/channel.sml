(* The system layer's open files. It buffers their output, so that nothing is lost however the
   program ends. *)

structure Channel_ =
struct
  type channel = {number : int, name : string}

  fun fail (name, function, cause) = raise IO.Io {name = name, function = function, cause = cause}

  val badDescriptor = ~9
  fun failWith ({name, ...} : channel, function, result) =
    fail (name, function, if result = badDescriptor then IO.ClosedStream else System_.error result)
  fun check (channel, function) result =
    if result < 0 then failWith (channel, function, result) else ()

  fun opened (function, name, number) =
    let val channel = {number = number, name = name}
    in check (channel, function) number; channel end
  fun openIn name = opened ("openIn", name, (_system "openToRead" : string -> int) name)
  val openToWrite = _system "openToWrite" : string * int -> int
  fun openOut name = opened ("openOut", name, openToWrite (name, 0))
  fun openAppend name = opened ("openAppend", name, openToWrite (name, 1))

  val stdIn = {number = 0, name = "<stdin>"}
  val stdOut = {number = 1, name = "<stdout>"}
  val stdErr = {number = 2, name = "<stderr>"}

  (* These give the system layer's results. *)
  fun tryWrite (channel : channel, s) =
    (_system "write" : int * string * int * int -> int) (#number channel, s, 0, size s)
  fun tryFlush (channel : channel) = (_system "flush" : int -> int) (#number channel)
  fun tryClose (channel : channel) = (_system "close" : int -> int) (#number channel)

  fun write (channel, s) = check (channel, "output") (tryWrite (channel, s))
  fun writeChar (channel : channel, c) =
    check (channel, "output1") ((_system "writeByte" : int * char -> int) (#number channel, c))
  fun flush channel = check (channel, "flushOut") (tryFlush channel)
  fun closeOut channel = check (channel, "closeOut") (tryClose channel)

  (* These raise SysErr, as the functions of a reader or a writer do. *)
  val chunkSize = 65536
  fun read (channel : channel, n) =
    System_.checkText ((_system "read" : int * int -> int) (#number channel, n))
  fun trySeek (channel : channel, offset, origin) =
    (_system "seek" : int * int * int -> int) (#number channel, offset, origin)
  fun position channel = System_.check (trySeek (channel, 0, 1))
  fun seek channel position = System_.checkUnit (trySeek (channel, position, 0))
  fun endPosition channel =
    let val here = position channel
    in System_.check (trySeek (channel, 0, 2)) before seek channel here end
  fun ifSeekable channel f = if trySeek (channel, 0, 1) < 0 then NONE else SOME f

  fun descriptor (channel : channel) =
    Descriptor_.Descriptor ((_system "descriptor" : int -> int) (#number channel))
  fun isReady channel =
    not (List.null (Descriptor_.poll ([Descriptor_.Request (descriptor channel, Descriptor_.input)],
                                      SOME Time.zeroTime)))

  fun buffering (channel : channel) =
    List.nth ([IO.NO_BUF, IO.LINE_BUF, IO.BLOCK_BUF],
              (_system "buffering" : int -> int) (#number channel))
  fun setBuffering (channel : channel, mode) =
    check (channel, "setBufferMode")
          ((_system "setBuffering" : int * int -> int)
             (#number channel, case mode of IO.NO_BUF => 0 | IO.LINE_BUF => 1 | IO.BLOCK_BUF => 2))
end
