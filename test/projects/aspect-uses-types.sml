(* flags: --aspect _limit.paml *)
val () = print "the program starts\n"
structure Bank = struct
  datatype request = Cash of int
  exception Refused of int
  fun withdraw (Cash n) = print ("paid " ^ Int.toString n ^ "\n")
end
val () = app (Bank.withdraw o Bank.Cash) [5, 500] handle Bank.Refused n => print ("refused " ^ Int.toString n ^ "\n")
(* expect:
the aspect starts
the program starts
paid 5
refused 500
*)
