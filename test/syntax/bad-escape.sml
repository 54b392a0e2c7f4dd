val a = "tab\q"
(* diagnostics:
bad-escape.sml:1:13: error: `\q` is not an escape for a character
   1 | val a = "tab\q"
     |             ^^
*)
