use "includes-itself.sml";
use "_missing.sml";
(* diagnostics:
includes-itself.sml:1:5: error: `includes-itself.sml` includes itself
   1 | use "includes-itself.sml";
     |     ^^^^^^^^^^^^^^^^^^^^^
includes-itself.sml:2:5: error: cannot read `_missing.sml`: No such file or directory
   2 | use "_missing.sml";
     |     ^^^^^^^^^^^^^^
*)
