(* A profile in the Chrome trace format, which Perfetto and chrome://tracing read. *)

structure ChromeTrace_ =
struct
  open Recorder_

  fun quote text =
    let
      fun escape c =
        if c = #"\"" orelse c = #"\\" orelse c < #" "
        then "\\u" ^ StringCvt.padLeft #"0" 4 (Int.fmt StringCvt.HEX (ord c))
        else str c
    in "\"" ^ String.translate escape text ^ "\"" end

  fun write (say : string list -> unit) =
    let
      fun each writeOne xs =
        ignore (foldl (fn (x, comma) => (say [comma]; writeOne x; ",\n")) "\n" xs)
      fun writeEvent {name, start, length} =
        say ["{\"name\":", quote name, ",\"ph\":\"X\",\"pid\":1,\"tid\":1,\"ts\":",
             thousandths start, ",\"dur\":", thousandths length, "}"]
      fun writeFunction ({name, calls, own, ...} : function) =
        say ["{\"name\":", quote name, ",\"calls\":", Int.toString (!calls),
             ",\"self\":", thousandths (!own), "}"]
      val (events, functions) = (allEvents (), allFunctions ())
    in
      say ["{\"traceEvents\":["];
      each writeEvent (sortBy (fn (a : event, b : event) => #start a < #start b) events);
      say ["],\n\"otherData\":{\"shortestEvent\":", thousandths (!shortest), ",\"functions\":["];
      each writeFunction functions;
      say ["]}}\n"]
    end
end
