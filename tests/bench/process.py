"""Runs one command under a wall-clock limit."""

import contextlib
import os
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass

GRACE_SECONDS = 3.0


@dataclass(frozen=True)
class Execution:
    output: str  # Standard output and standard error together.
    exit_code: int  # Minus the signal's number, if a signal ended it.
    seconds: float
    cpu_seconds: float
    timed_out: bool


def signal_group(leader: int, number: signal.Signals) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(leader, number)


def execute(
    arguments: list[str],
    limit: float,
    stop_signal: signal.Signals = signal.SIGTERM,
    grace: float = GRACE_SECONDS,
) -> Execution:
    """Sends `stop_signal` at the limit, and SIGKILL `grace` seconds later."""
    with tempfile.TemporaryFile() as log:
        start = time.monotonic()
        child = subprocess.Popen(
            arguments, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True
        )
        timers = [
            threading.Timer(limit, signal_group, (child.pid, stop_signal)),
            threading.Timer(limit + grace, signal_group, (child.pid, signal.SIGKILL)),
        ]
        for timer in timers:
            timer.start()
        # Until the child is reaped, no other process can get its id and with it our signals.
        os.waitid(os.P_PID, child.pid, os.WEXITED | os.WNOWAIT)
        seconds = time.monotonic() - start
        for timer in timers:
            timer.cancel()
            timer.join()
        signal_group(child.pid, signal.SIGKILL)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        output = log.read().decode(errors="replace")
    cpu_seconds = usage.ru_utime + usage.ru_stime
    return Execution(output, child.returncode, seconds, cpu_seconds, seconds >= limit)
