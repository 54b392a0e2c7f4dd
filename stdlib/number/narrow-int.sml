(* Integers of fewer than 64 bits, held as ints. *)

functor NarrowInt_ (val bits : int val least : int val most : int) =
struct
  open Int

  val precision = SOME bits
  val minInt = SOME least
  val maxInt = SOME most

  fun fromInt i = if least <= i andalso i <= most then i else raise Overflow
  fun fromLarge large = fromInt (Int.fromLarge large)

  fun a + b = fromInt (Int.+ (a, b))
  fun a - b = fromInt (Int.- (a, b))
  fun a * b = fromInt (Int.* (a, b))
  fun a div b = fromInt (Int.div (a, b))
  fun quot operands = fromInt (Int.quot operands)
  fun ~ a = fromInt (Int.~ a)
  fun abs a = fromInt (Int.abs a)

  fun scan radix getc source = Scan_.map fromInt (Int.scan radix getc source)
  fun fromString s = Option.map fromInt (Int.fromString s)
end

structure Int8 :> INTEGER = NarrowInt_ (val bits = 8 val least = ~0x80 val most = 0x7F)
structure Int16 :> INTEGER = NarrowInt_ (val bits = 16 val least = ~0x8000 val most = 0x7FFF)
structure Int32 :> INTEGER =
  NarrowInt_ (val bits = 32 val least = ~0x80000000 val most = 0x7FFFFFFF)
_overload int 8 Int8
_overload int 16 Int16
_overload int 32 Int32
