"""What gdb shows of a program that was built with -g."""
import re

from driver.workspace import LEVELS, WorkspaceTest
from harness import process

PROGRAM = """fun greet name times =
  (print (name ^ Int.toString times);
   print "\\n")
fun welcome name = (greet name 2; print "welcomed\\n")
val () = welcome (CommandLine.name ())
"""
ASPECT = """advice audit before {greet} ((name, times), _, _) =
  (print name;
   (name, times + 1))
"""


class DebuggingTest(WorkspaceTest):
    def backtrace(self, level: str, place: str, *options: str) -> list[tuple[str, str]]:
        self.write("audit.paml", ASPECT)
        self.polyaml("build", "-g", level, self.write("main.sml", PROGRAM), *options, "-o", "main")
        outcome = process.run(["gdb", "-nx", "-batch", "-iex", "set debuginfod enabled off",
                               "-ex", f"break {place}", "-ex", "run", "-ex", "backtrace", "./main"],
                              self.folder)
        return re.findall(r"^#\d+ +(?:0x\w+ in )?(\S+) \(\) at (\S+ml:\d+)$", outcome.stdout, re.M)

    def test_it_stops_in_a_function(self) -> None:
        for level in LEVELS:
            for options in ((), ("--aspect", "audit.paml")):
                with self.subTest(level=level, options=options):
                    frames = self.backtrace(level, "main.sml:3", *options)
                    self.assertEqual(frames[:2],
                                     [("greet", "main.sml:3"), ("welcome", "main.sml:4")])

    def test_it_stops_in_advice(self) -> None:
        for level in LEVELS:
            with self.subTest(level):
                frames = self.backtrace(level, "audit.paml:2", "--aspect", "audit.paml")
                self.assertEqual(frames[0], ("audit", "audit.paml:2"))
                self.assertEqual([name for name, _ in frames[1:3]], ["greet", "welcome"])
