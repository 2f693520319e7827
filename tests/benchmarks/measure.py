"""What the benchmarks share. Run each as a module from the project's root, with nothing else running."""

import multiprocessing
import os
import platform
import statistics
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from fuelrun.wording.table import Table
from tui.drawing.table import report_text


def best_of(runs, work):
    """The least time over several runs, and the last result."""
    times = []
    for _ in range(runs):
        began = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - began)
    return min(times), result


def caching_in(folder):
    """The environment of a Python process that keeps its bytecode in the folder."""
    return os.environ | {"PYTHONPYCACHEPREFIX": str(folder / "bytecode"), "PYTHONDONTWRITEBYTECODE": ""}


def cached_python(folder, checkout=None):
    """A function that times a new Python process with some arguments. Bytecode is kept in the folder.

    The process runs the code in any other `checkout`. It must end with the status 0 or, if it `may_stop`, say that
    its time limit left it nothing to show.
    """
    environment = caching_in(folder)
    if checkout:
        environment["PYTHONPATH"] = str(checkout)

    def python(*arguments, may_stop=False):
        command = [sys.executable, *map(str, arguments)]
        took, done = best_of(1, lambda: subprocess.run(command, capture_output=True, env=environment, cwd=checkout))
        if done.returncode and not (may_stop and b"stopped by the time limit" in done.stderr):
            raise RuntimeError(f"{command} ended with {done.returncode}: {done.stderr.decode(errors='replace')}")
        return took

    return python


def spread(figures, written):
    """The median and the range, each as `written` puts it."""
    return f"{written(statistics.median(figures))} ({written(min(figures))} to {written(max(figures))})"


def in_own_process(function, *arguments):
    """So that it starts cold, and the peak memory which it measures is its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def peak_bytes():
    """Of this process. Needs Linux."""
    peak = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    return int(peak.split()[1]) * 1024


def show(title, headers, rows):
    print(report_text([f"{title} (Python {platform.python_version()}, {platform.machine()})", Table(headers, rows)]))
