#!/usr/bin/env python3
"""Times programs as compiled by PolyAML, by Poly/ML and, if it is on the PATH, by MLton.

A program is one file that defines `Main.doit : int -> unit`, whose argument scales the work. The
files of its folder whose names start with _ come before it. A .paml program is timed against the
.sml file of the same name, in which the advice is written by hand.
"""
import argparse
import json
import platform
import shutil
import statistics
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
sys.path.insert(0, str(BENCH.parent / "test"))

from harness import process
from harness.compiler import POLYAML
from harness.report import Failure, print_failure, require_same, require_status

TIMEOUT_SECONDS = 600
START_UP_RUNS = 200


@dataclass(frozen=True)
class Compiler:
    name: str
    entry: str  # the file in entry/ that starts a program
    command: Callable[[Path, Path], process.Command]  # from the source and the executable


OURS = Compiler("PolyAML", "direct.sml", lambda source, out: [POLYAML, "build", source, "-o", out])
POLYML = Compiler("Poly/ML", "polyml.sml", lambda source, out: ["polyc", "-o", out, source])
MLTON = Compiler("MLton", "direct.sml", lambda source, out: [
    "mlton", "-default-type", "int64", "-default-type", "word64", "-output", out, source])

# Named ways to build one benchmark. Ratios are of the first to each other.
Contenders = Mapping[str, tuple[Compiler, Path]]


@dataclass
class Measurement:
    build_seconds: float
    stripped_bytes: int
    run_seconds: list[float]
    peak_megabytes: int = 0

    @property
    def median(self) -> float:
        return statistics.median(self.run_seconds)


Row = dict[str, Measurement]


def succeed(what: str, command: process.Command, folder: Path) -> process.Outcome:
    outcome = process.run(command, folder, timeout=TIMEOUT_SECONDS)
    require_status(what, outcome, 0)
    return outcome


def build(compiler: Compiler, program: Path, executable: Path) -> Measurement:
    parts = [*sorted(program.parent.glob("_*.sml")), program, BENCH / "entry" / compiler.entry]
    source = executable.with_suffix(program.suffix)
    source.write_bytes(b"\n;\n".join(part.read_bytes() for part in parts))
    built = succeed(f"building with {compiler.name}", compiler.command(source, executable),
                    program.parent)
    succeed("strip", ["strip", executable], program.parent)
    return Measurement(built.seconds, executable.stat().st_size, [])


def measure(contenders: Contenders, runs: int, scale: int) -> Row:
    """The contenders take turns, so that a change in the machine's load falls on all alike."""
    with tempfile.TemporaryDirectory(prefix="polyaml-bench-") as scratch:
        executables = {name: Path(scratch, f"program{i}") for i, name in enumerate(contenders)}
        row = {name: build(*contenders[name], executables[name]) for name in contenders}
        expected = None
        for _ in range(runs):
            for name, (_, program) in contenders.items():
                outcome = succeed(name, [executables[name], str(scale)], program.parent)
                expected = outcome.stdout if expected is None else expected
                require_same(f"the output of {name}", expected, outcome.stdout, next(iter(row)))
                row[name].run_seconds.append(outcome.seconds)
                row[name].peak_megabytes = max(row[name].peak_megabytes, outcome.peak_megabytes)
        return row


def ratios(row: Row) -> dict[str, float]:
    first, *others = row
    return {name: row[first].median / row[name].median for name in others}


def geometric_means(rows: Mapping[str, Row]) -> dict[str, float]:
    table = [ratios(row) for row in rows.values()]
    return {name: statistics.geometric_mean(each[name] for each in table) for name in table[0]}


def print_table(lines: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*lines)]
    for first, *others in lines:
        print(first.ljust(widths[0]), *map(str.rjust, others, widths[1:]), sep="   ")
    print()


def print_times(title: str, rows: Mapping[str, Row]) -> None:
    means = geometric_means(rows)
    names = list(next(iter(rows.values())))
    print_table([
        [title, *(f"{name} (s)" for name in names), *(f"ratio to {name}" for name in means)],
        *([program, *(f"{each.median:.3f}" for each in row.values()),
           *(f"{ratio:.2f}" for ratio in ratios(row).values())] for program, row in rows.items()),
        ["geometric mean", *[""] * len(names), *(f"{mean:.2f}" for mean in means.values())]])


def print_hello(row: Row) -> None:
    print_table([
        ["hello world", "build (s)", "stripped (kB)", "start-up (ms)"],
        *([name, f"{each.build_seconds:.2f}", f"{each.stripped_bytes / 1000:.0f}",
           f"{each.median * 1000:.2f}"] for name, each in row.items())])


def programs_in(folder: Path) -> list[Path]:
    return [path.absolute() for path in sorted(folder.iterdir())
            if path.suffix == ".paml" or path.suffix == ".sml" and not path.name.startswith("_")
            and not path.with_suffix(".paml").exists()]


def select(names: Sequence[str], parser: argparse.ArgumentParser) -> list[Path]:
    ours = {path.stem: path for folder in (BENCH / "programs", BENCH / "advice", BENCH)
            for path in programs_in(folder)}
    chosen = []
    for name in names or ours:
        if name in ours or Path(name).is_file():
            chosen.append(ours.get(name, Path(name).absolute()))
        elif Path(name).is_dir():
            chosen += programs_in(Path(name))
        else:
            parser.error(f"{name} is not a file, a folder or one of {', '.join(ours)}")
    return chosen


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="a benchmark's name, a program or a folder of them (default: all)")
    parser.add_argument("--runs", type=positive, default=5,
                        help="how many runs the median is taken from (default: 5)")
    parser.add_argument("--scale", type=positive, default=1,
                        help="the argument of Main.doit (default: 1)")
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write every figure here")
    options = parser.parse_args()
    compilers = [OURS, POLYML, *([MLTON] if shutil.which("mlton") else [])]

    groups: dict[str, dict[str, Row]] = {"programs": {}, "advice": {}, "hello": {}}
    failed = []
    for program in select(options.names, parser):
        print(f"timing {program.stem}", file=sys.stderr)
        group, runs = "programs", options.runs
        contenders = {compiler.name: (compiler, program) for compiler in compilers}
        if program == BENCH / "hello.sml":
            group, runs = "hello", START_UP_RUNS
        elif program.suffix == ".paml":
            group = "advice"
            contenders = {"woven": (OURS, program), "by hand": (OURS, program.with_suffix(".sml"))}
        try:
            groups[group][program.stem] = measure(contenders, runs, options.scale)
        except (Failure, OSError) as failure:
            print_failure(program.stem, failure)
            failed.append(program.stem)

    timed = {title: groups[title] for title in ("programs", "advice") if groups[title]}
    for title, rows in timed.items():
        print_times(title, rows)
    for row in groups["hello"].values():
        print_hello(row)
    if failed:
        print("failed, and left out of the means: " + ", ".join(failed))
    if options.json:
        report = {"machine": platform.platform(), "scale": options.scale, "failed": failed,
                  "geometric_means": {name: geometric_means(rows) for name, rows in timed.items()},
                  **groups}
        options.json.write_text(json.dumps(report, indent=2, default=asdict) + "\n")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
