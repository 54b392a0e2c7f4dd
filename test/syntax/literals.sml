fun line parts = print (String.concatWith " " parts ^ "\n")
val () = line (map Int.toString [0, 007, ~5, 0x1F, ~0xff, ~9223372036854775808])
val () = line (map Word.toString [0w0, 0w255, 0wx1f, 0wxFFFFFFFFFFFFFFFF])
val () = line (map Real.toString [1.5, ~0.25, 1e2, 1E~2, ~2.5e1])
val () = line [IntInf.toString 123456789012345678901234567890, IntInf.toString ~0x10000000000000000]
val () = line [String.toString "\a\b\t\n\v\f\r\"\\", String.toString "\^A\065\u0042\255"]
val () = line ["one \
               \line", "(* no comment *)", "naïve", Int.toString (size "é")]
val () = line (map Char.toString [#"a", #"\n", #"\"", #"\ \b"])
(* A number ends where its form does. (* Comments nest, "and hold a lone quote: é. *) *)
fun pair a b = (a, b)
val (w, x, e) = (7, 8, 9)
val () = line (map (Int.toString o #2) [pair 0w, pair 0x, pair 1e])
(* expect:
0 7 ~5 31 ~255 ~9223372036854775808
0 FF 1F FFFFFFFFFFFFFFFF
1.5 ~0.25 100.0 0.01 ~25.0
123456789012345678901234567890 ~18446744073709551616
\a\b\t\n\v\f\r\"\\ \^AAB\255
one line (* no comment *) naïve 2
a \n \" b
7 8 9
*)
