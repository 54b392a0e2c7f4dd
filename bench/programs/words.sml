(* Strings: making up a text, splitting it, and counting its words in a hash table. *)
structure Main =
struct
  val syllables = Vector.fromList ["ka", "lo", "mi", "Ren", "sto", "u", "vash", "Ne", "qui", "th"]

  fun word _ =
    concat (List.tabulate (1 + Random.below 4, fn _ => Vector.sub (syllables, Random.below 10)))

  fun sentence _ = String.concatWith " " (List.tabulate (3 + Random.below 12, word)) ^ ".\n"

  fun hash text =
    let fun step (c, h) = Word.andb (h * 0w33 + Word.fromInt (ord c), 0wxFFFFFF)
    in Word.toInt (CharVector.foldl step 0w5381 text) end

  fun tally table key =
    let
      val slot = hash key mod Array.length table
      val bucket = Array.sub (table, slot)
    in
      case List.find (fn (other, _) => other = key) bucket of
        SOME (_, count) => count := !count + 1
      | NONE => Array.update (table, slot, (key, ref 1) :: bucket)
    end

  fun entry (key, ref count) =
    StringCvt.padRight #"." 20 (implode (rev (explode key))) ^ Int.toString count

  fun round _ =
    let
      val text = concat (List.tabulate (5000, sentence))
      val table = Array.array (4093, [])
      val () = app (tally table o String.map Char.toLower) (String.tokens (not o Char.isAlpha) text)
      val report = Array.foldr (fn (bucket, lines) => map entry bucket @ lines) [] table
    in hash (String.concatWith "\n" (List.filter (not o String.isSubstring "ak") report)) end

  fun doit scale = Checksum.ofRounds (40 * scale) round
end
