"""Dependency files, and faults that no file test can hold."""
from driver.workspace import HELLO, ILL_TYPED, WorkspaceTest


class DepfileTest(WorkspaceTest):
    def test_it_names_each_of_the_users_files(self) -> None:
        self.write("my parts/used.sml", HELLO)
        self.write("main.sml", 'use "my parts/used.sml";')
        self.write("trace.paml", "advice before any (x, _, _) = x")
        project = self.write("all.mlb", "$(SML_LIB)/basis/basis.mlb main.sml")
        self.polyaml("build", project, "--aspect", "trace.paml", "-o", "out", "--depfile", "out.d")
        rule = (self.folder / "out.d").read_text().replace(" \\\n ", "").splitlines()[0]
        self.assertEqual(rule, r"out: all.mlb main.sml my\ parts/used.sml trace.paml")

    def test_a_failed_build_writes_none(self) -> None:
        source = self.write("bad.sml", ILL_TYPED)
        self.polyaml("build", source, "-o", "out", "--depfile", "out.d", status=1)
        self.assertEqual(self.files(), [source])


class UnfinishedSourceTest(WorkspaceTest):
    def test_an_unclosed_comment(self) -> None:
        for name in ("open.sml", "open.mlb"):
            outcome = self.polyaml("check", self.write(name, "\n(* (* *)"), status=1)
            self.assertIn(name + ":2:1: error: " "this comment is never closed", outcome.stderr)

    def test_nesting_past_the_limit(self) -> None:
        source = self.write("deep.sml", "val x = " + "(" * 30000 + "1" + ")" * 30000)
        outcome = self.polyaml("check", source, status=1)
        self.assertIn("this is nested more than 20000 levels deep", outcome.stderr)
