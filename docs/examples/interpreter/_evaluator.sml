(* Runs a parsed script. *)
structure Evaluator =
struct
  structure S = Syntax
  structure V = Value

  type environment = (string * V.value ref) list

  exception Returned of V.value

  fun lookup (environment : environment) name =
    case List.find (fn (bound, _) => bound = name) environment of
      SOME (_, cell) => cell
    | NONE => raise V.Error (name ^ " is not defined")

  fun evaluate environment expression =
    let val value = evaluate environment
    in
      case expression of
        S.Number n => V.Number n
      | S.Text text => V.Text text
      | S.Truth truth => V.Truth truth
      | S.Name name => !(lookup environment name)
      | S.Items items => V.Items (Vector.fromList (map value items))
      | S.Lambda (parameters, body) => V.Function (invoke environment parameters body)
      | S.Call (callee, arguments) => V.function (value callee) (map value arguments)
      | S.Index (list, position) => V.index (value list, value position)
      | S.Binary ("&&", a, b) => V.Truth (V.truth (value a) andalso V.truth (value b))
      | S.Binary ("||", a, b) => V.Truth (V.truth (value a) orelse V.truth (value b))
      | S.Binary (symbol, a, b) => V.operate (symbol, value a, value b)
    end

  and invoke environment parameters body arguments =
    let
      val bound = ListPair.zipEq (parameters, map ref arguments)
                  handle ListPair.UnequalLengths => raise V.Error "wrong number of arguments"
    in (run (bound @ environment) body; V.Nothing) handle Returned value => value end

  (* Gives the environment of the next statement. *)
  and execute (S.Let (name, expression), environment) =
        (* The name is in scope in its own value, so that a function can call itself. *)
        let val extended = (name, ref V.Nothing) :: environment
        in execute (S.Assign (name, expression), extended) end
    | execute (S.Assign (name, expression), environment) =
        (lookup environment name := evaluate environment expression; environment)
    | execute (S.Do expression, environment) =
        (ignore (evaluate environment expression); environment)
    | execute (S.Return expression, environment) = raise Returned (evaluate environment expression)
    | execute (S.If (test, yes, no), environment) =
        (run environment (if V.truth (evaluate environment test) then yes else no); environment)
    | execute (S.While (test, body), environment) =
        (while V.truth (evaluate environment test) do run environment body; environment)

  and run environment statements = ignore (foldl execute environment statements)
end
