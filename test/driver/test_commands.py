"""Exit statuses, and what passes between the command line and the program."""
from driver.workspace import HELLO, ILL_TYPED, WorkspaceTest

COMMANDS = (["check"], ["eval"], ["run"], ["build", "-o", "out"])
RUNNERS = ("run", "eval")


class StatusTest(WorkspaceTest):
    def test_a_good_program_gives_0_and_no_message(self) -> None:
        source = self.write("hello.sml", HELLO)
        for command in COMMANDS:
            with self.subTest(command):
                outcome = self.polyaml(*command, source)
                self.assertEqual(outcome.stdout, "hello\n" if command[0] in RUNNERS else "")
                self.assertEqual(outcome.stderr, "")

    def test_a_rejected_program_gives_1_and_does_not_start(self) -> None:
        source = self.write("bad.sml", HELLO + ILL_TYPED)
        for command in COMMANDS:
            with self.subTest(command):
                outcome = self.polyaml(*command, source, status=1)
                self.assertRegex(outcome.stderr, r"^bad\.sml:3:\d+: error: .*\n.*val wrong.*\n.*\^")
                self.assertEqual(outcome.stdout, "")

    def test_a_warning_does_not_reject(self) -> None:
        outcome = self.polyaml("run", self.write("partial.sml", "fun f 0 = 0\n" + HELLO))
        self.assertRegex(outcome.stderr, r"^partial\.sml:1:\d+: warning: ")
        self.assertEqual(outcome.stdout, "hello\n")

    def test_bad_usage_gives_2(self) -> None:
        source = self.write("hello.sml", HELLO)
        for line in ("", "compile hello.sml", "check", "check --fast hello.sml",
                     "check hello.sml -- argument", "build hello.sml -o",
                     "build -O7 hello.sml -o out", "build --emit=pdf hello.sml -o out"):
            with self.subTest(line):
                self.assertRegex(self.polyaml(*line.split(), status=2).stderr, "^polyaml: error: ")
        self.assertEqual(self.files(), [source])

    def test_bad_usage_says_what_is_wrong(self) -> None:
        for line, message in (("check", "name at least one source file"),
                              ("bild hello.sml", "`bild` is not a command")):
            with self.subTest(line):
                self.assertIn(message, self.polyaml(*line.split(), status=2).stderr)

    def test_help_lists_the_commands(self) -> None:
        text = self.polyaml("--help").stdout
        for command in COMMANDS:
            self.assertIn(command[0], text)

    def test_a_missing_input_is_named(self) -> None:
        for command in COMMANDS:
            for name in ("absent.sml", "absent.fa"):
                with self.subTest(command=command, name=name):
                    self.assertIn(f"error: cannot read `{name}`: No such file",
                                  self.polyaml(*command, name, status=1).stderr)

    def test_a_core_file_stands_alone(self) -> None:
        files = self.write("whole.fa", "format 1"), self.write("hello.sml", HELLO)
        self.assertIn("`whole.fa` is a whole program, so no other file can go with it",
                      self.polyaml("check", *files, status=1).stderr)


class RunTest(WorkspaceTest):
    def test_arguments_reach_the_program_unchanged(self) -> None:
        source = self.write(
            "echo.sml", 'val () = app (fn a => print ("<" ^ a ^ ">")) (CommandLine.arguments ())')
        arguments = ["plain", "two words", "", "-O2", "--help", "--", "$HOME;*", "[a,b]"]
        for command in RUNNERS:
            with self.subTest(command):
                self.assertEqual(self.polyaml(command, source, "--", *arguments).stdout,
                                 "".join(f"<{argument}>" for argument in arguments))

    def test_the_exit_status_is_the_programs(self) -> None:
        source = self.write("fail.sml", HELLO + "val _ = OS.Process.exit OS.Process.failure")
        for command in RUNNERS:
            with self.subTest(command):
                outcome = self.polyaml(command, source, status=1)
                self.assertEqual((outcome.stdout, outcome.stderr), ("hello\n", ""))

    def test_an_uncaught_exception_is_reported_after_the_output(self) -> None:
        source = self.write("raise.sml", HELLO + 'val _ = raise Fail "the reason"')
        for command in RUNNERS:
            with self.subTest(command):
                outcome = self.polyaml(command, source, status=1)
                self.assertEqual(outcome.stdout, "hello\n")
                self.assertRegex(outcome.stderr, "Fail.*the reason")

    def test_files_make_one_program_in_order(self) -> None:
        first = self.write("z.sml", 'val greeting = "hello"')
        second = self.write("a.paml", "println greeting")
        self.assertEqual(self.polyaml("run", first, second).stdout, "hello\n")
        self.polyaml("check", second, first, status=1)

    def test_run_leaves_no_file_behind(self) -> None:
        self.polyaml("run", self.write("hello.sml", HELLO))
        self.assertEqual(self.files(), ["hello.sml"])

    def test_a_program_that_cannot_start_is_reported(self) -> None:
        # A linker that succeeds and leaves an empty file.
        linker = self.write("tools/cc", '#!/bin/sh\nwhile [ "$1" != -o ]; do shift; done\n: >"$2"')
        (self.folder / linker).chmod(0o755)
        outcome = self.polyaml("run", self.write("hello.sml", HELLO), status=1,
                               PATH=str(self.folder / "tools"))
        self.assertIn("cannot run the program: Permission denied", outcome.stderr)
