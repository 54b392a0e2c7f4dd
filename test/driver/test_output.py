"""What `polyaml build` writes, and where."""
from driver.workspace import HELLO, ILL_TYPED, WorkspaceTest
from harness.process import decode

ELF_MAGIC = "\x7fELF"
# The beginning of each kind of output, or a line that it must have.
SIGNS = {
    "exe": "^" + ELF_MAGIC,
    "obj": "^" + ELF_MAGIC + r"(?s:.){12}\x01",  # of type ET_REL
    "asm": r"(?m)^\s+\.globl\s",
    "llvm": r"(?m)^define ",
    "core": r"(?m)^format \d+",
}


class OutputTest(WorkspaceTest):
    def setUp(self) -> None:
        super().setUp()
        self.source = self.write("hello.sml", HELLO)

    def read(self, name: str) -> str:
        return decode((self.folder / name).read_bytes())

    def test_each_level_makes_an_executable(self) -> None:
        for options in (["-O0"], ["-O1"], ["-O2"], ["-O3"], ["-g"]):
            with self.subTest(options):
                self.polyaml("build", *options, self.source, "-o", options[0][1:])
                self.assertEqual(self.execute(options[0][1:]).stdout, "hello\n")

    def test_each_kind_goes_to_a_file(self) -> None:
        for kind, sign in SIGNS.items():
            with self.subTest(kind):
                outcome = self.polyaml("build", f"--emit={kind}", self.source, "-o", kind)
                self.assertRegex(self.read(kind), sign)
                self.assertEqual(outcome.stdout, "")

    def test_each_kind_goes_to_standard_output(self) -> None:
        for kind, sign in SIGNS.items():
            with self.subTest(kind):
                outcome = self.polyaml("build", f"--emit={kind}", self.source, "-o", "-")
                self.assertRegex(outcome.stdout, sign)
        self.assertEqual(self.files(), [self.source])

    def test_printed_core_compiles(self) -> None:
        self.polyaml("build", "--emit=core", self.source, "-o", "hello.fa")
        self.assertEqual(self.polyaml("run", "hello.fa").stdout, "hello\n")

    def test_a_build_replaces_an_earlier_output(self) -> None:
        self.polyaml("build", self.source, "-o", self.write("out", "earlier"))
        self.assertEqual(self.execute("out").stdout, "hello\n")
        self.assertEqual(self.files(), [self.source, "out"])

    def test_a_failed_build_leaves_an_earlier_output(self) -> None:
        bad, out = self.write("bad.sml", ILL_TYPED), self.write("out", "earlier")
        for kind in SIGNS:
            with self.subTest(kind):
                self.polyaml("build", f"--emit={kind}", bad, "-o", out, status=1)
                self.assertEqual(self.read(out), "earlier")
        self.assertEqual(self.files(), [bad, self.source, out])

    def test_a_failed_link_leaves_an_earlier_output(self) -> None:
        outcome = self.polyaml("build", self.source, "-o", self.write("out", "earlier"), status=1,
                               TMPDIR=str(self.folder / "absent"))
        self.assertIn("cannot link the program: no temporary folder", outcome.stderr)
        self.assertEqual(self.read("out"), "earlier")

    def test_a_source_file_is_never_overwritten(self) -> None:
        outcome = self.polyaml("build", self.source, "-o", "./hello.sml", status=1)
        self.assertIn("the output `./hello.sml` is a source file of this program", outcome.stderr)
        self.assertEqual(self.read(self.source), HELLO)

    def test_an_output_that_cannot_be_written_is_named(self) -> None:
        # Permissions would not stop root, so these fail for other reasons.
        self.write("folder/file", "")
        for kind in SIGNS:
            for out in ("absent/out", "folder", "folder/file/out"):
                with self.subTest(kind=kind, out=out):
                    outcome = self.polyaml("build", f"--emit={kind}", self.source, "-o", out,
                                           status=1)
                    self.assertRegex(outcome.stderr, f"^polyaml: error: cannot write `{out}`: .+$")
        self.assertEqual(self.files(), ["folder", self.source])

    def test_paths_are_not_read_by_a_shell(self) -> None:
        for name in ("two words", "it's \"quoted\"", "$(touch x);`touch x`&|*?", "100%", "@größe"):
            with self.subTest(name):
                source = self.write(f"{name}/{name}.sml", HELLO)
                self.polyaml("build", source, "-o", f"{name}/{name}")
                self.assertEqual(self.execute(f"{name}/{name}").stdout, "hello\n")
                self.assertEqual(self.polyaml("run", source).stdout, "hello\n")
        self.assertNotIn("x", self.files())
