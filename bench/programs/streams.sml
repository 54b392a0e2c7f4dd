(* Closures and mutation: memoised lazy streams of primes and of smooth numbers. *)
structure Main =
struct
  datatype 'a state = Pending of unit -> 'a | Done of 'a
  datatype 'a stream = Cons of 'a * 'a stream state ref

  fun cons (first, rest) = Cons (first, ref (Pending rest))
  fun head (Cons (first, _)) = first
  fun tail (Cons (_, ref (Done rest))) = rest
    | tail (Cons (_, cell as ref (Pending compute))) =
        let val rest = compute () in cell := Done rest; rest end

  fun from n = cons (n, fn () => from (n + 1))
  fun map f s = cons (f (head s), fn () => map f (tail s))
  fun filter keep s =
    if keep (head s) then cons (head s, fn () => filter keep (tail s)) else filter keep (tail s)
  fun nth (s, n) = if n = 0 then head s else nth (tail s, n - 1)

  fun merge (a, b) =
    case Int.compare (head a, head b) of
      LESS => cons (head a, fn () => merge (tail a, b))
    | EQUAL => cons (head a, fn () => merge (tail a, tail b))
    | GREATER => cons (head b, fn () => merge (a, tail b))

  fun sieve s = cons (head s, fn () => sieve (filter (fn n => n mod head s <> 0) (tail s)))

  (* The numbers that have no prime factors but these. *)
  fun smooth (first, others) =
    let
      val whole = ref (from 1)
      fun multiples factor = map (fn n => n * factor) (!whole)
    in
      whole := cons (1, fn () => foldl merge (multiples first) (List.map multiples others));
      !whole
    end

  fun doit scale =
    Checksum.ofRounds (5 * scale) (fn i =>
      nth (sieve (from 2), 800 + i mod 20) + nth (smooth (2, [3, 5, 7, 11]), 30000))
end
