structure D = Double (Tally)
val plus = D.next ()
val () = print (Int.toString first ^ " " ^ Int.toString plus ^ "\n")
