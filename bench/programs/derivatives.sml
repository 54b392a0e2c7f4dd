(* Symbolic code: differentiating and simplifying formulas, with deep patterns and equality. *)
structure Main =
struct
  datatype formula =
      Number of int
    | Variable of string
    | Sum of formula * formula
    | Product of formula * formula
    | Power of formula * int
    | Sin of formula
    | Cos of formula

  fun derive _ (Number _) = Number 0
    | derive x (Variable y) = Number (if x = y then 1 else 0)
    | derive x (Sum (f, g)) = Sum (derive x f, derive x g)
    | derive x (Product (f, g)) = Sum (Product (derive x f, g), Product (f, derive x g))
    | derive x (Power (f, n)) = Product (Product (Number n, Power (f, n - 1)), derive x f)
    | derive x (Sin f) = Product (Cos f, derive x f)
    | derive x (Cos f) = Product (Product (Number ~1, Sin f), derive x f)

  (* Coefficients are taken modulo a prime, to keep them small. *)
  fun number n = Number (n mod 10007)

  fun sum (Number 0, f) = f
    | sum (f, Number 0) = f
    | sum (Number a, Number b) = number (a + b)
    | sum (f, g) = if f = g then Product (Number 2, f) else Sum (f, g)

  fun product (Number 0, _) = Number 0
    | product (Number 1, f) = f
    | product (Number a, Number b) = number (a * b)
    | product (Number a, Product (Number b, f)) = product (number (a * b), f)
    | product (f, g as Number _) = product (g, f)
    | product (f, g) = if f = g then Power (f, 2) else Product (f, g)

  fun simplify (Sum (f, g)) = sum (simplify f, simplify g)
    | simplify (Product (f, g)) = product (simplify f, simplify g)
    | simplify (Power (_, 0)) = Number 1
    | simplify (Power (f, 1)) = simplify f
    | simplify (Power (f, n)) = Power (simplify f, n)
    | simplify (Sin f) = Sin (simplify f)
    | simplify (Cos f) = Cos (simplify f)
    | simplify atom = atom

  fun weight (Number n) = n
    | weight (Variable x) = size x
    | weight (Sum (f, g)) = weight f + weight g
    | weight (Product (f, g)) = 1 + weight f + weight g
    | weight (Power (f, n)) = n + weight f
    | weight (Sin f) = 2 + weight f
    | weight (Cos f) = 3 + weight f

  fun random 0 =
        (case Random.below 3 of
           0 => Variable "x"
         | 1 => Variable "y"
         | _ => Number (Random.below 9))
    | random depth =
        case Random.below 7 of
          0 => Sin (random (depth - 1))
        | 1 => Cos (random (depth - 1))
        | 2 => Power (random (depth - 1), 2 + Random.below 3)
        | 3 => Sum (random (depth - 1), random (depth - 1))
        | 4 => Sum (random (depth - 1), random 0)
        | _ => Product (random (depth - 1), random (depth - 1))

  fun doit scale =
    Checksum.ofRounds (16000 * scale) (fn _ =>
      weight (foldl (fn (x, f) => simplify (derive x f)) (random 5) ["x", "y", "x", "y"]))
end
