(* Words and reals as bytes, in either order. *)

signature PACK_WORD =
sig
  val bytesPerElem : int
  val isBigEndian : bool
  val subVec : Word8Vector.vector * int -> LargeWord.word
  val subVecX : Word8Vector.vector * int -> LargeWord.word
  val subArr : Word8Array.array * int -> LargeWord.word
  val subArrX : Word8Array.array * int -> LargeWord.word
  val update : Word8Array.array * int * LargeWord.word -> unit
end

signature PACK_REAL =
sig
  type real
  val bytesPerElem : int
  val isBigEndian : bool
  val toBytes : real -> Word8Vector.vector
  val fromBytes : Word8Vector.vector -> real
  val subVec : Word8Vector.vector * int -> real
  val subArr : Word8Array.array * int -> real
  val update : Word8Array.array * int * real -> unit
end

(* A format is the number of bytes, and whether the most significant comes first. *)
structure Packing_ =
struct
  fun start ((width, _), length, i) =
    if Index_.below (i, length div width) then i * width else raise Subscript
  fun shift ((width, isBigEndian), k) =
    Word.fromInt (8 * (if isBigEndian then width - 1 - k else k))

  fun read (length, sub) (format as (width, _)) (bytes, i) =
    let
      val first = start (format, length bytes, i)
      fun loop (k, w) =
        if k = width then w
        else
          loop (k + 1,
                Word.orb (w, Word.<< (Word8.toLarge (sub (bytes, first + k)), shift (format, k))))
    in loop (0, 0w0) end
  fun subVec format place = read (Word8Vector.length, Word8Vector.sub) format place
  fun subArr format place = read (Word8Array.length, Word8Array.sub) format place

  fun byte (format, w, k) = Word8.fromLarge (Word.>> (w, shift (format, k)))
  fun toBytes (format as (width, _)) w = Word8Vector.tabulate (width, fn k => byte (format, w, k))
  fun update (format as (width, _)) (array, i, w) =
    let
      val first = start (format, Word8Array.length array, i)
      fun loop k =
        if k = width then ()
        else (Word8Array.update (array, first + k, byte (format, w, k)); loop (k + 1))
    in loop 0 end

  fun extend (width, _) w =
    let val spare = Word.fromInt (64 - 8 * width) in Word.~>> (Word.<< (w, spare), spare) end
end

functor PackWord_ (val bytesPerElem : int val isBigEndian : bool) : PACK_WORD =
struct
  val bytesPerElem = bytesPerElem
  val isBigEndian = isBigEndian
  val format = (bytesPerElem, isBigEndian)
  fun subVec place = Packing_.subVec format place
  fun subArr place = Packing_.subArr format place
  fun subVecX place = Packing_.extend format (subVec place)
  fun subArrX place = Packing_.extend format (subArr place)
  fun update change = Packing_.update format change
end

structure PackWord16Big = PackWord_ (val bytesPerElem = 2 val isBigEndian = true)
structure PackWord16Little = PackWord_ (val bytesPerElem = 2 val isBigEndian = false)
structure PackWord32Big = PackWord_ (val bytesPerElem = 4 val isBigEndian = true)
structure PackWord32Little = PackWord_ (val bytesPerElem = 4 val isBigEndian = false)
structure PackWord64Big = PackWord_ (val bytesPerElem = 8 val isBigEndian = true)
structure PackWord64Little = PackWord_ (val bytesPerElem = 8 val isBigEndian = false)

functor PackReal_ (type real
                   val bytesPerElem : int
                   val isBigEndian : bool
                   val toBits : real -> word
                   val fromBits : word -> real) : PACK_REAL =
struct
  type real = real
  val bytesPerElem = bytesPerElem
  val isBigEndian = isBigEndian
  val format = (bytesPerElem, isBigEndian)
  fun toBytes x = Packing_.toBytes format (toBits x)
  fun subVec place = fromBits (Packing_.subVec format place)
  fun subArr place = fromBits (Packing_.subArr format place)
  fun fromBytes bytes = subVec (bytes, 0)
  fun update (array, i, x) = Packing_.update format (array, i, toBits x)
end

local
  structure Double =
  struct
    type real = real
    val bytesPerElem = 8
    val toBits = _primitive "realToBits" : real -> word
    val fromBits = _primitive "realFromBits" : word -> real
  end
  structure Single =
  struct
    type real = Real32.real
    val bytesPerElem = 4
    val toBits = _system "singleToBits" : real -> word
    val fromBits = _system "singleFromBits" : word -> real
  end
in
  structure PackReal64Big = PackReal_ (open Double val isBigEndian = true)
  structure PackReal64Little = PackReal_ (open Double val isBigEndian = false)
  structure PackReal32Big = PackReal_ (open Single val isBigEndian = true)
  structure PackReal32Little = PackReal_ (open Single val isBigEndian = false)
end
structure PackRealBig = PackReal64Big
structure PackRealLittle = PackReal64Little
