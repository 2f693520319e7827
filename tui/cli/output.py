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
from typing import TYPE_CHECKING, Any, TextIO

from fuelrun.wording.table import Report
from fuelrun.wording.text import safe
from scenarios.formats.exact_json import dump_json
from scenarios.formats.files import reason
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from solvers.control import NO_HOOKS, Hooks, Progress
from tui.drawing.ascii import in_ascii, needs_ascii
from tui.drawing.table import report_text
from tui.language import say

if TYPE_CHECKING:
    from tui.cli.progress_bar import ProgressBar


def show(report: Report) -> None:
    """Print `report` on standard output, with bold headers and plain stand-ins where the terminal calls for them."""
    emphasise = _bold if _takes_styles() else str
    text = report_text(report, emphasise)
    if needs_ascii(sys.stdout):
        text = in_ascii(text)
    emit(text)


def _takes_styles() -> bool:
    """Whether standard output shows bold text.

    Rich is slow to load, and only the old Windows console needs it to tell.
    """
    if not (sys.stdout and sys.stdout.isatty()) or os.environ.get("TERM") in ("dumb", "unknown"):
        return False
    if sys.platform != "win32":
        return True
    from rich.console import Console

    return not Console().legacy_windows


def _bold(text: str) -> str:
    return f"\x1b[1m{text}\x1b[0m"


def show_json(document: dict[str, Any]) -> None:
    """Print `document` on standard output, as JSON."""
    emit(dump_json(document, ascii_only=json_needs_ascii()))


def json_needs_ascii() -> bool:
    """Whether standard output is not in UTF-8, so that JSON must escape its other characters."""
    return (getattr(sys.stdout, "encoding", "") or "").lower() != "utf-8"


def emit(text: str) -> None:
    """Write `text` to standard output as it is. A reader that has left is no error."""
    try:
        _write(sys.stdout, text)
    except OSError as error:
        if not _reader_has_left(error):
            raise InputError(tr("cannot write to standard output: {reason}", reason=reason(error))) from None


def _reader_has_left(error: OSError) -> bool:
    """Whether `error` is a closed pipe, as after `| head`. Windows calls that an invalid argument."""
    return isinstance(error, BrokenPipeError) or error.errno == errno.EINVAL


def notice(message: str) -> None:
    """Print `message` on standard error, in the user's language."""
    with suppress(OSError):
        _write(sys.stderr, safe(say(message)) + "\n")


def warn(message: str) -> None:
    """Print `message` on standard error, as a warning."""
    notice(tr("Warning: {message}", message=message))


def note(message: str) -> None:
    """Print `message` on standard error, as a note."""
    notice(tr("Note: {message}", message=message))


def wrote(path: Path) -> None:
    """Say on standard error that the file at `path` has been written."""
    notice(tr("Wrote {path}", path=str(path)))


def complain(error: InputError) -> None:
    """Print `error` on standard error, a line for each of its problems."""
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
    interrupt = threading.Event()
    bar: ProgressBar | None = None

    def report(progress: Progress) -> None:
        from tui.cli.progress_bar import ProgressBar  # most work ends before it would have loaded

        nonlocal bar
        if bar is None:
            bar = ProgressBar(label)
        bar.show(progress)

    def on_interrupt(*_: object) -> None:
        if interrupt.is_set():
            raise KeyboardInterrupt
        interrupt.set()

    before = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield replace(hooks, cancelled=interrupt.is_set, progress=report)
    finally:
        signal.signal(signal.SIGINT, before)
        if bar:
            bar.close()
    if interrupt.is_set():
        raise KeyboardInterrupt
