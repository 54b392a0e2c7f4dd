(* The same constants, which must be neither folded nor shared across a change of mode. *)
fun tenth mode = (IEEEReal.setRoundingMode mode; 1.0 / 10.0)
val (low, high) = (tenth IEEEReal.TO_NEGINF, tenth IEEEReal.TO_POSINF)
val near = tenth IEEEReal.TO_NEAREST
val () = print (Bool.toString (low < high) ^ " " ^ Bool.toString (Real.== (near, high)) ^ "\n")
(* expect:
true true
*)
