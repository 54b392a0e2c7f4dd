(* Splits a script into tokens, each with its line. A comment runs from # to the end of the line. *)
structure Lexer =
struct
  datatype token = Number of int | Text of string | Name of string | Symbol of string | End

  val keywords = ["let", "fun", "return", "if", "else", "while", "true", "false"]
  val pairs = ["==", "!=", "<=", ">=", "&&", "||"]

  fun member (item, items) = List.exists (fn other => other = item) items

  fun describe (Number n) = Int.toString n
    | describe (Text text) = "\"" ^ text ^ "\""
    | describe (Name name) = name
    | describe (Symbol symbol) = symbol
    | describe End = "the end"

  (* The longest prefix whose characters pass the test, and what is left. *)
  fun span test characters =
    let
      fun loop (taken, c :: rest) =
            if test c then loop (c :: taken, rest) else (implode (rev taken), c :: rest)
        | loop (taken, []) = (implode (rev taken), [])
    in loop ([], characters) end

  fun nextToken (line, c, rest) =
    let fun fail message = raise Syntax.Error {line = line, message = message}
    in
      if Char.isDigit c then
        let val (digits, rest) = span Char.isDigit (c :: rest)
        in (Number (valOf (Int.fromString digits)), rest) end
        handle Overflow => fail "this number is too large"
      else if Char.isAlpha c then
        let val (word, rest) = span Char.isAlphaNum (c :: rest)
        in (if member (word, keywords) then Symbol word else Name word, rest) end
      else if c = #"\"" then
        case span (Char.notContains "\"\n") rest of
          (text, #"\"" :: rest) => (Text text, rest)
        | _ => fail "this string is never closed"
      else if not (null rest) andalso member (implode [c, hd rest], pairs) then
        (Symbol (implode [c, hd rest]), tl rest)
      else if Char.contains "+-*/%<>=()[]{},;" c then (Symbol (str c), rest)
      else fail ("unexpected character " ^ Char.toString c)
    end

  fun tokenize source =
    let
      fun scan (line, [], tokens) = rev ((End, line) :: tokens)
        | scan (line, #"\n" :: rest, tokens) = scan (line + 1, rest, tokens)
        | scan (line, #"#" :: rest, tokens) =
            scan (line, #2 (span (fn c => c <> #"\n") rest), tokens)
        | scan (line, c :: rest, tokens) =
            if Char.isSpace c then scan (line, rest, tokens)
            else
              let val (token, rest) = nextToken (line, c, rest)
              in scan (line, rest, (token, line) :: tokens) end
    in scan (1, explode source, []) end
end
