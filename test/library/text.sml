use "_check.sml";
val bars = String.concatWith "|"
val s = Substring.full "  key = value; rest"
val (key, rest) = Substring.splitl Char.isAlpha (Substring.dropl Char.isSpace s)
val () = app same
  [(bars (String.tokens (fn c => c = #",") ",a,,b"), "a|b"),
   (bars (String.fields (fn c => c = #",") ",a,,b"), "|a||b"),
   (String.toString "\a\^A\200\"\\", "\\a\\^A\\200\\\"\\\\"), (String.toCString "?\200", "\\?\\310"),
   (valOf (String.fromString "a\\n\\065\\ \\b\\q"), "a\nAb"), (valOf (String.fromCString "\\x41\\101"), "AA"),
   (String.translate (fn #"a" => "" | c => str (Char.toUpper c)) "banana", "BNN"),
   (String.extract ("abc", 1, NONE), "bc"), (StringCvt.padLeft #"0" 4 "12", "0012"),
   (Substring.string key, "key"), (Substring.string (#2 (Substring.position "; " rest)), "; rest"),
   (Substring.string (Substring.span (key, Substring.trimr 6 rest)), "key = value"),
   (Byte.bytesToString (Word8Vector.map (fn b => b + 0w1) (Byte.stringToBytes "HAL")), "IBM")]
val () = check "order" ("ab" < "b" andalso "a" < "a\000" andalso "\127" < "\128")
val () = check "parts" (String.isSubstring "ana" "banana" andalso String.isSuffix "" "")
val () = check "booleans" (Bool.fromString " TRUE!" = SOME true)
val () = raises "Subscript" (fn () => String.substring ("abc", 2, valOf Int.maxInt))
val () = raises "Chr" (fn () => chr 256)
val () = done ()
(* expect:
18 checks
*)
