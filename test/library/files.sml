use "_check.sml";
val path = OS.FileSys.tmpName ()
val out = TextIO.openOut path
val () = (TextIO.output (out, "12 apples\nlast"); TextIO.closeOut out)
val () = raises "Io" (fn () => TextIO.output (out, "more"))
val () = same (Position.toString (OS.FileSys.fileSize path), "14")

val input = TextIO.openIn path
val start = TextIO.getInstream input
val () = check "scanning" (TextIO.scanStream (Int.scan StringCvt.DEC) input = SOME 12)
val () = app same [(valOf (TextIO.inputLine input), " apples\n"), (valOf (TextIO.inputLine input), "last\n")]
val () = check "the end" (TextIO.endOfStream input)
val () = same (#1 (TextIO.StreamIO.inputN (start, 4)), "12 a")
val () = TextIO.closeIn input

val out = BinIO.openAppend path
val () = (BinIO.output1 (out, 0w255); BinIO.closeOut out)
val () = check "bytes" (Word8Vector.sub (BinIO.inputAll (BinIO.openIn path), 14) = 0w255)
val () = OS.FileSys.remove path
val () = raises "Io" (fn () => TextIO.openIn path)
val () = raises "SysErr" (fn () => OS.FileSys.remove path)

val () = app same
  [(OS.Path.mkCanonical "a/./b/../../../c/", "../c"), (OS.Path.dir "/a/b.c", "/a"),
   (OS.Path.base "a.b/c.d.e", "a.b/c.d"), (OS.Path.mkRelative {path = "/a/b", relativeTo = "/a/c"}, "../b"),
   (OS.Path.concat ("a/", "b"), "a/b"), (TextIO.inputAll (TextIO.openString "text"), "text")]
val () = raises "Path" (fn () => OS.Path.concat ("a", "/b"))
val () = done ()
(* expect:
17 checks
*)
