"""Reads and rewrites the comments in which a source file says what must happen to it."""
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from harness.process import decode, encode
from harness.report import Failure

SUFFIXES = (".paml", ".sml", ".mlb", ".fa")
REJECT = "(* <- reject *)"


def find_tests(roots: Iterable[Path]) -> list[Path]:
    """The tests in or under `roots`. A name that starts with `_` marks a part of another test."""
    files = (file for root in roots
             for file in (sorted(root.rglob("*")) if root.is_dir() else [root]))
    return [file.absolute() for file in files
            if file.suffix in SUFFIXES
            and not any(part.startswith("_") for part in file.parts[-2:])]


@dataclass
class FileTest:
    path: Path
    text: str

    @staticmethod
    def read(path: Path) -> "FileTest":
        return FileTest(path, decode(path.read_bytes()))

    def write(self) -> None:
        self.path.write_bytes(encode(self.text))

    def block(self, name: str) -> str | None:
        """The lines between `(* name:` and a line that starts with `*)`."""
        found = self._find_block(name)
        return found[1] if found else None

    def set_block(self, name: str, content: str) -> None:
        if content and not content.endswith("\n") or re.search(r"^\*\)", content, re.M):
            raise Failure(f"the `{name}:` block holds whole lines that do not start with `*)`, "
                          f"so it can't hold:\n{content}")
        if found := self._find_block(name):
            self.text = self.text[:found.start(1)] + content + self.text[found.end(1):]

    def settings(self, name: str) -> list[str]:
        """The value of each `(* name: value *)`."""
        return re.findall(rf"\(\* {name}: (.*?) \*\)", self.text)

    def number(self, name: str) -> int | None:
        found = re.search(rf"\(\* {name}: (\d+) ", self.text)
        return int(found[1]) if found else None

    def set_number(self, name: str, value: int) -> None:
        self.text = re.sub(rf"(?<=\(\* {name}: )\d+", str(value), self.text, count=1)

    def _find_block(self, name: str) -> re.Match[str] | None:
        return re.search(rf"\(\* {name}:\n(.*?)^\*\)", self.text, re.S | re.M)
