(* The top-level values that the rest of the library is written with. *)

val ! = _primitive "refGet" : 'a ref -> 'a
val op := = _primitive "refSet" : 'a ref * 'a -> unit
fun (f o g) x = f (g x)
fun a before () = a
fun ignore _ = ()

val size = Primitive_.stringLength
val ord = Primitive_.charToInt
fun chr i = if Index_.below (i, 256) then Primitive_.intToChar i else raise Chr

local
  open Primitive_ Index_
in
  fun str c = let val bytes = bytesAllocate 1 in bytesSet (bytes, 0, c); bytesFreeze bytes end

  fun a ^ b =
    let val bytes = bytesAllocate (checkSize (size a + size b))
    in
      stringCopy (a, 0, bytes, 0, size a);
      stringCopy (b, 0, bytes, size a, size b);
      bytesFreeze bytes
    end
end
