fun third xs = List.nth (xs, 2)
val () = print (third ["a"])
(* stderr:
uncaught-in-library.sml:1:16: uncaught exception Subscript
*)
(* status: 1 *)
