infixr 5 +++
fun [] +++ ys = ys | (x :: xs) +++ ys = x :: xs +++ ys
infix 3 o2
fun (f o2 g) x y = f (g x y)
local infix 9 % in fun a % b = a mod b val three = 7 % 4 end
val {x, y = z as (_ : int), ...} = {x = 0x1F, y = ~0xA, w = 0wx10}
val text = "a\065\u0042\^J\
           \gap (* not a comment *)" (* a (* nested *) comment *)
val count = ref 0
val () = while !count < 3 do count := !count + 1
val numbers = [x, z, three, %(9, 5), (~ o2 (fn a => fn b => a + b)) 1 2] +++ [!count, #2 (1, 2)];
print (String.concatWith " " (map Int.toString numbers) ^ "\n" ^ text ^ "\n");
print (Real.toString (1.5e~1 + 2E2) ^ "\n")
(* expect:
31 ~10 3 4 ~3 3 2
aAB
gap (* not a comment *)
200.15
*)
