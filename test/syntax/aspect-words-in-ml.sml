(* Standard ML reserves none of the aspect language's words. *)
type pc = int
type 'a dom = 'a list
fun disable typecase = typecase + 1
val (advice, stkcase, except, any, stable) = (1, 2, 3, 4, 5)
val all : pc dom = [advice before (), stkcase, except, any, disable stable]
val () = print (String.concatWith " " (map Int.toString all) ^ "\n")
(* expect:
1 2 3 4 6
*)
