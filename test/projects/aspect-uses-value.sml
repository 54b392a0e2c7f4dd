(* flags: --aspect _early.paml *)
val offset = 1
fun double n = 2 * n
(* diagnostics:
_early.paml:1:40: error: an aspect runs before the program, so it cannot use the program's value `offset`
   1 | advice before {double} (n, _, _) = n + offset
     |                                        ^^^^^^
aspect-uses-value.sml:2:5: note: it is declared here
  hint: an aspect may use the program's types, constructors and exceptions, and name its functions in pointcuts
*)
