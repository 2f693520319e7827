"""The form that asks for what a fleet table does not say."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, time
from pathlib import Path
from typing import Any

from fuelrun.store.headers import remember_column, usual_columns
from fuelrun.store.settings import Settings
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.form_values import is_yes
from fuelrun.workspace.what_if import FIGURE_HINTS, FIGURE_LABELS, figure_text
from scenarios.tables.glance import Glance, glance_at
from scenarios.tables.options import ImportOptions, read_columns
from scenarios.tables.scenario_import import check_options
from scenarios.tables.tanker_figures import BY_CURRENT, BY_HEADING, Figures
from scenarios.text.messages import in_context, joined, layout, tr
from tui.dashboard.dialogs.form import Form

TABLE_FIELDS = (
    Field("speed_out", FIGURE_LABELS["speed_out"], hint=tr("over ground")),
    Field("speed_back", FIGURE_LABELS["speed_back"], hint=tr("over ground")),
    Field("pump_rate", FIGURE_LABELS["pump_rate"], hint=tr("30000, or 30 m3/h")),
    Field("mooring", FIGURE_LABELS["mooring"], hint="0"),
    Field("capacity", FIGURE_LABELS["capacity"], hint=tr("no limit; 400000, or 340 t")),
    Field("base_km", tr("Base, km"), hint="0"),
    Field("locks", tr("Locks"), hint=tr("km:min; km:min@05:00-22:00")),
    Field("start", tr("Departure"), hint=layout("{day:%Y-%m-%d} 06:00", day=date(2026, 6, 13))),
    Field("fuel_at", tr("Tanks read at"), hint=tr("departure")),
    Field("speed_up", FIGURE_LABELS["speed_up"], hint=tr("in place of out and back")),
    Field("speed_down", FIGURE_LABELS["speed_down"], hint=tr("in place of out and back")),
    Field("upstream", tr("Km going upstream"), hint=tr("rising, or falling")),
    Field("hours", tr("Tanker's hours"), hint=FIGURE_HINTS["hours"]),
    Field("reload", FIGURE_LABELS["reload"], hint=tr("allows a second load")),
    Field("ration", FIGURE_LABELS["ration"], hint=FIGURE_HINTS["ration"]),
    Field("trips", tr("Trips"), hint=tr("the fewest that will do")),
    Field("advance", FIGURE_LABELS["advance"], hint=tr("none; 2000, or 2 t")),
    Field("fuel_counts", FIGURE_LABELS["fuel_counts"], hint=FIGURE_HINTS["fuel_counts"]),
    Field("ready", FIGURE_LABELS["ready"], hint=tr("departure")),
    Field("running_cost", tr("Running cost, per hour"), hint="0"),
    Field("tanker_name", tr("Tanker's name")),
    Field("second_tanker", tr("Tanker 2: what differs"), hint=tr("name=Kedr, capacity=90 t")),
    Field("third_tanker", tr("Tanker 3: what differs"), hint=tr("name=Pihta, ready=09:00")),
    Field("density", tr("Fuel density"), hint=layout("{density}", density=0.85)),
    Field("skip", tr("Leave out"), hint=tr("name, name")),
    Field("columns", tr("Other headers"), hint=tr("fuel=ROB; order=Qty")),
    Field("sheet", tr("Sheet"), hint=tr("the one with a fleet")),
    Field("tanker_sheet", tr("Sheet of tankers"), hint=tr("the one with speeds, or none")),
    Field("skip_hidden", tr("Skip hidden, struck rows"), hint=in_context("answer", "no")),
    Field("encoding", tr("Encoding"), hint=tr("a guess; or koi8-r, cp866")),
)
_USUAL_DEPARTURE = time(6)
_OF_ONE_DAY = ("skip", "sheet", "tanker_sheet", "columns", "ration", "trips", "ready", "encoding")
_OTHER_TANKERS = ("second_tanker", "third_tanker")
_SPEEDS = (*BY_HEADING, *BY_CURRENT)
_OF_A_TANKER = ("pump_rate", "mooring", "capacity", "hours", "reload", "ready", "trips", "running_cost")


def table_form(source: str, settings: Settings) -> Form[ImportOptions]:
    """The form for the options of the fleet table `source`, filled in from the table itself and from `settings`.

    The tanker, and the hours of the departure and the readings, are remembered for every table. The day's own figures
    are remembered only while the same file is of the same day. What a sheet of tankers gives is left blank, at the end.
    """
    last = settings.form("table")
    sheet = glance_at(source, _choices_of(source, settings))
    of_sheet = str(sheet.read_at or sheet.day or "")
    if last.get("source") != source or last.get("of_sheet", "") != of_sheet:
        last = {key: text for key, text in last.items() if key not in _OF_ONE_DAY} | _times(last, sheet)
    listed = _listed_keys(sheet.tankers)

    def read(typed: dict[str, str]) -> ImportOptions:
        options = replace(typed_options(typed), usual_columns=usual_columns(settings, source))
        check_options(source, options)
        for key, header in options.named_columns.items():
            remember_column(settings, source, key, header)
        unasked = {key: last.get(key, "") for key in listed if not typed[key]}
        settings.keep("table", {**typed, **unasked, "source": source, "of_sheet": of_sheet})
        return options

    fields = with_listed_last([replace(field, value=last.get(field.key, "")) for field in TABLE_FIELDS], sheet)
    note: str = tr("Check the departure: deadlines count from it.")
    if listed:
        note = joined(" ", [tr("The tankers are read from the workbook."), note])
    return Form(tr("The tanker for {file}", file=Path(source).name), fields, read, note)


def with_listed_last(fields: Sequence[Field], sheet: Glance) -> list[Field]:
    """`fields`, with those that the `sheet`'s own tankers answer left blank, at the end."""
    listed = _listed_keys(sheet.tankers)
    answered = [replace(field, value="", hint=tr("as in the workbook")) for field in fields if field.key in listed]
    return [*(field for field in fields if field.key not in listed), *answered]


