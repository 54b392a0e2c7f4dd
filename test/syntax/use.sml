(* Paths are relative to the including file, and fixity carries from file to file. *)
use "_parts/_outer.sml";
val () = print (Int.toString (inner <+> outer) ^ "\n")
fun use name = print ("not including " ^ name ^ "\n");
use "absent.sml";
(* expect:
22
not including absent.sml
*)
