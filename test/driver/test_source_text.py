"""Source files as other systems and editors save them."""
from driver.workspace import WorkspaceTest


class SourceTextTest(WorkspaceTest):
    def output_of(self, name: str, text: bytes) -> str:
        (self.folder / name).write_bytes(text)
        return self.polyaml("eval", name).stdout

    def test_lines_may_end_in_crlf(self) -> None:
        text = b'val s = "a\\\r\n  \\b"\r\nval () = print s\r\n'
        self.assertEqual(self.output_of("main.sml", text), "ab")

    def test_a_script_line_is_skipped(self) -> None:
        self.assertEqual(self.output_of("main.sml", b'#!/usr/bin/env polyaml\nprint "a"'), "a")

    def test_a_byte_order_mark_is_skipped(self) -> None:
        self.assertEqual(self.output_of("main.sml", b'\xef\xbb\xbfprint "a"'), "a")

    def test_bytes_that_are_not_utf8_may_be_in_strings_and_comments(self) -> None:
        text = b'(* \xe9 *) print (String.toString "\xe9")'
        self.assertEqual(self.output_of("main.sml", text), "\\233")

    def test_the_extension_has_any_case(self) -> None:
        self.assertEqual(self.output_of("MAIN.PAML", b"let n = 1 in printint n"), "1")

    def test_an_empty_file_is_a_program(self) -> None:
        self.assertEqual(self.output_of("main.sml", b""), "")
