fun number n = print (Int.toString n ^ "\n")
val {1 = a, 2 = b} = (1, 2)
val {x : int as y, z = _, ...} = {x = 3, z = 4, w = 5}
val () = number (a + b + x + y + #2 {1 = 0, 2 = 10})
val rec even = fn 0 => true | n => odd (n - 1) and odd = fn 0 => false | n => even (n - 1)
fun ('a, 'b) first (x : 'a) (_ : 'b) : 'a = x
val () = number (if false orelse even 4 andalso if odd 3 then true else false then 1 else 0)
val () = number ((raise Div) handle Overflow => 0 | Div => first 2 ())
val i = ref 0;;
while !i < 3 do i := !i + 1;
let val j = !i; in number j; number (j + 1) end;
5 + 5;
val () = number it
fun second (_ :: rest as n :: _) = n + length rest | second _ = 0
val () = number (second [1, 20, 3])
datatype t = Node of forest withtype forest = t list
datatype u = datatype t
abstype counter = C of int with fun count () = case C 6 of C n => n end
exception Stop = Div and Code of int
val () = number ((raise Stop) handle Div => count ())
signature A = sig type t end and B = sig type u end
signature C = sig include A B sharing type t = u end
signature D = sig include A B end where type t = int and type u = int
functor Twice (val n : int) = struct val n = 2 * n end
structure T = let structure One = struct val n = 4 end in Twice (Twice (open One)) end;
number T.n
(* expect:
19
1
2
3
4
10
22
6
16
*)
