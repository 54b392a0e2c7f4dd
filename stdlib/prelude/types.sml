(* The fixities, datatypes and exceptions of the top-level environment. *)

infix 7 * / div mod
infix 6 + - ^
infixr 5 :: @
infix 4 = <> > >= < <=
infix 3 := o
infix 0 before

datatype 'a option = NONE | SOME of 'a
datatype order = LESS | EQUAL | GREATER

exception Chr
exception Div
exception Domain
exception Empty
exception Fail of string
exception Option
exception Size
exception Span
exception Subscript
