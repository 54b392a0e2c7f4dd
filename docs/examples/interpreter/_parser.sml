(* A recursive-descent parser, with precedence climbing for the operators. *)
structure Parser :> sig val parse : string -> Syntax.statement list end =
struct
  open Syntax
  structure L = Lexer

  (* The tokens that are left. The last, End, is never taken. *)
  type input = (L.token * int) list ref

  fun peek (input : input) = #1 (hd (!input))
  fun advance (input : input) = input := tl (!input)

  fun expected (input : input) what =
    raise Error {line = #2 (hd (!input)),
                 message = "expected " ^ what ^ ", but found " ^ L.describe (peek input)}

  fun accept input symbol = peek input = L.Symbol symbol andalso (advance input; true)
  fun require input symbol = if accept input symbol then () else expected input symbol

  fun name input =
    case peek input of
      L.Name found => (advance input; found)
    | _ => expected input "a name"

  (* Items with commas between them, up to and including a closing bracket. *)
  fun separated item closing input =
    let
      fun more items =
        if accept input "," then more (item input :: items)
        else (require input closing; rev items)
    in if accept input closing then [] else more [item input] end

  fun precedence "||" = 1
    | precedence "&&" = 2
    | precedence symbol =
        if L.member (symbol, ["==", "!=", "<", "<=", ">", ">="]) then 3
        else if L.member (symbol, ["+", "-"]) then 4
        else if L.member (symbol, ["*", "/", "%"]) then 5
        else 0

  fun expression input = operators input 0 (operand input)

  and operators input weakest left =
    case peek input of
      L.Symbol symbol =>
        if precedence symbol <= weakest then left
        else
          let val right = (advance input; operators input (precedence symbol) (operand input))
          in operators input weakest (Binary (symbol, left, right)) end
    | _ => left

  and operand input = suffixes input (atom input)

  and suffixes input subject =
    if accept input "(" then suffixes input (Call (subject, separated expression ")" input))
    else if accept input "[" then
      suffixes input (Index (subject, expression input before require input "]"))
    else subject

  and atom input =
    case peek input of
      L.Number n => (advance input; Number n)
    | L.Text text => (advance input; Text text)
    | L.Name found => (advance input; Name found)
    | L.Symbol "true" => (advance input; Truth true)
    | L.Symbol "false" => (advance input; Truth false)
    | L.Symbol "(" => (advance input; expression input before require input ")")
    | L.Symbol "[" => (advance input; Items (separated expression "]" input))
    | L.Symbol "fun" => (advance input; lambda input)
    | _ => expected input "an expression"

  and lambda input = (require input "("; Lambda (separated name ")" input, block input))

  and block input = (require input "{"; statements (fn () => accept input "}") input)

  and statements atEnd input = if atEnd () then [] else statement input :: statements atEnd input

  and statement input =
    let fun value () = expression input before require input ";"
    in
      if accept input "let" then Let (name input, (require input "="; value ()))
      else if accept input "fun" then Let (name input, lambda input)
      else if accept input "return" then Return (value ())
      else if accept input "while" then While (expression input, block input)
      else if accept input "if" then
        If (expression input, block input, if accept input "else" then block input else [])
      else
        case (expression input, peek input) of
          (Name target, L.Symbol "=") => (advance input; Assign (target, value ()))
        | (effect, _) => (require input ";"; Do effect)
    end

  fun parse source =
    let val input = ref (L.tokenize source)
    in statements (fn () => peek input = L.End) input end
end
