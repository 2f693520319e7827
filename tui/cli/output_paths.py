"""What a command may write over."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from typer import Context, Option

from scenarios.formats.files import check_writable
from scenarios.text.messages import tr

# The parameters that name a file which is read. `--like` is not one: today's scenario may replace yesterday's.
_INPUTS = ("scenario", "source", "table", "events")

Force = Annotated[bool, Option("--force", help=tr("Write even over someone's table, or over a plan with reports."))]


@dataclass(frozen=True)
class Overwriting:
    """Whether `--force` was given, and the command's `inputs`, which are never written over."""

    force: bool
    inputs: tuple[str | Path, ...]

    def check(self, path: Path | None) -> None:
        """Raise InputError if `path` may not be written. Call it before the work, so that a refusal wastes none."""
        if path:
            check_writable(path, force=self.force, inputs=self.inputs)


def read_overwriting(context: Context, force: Force = False) -> Overwriting:
    """`--force`, with the input files that the command's other parameters name."""
    return Overwriting(force, tuple(context.params[name] for name in _INPUTS if context.params.get(name)))
