use "_check.sml";
val () = app same
  [(Int.toString (~7 div 2), "~4"), (Int.toString (~7 mod 2), "1"),
   (Int.toString (Int.quot (~7, 2)), "~3"), (Int.toString (Int.rem (~7, 2)), "~1"),
   (Int.fmt StringCvt.HEX ~255, "~FF"), (Int.fmt StringCvt.BIN 5, "101"),
   (Int.toString (valOf (Int.fromString "  -12ab")), "~12"),
   (Int64.toString (valOf Int64.minInt), "~9223372036854775808"),
   (Word8.toString (0wxFF + 0w2), "1"), (Word8.toString (Word8.~>> (0wx80, 0w3)), "F0"),
   (Int.toString (Word8.toIntX 0wxFE), "~2"), (Word32.toString (Word32.notb 0w1), "FFFFFFFE"),
   (Word64.toString (Word64.<< (0w1, 0w64)), "0"), (Word16.toString (Word16.fromInt ~1), "FFFF"),
   (Word.toString (valOf (Word.fromString "0wxAbC")), "ABC")]
val () = raises "Overflow" (fn () => valOf Int.maxInt + 1)
val () = raises "Overflow" (fn () => valOf Int.minInt div ~1)
val () = raises "Overflow" (fn () => (127 : Int8.int) + 1)
val () = raises "Overflow" (fn () => Int32.fromInt 2147483648)
val () = raises "Overflow" (fn () => Word8.fromString "100")
val () = raises "Div" (fn () => 1 mod 0)
val () = check "no digits" (Int.fromString "~" = NONE)

val big = IntInf.pow (2, 100)
val () = app (fn (n, text) => same (IntInf.toString n, text))
  [(big, "1267650600228229401496703205376"), (big div ~3, "~422550200076076467165567735126"),
   (big mod ~3, "~2"), (IntInf.rem (~big, 7), "~2"), (big - big + 5, "5"),
   (9223372036854775807 + 1, "9223372036854775808"), (IntInf.~>> (~big - 1, 0w99), "~3"),
   (IntInf.andb (~1, big), IntInf.toString big), (IntInf.xorb (big, big + 6), "6"),
   (Real.toLargeInt IEEEReal.TO_ZERO 1E20, "100000000000000000000")]
val () = check "a big result that is small again equals a small one" (big div big = 1)
val () = check "big patterns" (case big of 1267650600228229401496703205376 => true | _ => false)
val () = same (Int.toString (IntInf.log2 big), "100")
val () = raises "Overflow" (fn () => IntInf.toInt big)
val () = done ()
(* expect:
36 checks
*)
