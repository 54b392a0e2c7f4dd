"""A program pays for no part of the aspect machinery that it does not use."""
from driver.workspace import LEVELS, WorkspaceTest

# The runtime's entry points, and the names that the code generator gives to its own loads.
LABELS = ("polyaml_label_", "polyaml_pointcut_")
ADVICE = ("polyaml_advice_", "adviceEpoch")
FRAMES = ("frames",)
DISABLING = ("adviceDisabled",)
MACHINERY = LABELS + ADVICE + FRAMES + DISABLING

# The input comes from outside, so that the optimiser can't run the program itself.
PLAIN = """
val input = length (CommandLine.arguments ()) + 10
fun fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
fun twice f x = f (f x)
fun outer n = let fun inner m = fib m + n in twice inner (n mod 3) handle Overflow => 0 end
"""
MAIN = "val () = print (Int.toString (outer input + fib input))\n"
STATIC_ADVICE = """
val calls = ref 0
advice before {fib} (n, _, _) = (calls := !calls + 1; n)
advice after {fib, outer} (result, _, _) = result + !calls mod 2
"""
DYNAMIC_ADVICE = """
fun watch (watched : pc (T, T)) =
  let advice before stable watched (_, stack, _) =
    disable (stkcase stack of _ :: any (_, name) :: _ => print name | _ => ignore (fib 2))
  in () end
val choices = [{fib} : (T, T), {outer} : (T, T), {twice} : (T, T)]
val () = app watch (List.take (choices, input mod 4))
"""


class UnusedCostsTest(WorkspaceTest):
    def mentions(self, name: str, text: str, level: str) -> set[str]:
        code = self.polyaml("build", level, "--emit=llvm", self.write(name, text), "-o", "-").stdout
        self.assertIn("define ", code)
        return {word for word in MACHINERY if word in code}

    def test_a_program_without_advice_has_no_label_frame_or_advice_test(self) -> None:
        for name in ("plain.sml", "plain.paml"):
            for level in LEVELS:
                with self.subTest(name=name, level=level):
                    self.assertEqual(self.mentions(name, PLAIN + MAIN, level), set())

    def test_dynamic_advice_has_them_all(self) -> None:
        """Without this, a change of names would leave the other tests with nothing to find."""
        for level in LEVELS:
            with self.subTest(level):
                found = self.mentions("dynamic.paml", PLAIN + DYNAMIC_ADVICE + MAIN, level)
                self.assertEqual(found, set(MACHINERY))

    def test_known_advice_is_woven_when_optimising(self) -> None:
        text = PLAIN + STATIC_ADVICE + MAIN
        self.assertEqual(self.mentions("static.paml", text, "-O2"), set())
        self.assertLessEqual(set(ADVICE), self.mentions("static.paml", text, "-O0"))
