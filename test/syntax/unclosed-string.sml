val d = "never closed
val e = 5
(* diagnostics:
unclosed-string.sml:1:9: error: this string is not closed on its line
   1 | val d = "never closed
     |         ^
*)
