(* --trace sees through seals, and an exception keeps its place. *)
(* flags: --trace Queue.* --trace drain *)
(* status: 1 *)
structure Queue :> sig type t val make : int list -> t val pop : t -> int * t end =
struct
  type t = {front : int list}
  fun make xs = {front = xs}
  fun pop {front = x :: rest} = (x, make rest)
    | pop _ = raise Empty
end
fun report n = print (Int.toString n ^ "\n")
fun drain queue = let val (x, rest) = Queue.pop queue in report x; drain rest end
val () = drain (Queue.make [7])
(* expect:
7
*)
(* stderr:
-> Queue.make [7]
<- Queue.make = {front = [7]}
-> drain {front = [7]}
  -> Queue.pop {front = [7]}
    -> Queue.make []
    <- Queue.make = {front = []}
  <- Queue.pop = (7, {front = []})
  -> drain {front = []}
    -> Queue.pop {front = []}
    <- Queue.pop raised Empty
  <- drain raised Empty
<- drain raised Empty
trace-flag.sml:9:15: uncaught exception Empty
*)
