"""The bar that shows long work on a terminal."""

from rich.console import Console
from rich.progress import BarColumn, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.progress import Progress as RichProgress

from scenarios.text.messages import joined, plural
from solvers.control import Progress
from tui.language import say


class ProgressBar:
    """A bar under `label` on standard error. It is hidden unless that is a terminal, and vanishes when closed."""

    def __init__(self, label: str) -> None:
        columns = (
            TextColumn(say(label)),
            BarColumn(),
            TaskProgressColumn(),
            TimeElapsedColumn(),
            TextColumn("{task.description}", markup=False),
        )
        console = Console(stderr=True)
        hidden = not console.is_terminal
        self._bar = RichProgress(*columns, console=console, transient=True, redirect_stdout=False, disable=hidden)
        self._task = self._bar.add_task("", total=1)

    def show(self, progress: Progress) -> None:
        about = []
        if progress.stage:
            about.append(progress.stage)
        if progress.front:
            about.append(plural("{count:,} plan so far", "{count:,} plans so far", len(progress.front)))
        self._bar.update(self._task, completed=progress.fraction, description=say(joined(": ", about)))
        self._bar.start()

    def close(self) -> None:
        if self._bar.live.is_started:
            self._bar.stop()
