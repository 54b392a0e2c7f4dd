use "_check.sml";
open StringCvt
val () = app same
  [(Real.toString 1.0, "1.0"), (Real.toString ~0.5, "~0.5"), (Real.toString 1E20, "1E20"),
   (Real.toString (1.0 / 3.0), "0.333333333333"), (Real.toString 1.5E~10, "1.5E~10"),
   (Real.toString (1.0 / 0.0), "inf"), (Real.toString (0.0 / 0.0), "nan"),
   (Real.fmt (FIX (SOME 2)) 2.675, "2.67"), (Real.fmt (FIX (SOME 0)) 2.5, "2"),
   (Real.fmt (SCI (SOME 2)) 12345.0, "1.23E4"), (Real.fmt (SCI NONE) 0.0, "0.000000E0"),
   (Real.fmt EXACT 0.1, "0.1"), (Real.fmt EXACT 5E~324, "0.5E~323"),
   (Real.toString (valOf (Real.fromString " +.25e1x")), "2.5"),
   (Real32.fmt EXACT (0.1 : Real32.real), "0.1"),
   (Real.fmt (GEN (SOME 12)) (Real32.toLarge 0.1), "0.10000000149"),
   (String.concatWith " " (map (Int.toString o round) [0.5, 1.5, ~2.5]), "0 2 ~2"),
   (String.concatWith " " (map (fn f => Int.toString (f ~1.5)) [floor, ceil, trunc]), "~2 ~1 ~1")]
val () = raises "Domain" (fn () => floor (0.0 / 0.0))
val () = raises "Overflow" (fn () => floor 1E30)
val () = raises "Unordered" (fn () => Real.compare (0.0 / 0.0, 1.0))
val () = raises "Size" (fn () => Real.fmt (FIX (SOME ~1)) 1.0)
val () = check "the sign of zero" (Real.signBit ~0.0 andalso Real.== (~0.0, 0.0))
val () = check "mantissa" (let val {man, exp} = Real.toManExp 12.0 in Real.== (man, 0.75) andalso exp = 4 end)
val () = check "packing" (Real.== (PackRealBig.fromBytes (PackRealBig.toBytes Math.pi), Math.pi))
val () = done ()
(* expect:
25 checks
*)
