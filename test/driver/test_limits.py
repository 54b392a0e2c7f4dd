"""A program that runs out of stack or heap says so, and deep recursion does not run out."""
from driver.workspace import HELLO, LEVELS, WorkspaceTest

# No optimiser can turn this into a loop: each level has work left that depends on the result.
DESCEND = """
fun descend n = if n = 0 then 1 else (descend (n - 1) * 3 + n) mod 1000003
val () = print (Int.toString (descend (10000000 + length (CommandLine.arguments ()))) ^ "\\n")
"""
HOARD = """
fun hoard (n, kept) = if n = 0 then length kept else hoard (n - 1, Int.toString n :: kept)
val () = print (Int.toString (hoard (100000000, [])))
"""
HUGE_ARRAY = """
val cells = Array.tabulate (100000000, fn i => i)
val () = print (Int.toString (Array.foldl op + 0 cells))
"""


class LimitsTest(WorkspaceTest):
    def build(self, text: str, level: str) -> str:
        self.polyaml("build", level, self.write("program.sml", text), "-o", "program")
        return "program"

    def check_exhaustion(self, text: str, message: str, **limit: str) -> None:
        for level in LEVELS:
            with self.subTest(level):
                outcome = self.execute(self.build(HELLO + text, level), 1, **limit)
                self.assertIn(message, outcome.stderr)
                self.assertEqual(outcome.stdout, "hello\n")

    def test_recursion_goes_ten_million_deep(self) -> None:
        expected = 1
        for n in range(1, 10_000_001):
            expected = (expected * 3 + n) % 1000003
        for level in LEVELS:
            with self.subTest(level):
                self.assertEqual(self.execute(self.build(DESCEND, level)).stdout, f"{expected}\n")

    def test_stack_overflow(self) -> None:
        self.check_exhaustion(DESCEND, "stack overflow", POLYAML_STACK="16M")

    def test_a_full_heap(self) -> None:
        self.check_exhaustion(HOARD, "out of memory", POLYAML_HEAP="64M")

    def test_one_object_larger_than_the_heap(self) -> None:
        self.check_exhaustion(HUGE_ARRAY, "out of memory", POLYAML_HEAP="64M")
