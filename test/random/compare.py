#!/usr/bin/env python3
"""Checks that random programs do the same on the interpreter and as executables.

Program N depends only on N and the flags. One that fails is kept, and the report says how to run it
again.
"""
import argparse
import os
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from generator import policies, program
from harness.compiler import ROOT, Program, add_modes_option, require_output
from harness.report import JOBS, Failure, check_all, require_status


def compare(path: Path, modes: Sequence[str], scratch: Path) -> None:
    runs = Program(path).runs(modes, scratch)
    reference, expected = next(runs)
    if "uncaught exception" not in expected.stderr:
        require_status(reference, expected, 0)
    for name, outcome in runs:
        require_status(name, outcome, expected.status)
        require_output(name, "standard output", expected.stdout, outcome.stdout, reference)
        require_output(name, "standard error", expected.stderr, outcome.stderr, reference)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="the first program (default: 1)")
    parser.add_argument("--count", type=int, default=100, help="how many (default: 100)")
    parser.add_argument("--keep", type=Path, default=ROOT / "build/random", metavar="FOLDER",
                        help="where failing programs go (default: build/random)")
    parser.add_argument("--short", action="store_true", help="make programs of half the length")
    parser.add_argument("--policies", action="store_true", help="make only history policies")
    parser.add_argument("--print", action="store_true", help="only print the first program")
    parser.add_argument("--jobs", type=int, default=JOBS, help="how many programs run at a time")
    add_modes_option(parser)
    options = parser.parse_args()
    generate = policies.generate if options.policies else program.generate
    if options.print:
        print(generate(options.seed, options.short).text, end="")
        return 0

    def check(seed: int, scratch: Path) -> None:
        source = generate(seed, options.short)
        path = scratch / f"random-{seed}{source.suffix}"
        path.write_text(source.text)
        try:
            compare(path, options.modes, scratch)
        except Failure as failure:
            options.keep.mkdir(parents=True, exist_ok=True)
            kept = shutil.copy(path, options.keep)
            raise Failure(f"kept as {kept}; run it again with "
                          f"`{os.path.relpath(__file__)} --seed {seed} --count 1 "
                          f"{'--short ' * options.short}{'--policies ' * options.policies}"
                          f"--modes {','.join(options.modes)}`\n{failure}") from failure

    seeds = range(options.seed, options.seed + options.count)
    return check_all(seeds, check, lambda seed: f"program {seed}", options.jobs)


if __name__ == "__main__":
    sys.exit(main())
