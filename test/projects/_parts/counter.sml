val () = print "counter is elaborated once\n"
infix 6 plus
signature COUNTER = sig val next : unit -> int end
structure Counter = struct val count = ref 0 fun next () = (count := !count + 1; !count) end
functor Twice (C : COUNTER) = struct fun next () = (C.next (); C.next ()) end
fun a plus b = a + b
val secret = 1
