val c = 1 § 2
(* diagnostics:
stray-character.sml:1:11: error: this character cannot stand outside a string or a comment
   1 | val c = 1 § 2
     |           ^
*)
