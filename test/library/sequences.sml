use "_check.sml";
fun show numbers = String.concatWith " " (map Int.toString numbers)
val a = Array.tabulate (6, fn i => i)
val () = ArraySlice.copy {src = ArraySlice.slice (a, 0, SOME 4), dst = a, di = 2}
val grid = Array2.tabulate Array2.RowMajor (2, 3, fn (i, j) => 10 * i + j)
val reals = RealArray.array (3, 0.5)
val () = RealArray.modifyi (fn (i, x) => x * real i) reals
val bytes = Word8Array.array (4, 0w0)
val () = PackWord32Big.update (bytes, 0, 0wx01020384)
val () = app same
  [(show (Array.foldr op :: [] a), "0 1 0 1 2 3"),
   (show (VectorSlice.foldli (fn (i, x, r) => i + x :: r) [] (VectorSlice.slice (vector [5, 6, 7], 1, NONE))), "8 6"),
   (show (Array2.fold Array2.ColMajor op :: [] grid), "12 2 11 1 10 0"),
   (Real.toString (RealArray.foldl op + 0.0 reals), "1.5"),
   (LargeWord.toString (PackWord16Little.subArr (bytes, 1)), "8403"),
   (CharVector.update ("abc", 1, #"-"), "a-c"),
   (show (ListPair.map op + ([1, 2, 3], [10, 20])), "11 22"),
   (show (List.mapPartial (Option.filter (fn x => x > 1)) (List.concat [[1, 2], [], [3]])), "2 3"),
   (Int.toString (length (map ignore (List.tabulate (20000, ignore)))), "20000")]
val () = check "arrays are equal by identity" (a = a andalso Array.array (1, 0) <> Array.array (1, 0))
val () = check "vectors are equal by contents" (vector [[1]] = vector [[1]])
val () = raises "Subscript" (fn () => Array.sub (a, ~1))
val () = raises "Subscript" (fn () => Array.copy {src = a, dst = a, di = 1})
val () = raises "Subscript" (fn () => Array2.sub (grid, 0, 3))
val () = raises "Size" (fn () => Vector.tabulate (~1, ignore))
val () = raises "UnequalLengths" (fn () => ListPair.zipEq ([1], []))
val () = raises "Empty" (fn () => List.last [])
val () = done ()
(* expect:
17 checks
*)
