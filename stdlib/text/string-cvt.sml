(* StringCvt: the types and helpers for reading values from text and writing them. *)

signature STRING_CVT =
sig
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT
  type ('a, 'b) reader = 'b -> ('a * 'b) option
  val padLeft : char -> int -> string -> string
  val padRight : char -> int -> string -> string
  val splitl : (char -> bool) -> (char, 'a) reader -> 'a -> string * 'a
  val takel : (char -> bool) -> (char, 'a) reader -> 'a -> string
  val dropl : (char -> bool) -> (char, 'a) reader -> 'a -> 'a
  val skipWS : (char, 'a) reader -> 'a -> 'a
  type cs
  val scanString : ((char, cs) reader -> ('a, cs) reader) -> string -> 'a option
end

structure StringCvt :> STRING_CVT =
struct
  open Index_

  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT
  type ('a, 'b) reader = 'b -> ('a * 'b) option
  type cs = int

  fun padding c width s = Chars_.Vector.tabulate (checkSize width - size s, fn _ => c)
  fun padLeft c width s = if width > size s then padding c width s ^ s else s
  fun padRight c width s = if width > size s then s ^ padding c width s else s

  fun splitl test getc source =
    let
      fun finish (taken, source) = (Chars_.Vector.fromList (List.rev taken), source)
      fun loop (taken, source) =
        case getc source of
          SOME (c, rest) => if test c then loop (c :: taken, rest) else finish (taken, source)
        | NONE => finish (taken, source)
    in loop ([], source) end
  fun takel test getc source = #1 (splitl test getc source)

  fun dropl test getc source =
    let
      fun loop source =
        case getc source of
          SOME (c, rest) => if test c then loop rest else source
        | NONE => source
    in loop source end
  fun skipWS getc source = dropl Ascii_.isSpace getc source

  fun scanString scan s =
    let fun getc i = if below (i, size s) then SOME (Primitive_.stringGet (s, i), i + 1) else NONE
    in case scan getc 0 of SOME (value, _ : cs) => SOME value | NONE => NONE end
end
