"""Trying a typed report against a journal, on each day that its time may mean. Nothing is written."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

from fuelrun.journal.doubts import check_within_trips, consequences, newly_assumed, questions
from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.status import Status, trip_status
from fuelrun.journal.status_words import warnings
from fuelrun.journal.typed_report import TypedReport, is_time_of_day
from fuelrun.wording.numbers import wall_time, when
from scenarios.model.calendar import DAY
from scenarios.model.journal import Journal, RadioReport
from scenarios.text import limits
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, tr

_OTHER_DAYS: tuple[int, ...] = (1, 2, -1)  # from the nearest
_EARLY_WEIGHT = 2  # a tanker is much more often late than early
_LONG_AGO = 180  # minutes before the latest report, from which a time of day may as well be the next day's
_NEARLY_ON_TIME = 30  # minutes


@dataclass(frozen=True)
class TakenReport:
    """A report that has been taken.

    Attributes:
        report: As it is kept.
        status: Where the trip stands with it.
        notices: How it was read, and the stops that are now taken as made.
        questions: What makes it doubtful. It is kept all the same.
        warnings: What it newly threatens, such as a tank that would overflow.
    """

    report: RadioReport
    status: Status
    notices: tuple[str, ...]
    questions: tuple[str, ...]
    warnings: tuple[str, ...]


def tried(journal: Journal, typed: TypedReport) -> TakenReport:
    """What a report would do.

    Raises:
        InputError: If it cannot be true.
    """
    if len(journal.reports) >= limits.REPORTS:
        raise InputError(tr("a journal keeps up to {limit:,} reports", limit=limits.REPORTS))
    notices: list[str] = []
    report = replace(typed.read(journal, notices.append), entered=datetime.now().replace(second=0, microsecond=0))
    before = trip_status(journal)
    try:
        if is_time_of_day(journal, typed.time):
            entered = _on_its_day(before, report)
        else:
            entered = _added(before, report)
    except InputError as error:  # how the report was read may be the very cause
        raise InputError(joined(". ", [*error.problems, *notices])) from None
    return replace(entered, notices=(*notices, *entered.notices))


def _added(before: Status, report: RadioReport) -> TakenReport:
    journal = before.journal
    if report in journal.facts:
        raise InputError(tr("{report} is in the journal already", report=report_phrase(journal.scenario, report)))
    after = trip_status(replace(journal, reports=(*journal.reports, report)))
    check_within_trips(before, after)
    old = warnings(before)
    new = tuple(warning for warning in warnings(after) if warning not in old)
    notices = tuple(consequences(before, after, report))
    return TakenReport(report, after, notices, tuple(questions(before, after, report)), new)


def _on_its_day(before: Status, report: RadioReport) -> TakenReport:
    """A report whose time of day is the nearest to the latest report, on that day or on one that it fits better."""
    is_long_ago = report.time + report.minutes <= before.journal.latest - _LONG_AGO
    try:
        nearest = _added(before, report)
    except InputError as error:
        return _instead_of_refusal(before, report, error)
    if not is_long_ago and not (nearest.questions and report.places_tanker):
        return nearest
    other = _best_other_day(before, report, is_doubtful=bool(nearest.questions))
    if not other:
        return nearest
    fits_better = _unfitness(before, other) < _unfitness(before, nearest)
    if _may_follow_a_night(before, report) and not report.says_back:
        # A night's delay is likelier than calls that were skipped, and never told of.
        fits_better = fits_better or _calls_not_made(nearest) > _calls_not_made(other)
    if fits_better and _may_move(before, report, other):
        return _moved(other, nearest)
    if other.questions and not nearest.questions and _misfit(before, nearest) <= _NEARLY_ON_TIME:
        return nearest
    return replace(nearest, questions=(*nearest.questions, _offer(other)))


def _may_follow_a_night(before: Status, report: RadioReport) -> bool:
    """Whether a report of a tanker's place would be hours older than the latest. One with a direction corrects that."""
    return report.places_tanker and not report.direction and report.time <= before.journal.latest - _LONG_AGO


