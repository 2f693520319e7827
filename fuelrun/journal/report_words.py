"""A report in a few words."""

from collections.abc import Callable

from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import duration, figure, when
from fuelrun.wording.voyages import by_tanker
from scenarios.model.journal import RadioReport
from scenarios.model.scenario import Scenario
from scenarios.text.messages import Message, tr, unfilled
from scenarios.text.numbers import written

_PHRASES: dict[str, Callable[..., Message]] = {
    "left": unfilled("left the base"),
    "km": unfilled("at km {km}"),
    "km out": unfilled("at km {km}, on the way out"),
    "km back": unfilled("at km {km}, on the way back"),
    "lock": unfilled("through the lock at km {km}"),
    "passed": unfilled("passed {name}"),
    "arrived": unfilled("alongside {name}"),
    "served": unfilled("served {name}"),
    "served litres": unfilled("served {name} with {litres} L"),
    "home": unfilled("home"),
    "reading": unfilled("{name} has {litres} L aboard"),
    "halt": unfilled("no sailing for {duration}"),
}


def report_text(scenario: Scenario, report: RadioReport) -> str:
    """What a report says, without its time."""
    key: str = report.kind
    if report.past_lock:
        key = "lock"
    elif report.kind == "km" and report.direction:
        key = f"km {report.direction}"
    elif report.kind == "served" and report.litres is not None:
        key = "served litres"
    name = ""
    if report.dredger:
        name = dredger_name(scenario, report.dredger)
    text = _PHRASES[key](
        km=written(report.km or 0),
        name=name,
        litres=figure(report.litres),
        duration=duration(report.minutes),
    )
    if report.places_tanker or report.halts_one:
        return by_tanker(scenario, report.tanker, text)
    return text


def report_phrase(scenario: Scenario, report: RadioReport) -> str:
    """A report with its time, in quotation marks."""
    return tr("“{time}, {text}”", time=when(scenario, report.time), text=report_text(scenario, report))
