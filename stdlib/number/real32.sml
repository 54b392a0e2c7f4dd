(* Real32: IEEE 754 numbers of 32 bits. A `real` has over twice their precision, so rounding the
   result of its arithmetic once more gives the correctly rounded one. *)

structure Real32 :> REAL =
  Float_ (val precision = 24
          val maxFinite = 3.4028234663852886E38
          val minPos = 1.401298464324817E~45
          val minNormalPos = 1.1754943508222875E~38
          val pi = 3.1415927410125732
          val e = 2.7182817459106445
          val narrow = _primitive "realToSingle" : real -> real
          val fromInt = _system "singleFromInt" : int -> real
          structure Operators =
          struct
            fun a + b = narrow (Real.+ (a, b))
            fun a - b = narrow (Real.- (a, b))
            fun a * b = narrow (Real.* (a, b))
            fun a / b = narrow (Real./ (a, b))
          end)
_overload real 32 Real32