def _calls_not_made(entered: TakenReport) -> int:
    return sum(len(timing.not_made) for timing in entered.status.account.timings)


def _instead_of_refusal(before: Status, report: RadioReport, error: InputError) -> TakenReport:
    """The report on another day, if it plainly fits there."""
    other = _best_other_day(before, report, is_doubtful=True)
    if not other or not report.places_tanker:
        raise error
    if not _may_move(before, report, other):
        raise InputError(joined(". ", [*error.problems, _offer(other)]))
    return _moved(other, None)


def _best_other_day(before: Status, report: RadioReport, *, is_doubtful: bool) -> TakenReport | None:
    """The report on the other day that it fits best, if there is one on which it is at all to be expected.

    One that `is_doubtful` as news of hours ago may be from a tanker that lay up for a night that nobody had planned.
    """
    most = DAY // 2
    if is_doubtful and _may_follow_a_night(before, report):
        most = DAY
    found = []
    other_days = _OTHER_DAYS
    if not report.places_tanker:  # a reading or a halt says too little to be moved further
        other_days = _OTHER_DAYS[:1]
    for days in other_days:
        with suppress(InputError):
            found.append(_added(before, replace(report, time=report.time + days * DAY)))
    found = [entered for entered in found if _misfit(before, entered) < most]
    return min(found, key=lambda entered: _unfitness(before, entered), default=None)


def _may_move(before: Status, report: RadioReport, other: TakenReport) -> bool:
    """Whether a report may be put on another day without asking.

    It is never moved so as to assume stops, if it may as well be a repeat or tell of a tanker that turned back.
    """
    journal = before.journal
    if other.questions and not report.time < journal.latest < other.report.time:
        return False
    if not newly_assumed(before, other.status):
        return True
    if report.says_back and report.time >= journal.latest:
        return False
    same_news = (one for one in journal.facts if replace(one, time=report.time, litres=report.litres) == report)
    return all(abs(one.time - report.time) >= _LONG_AGO for one in same_news)


def _unfitness(before: Status, entered: TakenReport) -> tuple[bool, float]:
    """A key that is least for the day on which a report fits best."""
    return bool(entered.questions), _misfit(before, entered)


def _misfit(before: Status, entered: TakenReport) -> float:
    """The minutes by which a report leaves the journal further from what was expected. A halt may be at any time."""
    report = entered.report
    if report.kind != "reading":
        return _minutes_off(entered.status) - _minutes_off(before)
    expected = before.fuel_at(report.dredger, report.time)
    burn = before.scenario.dredger(report.dredger).burn
    if expected is None or not burn:
        return 0
    return 60 * abs(float(expected - (report.litres or 0))) / float(burn)


def _minutes_off(status: Status) -> int:
    minutes = 0
    for timing in status.account.timings:
        late = timing.placed.time - timing.expected
        minutes += max(late, -late * _EARLY_WEIGHT)
        if timing.placed.is_out_of_place:
            minutes += DAY
    return minutes


def _moved(entered: TakenReport, nearest: TakenReport | None) -> TakenReport:
    """A report that is put on another day than the nearest, saying so. A doubtful one offers the nearest too."""
    time = when(entered.status.scenario, entered.report.time)
    notices = (tr("The time is taken as {time}, the day on which the report fits.", time=time), *entered.notices)
    if nearest and (entered.questions or not nearest.questions):
        return replace(entered, notices=notices, questions=(*entered.questions, _offer(nearest)))
    return replace(entered, notices=notices)


def _offer(entered: TakenReport) -> str:
    scenario = entered.status.scenario
    moment = wall_time(scenario, entered.report.time)
    assert moment
    return tr(
        "If {time} is meant, give the date: --time {typed}.",
        time=when(scenario, entered.report.time),
        typed=moment.isoformat(timespec="minutes"),
    )
