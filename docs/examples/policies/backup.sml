(* Copies files, and knows nothing of the policies that are woven into it. *)
(* flags: --aspect _no-leak.paml *)
fun save (path, text) =
  let val out = TextIO.openOut path in TextIO.output (out, text); TextIO.closeOut out end
fun load path =
  let val input = TextIO.openIn path in TextIO.inputAll input before TextIO.closeIn input end
fun copy path = (save (path ^ ".copy", load path); print ("copied " ^ OS.Path.file path ^ "\n"))

val folder = OS.FileSys.tmpName ()
val () = (OS.FileSys.remove folder; OS.FileSys.mkDir folder)
val paths = map (fn name => OS.Path.concat (folder, name)) ["notes.txt", "key.secret", "plan.txt"]
val () = app (fn path => save (path, "text")) paths
val () =
  app (fn path => copy path handle Fail why => print (OS.Path.file path ^ ": " ^ why ^ "\n")) paths

val () = (app OS.FileSys.remove (hd paths ^ ".copy" :: paths); OS.FileSys.rmDir folder)
(* expect:
copied notes.txt
key.secret: a secret has been read
plan.txt: a secret has been read
*)
