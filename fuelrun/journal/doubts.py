"""What a new report brings with it: the stops that it takes as made, and whatever makes it doubtful."""

from collections.abc import Iterator

from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.status import Status, clock_minute, delivery_key
from fuelrun.journal.tracer import Timing
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import duration, figure, litres, when
from fuelrun.wording.plans import names_text
from scenarios.model.journal import RadioReport
from scenarios.text.messages import joined, plural, tr

_LATE = 180  # minutes against what the report before led us to expect
_EARLY, _EARLY_SHARE = 30, 0.6  # both must be passed: minutes, and the share of the expected time that was taken
_LITRES_SHARE = 2  # times the planned litres, or one over that
_READING_HOURS = 8  # of burning, by which a reading may differ from our figure
_CLOCK_GRACE = 15


def questions(before: Status, after: Status, report: RadioReport) -> list[str]:
    """A report also changes what was expected of the next one, so every timing that is newly odd is questioned."""
    known = {timing.placed.report for timing in before.account.timings if _odd_timing(before, timing)}
    timings = (timing for timing in after.account.timings if timing.placed.report not in known)
    found = [doubt for timing in timings if (doubt := _odd_timing(after, timing))]
    now = clock_minute(after.journal)
    if now is not None and report.kind != "halt" and report.time > now + _CLOCK_GRACE:
        found.append(tr("By this computer's clock, {time} is still to come.", time=when(after.scenario, report.time)))
    if report.kind == "served":
        found += _odd_delivery(before, after, report)
    if report.kind == "reading":
        found += _odd_reading(before, report)
    return found


def _odd_timing(status: Status, timing: Timing) -> str:
    report, time, scenario = timing.placed.report, timing.placed.time, status.scenario
    if not report:
        return ""
    fields = {
        "report": report_phrase(scenario, report),
        "duration": duration(abs(time - timing.expected)),
        "time": when(scenario, timing.expected),
    }
    if time - timing.expected >= _LATE:
        late = tr("{report} is {duration} later than expected ({time}).", **fields)
        if report.kind in ("left", "home") or report.direction or timing.placed.meaning.spot.homeward:
            return late
        return joined(" ", [late, tr("It is taken as on the way out; for the way home, give --direction back.")])
    is_quick = time - timing.since < _EARLY_SHARE * (timing.expected - timing.since)
    if timing.expected - time >= (_LATE if report.kind == "left" else _EARLY) and is_quick:
        return tr("{report} is {duration} sooner than expected ({time}).", **fields)
    return ""


def _odd_delivery(before: Status, after: Status, report: RadioReport) -> Iterator[str]:
    made = (one.stop for one in after.stops if (one.stop.dredger, one.stop.completes) == (report.dredger, report.time))
    key = delivery_key(after.voyage.plan, next(made))
    planned = next((one.stop.litres for one in before.stops if delivery_key(before.voyage.plan, one.stop) == key), None)
    if planned and report.litres and not planned <= _LITRES_SHARE * report.litres < _LITRES_SHARE**2 * planned:
        yield tr(
            "{name} was to get {planned} L, and {litres} L are reported.",
            name=dredger_name(after.scenario, report.dredger),
            planned=figure(planned),
            litres=figure(report.litres),
        )


def _odd_reading(before: Status, report: RadioReport) -> Iterator[str]:
    scenario = before.scenario
    name, burn = dredger_name(scenario, report.dredger), scenario.dredger(report.dredger).burn
    expected = before.fuel_at(report.dredger, report.time)
    if report.time < scenario.fuel_at:
        yield tr(
            "The sheet's reading of {time} is newer, so this one changes nothing.",
            time=when(scenario, scenario.fuel_at),
        )
    elif burn is None:
        yield tr("{name} has no `burn`, so a reading changes no time and no cost.", name=name)
    elif expected is not None and burn and abs(float(expected - (report.litres or 0))) > _READING_HOURS * burn:
        yield tr("{name} should have about {litres} L then.", name=name, litres=litres(expected))


def consequences(before: Status, after: Status) -> list[str]:
    """What is now taken as made, and how the course differs from the plan."""
    scenario = after.scenario
    sentences: list[str] = []
    known = {(one.stop.dredger, one.stop.direction) for one in before.stops if one.source == "assumed"}
    assumed = [one.stop for one in after.stops if one.source == "assumed"]
    if fresh := list(dict.fromkeys(stop.dredger for stop in assumed if (stop.dredger, stop.direction) not in known)):
        sentences.append(
            plural(
                "Assumed: the planned stop at {names} was made. If it was not, report it with --passed.",
                "Assumed: the planned stops at {names} were made. If one was not, report it with --passed.",
                len(fresh),
                names=names_text(scenario, fresh, 20),
            )
        )
    old, new = before.plan, after.plan
    for number, direction in sorted({call[:2] for call in new.calls} - {call[:2] for call in old.calls}):
        name = dredger_name(scenario, number)
        if direction == "back":
            sentences.append(tr("{name} is now down for the way back.", name=name))
        else:
            sentences.append(tr("{name} is now down for the way out.", name=name))
    return sentences
