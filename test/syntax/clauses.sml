fun f = 1;
fun g 0 = 0 | h n = n;
fun k 0 0 = 0 | k n = n;
(* diagnostics:
clauses.sml:1:5: error: a clause starts with the function's name and at least one parameter
   1 | fun f = 1;
     |     ^
clauses.sml:2:15: error: this clause defines `h`, but the one before it defines `g`
   2 | fun g 0 = 0 | h n = n;
     |               ^
  hint: use `and` to define another function
clauses.sml:3:17: error: this clause has 1 parameter, but the one before it has 2
   3 | fun k 0 0 = 0 | k n = n;
     |                 ^^^
*)
