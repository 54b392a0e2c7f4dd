(* typed-audit.paml, woven by hand: each audited type needs its own copy of the functions. *)
val (total, letters) = (ref 0, ref 0)
fun push (item, items) = item :: items
fun pushNumber (n, items) = (total := !total + n; n :: items)
fun pushName (s, items) = (letters := !letters + size s; s :: items)
fun reverse items = foldl push [] items
fun reverseNumbers items = foldl pushNumber [] items
fun reverseNames items = foldl pushName [] items

structure Main =
struct
  fun doit scale =
    let
      val numbers = List.tabulate (1000, fn _ => Random.below 1000)
      val (names, reals) = (map Int.toString numbers, map real numbers)
    in
      Checksum.ofRounds (50000 * scale) (fn _ =>
        hd (reverseNumbers numbers) + size (hd (reverseNames names)) + floor (hd (reverse reals))
        + !total + !letters)
    end
end
