"""The form that asks for what a fleet table does not say."""

from datetime import date
from pathlib import Path
from typing import Any

from fuelrun.store.headers import remember_column, usual_columns
from fuelrun.store.settings import Settings
from fuelrun.workspace.form_values import is_yes
from fuelrun.workspace.what_if import FIGURE_HINTS, FIGURE_LABELS
from scenarios.tables.fleet import check_options
from scenarios.tables.options import ImportOptions, read_columns
from scenarios.text.errors import InputError
from scenarios.text.messages import Message, in_context, joined, layout, tr, unfilled
from tui.dashboard.dialogs.form import Field, Form

_FIELDS = (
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
_OF_ONE_DAY = ("fuel_at", "skip", "sheet", "tanker_sheet", "columns", "ration", "trips", "ready", "encoding")
_OTHER_TANKERS = ("second_tanker", "third_tanker")
_FLAG_NAMES = {
    "--speed-out": tr("Speed out"),
    "--speed-back": tr("Speed back"),
    "--pump-rate": tr("Pump rate"),
    "--mooring": tr("Mooring"),
    "--capacity": tr("Capacity"),
    "--base-km": tr("Base"),
    "--lock": tr("Locks"),
    "--start": tr("Departure"),
    "--fuel-at": tr("Tanks read at"),
    "--density": tr("Fuel density"),
    "--speed-up": tr("Speed upstream"),
    "--speed-down": tr("Speed downstream"),
    "--upstream": tr("Km going upstream"),
    "--hours": tr("Tanker's hours"),
    "--reload": tr("Reloading"),
    "--ration": FIGURE_LABELS["ration"],
    "--no-ration": FIGURE_LABELS["ration"],
    "--trips": tr("Trips"),
    "--advance": tr("Advance"),
    "--fuel-counts": FIGURE_LABELS["fuel_counts"],
    "--ready": FIGURE_LABELS["ready"],
    "--running-cost": tr("Running cost"),
    "--tanker-name": tr("Tanker's name"),
    "--tanker-sheet": tr("Sheet of tankers"),
    "--encoding": tr("Encoding"),
}
# By their templates: the problems that have a flag in the sentence itself, and not in a field.
_REWORDED = {
    "the tanker's figures are missing: give {flags}, or --like an earlier scenario": unfilled(
        "the tanker's figures are missing: give {flags}"
    ),
    "--density {text}: expected tonnes in a cubic metre, such as 0.85": unfilled(
        "Fuel density {text}: expected tonnes in a cubic metre, such as 0.85"
    ),
    "--start {text}: expected a year from 1900 to 9000": unfilled(
        "Departure {text}: expected a year from 1900 to 9000"
    ),
    '--column {text}: expected a key and a header, such as fuel="ROB"': unfilled(
        'Other headers {text}: expected a key and a header, such as fuel="ROB"'
    ),
    "--lock {text}: expected its kilometre and minutes, such as 42.5:45": unfilled(
        "Locks {text}: expected its kilometre and minutes, such as 42.5:45"
    ),
    "--fuel-at {minutes}: expected a time within 10^7 minutes of departure": unfilled(
        "Tanks read at {minutes}: expected a time within 10^7 minutes of departure"
    ),
}


def table_form(source: str, settings: Settings) -> Form[ImportOptions]:
    """The form for the options of the fleet table `source`, filled in from `settings`.

    The tanker is remembered for every table. The day's own figures are remembered only for the same file.
    """
    last = settings.form("table")
    if last.get("source") != source:
        last = {key: text for key, text in last.items() if key not in _OF_ONE_DAY}
        last["start"] = layout("{day:%Y-%m-%d} {time}", day=date.today(), time=last.get("start", "06:00")[-5:])

    def read(typed: dict[str, str]) -> ImportOptions:
        given: dict[str, Any] = {key: text for key, text in typed.items() if text}
        try:
            given |= {
                "locks": _between_semicolons(typed["locks"]),
                "columns": read_columns(_between_semicolons(typed["columns"])),
            }
            given["skip_hidden"] = is_yes(tr("Skip hidden, struck rows"), given.get("skip_hidden", "no"))
            given["ration"] = is_yes(FIGURE_LABELS["ration"], given.get("ration", "no"))
            others = [given.pop(key) for key in _OTHER_TANKERS if key in given]
            if others:
                given["tankers"] = ["", *others]  # the first has the form's own figures
            options = ImportOptions(**given, usual_columns=usual_columns(settings, source))
            check_options(source, options)
        except InputError as error:
            raise naming_fields(error) from None
        for key, header in options.named_columns.items():
            remember_column(settings, source, key, header)
        settings.keep("table", {**typed, "source": source})
        return options

    fields = [Field(field.key, field.label, last.get(field.key, ""), field.hint) for field in _FIELDS]
    return Form(
        tr("The tanker for {file}", file=Path(source).name),
        fields,
        read,
        tr("Check the departure: deadlines count from it."),
    )


def _between_semicolons(text: str) -> list[str]:
    return [part.strip() for part in text.split(";") if part.strip()]


def naming_fields(error: InputError) -> InputError:
    """The same refusal, naming the form's fields where it named the flags of `fuelrun import`."""
    return InputError(*map(_without_flags, error.problems), source=error.source)


def _without_flags(problem: Any) -> Any:
    """`problem`, and the messages within it, with the name of a field for each flag. Other values stay as they are."""
    if not isinstance(problem, Message):
        return problem
    fields = {}
    for key, value in problem.fields.items():
        if key == "flags":
            fields[key] = joined(", ", [_FLAG_NAMES[flag] for flag in value.split(", ")])
        elif value not in _FLAG_NAMES:
            fields[key] = _without_flags(value)
        elif key in ("place", "flag"):
            fields[key] = _FLAG_NAMES[value]
        else:
            fields[key] = tr('the field "{name}"', name=_FLAG_NAMES[value])
    if reworded := _REWORDED.get(problem.template.text):
        return reworded(**fields)
    return Message(problem.template, fields)
