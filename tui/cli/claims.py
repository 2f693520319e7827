"""Reading the file of a `--claim`, within the command's limits."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Option

from scenarios.formats.claim import read_claim
from scenarios.formats.claim_point import Reading
from scenarios.model.claim import Claim
from scenarios.model.scenario import Scenario
from scenarios.text.messages import tr
from solvers.control import Hooks, RunControl
from tui.cli.options import commas
from tui.cli.output import warn

_BYTES_A_POINT = 1_500
_BYTES_A_CALL = 110
_ALWAYS_READ = 100  # points, so that even a limit of 0 gives a report on a small claim

ValueColumns = Annotated[
    str | None,
    Option("--values", metavar="A,B", help=tr("The two columns or keys of a claim that hold its values.")),
]


def read_claim_within(
    path: Path, scenario: Scenario, values: str | None, hooks: Hooks, *, values_required: bool = True
) -> Claim:
    """The claim at `path`, read within the limits of `hooks`. `values` names its two columns, if given.

    Raises Stopped if a limit is reached first.
    """
    control = RunControl(hooks.during(tr("reading the claim")))

    def poll(done: int, count: int) -> None:
        if done > _ALWAYS_READ:
            control.advance(done / count, _bytes_held(count, scenario))

    columns = None
    if values is not None:
        columns = commas(values)
    return read_claim(path, Reading(scenario, warn, columns, poll, values_required))


def leaving_room_for(claim: Claim, scenario: Scenario, hooks: Hooks) -> Hooks:
    """`hooks` with a limit on memory that is less by what `claim` holds, though by no more than nine tenths."""
    left = hooks.max_memory - _bytes_held(len(claim.points), scenario) / 2**30
    return replace(hooks, max_memory=max(left, hooks.max_memory / 10))


def _bytes_held(points: int, scenario: Scenario) -> int:
    return points * (_BYTES_A_POINT + _BYTES_A_CALL * scenario.size)
