infix 5 ++ infixr 5 --;
val a = 1 + ;
val b = 1 ++ 2 -- 3;
val c = (1, 2;
(* diagnostics:
infix.sml:2:11: error: `+` is infix, and needs an operand on each side
   2 | val a = 1 + ;
     |           ^
  hint: write `op +` to use it as a plain name
infix.sml:3:16: error: `++` and `--` have the same precedence, but group in opposite directions
   3 | val b = 1 ++ 2 -- 3;
     |                ^^
infix.sml:4:14: error: expected `)`, but found `;`
   4 | val c = (1, 2;
     |              ^
infix.sml:4:9: note: to go with this `(`
*)