def typed_options(typed: dict[str, str]) -> ImportOptions:
    """The options that some of the `TABLE_FIELDS` give."""
    given: dict[str, Any] = {key: text for key, text in typed.items() if text}
    given |= {
        "locks": _between_semicolons(typed.get("locks", "")),
        "columns": read_columns(_between_semicolons(typed.get("columns", ""))),
    }
    given["skip_hidden"] = is_yes(tr("Skip hidden, struck rows"), given.get("skip_hidden", "no"))
    given["ration"] = is_yes(FIGURE_LABELS["ration"], given.get("ration", "no"))
    others = [given.pop(key) for key in _OTHER_TANKERS if key in given]
    if others:
        given["tankers"] = ["", *others]  # the first has the form's own figures
    return ImportOptions(**given)


def _choices_of(source: str, settings: Settings) -> ImportOptions:
    """The sheets and the columns that were last chosen for `source`."""
    options = ImportOptions(usual_columns=usual_columns(settings, source))
    last = settings.form("table")
    if last.get("source") != source:
        return options
    chosen: dict[str, Any] = {key: last[key] for key in ("sheet", "tanker_sheet", "encoding") if last.get(key)}
    return replace(options, **chosen)


def _times(last: dict[str, str], sheet: Glance) -> dict[str, str]:
    """The departure and the time of the readings to offer: as the `sheet` says, or else at the hours typed `last`."""
    start = sheet.departure(_hour_in(last.get("start", "")) or _USUAL_DEPARTURE, date.today())
    fuel_at = last.get("fuel_at", "")
    if sheet.read_at:
        fuel_at = figure_text(sheet.read_at)
    elif (hour := _hour_in(fuel_at)) is not None:
        fuel_at = f"{hour:%H:%M}"
    return {"start": figure_text(start), "fuel_at": fuel_at}


def _hour_in(typed: str) -> time | None:
    """The time of day in a date and time as it was `typed`."""
    found = re.search(r"(?<![0-9:])([01]?[0-9]|2[0-3]):([0-5][0-9])", typed)
    if not found:
        return None
    return time(int(found[1]), int(found[2]))


def _listed_keys(tankers: Sequence[Figures]) -> set[str]:
    """The fields that need no answer, since each of the workbook's own `tankers` has that figure."""
    if not tankers:
        return set()
    keys = {"tanker_name", *_OTHER_TANKERS}
    keys.update(key for key in _OF_A_TANKER if all(key in tanker for tanker in tankers))
    if all(tanker.keys() >= {*BY_HEADING} or tanker.keys() >= {*BY_CURRENT} for tanker in tankers):
        keys.update(_SPEEDS)
    return keys


def _between_semicolons(text: str) -> list[str]:
    return [part.strip() for part in text.split(";") if part.strip()]
