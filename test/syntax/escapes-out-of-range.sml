val s = "\256 \12 \u0100 \^a"
(* diagnostics:
escapes-out-of-range.sml:1:10: error: `\256` is not an escape for a character
   1 | val s = "\256 \12 \u0100 \^a"
     |          ^^^^
escapes-out-of-range.sml:1:15: error: `\12` is not an escape for a character
   1 | val s = "\256 \12 \u0100 \^a"
     |               ^^^
escapes-out-of-range.sml:1:19: error: `\u0100` is not an escape for a character
   1 | val s = "\256 \12 \u0100 \^a"
     |                   ^^^^^^
escapes-out-of-range.sml:1:26: error: `\^` is not an escape for a character
   1 | val s = "\256 \12 \u0100 \^a"
     |                          ^^
*)
