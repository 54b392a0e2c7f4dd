(* Closures: a calculator made of parser combinators. *)
structure Main =
struct
  type 'a parser = char list -> ('a * char list) option

  infix 1 >>=
  infixr 2 <|>
  fun return value : 'a parser = fn input => SOME (value, input)
  fun (p >>= f) input = case p input of NONE => NONE | SOME (value, rest) => f value rest
  fun (p <|> q) input = case p input of NONE => q input | found => found

  fun satisfy _ [] = NONE
    | satisfy test (c :: rest) = if test c then SOME (c, rest) else NONE

  fun many p input = (some p <|> return []) input
  and some p = p >>= (fn first => many p >>= (fn rest => return (first :: rest)))

  fun token p = p >>= (fn value => many (satisfy Char.isSpace) >>= (fn _ => return value))
  fun symbol c = token (satisfy (fn other => other = c))
  fun operator (c, f) = symbol c >>= (fn _ => return (fn operands => f operands mod 1000003))

  fun chain (operand, operators) =
    let fun more left =
          (operators >>= (fn f => operand >>= (fn right => more (f (left, right))))) <|> return left
    in operand >>= more end

  val number =
    token (some (satisfy Char.isDigit))
    >>= return o foldl (fn (digit, n) => 10 * n + ord digit - ord #"0") 0

  fun sum input = chain (product, operator (#"+", op +) <|> operator (#"-", op -)) input
  and product input = chain (atom, operator (#"*", op * )) input
  and atom input =
    (number <|> (symbol #"(" >>= (fn _ => sum >>= (fn n => symbol #")" >>= (fn _ => return n)))))
      input

  fun random 0 = Int.toString (Random.below 10000)
    | random depth =
        concat ["(", random (depth - 1), List.nth ([" + ", " - ", "*"], Random.below 3),
                random (Random.below depth), ")"]

  fun doit scale =
    let val inputs = Vector.tabulate (50, fn _ => explode (random 16))
    in
      Checksum.ofRounds (8000 * scale) (fn i =>
        case sum (Vector.sub (inputs, i mod 50)) of
          SOME (value, []) => value
        | _ => raise Fail "syntax error")
    end
end
