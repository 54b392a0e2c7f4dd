(* clamp-after.paml, woven by hand. *)
fun paths sides =
  let
    val count =
      case sides of
        (0, _) => 1
      | (_, 0) => 1
      | (across, down) => paths (across - 1, down) + paths (across, down - 1)
  in if count >= 10007 then count - 10007 else count end

structure Main =
struct
  fun doit scale = Checksum.ofRounds (4 * scale) (fn i => paths (13 + i mod 4, 14))
end
