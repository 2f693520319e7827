"""The real program in a pseudo-terminal of 140x40: python -m tests.benchmarks.dashboard

Needs Linux. A frame's cost is the process's CPU time over the frames drawn, so it includes all that Textual does.
"""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import tempfile
import termios
import time
from pathlib import Path
from statistics import median

from fuelrun.wording.numbers import percent, seconds
from fuelrun.wording.table import numeric
from tests.benchmarks.measure import show
from tests.samples import DATA
from tui.dashboard.playback import FRAME_SECONDS

RIGHT = "\x1b[C"
LEFT = "\x1b[D"
EMPTY_APP = """
from textual.app import App
from textual.widgets import Static
class Empty(App):
    def compose(self): yield Static("18 dredgers")
Empty().run()
"""


class Terminal:
    def __init__(self, *arguments):
        self.master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 40, 140, 0, 0))
        self.process = subprocess.Popen([sys.executable, *map(str, arguments)], stdin=slave, stdout=slave, stderr=slave)
        os.close(slave)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.master)

    def wait(self, text=None, limit=120, keys=""):
        """Seconds from typing `keys` until `text` is drawn; with no text, just read for `limit` seconds."""
        began, seen = time.perf_counter(), b""
        os.write(self.master, keys.encode())
        while time.perf_counter() - began < limit:
            if select.select([self.master], [], [], 0.002)[0]:
                seen = seen[-200:] + os.read(self.master, 1 << 16)
            if text and text.encode() in seen:
                return time.perf_counter() - began
        if text:
            raise TimeoutError(text)
        return limit

    def load(self, limit):
        """The share of one core that is used over the next `limit` seconds."""

        def used():
            fields = Path(f"/proc/{self.process.pid}/stat").read_text().split()
            return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")

        before = used()
        self.wait(limit=limit)
        return (used() - before) / limit


def first_screen(*arguments):
    times = []
    for _ in range(5):
        with Terminal(*arguments) as terminal:
            times.append(terminal.wait("18 dredgers"))
    return min(times)


def dashboard(size):
    return Terminal("-m", "fuelrun", "dashboard", DATA / "cases" / f"fleet-{size}.toml")


def selecting():
    """The median time from a key to the screen, on a short front and a long one. The two take their keys in turn."""
    with dashboard(20) as short, dashboard(500) as long:
        times = {short: [], long: []}
        for terminal in times:
            terminal.wait("proven the best")
            terminal.wait(limit=2)
            terminal.wait(limit=1, keys="]")
            terminal.wait("Plan 1:", keys="[")
        walk = [*((number, RIGHT) for number in range(2, 16)), *((number, LEFT) for number in range(14, 0, -1))]
        for number, key in walk * 2:
            for terminal, taken in times.items():
                taken.append(terminal.wait(f"Plan {number}:", keys=key))
                terminal.wait(limit=0.1)
    few, many = map(median, times.values())
    return [
        ["Selecting among 16 plans", seconds(few), "from the key to the screen"],
        ["Selecting among 15,450 plans", seconds(many), f"{many / few:.1f} times that"],
    ]


def main():
    empty, ours = first_screen("-c", EMPTY_APP), first_screen("-m", "fuelrun")
    rows = [["First screen", seconds(ours), f"{ours / empty:.1f} times an empty Textual app"]]
    for size in (20, 200):
        with dashboard(size) as terminal:
            terminal.wait("proven the best")
            terminal.wait("playing", keys="\r")
            busy = terminal.load(10)
            terminal.wait("paused", keys=" ")
            terminal.wait(limit=1)
            rows.append([f"A frame, {size} dredgers", seconds(busy * FRAME_SECONDS), f"{percent(busy)} of a core"])
            rows.append([f"Paused, {size} dredgers", "", f"{percent(terminal.load(5))} of a core"])
    rows += selecting()
    with dashboard(500) as terminal:
        terminal.wait("so far")
        rows.append(
            ["Quitting in mid-solve", seconds(terminal.wait("\x1b[?1049l", keys="q")), "until the terminal is back"]
        )
    show("The dashboard", ["", numeric("Time"), ""], rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["FUELRUN_HOME"]:
        main()
