"""What a new report brings with it: the stops that it takes as made, and whatever makes it doubtful."""

from collections.abc import Iterator

from fuelrun.fleet.books.doubts import CLOCK_GRACE, EARLY_SHARE, READING_HOURS, is_too_fast
from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.status import Status, clock_minute, delivery_key
from fuelrun.journal.tracer import ReportTiming
from fuelrun.planning.short_load import plan_leaves_out
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import duration, figure, litres, when
from fuelrun.wording.plans import names_text
from scenarios.model.journal import RadioReport
from scenarios.model.past import TimedCall
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, plural, tr
from scenarios.text.numbers import Exact

_LATE = 180  # minutes against what the report before led us to expect
_LITRES_SHARE = 2  # times the planned litres, or one over that
_MOST_NAMES = 20


def check_within_trips(before: Status, after: Status) -> None:
    """Refuse a new report that leaves some report beyond its trip's turn. A journal that has one is still read.

    A tanker may go on to a dredger that a new plan has dropped, since its master may have found some fuel after all.
    """
    dropped = plan_leaves_out(after.scenario, after.journal.plan)
    known = {timing.placed.report for timing in before.account.timings if timing.is_beyond_turn}
    for timing in after.account.timings:
        report = timing.placed.report
        if report and timing.is_beyond_turn and report not in known and report.dredger not in dropped:
            raise InputError(
                tr(
                    "{report}: that is beyond the farthest dredger that this trip serves",
                    report=report_phrase(after.scenario, report),
                )
            )


def questions(before: Status, after: Status, report: RadioReport) -> list[str]:
    """What makes a report doubtful. It may also change how others are read, so each that is newly odd is questioned."""
    found = []
    for doubt_about in (_odd_timing, _odd_course):
        known = {timing.placed.report for timing in before.account.timings if doubt_about(before, timing)}
        for timing in after.account.timings:
            if timing.placed.report not in known and (doubt := doubt_about(after, timing)):
                found.append(doubt)
    now = clock_minute(after.journal)
    if now is not None and report.kind != "halt" and report.time > now + CLOCK_GRACE:
        found.append(tr("By this computer's clock, {time} is still to come.", time=when(after.scenario, report.time)))
    if report.kind == "served":
        found += _odd_delivery(before, after, report)
    if report.kind == "reading":
        found += _odd_reading(before, report)
    return found


def _odd_timing(status: Status, timing: ReportTiming) -> str:
    """The question about a report that is very late or very early, if it is."""
    placed = timing.placed
    report = placed.report
    if not report or placed.is_out_of_place or timing.turned_back:
        return ""
    late = placed.time - timing.expected
    fields = {
        "report": report_phrase(status.scenario, report),
        "duration": duration(abs(late)),
        "time": when(status.scenario, timing.expected),
    }
    if late >= _LATE:
        question = tr("{report} is {duration} later than expected ({time}).", **fields)
        if report.kind in ("left", "home") or report.direction or placed.spot.homeward:
            return question
        return joined(" ", [question, tr("It is taken as on the way out; for the way home, give --direction back.")])
    is_too_soon = is_too_fast(placed.time - timing.since, timing.expected - timing.since)
    if is_too_soon and (report.kind != "left" or -late >= _LATE):
        return tr("{report} is {duration} sooner than expected ({time}).", **fields)
    return ""


def _odd_course(status: Status, timing: ReportTiming) -> str:
    """The question about a report that is out of place, or leaves no time for some calls, if it does."""
    scenario = status.scenario
    if not timing.placed.report:
        return ""
    report = report_phrase(scenario, timing.placed.report)
    if timing.placed.is_out_of_place:
        return tr(
            "The tanker was already past there before {report}, so it is taken to go on as it was heading. "
            "A dredger may have moved. If the tanker has turned back, give --direction back.",
            report=report,
        )
    if not timing.not_made:
        return ""
    names = names_text(scenario, timing.not_made, _MOST_NAMES)
    if timing.turned_back:
        return plural(
            "{report} is too soon for the plan, so the tanker is taken to have turned back, with no call at {names}. "
            "If that call was made, report it with --served.",
            "{report} is too soon for the plan, so the tanker is taken to have turned back, with no calls at {names}. "
            "If one was made, report it with --served.",
            len(timing.not_made),
            report=report,
            names=names,
        )
    return plural(
        "{report} leaves no time for the planned stop at {names}, so it is not assumed. "
        "If it was made, report it with --served.",
        "{report} leaves no time for the planned stops at {names}, so they are not assumed. "
        "If one was made, report it with --served.",
        len(timing.not_made),
        report=report,
        names=names,
    )


