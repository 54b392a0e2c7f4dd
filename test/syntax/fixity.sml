fun line s = print (s ^ "\n")
fun join operator (a, b) = "(" ^ a ^ operator ^ b ^ ")"
val (++, **, ^^, at) = (join "+", join "*", join "^", join "@")
infix 6 ++
infix 7 **
infixr 8 ^^
infix at
val () = line ("a" ++ "b" ++ "c" ** "d" ^^ "e" ^^ "f" at "g")
val () = line (op ++ ("a", "b"))

(* Each scope gives the outer fixity back. *)
val () = line (let infixr 6 ++ in "a" ++ "b" ++ "c" end ++ "d" ++ "e")
structure S = struct nonfix ++ val s = ++ ("a", "b") end
open S
val () = line (s ++ "c")
local infix 9 at in infixr 7 ** val t = "a" ++ "b" at "c" end
val () = line (t ** "d" ** "e" at "f")

infix 5 +++
fun a +++ b = a ^ b
fun (f +++ g) x = f (g x)
val () = line ((Int.toString +++ size) "four")
fun (x :: _) +++ _ = x | [] +++ y = y
val () = line (["first"] +++ "second")
datatype tree = op +++ of tree * tree | Leaf
fun depth (l +++ _) = 1 + depth l | depth Leaf = 0
val () = line (Int.toString (depth (Leaf +++ Leaf +++ Leaf) + foldl (op *) 1 [2, 5]))
(* expect:
(((a+b)+(c*(d^(e^f))))@g)
(a+b)
(((a+(b+c))+d)+e)
((a+b)+c)
(((a+(b@c))*(d*e))@f)
4
first
12
*)
