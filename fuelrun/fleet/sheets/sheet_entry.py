"""Entering a sheet or a scenario in a fleet file, which the first one begins."""

from dataclasses import dataclass, fields, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from fuelrun.fleet.books.roster import RIVER, founding_facts
from fuelrun.fleet.drift.drift import Drift, drifts_after
from fuelrun.fleet.entries.entered import Entered, enter
from fuelrun.fleet.sheets.figure_history import FIGURE_KINDS, FigureHistory, keys_of
from fuelrun.fleet.sheets.sheet_facts import SheetFacts, sheet_facts
from fuelrun.fleet.sheets.sheet_record import SheetRecord
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.typed_time import clock_minute, read_time
from scenarios.formats.files import is_table, read_bytes
from scenarios.formats.fleet_mark import is_fleet
from scenarios.formats.scenario import scenario_keys, scenario_path
from scenarios.formats.survey import scenario_survey
from scenarios.model.fleet import minute_of, time_of
from scenarios.model.survey import Survey
from scenarios.tables.options import ImportOptions
from scenarios.tables.reading_time import flagged_time
from scenarios.tables.survey import Known, table_survey
from scenarios.text.errors import InputError, located
from scenarios.text.messages import joined, tr
from scenarios.text.notices import Caution

_NOW = ("now", "сейчас")
_FOR_A_SCENARIO_TOO = ("start", "fuel_at", "name")
_FLAG_OF = {"locks": "lock", "tankers": "tanker", "columns": "column", "usual_columns": "column"}


@dataclass(frozen=True)
class SheetEntry:
    """What a sheet did to the fleet at `path`, or would do.

    Attributes:
        path: The fleet file.
        sheet: What it says, set against what the fleet had.
        entered: The facts with their ids, the doubts, and the ledgers.
        is_kept: False if it was only tried.
        begins: Whether the fleet had no facts before.
        drifts: The burns and speeds that are steadily off, with its readings.
    """

    path: Path
    sheet: SheetFacts
    entered: Entered
    is_kept: bool
    begins: bool
    drifts: tuple[Drift, ...] = ()

    @property
    def changes_anything(self) -> bool:
        return bool(self.sheet.add or self.sheet.withdraw)


def read_survey(
    source: str | Path, path: Path, options: ImportOptions, time: datetime | str | None = None, *, afresh: bool = False
) -> Survey:
    """What a sheet or a scenario says, for the fleet at `path`, which need not exist yet.

    With `afresh`, what the flags of earlier sheets said about reading them is forgotten.
    """
    check_fleet_name(path)
    if isinstance(time, str) and time.strip().casefold() in _NOW:
        time = time_of(clock_minute())
    if _is_a_scenario(source):
        survey = _of_a_scenario(source, options, time)
    else:
        with FleetFile(path, create=True) as file:
            survey = _of_a_table(Path(source), file, options, time, afresh)
    return replace(survey, title=options.name or survey.title)


def enter_survey(path: Path, survey: Survey, *, keep: bool = True) -> SheetEntry:
    """Enter what a sheet says in the fleet at `path`, all or none. Without `keep` it is only tried."""
    with FleetFile(path, create=True) as file:
        begins = file.span() is None
        sheet = sheet_facts(survey, SheetRecord(file, survey.minute))
        entered = enter(file, sheet.add, withdraw=sheet.withdraw, keep=keep and bool(sheet.add or sheet.withdraw))
        drifts = tuple(drifts_after(file, entered))
    return SheetEntry(path, sheet, entered, keep, begins, drifts)


def _is_a_scenario(source: str | Path) -> bool:
    """Whether `source` is to be read as a scenario. A file of an unusual name is a table, unless it is TOML."""
    path = scenario_path(source)
    if is_table(path):
        return False
    if path.suffix.lower() in (".toml", ".json") or is_fleet(path):
        return True
    content = read_bytes(path)
    try:
        scenario_keys(content, path)
    except InputError:
        return False
    return True


def check_fleet_name(path: Path) -> None:
    """Refuse to begin a fleet under the name of a table, a scenario or a plan."""
    if (is_table(path) or path.suffix.lower() in (".toml", ".json")) and not is_fleet(path):
        raise InputError(tr("this is no fleet file; expected a name such as kama.fleet"), source=str(path))


def _of_a_table(
    source: Path, file: FleetFile, options: ImportOptions, time: datetime | str | None, afresh: bool
) -> Survey:
    """A table is read by the fleet's latest habits, and then again by those of its own time, if they were others."""
    changes = file.facts(kinds=FIGURE_KINDS)
    members = founding_facts(changes)
    span = file.span()
    known = Known(
        dredgers=[name for what, name in members if what == "dredger"],
        tankers=[name for what, name in members if what == "tanker"],
        latest=time_of(span[1]) if span else None,
        now=time_of(clock_minute()),
    )

    def river_at(minute: int | None) -> dict[str, Any]:
        of_the_river = [fact for fact in changes if fact.what == "river"]
        earlier = [fact for fact in of_the_river if minute is None or fact.minute <= minute]
        keys = keys_of(FigureHistory(earlier or of_the_river[:1]).figures(RIVER))
        if afresh:
            keys.pop("sheet", None)
        return keys

    survey = table_survey(source, options, time, replace(known, river=river_at(None)))
    if river_at(survey.minute) != river_at(None):
        survey = table_survey(source, options, time, replace(known, river=river_at(survey.minute)))
    return survey


def _of_a_scenario(source: str | Path, options: ImportOptions, time: datetime | str | None) -> Survey:
    path = scenario_path(source)
    with located(source):
        if is_fleet(path):
            raise InputError(tr("this is a fleet file; the sheet comes first, as in `fuelrun fleet SHEET FLEET`"))
        data = scenario_keys(read_bytes(path), path)
    _refuse_flags_of_a_table(options)
    flag = "--start" if time is None else "--time"
    typed = options.start if time is None else time
    asked = None
    if typed is not None:
        asked = time_of(read_time(flag, typed, clock_minute()))
        data.setdefault("start", asked)
    with located(source):
        survey = scenario_survey(data)
    start = datetime.fromisoformat(str(data["start"]))
    if options.fuel_at is not None:
        read_at = flagged_time(options.fuel_at, start, start.date(), start)
        survey.minute = read_time("--fuel-at", read_at, minute_of(start))
    elif asked not in (None, start, time_of(survey.minute)):
        own = tr("the scenario's own time stands, and not {flag}; --fuel-at overrules it", flag=flag)
        survey.notices.append(Caution.of(own))
    return survey


def _refuse_flags_of_a_table(options: ImportOptions) -> None:
    usual = ImportOptions()
    names = [one.name for one in fields(options) if one.name not in _FOR_A_SCENARIO_TOO]
    given = [name for name in names if (getattr(options, name) or None) != (getattr(usual, name) or None)]
    if given:
        flags = joined(", ", ["--" + _FLAG_OF.get(name, name).replace("_", "-") for name in given])
        raise InputError(tr("a scenario has its own figures; leave out {flags}, or give a sheet", flags=flags))
