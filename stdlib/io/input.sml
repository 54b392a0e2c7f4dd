(* Input streams, over strings whatever their elements are called. A functional stream is a place in
   a chain of chunks that grows as it is read, and an imperative one holds such a place.

   A source has closures rather than a reader, so that a program pays only for what it asks of
   it. *)

structure Input_ =
struct
  type 'reader source =
    {name : string, read : unit -> string, isReady : unit -> bool, position : unit -> int option,
     close : unit -> unit, reader : unit -> 'reader, isLive : bool ref, isClosed : bool ref}

  (* An empty chunk after the first marks an end of stream. More may follow it. *)
  datatype 'r chunk =
    Chunk of {text : string, position : int option, next : 'r chunk option ref, source : 'r source}
  type 'r stream = 'r chunk * int

  fun start (source : 'r source, text) =
    (Chunk {text = text, position = Option.map (fn here => here - size text) (#position source ()),
            next = ref NONE, source = source}, 0)

  fun attempt (source : 'r source, function) action =
    action () handle cause => Channel_.fail (#name source, function, cause)

  (* The next chunk. Once the source is closed or given away, that is always a new empty one. *)
  fun following (function, Chunk {next, source, text, position}) =
    case !next of
      SOME chunk => chunk
    | NONE =>
        let
          val here = if !(#isLive source) then #position source ()
                     else Option.map (fn first => first + size text) position
          val more = if !(#isLive source) then attempt (source, function) (#read source) else ""
          val chunk = Chunk {text = more, position = here, next = ref NONE, source = source}
        in if !(#isLive source) then next := SOME chunk else (); chunk end

  (* The same place with some text after it, or else the place after an end of stream. *)
  fun fill (function, stream as (chunk as Chunk {text, ...}, i)) =
    if i < size text then stream else (following (function, chunk), 0)
  fun textOf (Chunk {text, ...}) = text

  fun input1 stream =
    let val (chunk, i) = fill ("input1", stream)
    in
      if textOf chunk = "" then NONE
      else SOME (Primitive_.stringGet (textOf chunk, i), (chunk, Index_.+ (i, 1)))
    end
  fun endOfStream stream = textOf (#1 (fill ("endOfStream", stream))) = ""

  fun input stream =
    let val (chunk, i) = fill ("input", stream)
    in (String.extract (textOf chunk, i, NONE), (chunk, size (textOf chunk))) end

  (* Reads until `stop` gives where to in a chunk, or through an end of stream. It is told the text,
     the place in it, and how much has been read. *)
  fun gather (function, stop) stream =
    let
      fun finish (parts, rest) = (String.concat (List.rev parts), rest)
      fun loop (stream, parts, count) =
        case fill (function, stream) of
          rest as (Chunk {text = "", ...}, _) => finish (parts, rest)
        | (chunk as Chunk {text, ...}, i) =>
            case stop (text, i, count) of
              SOME j => finish (String.substring (text, i, j - i) :: parts, (chunk, j))
            | NONE => loop ((chunk, size text), String.extract (text, i, NONE) :: parts,
                            count + size text - i)
    in loop (stream, [], 0) end

  fun inputAll stream = gather ("inputAll", fn _ => NONE) stream
  fun inputN (stream, n) =
    if n < 0 then raise Size
    else if n = 0 then ("", stream)
    else gather ("inputN", fn (text, i, count) =>
                             if n - count <= size text - i then SOME (i + n - count)
                             else NONE) stream

  fun inputLine stream =
    let
      fun lineEnd (text, i, _) =
        case (_system "findString" : string * string * int * int -> int)
               ("\n", text, i, size text - i) of
          ~1 => NONE
        | offset => SOME (i + offset + 1)
    in
      case gather ("inputLine", lineEnd) stream of
        ("", _) => NONE
      | (line, rest) => SOME (if String.isSuffix "\n" line then line else line ^ "\n", rest)
    end

  fun canInput (stream as (Chunk {text, next, source, ...}, i), n) =
    if n < 0 then raise Size
    else if i < size text orelse Option.isSome (!next) orelse not (!(#isLive source))
            orelse attempt (source, "canInput") (#isReady source)
    then
      let val (chunk, i) = fill ("canInput", stream)
      in SOME (Int.min (n, size (textOf chunk) - i)) end
    else NONE

  fun closeIn (Chunk {source, ...}, _ : int) =
    if !(#isClosed source) then ()
    else
      (#isLive source := false; #isClosed source := true;
       attempt (source, "closeIn") (#close source))

  fun requireLive (source : 'r source, function) =
    if !(#isLive source) then () else Channel_.fail (#name source, function, IO.ClosedStream)

  fun getReader (Chunk {text, next, source, ...}, i) =
    let
      fun unread (ref (SOME (Chunk {text, next, ...}))) = text :: unread next
        | unread _ = []
    in
      requireLive (source, "getReader");
      #isLive source := false;
      (#reader source (), String.concat (String.extract (text, i, NONE) :: unread next))
    end

  fun filePosIn (Chunk {position, source, ...}, i) =
    case (requireLive (source, "filePosIn"); position) of
      SOME first => first + i
    | NONE => Channel_.fail (#name source, "filePosIn", IO.RandomAccessNotSupported)

  structure Imperative =
  struct
    datatype 'r instream = In of {chunk : 'r chunk ref, index : int ref}

    fun mkInstream (chunk, i) = In {chunk = ref chunk, index = ref i}
    fun getInstream (In {chunk, index}) = (!chunk, !index)
    fun setInstream (In {chunk, index}, (newChunk, i)) = (chunk := newChunk; index := i)
    fun advance stream (result, rest) = (setInstream (stream, rest); result)

    fun lookahead stream = Option.map #1 (input1 (getInstream stream))
    fun refill stream =
      (setInstream (stream, fill ("input1", getInstream stream));
       if textOf (#1 (getInstream stream)) = "" then NONE
       else Option.map (advance stream) (input1 (getInstream stream)))
    fun input1 (stream as In {chunk, index}) =
      let val (text, i) = (textOf (!chunk), !index)
      in
        if i < size text then (index := Index_.+ (i, 1); SOME (Primitive_.stringGet (text, i)))
        else refill stream
      end
  end
end
