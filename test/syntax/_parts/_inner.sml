infix <+>
fun a <+> b = 10 * a + b
val inner = 1
