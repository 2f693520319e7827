"""Sheets from Python: `enter_sheet`."""

from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from fuelrun.fleet.reports.fact_api import raised_doubts
from fuelrun.fleet.sheets.sheet_entry import enter_survey, read_survey
from fuelrun.fleet.sheets.sheet_words import change_lines, sheet_notices
from fuelrun.fleet.wording.doubt_words import RaisedDoubt
from scenarios.model.fleet import time_of
from scenarios.tables.options import ImportOptions


class SheetReceipt(NamedTuple):
    """What a sheet did, or in a dry run would do.

    Attributes:
        time: That of its readings.
        ids: Those of the facts added. There are none if the sheet had been entered already.
        withdrawn: Those of the facts taken back, which an earlier sheet of the same time had given.
        changes: A sentence for each thing that it changes, but for its readings and its orders.
        notices: What was ignored, assumed or left alone.
        doubts: Those that it raised.
    """

    time: datetime
    ids: list[int]
    withdrawn: list[int]
    changes: list[str]
    notices: list[str]
    doubts: list[RaisedDoubt]


def enter_sheet(
    path: str | Path,
    source: str | Path,
    options: ImportOptions | None = None,
    *,
    time: datetime | str | None = None,
    dry_run: bool = False,
    afresh: bool = False,
) -> SheetReceipt:
    """Enter a sheet or a scenario in a fleet file, all or none.

    Args:
        path: The fleet file, which is begun if there is none.
        source: A fleet table, a scenario's file, or the name of a bundled scenario.
        options: The flags of `import`. The fleet remembers them, and keeps its own density in place of the default.
        time: When the tanks were read, if neither `options.fuel_at` nor the sheet says.
        dry_run: Only see what would change.
        afresh: Forget what the options of earlier sheets said about reading them.

    Raises:
        InputError: If the source or the fleet file cannot be used. Nothing is entered then.
    """
    survey = read_survey(source, Path(path), options or ImportOptions(), time, afresh=afresh)
    entry = enter_survey(Path(path), survey, keep=not dry_run)
    return SheetReceipt(
        time=time_of(survey.minute),
        ids=[fact.id for fact in entry.entered.facts],
        withdrawn=[fact.id for fact in entry.entered.withdrawn],
        changes=change_lines(entry),
        notices=[*survey.layout_notes, *sheet_notices(entry)],
        doubts=raised_doubts(entry.entered),
    )