def _top_up(status: Status, report: RadioReport) -> TimedCall | None:
    """The call of a reported delivery, if that is a top-up."""
    own = (call for call in status.past.calls if (call.dredger, call.completes) == (report.dredger, report.time))
    return next((call for call in own if call.is_top_up), None)


def _had(status: Status, report: RadioReport) -> Exact:
    """The litres that a report's dredger has had by its minute."""
    own = (call for call in status.past.calls if call.dredger == report.dredger)
    return sum(call.litres or 0 for call in own if call.completes <= report.time)


def _odd_delivery(before: Status, after: Status, report: RadioReport) -> Iterator[str]:
    scenario = after.scenario
    name = dredger_name(scenario, report.dredger)
    if top_up := _top_up(after, report):
        tanker = scenario.river.tankers[report.tanker - 1]
        minutes = scenario.dredger(report.dredger).service_for(top_up.litres, tanker) - tanker.mooring
        if top_up.completes - top_up.starts < EARLY_SHARE * minutes:
            yield tr("There was hardly time to pump a top-up of {litres} L.", litres=figure(top_up.litres))
        total = _had(after, report)
        order = scenario.dredger(report.dredger).order or 0
        if total > order:
            yield tr(
                "With this top-up {name} has had {litres} L, and its order is {order} L.",
                name=name,
                litres=figure(total),
                order=figure(order),
            )
        return
    made = (one.stop for one in after.stops if (one.stop.dredger, one.stop.completes) == (report.dredger, report.time))
    key = delivery_key(after.plan, next(made))
    planned = next((one.stop.litres for one in before.stops if delivery_key(before.plan, one.stop) == key), None)
    if planned and report.litres and not planned <= _LITRES_SHARE * report.litres < _LITRES_SHARE**2 * planned:
        yield tr(
            "{name} was to get {planned} L, and {litres} L are reported.",
            name=name,
            planned=figure(planned),
            litres=figure(report.litres),
        )


def _odd_reading(before: Status, report: RadioReport) -> Iterator[str]:
    scenario = before.scenario
    name = dredger_name(scenario, report.dredger)
    burn = scenario.dredger(report.dredger).burn
    expected = before.fuel_at(report.dredger, report.time)
    if report.time < scenario.fuel_at:
        yield tr(
            "The sheet's reading of {time} is newer, so this one changes nothing.",
            time=when(scenario, scenario.fuel_at),
        )
    elif burn is None:
        yield tr("{name} has no `burn`, so a reading changes no time and no cost.", name=name)
    elif expected is not None and burn and abs(float(expected - (report.litres or 0))) > READING_HOURS * burn:
        yield tr("{name} should have about {litres} L then.", name=name, litres=litres(expected))


def newly_assumed(before: Status, after: Status) -> list[int]:
    """The dredgers with a stop that a report has led us to take as made."""
    known = {(one.stop.dredger, one.stop.direction) for one in before.stops if one.source == "assumed"}
    assumed = [one.stop for one in after.stops if one.source == "assumed"]
    return list(dict.fromkeys(stop.dredger for stop in assumed if (stop.dredger, stop.direction) not in known))


def consequences(before: Status, after: Status, report: RadioReport) -> list[str]:
    """What is now taken as made, how to deny that, and how the course differs from the plan."""
    scenario = after.scenario
    sentences: list[str] = []
    if fresh := newly_assumed(before, after):
        sentences.append(
            plural(
                "Assumed: the planned stop at {names} was made. If it was not, report it with --passed.",
                "Assumed: the planned stops at {names} were made. If one was not, report it with --passed.",
                len(fresh),
                names=names_text(scenario, fresh, _MOST_NAMES),
            )
        )
        if report.says_back and {trip.turn for trip in after.plan.trips}.intersection(fresh):
            sentences.append(
                tr(
                    "If the tanker turned back sooner, report where and when, with --km or --passed, twice: "
                    "with --direction out, and then with --direction back."
                )
            )
    if report.kind == "served" and (top_up := _top_up(after, report)):
        sentences.append(
            tr(
                "It is taken as a top-up of {litres} L, which makes {total} L. "
                "To correct the earlier delivery instead, withdraw both with --undo.",
                litres=figure(top_up.litres),
                total=figure(_had(after, report)),
            )
        )
    finished = {missed.dredger for missed in after.outcome.missed}
    changed = {call[:2] for call in after.plan.calls} - {call[:2] for call in before.plan.calls}
    for number, direction in sorted(call for call in changed if call[0] not in finished):
        name = dredger_name(scenario, number)
        if direction == "back":
            sentences.append(tr("{name} is now down for the way back.", name=name))
        else:
            sentences.append(tr("{name} is now down for the way out.", name=name))
    return sentences
