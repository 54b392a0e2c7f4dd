(* Char: characters of 8 bits. *)

signature CHAR =
sig
  eqtype char
  eqtype string
  val minChar : char
  val maxChar : char
  val maxOrd : int
  val ord : char -> int
  val chr : int -> char
  val succ : char -> char
  val pred : char -> char
  val compare : char * char -> order
  val < : char * char -> bool
  val <= : char * char -> bool
  val > : char * char -> bool
  val >= : char * char -> bool
  val contains : string -> char -> bool
  val notContains : string -> char -> bool
  val isAscii : char -> bool
  val toLower : char -> char
  val toUpper : char -> char
  val isAlpha : char -> bool
  val isAlphaNum : char -> bool
  val isCntrl : char -> bool
  val isDigit : char -> bool
  val isGraph : char -> bool
  val isHexDigit : char -> bool
  val isLower : char -> bool
  val isPrint : char -> bool
  val isSpace : char -> bool
  val isPunct : char -> bool
  val isUpper : char -> bool
  val toString : char -> StringOperators_.string
  val scan : (CharOperators_.char, 'a) StringCvt.reader -> (char, 'a) StringCvt.reader
  val fromString : StringOperators_.string -> char option
  val toCString : char -> StringOperators_.string
  val fromCString : StringOperators_.string -> char option
end

structure Char : CHAR =
struct
  open Ascii_ CharOperators_
  type string = string

  val minChar = #"\000"
  val maxChar = #"\255"
  val maxOrd = 255
  val ord = ord
  val chr = chr
  fun succ c = chr (ord c + 1)
  fun pred c = chr (ord c - 1)
  fun compare (a, b) = if a < b then LESS else if a = b then EQUAL else GREATER
  fun contains s c = Chars_.Vector.exists (fn other => other = c) s
  fun notContains s c = not (contains s c)

  fun toString c = Escapes_.toML c
  fun toCString c = Escapes_.toC c
  fun scan getc source = Escapes_.scanML getc source
  fun fromString s = StringCvt.scanString Escapes_.scanML s
  fun fromCString s = StringCvt.scanString Escapes_.scanC s
end
