"""A compiled program takes a closed pipe and a full disk as errors."""
import os
import subprocess

from driver.workspace import HELLO, WorkspaceTest

ENDLESS = 'fun yes () = (print "yes\\n"; yes ())\nval () = yes ()\n'
UNFLUSHED = 'val () = TextIO.output (TextIO.stdOut, "lost")\n'


class OutputFaultsTest(WorkspaceTest):
    def complaint(self, text: str, output: int) -> str:
        self.polyaml("build", self.write("main.sml", text), "-o", "main")
        ended = subprocess.run([self.folder / "main"], stdout=output, stderr=subprocess.PIPE,
                               text=True, timeout=60)
        os.close(output)
        self.assertEqual(ended.returncode, 1)
        return ended.stderr

    def test_a_closed_pipe(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        self.assertIn("Broken pipe", self.complaint(ENDLESS, writer))

    def test_a_full_disk(self) -> None:
        for text in (ENDLESS, HELLO, UNFLUSHED):
            with self.subTest(text):
                full = os.open("/dev/full", os.O_WRONLY)
                self.assertIn("No space left", self.complaint(text, full))

    def test_a_program_can_handle_a_full_disk(self) -> None:
        text = ('val out = TextIO.openOut "/dev/full"\n'
                'val () = (TextIO.output (out, "x"); TextIO.closeOut out)\n'
                '         handle IO.Io _ => print "full"\n')
        self.assertEqual(self.polyaml("run", self.write("main.sml", text)).stdout, "full")
