"""Diagnostics on a terminal, and as JSON."""
import json
import os
import pty
import subprocess

from driver.workspace import HELLO, ILL_TYPED, WorkspaceTest
from harness.compiler import POLYAML

ESCAPE = "\033["


class TerminalTest(WorkspaceTest):
    def start(self, *arguments: str, **environment: str) -> tuple[subprocess.Popen[bytes], int]:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        child = subprocess.Popen(
            [POLYAML, *arguments], cwd=self.folder, stderr=terminal,
            env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment})
        self.addCleanup(child.kill)
        os.close(terminal)
        return child, screen

    def shown(self, **environment: str) -> str:
        child, screen = self.start("check", self.write("main.sml", ILL_TYPED), **environment)
        self.assertEqual(child.wait(), 1)
        return os.read(screen, 4096).decode()

    def test_a_terminal_gets_colour(self) -> None:
        self.assertIn(ESCAPE + "1;31merror:", self.shown())

    def test_colour_can_be_refused(self) -> None:
        for setting in ({"NO_COLOR": "1"}, {"TERM": "dumb"}):
            shown = self.shown(**setting)
            self.assertIn("main.sml:2:20: error:", shown)
            self.assertNotIn(ESCAPE, shown)

    def test_a_file_gets_none(self) -> None:
        outcome = self.polyaml("check", self.write("main.sml", ILL_TYPED), status=1, TERM="xterm")
        self.assertNotIn(ESCAPE, outcome.stderr)

    def test_a_long_build_shows_its_phase_and_then_erases_it(self) -> None:
        # The compiler waits for this file's text for as long as we like.
        os.mkfifo(self.folder / "main.sml")
        child, screen = self.start("check", "main.sml")
        self.assertEqual(os.read(screen, 4096), b"polyaml: reading...")
        (self.folder / "main.sml").write_text(HELLO)
        self.assertEqual(child.wait(), 0)
        self.assertRegex(os.read(screen, 4096), rb"^\r {19}\r")


class JsonTest(WorkspaceTest):
    def test_check_reports_places_notes_and_hints(self) -> None:
        text = 'val length = 1\nval a = lenght\nval b = if true then 1 else "é"\n'
        outcome = self.polyaml("check", "--format=json", self.write("main.sml", text), status=1)
        self.assertEqual(outcome.stderr, "")
        spelling, clash = json.loads(outcome.stdout)["diagnostics"]
        self.assertEqual(spelling["hints"], ["did you mean `length`?"])
        self.assertEqual(
            [clash[key] for key in ("severity", "file", "line", "column", "endLine", "endColumn")],
            ["error", "main.sml", 3, 29, 3, 32])
        self.assertEqual([(note["line"], note["column"]) for note in clash["notes"]], [(3, 22)])

    def test_check_reports_even_nothing(self) -> None:
        outcome = self.polyaml("check", "--format=json", self.write("main.sml", HELLO))
        self.assertEqual(json.loads(outcome.stdout), {"diagnostics": []})

    def test_run_keeps_standard_output_for_the_program(self) -> None:
        source = self.write("main.sml", HELLO + "fun partial 0 = 1\n")
        outcome = self.polyaml("run", "--format=json", source)
        self.assertEqual(outcome.stdout, "hello\n")
        self.assertEqual([each["severity"] for each in json.loads(outcome.stderr)["diagnostics"]],
                         ["warning"])

    def test_a_fault_without_a_place_has_no_file(self) -> None:
        outcome = self.polyaml("check", "--format=json", "absent.sml", status=1)
        self.assertNotIn("file", json.loads(outcome.stdout)["diagnostics"][0])
