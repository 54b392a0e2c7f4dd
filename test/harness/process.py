"""Runs one process to its end, within limits, and reports what it did."""
import contextlib
import os
import resource
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

TIMEOUT_SECONDS = 120.0
# Stops a miscompiled loop before its output fills the disk.
FILE_SIZE_LIMIT = 1 << 30

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Outcome:
    status: int  # negative for a signal
    stdout: str
    stderr: str
    seconds: float
    peak_megabytes: int
    timed_out: bool

    def ending(self) -> str:
        if self.timed_out:
            return f"no end after {self.seconds:.0f} s"
        if self.status < 0:
            return f"signal {signal.Signals(-self.status).name}"
        return f"status {self.status}"


def decode(data: bytes) -> str:
    """Any bytes at all, such that `encode` gives them back."""
    return data.decode(errors="surrogateescape")


def encode(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def run(command: Command, folder: Path, *, stdin: str = "",
        environment: Mapping[str, str] | None = None,
        timeout: float = TIMEOUT_SECONDS) -> Outcome:
    """Runs `command` in `folder`, with `environment` added to our own."""
    # Files rather than pipes leave us free to wait with wait4, which reports the peak memory.
    with (tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as output,
          tempfile.TemporaryFile() as errors):
        source.write(encode(stdin))
        source.seek(0)
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, stdin=source, stdout=output, stderr=errors,
                                 env={**os.environ, **(environment or {})})
        with contextlib.suppress(OSError, ValueError):
            resource.prlimit(child.pid, resource.RLIMIT_FSIZE, (FILE_SIZE_LIMIT, FILE_SIZE_LIMIT))
        alarm = threading.Timer(timeout, os.kill, (child.pid, signal.SIGKILL))
        alarm.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
        finally:
            alarm.cancel()
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        return Outcome(child.returncode, decode(output.read()), decode(errors.read()), seconds,
                       usage.ru_maxrss // 1024, seconds >= timeout)
