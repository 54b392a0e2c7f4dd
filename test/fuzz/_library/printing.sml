(* Only the types matter: a fuzz target runs no program. *)
fun print (_ : string) = ()
val println = print
fun printint (_ : int) = ()
structure Int = struct fun toString (_ : int) = "" end
structure Bool = struct fun toString (_ : bool) = "" end
