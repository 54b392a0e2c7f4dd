"""Prints the figures."""
import statistics
from collections.abc import Mapping, Sequence

from measure.timing import Row

Rows = Mapping[str, Row]


def ratios(row: Row) -> dict[str, float]:
    first, *others = row
    return {name: row[first].median / row[name].median for name in others}


def geometric_means(rows: Rows) -> dict[str, float]:
    table = [ratios(row) for row in rows.values()]
    return {name: statistics.geometric_mean(each[name] for each in table) for name in table[0]}


def print_table(lines: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*lines)]
    for first, *others in lines:
        print(first.ljust(widths[0]), *map(str.rjust, others, widths[1:]), sep="   ")
    print()


def print_times(title: str, rows: Rows) -> None:
    means = geometric_means(rows)
    names = list(next(iter(rows.values())))
    print_table([
        [title, *(f"{name} (s)" for name in names), *(f"ratio to {name}" for name in means)],
        *([program, *(f"{each.median:.3f}" for each in row.values()),
           *(f"{ratio:.2f}" for ratio in ratios(row).values())] for program, row in rows.items()),
        ["geometric mean", *[""] * len(names), *(f"{mean:.2f}" for mean in means.values())]])


def print_calls(title: str, rows: Rows) -> None:
    """For programs that print how many calls they made."""
    names = list(next(iter(rows.values())))
    print_table([
        [title, *(f"{name} unrelated (ns a call)" for name in names), "ratio"],
        *([program, *(f"{each.median / int(each.output) * 1e9:.2f}" for each in row.values()),
           *(f"{ratio:.2f}" for ratio in ratios(row).values())] for program, row in rows.items())])


def print_memory(title: str, rows: Rows) -> None:
    print_table([
        [title, *(f"{name} events (MB)" for name in next(iter(rows.values())))],
        *([program, *(str(each.peak_megabytes) for each in row.values())]
          for program, row in rows.items())])


def print_start_up(title: str, rows: Rows) -> None:
    print_table([
        [title, "build (s)", "stripped (kB)", "start-up (ms)"],
        *([name, f"{each.build_seconds:.2f}", f"{each.stripped_bytes / 1000:.0f}",
           f"{each.median * 1000:.2f}"] for row in rows.values() for name, each in row.items())])


def print_scaling(title: str, rows: Rows) -> None:
    """For programs whose contenders are named after their megabytes of live data."""
    names = list(next(iter(rows.values())))
    print_table([
        [title, *(f"{name} MB (s)" for name in names), "ratio",
         *(f"peak over {name} MB" for name in names)],
        *([program, *(f"{each.median:.2f}" for each in row.values()),
           *(f"{ratio:.1f}" for ratio in ratios(row).values()),
           *(f"{each.peak_megabytes / int(name.replace(',', '')):.2f}"
             for name, each in row.items())] for program, row in rows.items())])


def print_compiling(title: str, rows: Rows) -> None:
    print_table([
        [title, "lines", "time (s)", "peak (MB)"],
        *([command, lines, f"{each.median:.2f}", str(each.peak_megabytes)]
          for command, row in rows.items() for lines, each in row.items())])
