"""The morning's sheet: finding it in the folder where the last one was, and seeing what it changes."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain, count
from pathlib import Path

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.sheets.sheet_entry import SheetEntry, enter_survey, read_survey
from fuelrun.fleet.sheets.sheet_words import preview, sheet_notices
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.fact_words import when
from fuelrun.fleet.wording.typed_time import read_time
from fuelrun.wording.table import Report
from fuelrun.wording.text import short, with_capital
from fuelrun.workspace.desk.snapshot import FleetSnapshot
from fuelrun.workspace.draft import Stamp, stamp_of
from scenarios.formats.files import is_table
from scenarios.formats.fleet_mark import FLEET_SUFFIX
from scenarios.model.fleet import time_of
from scenarios.model.survey import Survey
from scenarios.tables.options import ImportOptions
from scenarios.text.errors import InputError
from scenarios.text.messages import layout, tr
from scenarios.text.notices import Caution
from scenarios.text.spellings import as_known

_DATE = re.compile(r"[ _-]*\d{1,4}[._-]\d\d?(?:[._-]\d{1,4})?[ _-]*")
_MOST_TABLES = 10
_EARLY = 180  # minutes by which a sheet may come before its own time


@dataclass(frozen=True)
class Tray:
    """The latest tables of a folder, as sheets for a fleet.

    Attributes:
        times: By a table and its stamp, the latest written first: the minute of its readings. None for one that
            cannot be read as it is, has no time of its own, or is of another fleet.
        new: The one to enter next, if any is later than the fleet's last sheet.
    """

    times: Mapping[tuple[Path, Stamp], int | None] = field(default_factory=dict)
    new: Path | None = None


def look_in(folder: Path, fleet: Path, snapshot: FleetSnapshot, earlier: Tray, *, any_day: bool) -> Tray:
    """The tray that is `folder`, for the `fleet`. Only tables that have changed since the `earlier` look are read.

    The new sheet is the latest up to the present. With `any_day`, it is the first after the fleet's last.
    """
    times = {}
    for key in _latest_tables(folder):
        if key in earlier.times:
            times[key] = earlier.times[key]
        else:
            times[key] = _time_of_sheet(key[0], fleet, snapshot)
    readings = [fact for fact in snapshot.facts if fact.from_sheet and fact.kind == "reading" and not fact.withdrawn]
    last = max((fact.sheet_minute or fact.minute for fact in readings), default=snapshot.facts[0].minute)
    later = {path: minute for (path, _), minute in times.items() if minute is not None and minute > last}
    if any_day:
        return Tray(times, min(later, key=later.__getitem__, default=None))
    due = [path for path in later if later[path] <= snapshot.minute + _EARLY]
    return Tray(times, max(due, key=later.__getitem__, default=None))


def _latest_tables(folder: Path) -> list[tuple[Path, Stamp]]:
    """The tables of a `folder` that were written last, without the lock files that are named after them."""
    paths = []
    with suppress(OSError):
        paths = [path for path in folder.iterdir() if is_table(path) and not path.name.startswith(("~$", "."))]
    stamped = [(path, stamp_of(str(path))) for path in paths if path.is_file()]
    return sorted(stamped, key=lambda one: (one[1] or (0, 0), one[0]), reverse=True)[:_MOST_TABLES]


def _time_of_sheet(path: Path, fleet: Path, snapshot: FleetSnapshot) -> int | None:
    try:
        survey = read_survey(path, fleet, ImportOptions())
    except InputError:
        return None
    if not _is_of_the_fleet(survey, snapshot.status.ledger):
        return None
    return survey.minute


def _is_of_the_fleet(survey: Survey, ledger: Ledger) -> bool:
    """Whether a sheet has any dredger that the fleet has, if that has any."""
    known = list(ledger.dredgers)
    return not known or any(name in known for name in as_known([one.name for one in survey.dredgers], known))


def tray_options(tray: Tray) -> list[tuple[str, Path]]:
    """Each table of a tray, under its name and the time of its readings."""
    options: list[tuple[str, Path]] = []
    for (path, _), minute in tray.times.items():
        time = "" if minute is None else when(minute)
        options.append((layout("{name}  {time}", name=short(path.name, 44), time=time), path))
    return options


@dataclass(frozen=True)
class SheetOptions:
    """How to read a sheet: with `options`, and with the `time` of its readings as it was typed at the minute `now`."""

    options: ImportOptions = field(default_factory=ImportOptions)
    time: str | None = None
    now: int = 0


def try_sheet(sheet: Path, fleet: Path, how: SheetOptions) -> SheetEntry | None:
    """What a sheet would do to a fleet, which need not exist yet. None if it is another fleet's."""
    time = None
    if how.time:
        time = time_of(read_time("--time", how.time, how.now))
    survey = read_survey(sheet, fleet, how.options, time)
    with FleetFile(fleet, create=True) as file:
        if not _is_of_the_fleet(survey, file.ledger()):
            return None
    return enter_survey(fleet, survey, keep=False)


def sheet_page(entry: SheetEntry) -> Report:
    """What a sheet changes, and then how it was read."""
    notices = sheet_notices(entry)
    if entry.begins:
        notices = [*entry.sheet.survey.layout_notes, *notices]
    notices.sort(key=lambda notice: not isinstance(notice, Caution))
    return [*preview(entry), "", *(layout("{text}.", text=with_capital(notice)) for notice in notices)]


def sheet_receipt(entry: SheetEntry) -> str:
    """That a sheet has been entered."""
    return tr("The sheet of {time} is entered.", time=when(entry.sheet.survey.minute))


def free_fleet_name(sheet: Path) -> Path:
    """A name beside a fleet's first sheet that no file has. The fleet outlasts the sheet's date, so that is dropped."""
    undated = _DATE.sub(" ", sheet.stem).strip(" _-.") or "fleet"
    stems = chain([undated], (f"{undated}-{number}" for number in count(2)))
    paths = (sheet.with_name(stem + FLEET_SUFFIX) for stem in stems)
    return next(path for path in paths if not path.exists())
