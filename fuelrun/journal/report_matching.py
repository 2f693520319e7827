"""Which passage each report means. They are read together and by time, so the order of entry makes no difference."""

from collections.abc import Sequence
from typing import NamedTuple

from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.spots import ALONGSIDE, Meaning, PlannedTrip, Spot, planned_trips
from fuelrun.wording.numbers import duration, when
from scenarios.model.events import Events
from scenarios.model.journal import Journal, RadioReport
from scenarios.model.plan import side_of
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.trips import walks

_FASTEST = 5  # times the planned speed. Short of this, a quick passage is only questioned
_GRACE = 5  # minutes, for a watch that is wrong
_LAST_RESORT = 10**9  # more than any misfit in minutes


class Placed(NamedTuple):
    report: RadioReport | None  # None for the start, or for the position that a saved plan begins from
    time: int
    meaning: Meaning


class _Path(NamedTuple):
    misfit: int
    last: Placed
    before: "_Path | None"


def placed_reports(journal: Journal, events: Events) -> dict[int, list[Placed]]:
    """By tanker, in the order of sailing."""
    scenario, plan = journal.scenario, journal.plan
    walked, found = walks(scenario, plan, events), {}
    for tanker in dict.fromkeys(trip.tanker for trip in plan.trips):
        own = [trip for trip in plan.trips if trip.tanker == tanker]
        reaches = [scenario.reach(tanker, side_of(scenario, trip.members) or 0) for trip in own]
        trips = planned_trips(own, reaches, [walk for walk in walked if walk.tanker == tanker])
        reports = [report for report in journal.facts if report.places_tanker and report.tanker == tanker]
        options = [_options(scenario, report, trips) for report in reports]
        if position := journal.planned.position:
            options.append([Placed(None, position.time, trips[0].of_position(position))])
        ready = int(scenario.river.tankers[tanker - 1].ready)
        start = Placed(None, ready, Meaning(Spot(0, False, 0, ALONGSIDE), ready, 0))
        found[tanker] = _best_path(scenario, start, sorted(options, key=_order))
    for report in journal.facts:
        if report.places_tanker and report.tanker not in found:
            raise InputError(
                tr("{report}: that tanker has no trip in this plan", report=report_phrase(scenario, report))
            )
    return found


def _options(scenario: Scenario, report: RadioReport, trips: Sequence[PlannedTrip]) -> list[Placed]:
    options = [Placed(report, report.time, meaning) for trip in trips for meaning in trip.meanings(report)]
    if not options:
        raise InputError(tr("{report}: no trip of the tanker goes there", report=report_phrase(scenario, report)))
    return options


def _order(options: list[Placed]) -> tuple[int, Spot, bool]:
    """Reports of one minute go in the order of sailing, and a delivery comes before passing on."""
    likeliest = min(options, key=lambda option: abs(option.meaning.planned - option.time))
    return likeliest.time, likeliest.meaning.spot, bool(likeliest.report and likeliest.report.kind == "passed")


def _best_path(scenario: Scenario, start: Placed, every_option: Sequence[list[Placed]]) -> list[Placed]:
    """The spots that follow one another, and whose intervals are nearest to the planned ones."""
    paths = [_Path(0, start, None)]
    for options in every_option:
        best: dict[Spot, _Path] = {}
        for path in paths:
            possible = [option for option in options if _may_follow(path.last, option) and _in_time(path.last, option)]
            for option in possible:
                misfit = path.misfit + _misfit(path.last, option) + _LAST_RESORT * _is_far_fetched(option, possible)
                if option.meaning.spot not in best or misfit < best[option.meaning.spot].misfit:
                    best[option.meaning.spot] = _Path(misfit, option, path)
        if not best:
            raise InputError(_why_not(scenario, min(paths, key=lambda path: path.misfit).last, options))
        paths = list(best.values())
    found: list[Placed] = []
    step: _Path | None = min(paths, key=lambda path: path.misfit)
    while step and step.before:
        found.append(step.last)
        step = step.before
    return found[::-1]


def _may_follow(before: Placed, after: Placed) -> bool:
    if before.meaning.spot != after.meaning.spot:
        return before.meaning.spot < after.meaning.spot
    kinds = [placed.report.kind if placed.report else "km" for placed in (before, after)]
    return "km" in kinds or kinds == ["served", "passed"]


def _in_time(before: Placed, after: Placed) -> bool:
    sailing = after.meaning.sailed - before.meaning.sailed
    is_departure = after.report is not None and after.report.kind == "left" and not after.meaning.spot.trip
    if is_departure or not after.report:
        return True
    return after.time >= before.time and sailing <= _FASTEST * (after.time - before.time + _GRACE)


def _misfit(before: Placed, after: Placed) -> int:
    return abs((after.time - before.time) - (after.meaning.planned - before.meaning.planned))


def _is_far_fetched(option: Placed, possible: Sequence[Placed]) -> bool:
    """However late a tanker is, it is not taken to have gone further than the report needs."""
    meaning, others = option.meaning, [other.meaning for other in possible]
    if meaning.is_off_course:
        return True
    if option.report and option.report.kind in ("arrived", "served"):
        calls = [other.spot for other in others if other.is_call]
        return bool(calls) and meaning.spot > max(calls)
    return any(other.spot.trip == meaning.spot.trip and other.spot < meaning.spot for other in others)


def _is_same_news(one: RadioReport, other: RadioReport) -> bool:
    return one.kind != "km" and (one.kind, one.dredger) == (other.kind, other.dredger)


def _why_not(scenario: Scenario, before: Placed, options: Sequence[Placed]) -> str:
    time = when(scenario, before.time)
    after = options[0].report
    this = report_phrase(scenario, after) if after else tr("the position that the plan begins from")
    ahead = [option for option in options if _may_follow(before, option)]
    if not before.report and not before.meaning.sailed:
        return tr(
            "{report}: that is too soon after the planned departure at {time}. If the tanker left early, "
            "report that first, with --left",
            report=this,
            time=time,
        )
    that = report_phrase(scenario, before.report) if before.report else tr("the position that the plan begins from")
    if after and before.report and _is_same_news(before.report, after):
        return tr(
            "{report}: that repeats {earlier}. To correct a report, first withdraw it with --undo",
            report=this,
            earlier=that,
        )
    if not ahead:
        return tr(
            "{report}: that cannot follow {earlier}, since the tanker was past there. If either is wrong, "
            "correct its time, or withdraw it with --undo",
            report=this,
            earlier=that,
        )
    return tr(
        "{report}: that cannot follow {earlier}, since the way between them takes {sailing} without a stop",
        report=this,
        earlier=that,
        sailing=duration(min(option.meaning.sailed for option in ahead) - before.meaning.sailed),
    )
