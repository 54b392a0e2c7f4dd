(* Substring: parts of strings, which are the slices of CharVector. *)

signature SUBSTRING =
sig
  type substring
  eqtype char
  eqtype string
  val sub : substring * int -> char
  val size : substring -> int
  val base : substring -> string * int * int
  val extract : string * int * int option -> substring
  val substring : string * int * int -> substring
  val full : string -> substring
  val string : substring -> string
  val isEmpty : substring -> bool
  val getc : substring -> (char * substring) option
  val first : substring -> char option
  val triml : int -> substring -> substring
  val trimr : int -> substring -> substring
  val slice : substring * int * int option -> substring
  val concat : substring list -> string
  val concatWith : string -> substring list -> string
  val explode : substring -> char list
  val isPrefix : string -> substring -> bool
  val isSubstring : string -> substring -> bool
  val isSuffix : string -> substring -> bool
  val compare : substring * substring -> order
  val collate : (char * char -> order) -> substring * substring -> order
  val splitl : (char -> bool) -> substring -> substring * substring
  val splitr : (char -> bool) -> substring -> substring * substring
  val splitAt : substring * int -> substring * substring
  val dropl : (char -> bool) -> substring -> substring
  val dropr : (char -> bool) -> substring -> substring
  val takel : (char -> bool) -> substring -> substring
  val taker : (char -> bool) -> substring -> substring
  val position : string -> substring -> substring * substring
  val span : substring * substring -> substring
  val translate : (char -> string) -> substring -> string
  val tokens : (char -> bool) -> substring -> substring list
  val fields : (char -> bool) -> substring -> substring list
  val app : (char -> unit) -> substring -> unit
  val foldl : (char * 'a -> 'a) -> 'a -> substring -> 'a
  val foldr : (char * 'a -> 'a) -> 'a -> substring -> 'a
end

structure Substring_ =
struct
  open Primitive_ Chars_.VectorSlice
  type char = char
  type string = string
  type substring = slice

  fun join toSubstring _ [] = ""
    | join toSubstring separator (first :: others) =
        let
          val gap = size separator
          fun add (part, total) = checkSize (total + gap + length (toSubstring part))
          val bytes = bytesAllocate (List.foldl add (length (toSubstring first)) others)
          fun copy ((s, start, n), at) = (stringCopy (s, start, bytes, at, n); at + n)
          fun copyNext (part, at) = copy (toSubstring part, copy (full separator, at))
        in
          List.foldl copyNext (copy (toSubstring first, 0)) others;
          bytesFreeze bytes
        end
  fun concatWith separator parts = join (fn part => part) separator parts

  val extract = slice
  val slice = subslice
  val string = vector
  val getc = getItem
  fun substring (s, start, n) = (s, start, checkRange (size s, start, n))
  fun first (s, start, n) = if n = 0 then NONE else SOME (stringGet (s, start))
  fun explode part = foldr (op ::) [] part
  fun compare parts = collate Char.compare parts
  fun translate f part =
    Chars_.Vector.concat (List.rev (foldl (fn (c, done) => f c :: done) [] part))

  fun cut ((s, start, n) : substring, i) = ((s, start, i), (s, start + i, n - i))
  fun splitAt (part, i) = if atMost (i, length part) then cut (part, i) else raise Subscript
  fun triml k =
    if k < 0 then raise Subscript
    else fn part => #2 (cut (part, if k < length part then k else length part))
  fun trimr k =
    if k < 0 then raise Subscript
    else fn part => #1 (cut (part, if k < length part then length part - k else 0))

  fun splitl test (part as (s, start, n)) =
    let fun loop i = if i < n andalso test (stringGet (s, start + i)) then loop (i + 1) else i
    in cut (part, loop 0) end
  fun splitr test (part as (s, start, n)) =
    let fun loop i = if i > 0 andalso test (stringGet (s, start + i - 1)) then loop (i - 1) else i
    in cut (part, loop n) end
  fun takel test part = #1 (splitl test part)
  fun dropl test part = #2 (splitl test part)
  fun dropr test part = #1 (splitr test part)
  fun taker test part = #2 (splitr test part)

  fun occursAt (pattern, s, at) =
    let
      fun loop i =
        i = size pattern orelse stringGet (pattern, i) = stringGet (s, at + i) andalso loop (i + 1)
    in loop 0 end
  fun isPrefix pattern (s, start, n) = size pattern <= n andalso occursAt (pattern, s, start)
  fun isSuffix pattern (s, start, n) =
    size pattern <= n andalso occursAt (pattern, s, start + n - size pattern)

  (* How far into the substring the pattern first occurs, or ~1. *)
  fun offsetOf (pattern, (s, start, n)) =
    (_system "findString" : string * string * int * int -> int) (pattern, s, start, n)
  fun isSubstring pattern part = offsetOf (pattern, part) >= 0
  fun position pattern part =
    let val i = offsetOf (pattern, part) in cut (part, if i < 0 then length part else i) end

  fun span ((s, start, _) : substring, (t, from, n)) =
    if start <= from + n andalso s = t then (s, start, from + n - start) else raise Span

  (* Applies `make` to each stretch between delimiters. *)
  fun split {keepEmpty} make isDelimiter (s, start, n) =
    let
      val stop = start + n
      fun add (from, to, parts) =
        if keepEmpty orelse from < to then make (s, from, to - from) :: parts else parts
      fun loop (from, i, parts) =
        if i = stop then List.rev (add (from, i, parts))
        else if isDelimiter (stringGet (s, i)) then loop (i + 1, i + 1, add (from, i, parts))
        else loop (from, i + 1, parts)
    in loop (start, start, []) end
  fun tokens isDelimiter part = split {keepEmpty = false} (fn part => part) isDelimiter part
  fun fields isDelimiter part = split {keepEmpty = true} (fn part => part) isDelimiter part

  val size = length
end
