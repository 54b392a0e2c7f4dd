(* The report of an exception that nothing handles. *)

val () =
  (_primitive "onUncaught" : (exn * string -> unit) -> unit)
    (fn (e, place) =>
       let fun say text = ignore (Channel_.tryWrite (Channel_.stdErr, text))
       in
         if place = "" then () else (say place; say ": ");
         say "uncaught exception ";
         say (exnMessage e);
         say "\n";
         Process_.runActions ()
       end)
