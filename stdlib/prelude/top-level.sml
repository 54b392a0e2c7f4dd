(* The top-level names that stand for members of structures. *)

type substring = Substring.substring

val exnName = General.exnName
val exnMessage = General.exnMessage

val getOpt = Option.getOpt
val isSome = Option.isSome
val valOf = Option.valOf

val op @ = List.@
val app = List.app
val foldl = List.foldl
val foldr = List.foldr
val hd = List.hd
val length = List.length
val map = List.map
val null = List.null
val rev = List.rev
val tl = List.tl

val concat = String.concat
val explode = String.explode
val implode = String.implode
val substring = String.substring
val vector = Vector.fromList

val ceil = Real.ceil
val floor = Real.floor
val real = Real.fromInt
val round = Real.round
val trunc = Real.trunc
