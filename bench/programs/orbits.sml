(* Reals: bodies under gravity, as records of mutable coordinates. *)
structure Main =
struct
  type body = {mass : real, x : real ref, y : real ref, z : real ref,
               vx : real ref, vy : real ref, vz : real ref}

  val timeStep = 0.001

  fun body (mass, x, z, speed) : body =
    {mass = mass, x = ref x, y = ref 0.0, z = ref z, vx = ref 0.0, vy = ref speed, vz = ref 0.0}

  fun planet i =
    let val radius = real (i + 1) * 1.7
    in body (1E~5 * Random.fraction (), radius, Random.fraction () / 9.0, 1.0 / Math.sqrt radius)
    end

  fun attract (a : body) (b : body) =
    let
      val (dx, dy, dz) = (!(#x b) - !(#x a), !(#y b) - !(#y a), !(#z b) - !(#z a))
      val square = dx * dx + dy * dy + dz * dz
      val pull = timeStep / (square * Math.sqrt square)
      fun push ({vx, vy, vz, ...} : body, by) =
        (vx := !vx + dx * by; vy := !vy + dy * by; vz := !vz + dz * by)
    in push (a, #mass b * pull); push (b, ~ (#mass a) * pull) end

  fun move ({x, y, z, vx, vy, vz, ...} : body) =
    (x := !x + timeStep * !vx; y := !y + timeStep * !vy; z := !z + timeStep * !vz)

  fun interact [] = ()
    | interact (first :: others) = (app (attract first) others; interact others)

  fun advance (_, 0) = ()
    | advance (bodies, steps) = (interact bodies; app move bodies; advance (bodies, steps - 1))

  fun doit scale =
    let val bodies = body (1.0, 0.0, 0.0, 0.0) :: List.tabulate (7, planet)
    in
      Checksum.ofRounds (200 * scale) (fn _ =>
        (advance (bodies, 1000); foldl (fn (b, sum) => Checksum.addReal (!(#x b), sum)) 0 bodies))
    end
end
