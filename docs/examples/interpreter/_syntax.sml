(* Sprout, a small scripting language:

     program    ::= statement*
     statement  ::= let NAME = expression ;  |  NAME = expression ;  |  expression ;
                  | fun NAME ( NAME, ... ) block  |  return expression ;
                  | if expression block [ else block ]  |  while expression block
     block      ::= { statement* }
     expression ::= NUMBER | STRING | true | false | NAME | ( expression ) | [ expression, ... ]
                  | fun ( NAME, ... ) block  |  expression ( expression, ... )
                  | expression [ expression ]  |  expression OPERATOR expression
*)
structure Syntax =
struct
  datatype expression =
      Number of int
    | Text of string
    | Truth of bool
    | Name of string
    | Items of expression list
    | Lambda of string list * statement list
    | Call of expression * expression list
    | Index of expression * expression
    | Binary of string * expression * expression

  and statement =
      Let of string * expression
    | Assign of string * expression
    | Do of expression
    | Return of expression
    | If of expression * statement list * statement list
    | While of expression * statement list

  exception Error of {line : int, message : string}
end
