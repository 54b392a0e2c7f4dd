(* Starts a benchmark under Poly/ML, which runs the top-level declarations while it compiles and
   exports `main`. An executable that ends in any other way than `terminate` idles for 0.4 s. *)
fun main () : unit =
  (Main.doit (valOf (Int.fromString (hd (CommandLine.arguments ()))));
   TextIO.flushOut TextIO.stdOut;
   OS.Process.terminate OS.Process.success)
