(* Reals in tuples and records: a picture of spheres that reflect one another. *)
structure Main =
struct
  type point = real * real * real
  type sphere = {centre : point, radius : real, shine : real}

  infix 6 ++ --
  infix 7 **
  fun (a, b, c) ++ (x, y, z) : point = (a + x, b + y, c + z)
  fun (a, b, c) -- (x, y, z) : point = (a - x, b - y, c - z)
  fun k ** (x, y, z) : point = (k * x, k * y, k * z)
  fun dot ((a, b, c), (x, y, z)) : real = a * x + b * y + c * z
  fun normalise v = (1.0 / Math.sqrt (dot (v, v))) ** v

  val towardsLight = normalise (1.0, 3.0, ~2.0)

  fun distanceTo ({centre, radius, ...} : sphere) (origin, direction) =
    let
      val offset = centre -- origin
      val along = dot (offset, direction)
      val spread = along * along - dot (offset, offset) + radius * radius
    in
      if spread < 0.0 then NONE
      else Option.filter (fn distance => distance > 1E~6) (along - Math.sqrt spread)
    end

  fun nearest scene ray =
    let
      fun closer (sphere, best) =
        case (distanceTo sphere ray, best) of
          (NONE, _) => best
        | (SOME distance, NONE) => SOME (distance, sphere)
        | (SOME distance, SOME (least, _)) =>
            if distance < least then SOME (distance, sphere) else best
    in foldl closer NONE scene end

  fun brightness (_, _, 0) = 0.0
    | brightness (scene, ray as (origin, direction), bounces) =
        case nearest scene ray of
          NONE => 0.1
        | SOME (distance, {centre, shine, ...}) =>
            let
              val hit = origin ++ distance ** direction
              val normal = normalise (hit -- centre)
              val direct = if isSome (nearest scene (hit, towardsLight)) then 0.0
                           else Real.max (0.0, dot (normal, towardsLight))
              val reflected = direction -- (2.0 * dot (direction, normal)) ** normal
            in direct + shine * brightness (scene, (hit, reflected), bounces - 1) end

  fun sphere _ =
    let fun spread () = 8.0 * Random.fraction () - 4.0
    in {centre = (spread (), spread (), spread () + 10.0), radius = 0.4 + Random.fraction (),
        shine = Random.fraction ()}
    end

  fun doit scale =
    let
      val scene = List.tabulate (24, sphere)
      val size = 800
      fun coordinate i = real (i mod size) / real size - 0.5
      fun pixel i =
        let val direction = normalise (coordinate i, coordinate (i div size), 1.0)
        in floor (255.0 * brightness (scene, ((0.0, 0.0, 0.0), direction), 4)) end
    in Checksum.ofRounds (size * size * scale) pixel end
end
