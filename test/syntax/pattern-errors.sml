val c = fn SOME x as y => 0
val d = fn (x) as y => 0
val e = fn {..., x} => 0
val f = fn {1} => 0
val g = fn => 0
(* diagnostics:
pattern-errors.sml:1:12: error: only a variable can stand before `as`
   1 | val c = fn SOME x as y => 0
     |            ^^^^^^
pattern-errors.sml:2:13: error: only a variable can stand before `as`
   2 | val d = fn (x) as y => 0
     |             ^
pattern-errors.sml:3:16: error: expected `}`, but found `,`
   3 | val e = fn {..., x} => 0
     |                ^
pattern-errors.sml:3:12: note: to go with this `{`
pattern-errors.sml:4:14: error: expected `=`, but found `}`
   4 | val f = fn {1} => 0
     |              ^
pattern-errors.sml:5:12: error: expected a pattern, but found `=>`
   5 | val g = fn => 0
     |            ^^
*)
