"""The form that asks for what a fleet table does not say."""

import re
from datetime import date
from pathlib import Path
from typing import Any

from fuelrun.store.settings import Settings
from scenarios.errors import InputError
from scenarios.messages import tr
from scenarios.tables.options import ImportOptions, read_columns, read_day
from tui.dashboard.dialogs.form import Field, Form

_FIELDS = (
    Field("speed_out", tr("Speed out, km/h"), hint=tr("over ground")),
    Field("speed_back", tr("Speed back, km/h"), hint=tr("over ground")),
    Field("pump_rate", tr("Pump rate, L/h")),
    Field("mooring", tr("Mooring, min"), hint="0"),
    Field("capacity", tr("Capacity, L"), hint=tr("no limit")),
    Field("base_km", tr("Base, km"), hint="0"),
    Field("locks", tr("Locks"), hint=tr("km:minutes; km:minutes")),
    Field("start", tr("Departure"), hint="2026-06-13 06:00"),
    Field("fuel_at", tr("Tanks read at"), hint=tr("departure")),
    Field("density", tr("Fuel density"), hint="0.85"),
    Field("skip", tr("Leave out"), hint=tr("name, name")),
    Field("columns", tr("Other headers"), hint=tr("fuel=ROB; order=Qty")),
    Field("sheet", tr("Sheet"), hint=tr("the one with a fleet")),
)


def table_form(source: str, settings: Settings) -> Form[ImportOptions]:
    """The tanker is remembered for every table. The day's own figures are remembered only for the same file."""
    last = settings.form("table")
    if last.get("source") != source:
        last = {key: text for key, text in last.items() if key not in ("fuel_at", "skip", "sheet")}
        last["start"] = f"{date.today()} {last.get('start', '06:00')[-5:]}"

    def read(typed: dict[str, str]) -> ImportOptions:
        given: dict[str, Any] = {key: text for key, text in typed.items() if text}
        try:
            given |= {"locks": _parts(typed["locks"]), "columns": read_columns(_parts(typed["columns"]))}
            read_day(options := ImportOptions(**given))
        except InputError as error:
            raise InputError(*map(_in_the_form_s_words, error.problems)) from None
        settings.keep("table", {**typed, "source": source})
        return options

    fields = [Field(field.key, field.label, last.get(field.key, ""), field.hint) for field in _FIELDS]
    return Form(
        tr("The tanker for {file}", file=Path(source).name),
        fields,
        read,
        tr("Check the departure: deadlines count from it."),
    )


def _parts(text: str) -> list[str]:
    return [part.strip() for part in text.split(";") if part.strip()]


def _in_the_form_s_words(problem: str) -> str:
    labels = {field.key: field.label.partition(",")[0] for field in _FIELDS} | {
        "lock": "Locks",
        "column": "Other headers",
    }
    problem = problem.replace(", or --like an earlier scenario", "")
    return re.sub(r"--([a-z-]+)", lambda flag: labels.get(flag[1].replace("-", "_"), flag[0]), problem)
