(* The least that a program costs to build, to store and to start. *)
structure Main =
struct
  fun doit (_ : int) = print "Hello, world!\n"
end
