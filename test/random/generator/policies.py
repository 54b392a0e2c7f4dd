"""Programs that are nothing but history policies and a trace of events.

The interpreter keeps the whole history and compiled code an automaton, so their agreement on these
is Theorem 7 of the temporal aspects paper.
"""
import random

from generator.grammar import Generator
from generator.program import Source

FUNCTIONS = ("a", "b", "c", "d")
PRELUDE = """\
fun a (n : int) = print "a" and b (n : int) = print "b" and c (n : int) = print "c"
fun d n = (print "d"; a n)
val chosen = if null (CommandLine.arguments ()) then {b} : (int, unit) else {c}
"""


def functions(g: Generator) -> str:
    return "{" + ", ".join(g.random.sample(FUNCTIONS, g.pick([1, 1, 1, 2]))) + "}"


def atom(g: Generator, depth: int) -> str:
    return g.pick([
        "any", "any", "chosen", *[functions(g)] * 5, f"(any except {functions(g)})",
        f"({functions(g)} where (fn n => n > {g.between(0, 2)}))", "({a} within {d})",
        *([f"({functions(g)} following [ {expression(g, 1)} ])"] if depth > 1 else [])])


def expression(g: Generator, depth: int) -> str:
    if depth == 0:
        return "()" if g.chance(0.05) else atom(g, depth) + g.pick(["", "", "*", "+", "?"])
    parts = [atom(g, depth) if g.chance(0.3) else expression(g, depth - 1)
             for _ in range(g.between(1, 3))]
    return f"({g.pick([' ', ' ', ' | ']).join(parts)}){g.pick(['', '', '*', '+', '?'])}"


def policy(g: Generator, name: str = "") -> str:
    pattern = g.pick(["{}", "any* {}", "any* {}", "any* {} any*"]).format(
        expression(g, g.between(0, 2)))
    pointcut = f"({functions(g)} following [ {pattern} ])"
    shown = f'print "[{g.fresh("")}]"'
    time, body = g.pick([("before stable", shown), ("after stable", shown), ("around", shown),
                         ("around", f"({shown}; proceed x; proceed (x + 1))")])
    return f"advice {name} {time} {pointcut} (x, _, _) = {body}"


def trace(g: Generator) -> str:
    calls = [f"{g.pick(FUNCTIONS)} {g.between(0, 3)}" for _ in range(g.between(3, 25))]
    return "(" + "; ".join(f"disable {call}" if g.chance(0.03) else call for call in calls) + ")"


def generate(seed: int, is_short: bool) -> Source:
    g = Generator(random.Random(seed))
    lines = [PRELUDE]
    removable: list[str] = []
    for _ in range(3 if is_short else 6):
        choice = g.random.random() if g.has("advice values") else 0
        if choice < 0.5:
            lines.append(policy(g))
        elif choice < 0.7:
            removable.append(g.fresh("p"))
            lines.append(policy(g, removable[-1]))
        elif choice < 0.9 or not removable:
            scope = g.pick(["during", "during", "lexically"])
            lines.append(f"val () = {scope} ({policy(g)}) do {trace(g)}")
        else:
            lines.append(f"val () = {g.pick(['Advice.remove {}', '{} << ()'])}"
                         .format(g.pick(removable)))
        lines.append(f'val () = ({trace(g)}; print "\\n")')
    return Source(".paml", "\n".join(lines) + "\n")
