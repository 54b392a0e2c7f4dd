val letters = Array.fromList (explode "abcd")
val () = Array.appi (fn (i, c) => print (Int.toString i ^ str c)) (letters, 1, SOME 2)
val () = print (Substring.string (Substring.all "\n"))
