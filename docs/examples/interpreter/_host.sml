(* The application that embeds Sprout. It offers its scripts a store of settings, and runs scripts
   of its own and plug-ins from elsewhere. Nothing here limits what a plug-in may do. *)
structure Store =
struct
  val settings = ref [("public/greeting", "hello"), ("private/token", "s3cret")]

  fun read key = Option.map #2 (List.find (fn (other, _) => other = key) (!settings))
  fun write (key, text) = settings := (key, text) :: !settings
end

structure Host =
struct
  structure V = Value

  (* A service that the host performs for a script, on a setting that the script does not choose. *)
  fun log message =
    let val lines = getOpt (Store.read "private/log", "") ^ message ^ ";"
    in Store.write ("private/log", lines); size lines end

  fun builtin "print" values = (print (concat (map V.toString values) ^ "\n"); V.Nothing)
    | builtin "length" [list] = V.Number (Vector.length (V.items list))
    | builtin "read" [V.Text key] = getOpt (Option.map V.Text (Store.read key), V.Nothing)
    | builtin "write" [V.Text key, value] = (Store.write (key, V.toString value); V.Nothing)
    | builtin "log" [value] = V.Number (log (V.toString value))
    | builtin name _ = raise V.Error ("wrong arguments for " ^ name)

  fun runScript source =
    let fun entry name = (name, ref (V.Function (builtin name)))
    in
      Evaluator.run (map entry ["print", "length", "read", "write", "log"])
                    (Parser.parse (String.concatWith "\n" source))
    end
    handle Syntax.Error {line, message} =>
             print (concat ["line ", Int.toString line, ": ", message, "\n"])
         | V.Error message => print ("error: " ^ message ^ "\n")
         | Evaluator.Returned _ => ()

  fun runPlugin {name, source} = (print ("[" ^ name ^ "]\n"); runScript source)
end
