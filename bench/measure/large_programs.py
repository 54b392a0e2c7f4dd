"""Generated programs of any length, for timing the compiler itself."""
from pathlib import Path

from harness.compiler import POLYAML
from harness.process import Command
from measure.timing import Contender, Measurement

# A group, a command of the compiler, and the lengths that it is timed at.
COMPILING = [("compiling", ["check"], (100_000, 10_000)),
             ("compiling", ["build", "-O0"], (100_000, 10_000)),
             ("compiling", ["build", "-O2"], (100_000, 10_000)),
             ("effects", ["effects"], (20_000,))]

MODULE = """\
structure M{n} =
struct
  datatype shape = Dot of int | Line of shape * shape | Lazy of unit -> shape
  exception Bad of string
  val (visits, hooks) = (ref {n}, ref [fn (n : int) => n])
  fun size (Dot n) = (visits := !visits + n; 1)
    | size (Line (left, right)) = size left + size right
    | size (Lazy make) = size (make ())
  fun grow 0 = Dot {n}
    | grow n = if n < 0 then raise Bad "negative" else Line (Lazy (fn () => grow (n - 1)), Dot n)
  fun table n = Array.tabulate (n, fn i => {{key = Int.toString i, value = i * {n}}})
  fun total rows = Array.foldl (fn ({{key, value}}, sum) => String.size key + value + sum) 0 rows
  fun register hook = hooks := hook :: !hooks
  fun run n =
    (register (fn m => m + M{before}.run (n - 1));
     if n <= 0 then 0
     else foldl (fn (hook, sum) => hook sum mod 1009) (size (grow n) + total (table n)) (!hooks))
    handle Bad _ => ~1
end
val () = print (Int.toString (M{n}.run (length (CommandLine.arguments ()))))
"""
ASPECT = """\
val (calls, depth) = (ref 0, ref 0)
advice before stable any (_, _, _) = calls := !calls + 1
advice around (named "*.run") (x, _, _) =
  (depth := !depth + 1; proceed x before depth := !depth - 1)
"""


def program_of(lines: int) -> str:
    count = lines // MODULE.count("\n")
    return "structure M0 = struct fun run (n : int) = n end\n" + "".join(
        MODULE.format(n=n, before=n // 2) for n in range(1, count + 1))


def compiling(lines: int, command: str, *flags: str) -> Contender:
    def prepare(scratch: Path) -> tuple[Command, Measurement]:
        source = scratch / "large.paml"
        source.write_text(program_of(lines) + ASPECT * (command == "effects"))
        output: Command = ["-o", scratch / "large"] if command == "build" else []
        return [POLYAML, command, source, *flags, *output], Measurement(0, takes_scale=False)
    return prepare
