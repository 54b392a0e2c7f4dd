exception Refused of string * int list
fun open' name = raise Refused (name, [1, 2])
val () = OS.Process.atExit (fn () => print "at exit\n")
val () = open' "door"
(* expect:
at exit
*)
(* stderr:
uncaught.sml:2:18: uncaught exception Refused ("door", [1, 2])
*)
(* status: 1 *)
