"""A test case with an empty folder to run the compiler in."""
import tempfile
import unittest
from pathlib import Path

from harness import compiler, process
from harness.process import Outcome

HELLO = 'val () = print "hello\\n"\n'
ILL_TYPED = 'val fine = 1\nval wrong = fine + "one"\n'
LEVELS = ("-O0", "-O2")


class WorkspaceTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="polyaml-")))

    def write(self, name: str, text: str) -> str:
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        return name

    def files(self) -> list[str]:
        return sorted(path.name for path in self.folder.iterdir())

    def polyaml(self, *arguments: str, status: int = 0, **environment: str) -> Outcome:
        return self.ended_with(status, compiler.polyaml(arguments, self.folder, **environment))

    def execute(self, name: str, status: int = 0, **environment: str) -> Outcome:
        outcome = process.run([self.folder / name], self.folder, environment=environment)
        return self.ended_with(status, outcome)

    def ended_with(self, status: int, outcome: Outcome) -> Outcome:
        self.assertEqual(outcome.status, status, f"{outcome.ending()}\n{outcome.stderr}")
        return outcome
