"""Standard output holds the result alone. Progress, warnings and errors go to standard error."""

import errno
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import TextIO

from rich.console import Console
from rich.progress import BarColumn, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.progress import Progress as ProgressBar
from rich.style import Style

from fuelrun.export.documents import Document
from fuelrun.wording.table import Report
from fuelrun.wording.text import safe
from scenarios.errors import InputError
from scenarios.formats.exact_json import dump_json
from scenarios.formats.files import reason
from scenarios.messages import joined, plural, tr
from solvers.control import NO_HOOKS, Hooks, Progress
from tui.drawing.ascii import in_ascii, needs_ascii
from tui.drawing.table import report_text
from tui.language import say


def show(report: Report) -> None:
    console = Console()
    styled = console.is_terminal and console.color_system is not None and not console.legacy_windows
    text = report_text(report, Style(bold=True).render if styled else str)
    emit(in_ascii(text) if needs_ascii(sys.stdout) else text)


def show_json(document: Document) -> None:
    emit(dump_json(document, ascii_only=json_needs_ascii()))


def json_needs_ascii() -> bool:
    return (getattr(sys.stdout, "encoding", "") or "").lower() != "utf-8"


def emit(text: str) -> None:
    try:
        _write(sys.stdout, text)
    except OSError as error:
        if not _reader_has_left(error):
            raise InputError(tr("cannot write to standard output: {reason}", reason=reason(error))) from None


def _reader_has_left(error: OSError) -> bool:
    """It has all that it wanted, as with `| head`. Windows calls a closed pipe an invalid argument."""
    return isinstance(error, BrokenPipeError) or error.errno == errno.EINVAL


def notice(message: str) -> None:
    with suppress(OSError):
        _write(sys.stderr, safe(say(message)) + "\n")


def warn(message: str) -> None:
    notice(tr("Warning: {message}", message=message))


def wrote(path: Path) -> None:
    notice(tr("Wrote {path}", path=str(path)))


def complain(error: InputError) -> None:
    first, *rest = error.lines()
    for line in (tr("Error: {problem}", problem=first), *rest):
        notice(line)


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        # Python flushes again at exit, and would complain of the same failure.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise


@contextmanager
def working(label: str, hooks: Hooks = NO_HOOKS) -> Iterator[Hooks]:
    """Hooks that draw a bar once the work proves long, and make Ctrl-C a request to stop. A second one ends it all."""
    console = Console(stderr=True)
    interrupt = threading.Event()
    columns = (
        TextColumn(say(label)),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
    )
    bar = ProgressBar(*columns, console=console, transient=True, redirect_stdout=False, disable=not console.is_terminal)
    task = bar.add_task("", total=1)

    def report(progress: Progress) -> None:
        about = [progress.stage] if progress.stage else []
        if progress.front:
            about.append(plural("{count:,} plan so far", "{count:,} plans so far", len(progress.front)))
        bar.update(task, completed=progress.fraction, description=say(joined(": ", about)))
        bar.start()

    def on_interrupt(*_: object) -> None:
        if interrupt.is_set():
            raise KeyboardInterrupt
        interrupt.set()

    before = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield replace(hooks, cancelled=interrupt.is_set, progress=report)
    finally:
        signal.signal(signal.SIGINT, before)
        if bar.live.is_started:
            bar.stop()
    if interrupt.is_set():
        raise KeyboardInterrupt
