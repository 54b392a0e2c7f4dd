(* Starts a benchmark, for a compiler whose executables run the top-level declarations. *)
val () = Main.doit (valOf (Int.fromString (hd (CommandLine.arguments ()))))
