(* Drives a device, and gets the order wrong twice. *)
(* flags: --aspect _protocol.paml *)
structure Device =
struct
  fun open' () = print "open\n"
  fun use page = print ("page " ^ Int.toString page ^ "\n")
  fun close () = print "close\n"
end

fun job pages = (Device.open' (); app Device.use pages; Device.close ())
val () = (job [1, 2]; Device.use 3; Device.open' (); job [4])
(* expect:
open
page 1
page 2
close
protocol: `use` refused
open
protocol: `open'` refused
page 4
close
*)
