(* Sequences of characters with their representation in view, until Text seals it. *)

structure Chars_ = Packed_ (type elem = char
                            fun fromChar (c : char) = c
                            fun toChar (c : char) = c)
