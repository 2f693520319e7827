"""What the benchmarks share. Run each as a module from the project's root, with nothing else running."""

import platform
import time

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


def show(title, headers, rows):
    print(report_text([f"{title} (Python {platform.python_version()}, {platform.machine()})", Table(headers, rows)]))
