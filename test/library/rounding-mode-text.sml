(* A directed mode rounds the number, not its magnitude, both to text and from it. *)
fun under mode f = (IEEEReal.setRoundingMode mode; f () before IEEEReal.setRoundingMode IEEEReal.TO_NEAREST)
fun both f = (under IEEEReal.TO_NEGINF f, under IEEEReal.TO_POSINF f)
fun isOrdered text = Real.< (both (fn () => valOf (Real.fromString text)))
fun show format =
  let val (low, high) = both (fn () => Real.fmt format ~1.125) in print (low ^ " " ^ high ^ "\n") end

val () = print (Bool.toString (isOrdered "0.1") ^ " " ^ Bool.toString (isOrdered "~0.1") ^ "\n")
val () = app show [StringCvt.FIX (SOME 1), StringCvt.SCI (SOME 1), StringCvt.GEN (SOME 2), StringCvt.EXACT]
(* expect:
true true
~1.2 ~1.1
~1.2E0 ~1.1E0
~1.2 ~1.1
~0.1125E1 ~0.1125E1
*)
