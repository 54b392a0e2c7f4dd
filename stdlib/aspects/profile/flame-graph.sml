(* A profile as one page of HTML: a flame graph, and a table of the functions. *)

structure FlameGraph_ =
struct
  open Recorder_

  val head =
    "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>Profile</title>\n<style>\n\
    \body { font: 14px system-ui, sans-serif; margin: 1.5em; color: #222; background: #fff }\n\
    \.call { float: left; overflow: hidden }\n\
    \.call > b { display: block; height: 22px; font: 13px/22px monospace; text-indent: 4px;\n\
    \  white-space: nowrap; overflow: hidden; text-overflow: ellipsis; cursor: pointer;\n\
    \  box-shadow: inset -1px -1px #fff }\n\
    \.call > b:hover { filter: brightness(.9) }\n\
    \.zoomed { width: 100% !important }\n\
    \.call:has(> .zoomed) > .call:not(.zoomed) { display: none }\n\
    \table { clear: both; border-spacing: 0; padding-top: 1.5em }\n\
    \th, td { padding: 2px 1em 2px 0; text-align: right }\n\
    \th:last-child, td:last-child { text-align: left; padding-left: 1em }\n\
    \</style>\n<h1>Profile</h1>\n\
    \<p>Each bar is as wide as its time, and stands over what it calls. Click one to zoom.</p>\n"

  val script =
    "<script>\n\
    \addEventListener('click', event => {\n\
    \  let call = event.target.closest('.call');\n\
    \  if (!call) return;\n\
    \  document.querySelectorAll('.zoomed').forEach(each => each.classList.remove('zoomed'));\n\
    \  for (; call; call = call.parentElement.closest('.call')) call.classList.add('zoomed');\n\
    \});\n</script>\n</html>\n"

  val escape =
    String.translate (fn #"<" => "&lt;" | #">" => "&gt;" | #"&" => "&amp;" | #"\"" => "&quot;"
                       | #"'" => "&#39;" | c => str c)
  fun milliseconds n = thousandths (n div 1000)
  fun hue name = Int.toString (CharVector.foldl (fn (c, h) => (31 * h + ord c) mod 53) 0 name)

  datatype bar = Bar of {name : string, calls : int, total : int, below : bar list}
  fun totalOf (Bar {total, ...}) = total
  fun barOf (node as Node {calls, own, children, ...}) =
    let val below = sortBy (fn (a, b) => totalOf a > totalOf b) (map barOf (!children))
    in
      Bar {name = nameOf node, calls = !calls, below = below,
           total = foldl (fn (bar, sum) => sum + totalOf bar) (!own) below}
    end

  fun write (say : string list -> unit) =
    let
      val functions = allFunctions ()
      val top = barOf root
      (* Browsers stop nesting elements at about 500 levels. *)
      val maxLevel = 400
      fun isVisible bar = totalOf bar >= totalOf top div 100000
      fun writeBar (level, outer) (Bar {name, calls, total, below}) =
        (say ["<div class=\"call\" style=\"width:",
              thousandths (floor (1E5 * real total / real (Int.max (1, outer)))),
              "%\"><b style=\"background:hsl(", hue name, " 90% 72%)\" title=\"", escape name, ": ",
              milliseconds total, " ms", if level = 0 then "" else ", calls: " ^ Int.toString calls,
              "\">", escape name, "</b>\n"];
         if level < maxLevel then app (writeBar (level + 1, total)) (List.filter isVisible below)
         else ();
         say ["</div>"])
      fun writeRow ({name, calls, own, ...} : function) =
        say ["<tr><td>", milliseconds (!own), "<td>", Int.toString (!calls), "<td>", escape name,
             "\n"]
    in
      say [head];
      writeBar (0, totalOf top) top;
      say ["\n<table>\n<tr><th>Own time (ms)<th>Calls<th>Function\n"];
      app writeRow functions;
      say ["</table>\n", script]
    end
end
