(* Words of fewer than 64 bits, held as words whose other bits are 0. *)

functor NarrowWord_ (val wordSize : int val mask : word val spareBits : word) =
struct
  local val bits = wordSize in open Word val wordSize = bits end

  fun fromLarge w = andb (w, mask)
  val fromLargeWord = fromLarge
  fun toLargeX w = Word.~>> (Word.<< (w, spareBits), spareBits)
  val toLargeWordX = toLargeX

  fun fromInt i = fromLarge (Word.fromInt i)
  fun toInt w = Word.toIntX w
  fun toIntX w = Word.toIntX (toLargeX w)
  fun toLargeInt w = Int.toLarge (toInt w)
  fun toLargeIntX w = Int.toLarge (toIntX w)
  fun fromLargeInt large = fromLarge (Word.fromLargeInt large)

  fun notb w = xorb (w, mask)
  fun << operands = fromLarge (Word.<< operands)
  fun ~>> (w, n) = fromLarge (Word.~>> (toLargeX w, n))
  fun a + b = fromLarge (Word.+ (a, b))
  fun a - b = fromLarge (Word.- (a, b))
  fun a * b = fromLarge (Word.* (a, b))
  fun ~ w = fromLarge (Word.~ w)

  fun check w = if w <= mask then w else raise Overflow
  fun scan radix getc source = Scan_.map check (Word.scan radix getc source)
  fun fromString s = Option.map check (Word.fromString s)
end

structure Word8 :> WORD = NarrowWord_ (val wordSize = 8 val mask = 0wxFF val spareBits = 0w56)
structure Word16 :> WORD = NarrowWord_ (val wordSize = 16 val mask = 0wxFFFF val spareBits = 0w48)
structure Word32 :> WORD =
  NarrowWord_ (val wordSize = 32 val mask = 0wxFFFFFFFF val spareBits = 0w32)
_overload word 8 Word8
_overload word 16 Word16
_overload word 32 Word32
