val b = #"ab"
(* diagnostics:
bad-character.sml:1:9: error: a character literal holds one byte, but this one holds 2
   1 | val b = #"ab"
     |         ^^^^^
*)
