(* What a script computes with. *)
structure Value =
struct
  datatype value =
      Nothing
    | Number of int
    | Text of string
    | Truth of bool
    | Items of value vector
    | Function of value list -> value

  exception Error of string

  fun toString Nothing = "nothing"
    | toString (Number n) = String.map (fn #"~" => #"-" | c => c) (Int.toString n)
    | toString (Text text) = text
    | toString (Truth truth) = Bool.toString truth
    | toString (Items items) =
        "[" ^ String.concatWith ", " (Vector.foldr (fn (v, vs) => toString v :: vs) [] items) ^ "]"
    | toString (Function _) = "a function"

  fun misused (value, wanted) = raise Error (toString value ^ " is not " ^ wanted)

  fun number (Number n) = n
    | number other = misused (other, "a number")
  fun truth (Truth truth) = truth
    | truth other = misused (other, "true or false")
  fun items (Items items) = items
    | items other = misused (other, "a list")
  fun function (Function f) = f
    | function other = misused (other, "a function")

  fun equal (Nothing, Nothing) = true
    | equal (Number a, Number b) = a = b
    | equal (Text a, Text b) = a = b
    | equal (Truth a, Truth b) = a = b
    | equal (Items a, Items b) =
        Vector.length a = Vector.length b
        andalso not (isSome (Vector.findi (fn (i, x) => not (equal (x, Vector.sub (b, i)))) a))
    | equal _ = false

  fun arithmetic ("+", a, b) = Number (a + b)
    | arithmetic ("-", a, b) = Number (a - b)
    | arithmetic ("*", a, b) = Number (a * b)
    | arithmetic ("/", a, b) = Number (a div b)
    | arithmetic ("%", a, b) = Number (a mod b)
    | arithmetic ("<", a, b) = Truth (a < b)
    | arithmetic ("<=", a, b) = Truth (a <= b)
    | arithmetic (">", a, b) = Truth (a > b)
    | arithmetic (">=", a, b) = Truth (a >= b)
    | arithmetic (symbol, _, _) = raise Error (symbol ^ " is not an operator")

  fun operate ("==", a, b) = Truth (equal (a, b))
    | operate ("!=", a, b) = Truth (not (equal (a, b)))
    | operate ("+", Text a, b) = Text (a ^ toString b)
    | operate ("+", Items a, b) = Items (Vector.concat [a, items b])
    | operate (symbol, a, b) =
        arithmetic (symbol, number a, number b)
        handle Div => raise Error "division by zero"
             | Overflow => raise Error "the result is too large"

  fun index (list, position) =
    Vector.sub (items list, number position)
    handle Subscript => raise Error ("there is no item " ^ toString position)
end
