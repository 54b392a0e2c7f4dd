fun (f) x = 1
fun length x :: xs = 1
fun arity 0 = 0 | arity m n = n
fun nested 0 = case 1 of _ => 2 | nested n = 3
val pair : (int, int) = (1, 2)
val nothing : () = ()
datatype * = Star
val a = 1 infix 10 ++
val b = 1)
val c = let structure S = struct end in 1 end
val d = let in 1 end signature S = sig end (print "no semicolon")
structure S = struct functor F () = struct end end
(* diagnostics:
declaration-errors.sml:1:5: error: a clause starts with the function's name and at least one parameter
   1 | fun (f) x = 1
     |     ^^^^^
declaration-errors.sml:2:14: error: a parameter with `::` in it needs parentheses
   2 | fun length x :: xs = 1
     |              ^^
declaration-errors.sml:3:19: error: this clause has 2 parameters, but the one before it has 1
   3 | fun arity 0 = 0 | arity m n = n
     |                   ^^^^^^^^^
declaration-errors.sml:4:44: error: expected `=>`, but found `=`
   4 | fun nested 0 = case 1 of _ => 2 | nested n = 3
     |                                            ^
  hint: if this is the next clause of a function, put the match before it in parentheses
declaration-errors.sml:5:23: error: expected the name of a type, but found `=`
   5 | val pair : (int, int) = (1, 2)
     |                       ^
  hint: a tuple's type is written `a * b`
declaration-errors.sml:6:16: error: expected a type, but found `)`
   6 | val nothing : () = ()
     |                ^
  hint: the type of `()` is `unit`
declaration-errors.sml:7:10: error: expected a type's name, but found `*`
   7 | datatype * = Star
     |          ^
declaration-errors.sml:8:17: error: expected a precedence from 0 to 9, but found `10`
   8 | val a = 1 infix 10 ++
     |                 ^^
declaration-errors.sml:9:10: error: expected a declaration, but found `)`
   9 | val b = 1)
     |          ^
declaration-errors.sml:10:13: error: a structure cannot be declared inside an expression or an `abstype`
  10 | val c = let structure S = struct end in 1 end
     |             ^^^^^^^^^
declaration-errors.sml:11:44: error: expected a declaration, but found `(`
  11 | val d = let in 1 end signature S = sig end (print "no semicolon")
     |                                            ^
  hint: put a `;` before a top-level expression
declaration-errors.sml:12:22: error: a functor can only be declared at top level
  12 | structure S = struct functor F () = struct end end
     |                      ^^^^^^^
*)
