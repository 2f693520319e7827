"""What the schedule in force adds to a report: the step that it answers, its tanker, and litres that were not said."""

from collections import Counter
from collections.abc import Iterator, Sequence

from fuelrun.fleet.forecast.forecast import Forecast, Unconfirmed
from fuelrun.fleet.wording.fact_words import missed_sentence, report_command
from scenarios.formats.facts import time_data
from scenarios.model.fact import Fact, FactKind
from scenarios.text.messages import joined, plural, tr
from scenarios.text.numbers import written

ANSWERING: tuple[FactKind, ...] = ("served", "passed", "loaded", "left", "home")
_NEAR_A_CALL = 12 * 60  # minutes, within which a report is taken to be about a scheduled call
_NEAR_A_DEPARTURE = 3 * 60
_MOST_ASKED = 8
_OF_A_PLACE_ALONE = ("km", "arrived", "passed")  # a delivery may also drop calls by taking their fuel


def answers_to(forecast: Forecast, kind: FactKind, dredger: str, tanker: str) -> dict[str, Fact]:
    """The estimated fact that a report with no time stands for, by tanker: that of its earliest unconfirmed step.

    A tanker that is only late in coming home has no such step, since it is reported as it comes.
    """
    answers: dict[str, Fact] = {}
    for one in forecast.unconfirmed:
        step = one.visit.step
        if step.dredger != dredger or tanker not in ("", step.tanker) or (kind == "home" and not one.is_behind):
            continue
        if kind == step.kind:
            answers.setdefault(step.tanker, one.visit._replace(is_made=True).fact)
        elif kind == "passed" and one.denial:
            answers.setdefault(step.tanker, one.denial)
    return answers


def scheduled_tankers(forecast: Forecast, kind: FactKind, dredger: str) -> list[str]:
    """The tankers for which the schedule has such a call, loading or departure, overdue or at about its `time`."""
    near = _NEAR_A_CALL if dredger else _NEAR_A_DEPARTURE
    visits = [one.visit for one in forecast.unconfirmed]
    visits += [visit for visit in forecast.ahead if visit.minute <= forecast.time + near]
    if dredger:
        return [visit.step.tanker for visit in visits if visit.step.dredger == dredger]
    return [visit.step.tanker for visit in visits if visit.step.kind == kind and kind != "home"]


def dropped_calls(fact: Fact, before: Forecast, after: Forecast) -> Iterator[str]:
    """Sentences on the calls that a tanker's fact takes out of the forecast, other than the one that it answers."""
    dropped = _open_calls(before, fact.tanker) - _open_calls(after, fact.tanker)
    if fact.kind == "served" or (fact.kind == "passed" and fact.direction):
        dropped -= Counter([fact.dredger])
    if not dropped or before.schedule != after.schedule:
        return
    yield missed_sentence(fact.tanker, dropped, _MOST_ASKED)
    if fact.kind in _OF_A_PLACE_ALONE and not fact.direction:
        command = report_command("--correct", fact.id, "--direction", "out")
        yield tr("If that is wrong, say which way it was heading: {command}, or back", command=command)


def _open_calls(forecast: Forecast, tanker: str) -> Counter[str]:
    """A tanker's calls that are unconfirmed or ahead, by dredger."""
    steps = [visit.step for visit in (*(one.visit for one in forecast.unconfirmed), *forecast.ahead)]
    return Counter(step.dredger for step in steps if (step.kind, step.tanker) == ("served", tanker))


def questions(unconfirmed: Sequence[Unconfirmed]) -> list[str]:
    """The lines that ask about some unconfirmed steps, each with the commands that answer it."""
    if not unconfirmed:
        return []
    lines: list[str] = [
        plural(
            "{count} step of the schedule is unconfirmed, and counts nowhere until you say:",
            "{count} steps of the schedule are unconfirmed, and count nowhere until you say:",
            len(unconfirmed),
        )
    ]
    asked = set()
    for one in unconfirmed[:_MOST_ASKED]:
        step = one.visit.step
        subject = (step.kind, step.tanker, step.dredger)
        lines.append(joined("", ["  ", _question(one, is_first=subject not in asked)]))
        asked.add(subject)
    if len(unconfirmed) > _MOST_ASKED:
        lines.append(joined("", ["  ", tr("and {count} more", count=len(unconfirmed) - _MOST_ASKED)]))
    return [*lines, tr("If all that was so: {command}", command=report_command("--confirm"))]


def _question(one: Unconfirmed, *, is_first: bool) -> str:
    """An answer with no time is about the first step of its sort, so that of a later one has its time."""
    step = one.visit.step
    rest: list[object] = ["--tanker", step.tanker]
    if not is_first or (step.kind == "home" and not one.is_behind):
        rest += ["--time", time_data(one.fact.minute)]
    if step.kind == "served":
        return tr(
            "{expected}. If it was served: {served}; if not: {passed}",
            expected=one.words,
            served=report_command("--served", step.dredger, *rest),
            passed=report_command("--passed", step.dredger, *rest),
        )
    flags: list[object] = [f"--{step.kind}"]
    if step.kind == "loaded":
        flags.append(written(step.litres))
    return tr("{expected}. If so: {command}", expected=one.words, command=report_command(*flags, *rest))
