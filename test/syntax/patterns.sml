val 1.5 = 1.5;
val (f x y) = 1;
val (a, b) as c = (1, 2);
val rec r = 1;
(* diagnostics:
patterns.sml:1:5: error: a real number cannot be a pattern
   1 | val 1.5 = 1.5;
     |     ^^^
  hint: compare with `Real.==`
patterns.sml:2:6: error: only a constructor can be applied in a pattern, and to one argument
   2 | val (f x y) = 1;
     |      ^^^^^
patterns.sml:3:5: error: only a variable can stand before `as`
   3 | val (a, b) as c = (1, 2);
     |     ^^^^^^
patterns.sml:4:13: error: `val rec` can only bind a `fn`
   4 | val rec r = 1;
     |             ^
*)
